// The wallet adapter and the SDK, set up so that neither talks to any host but the node.
import { Aptos, AptosConfig, Network } from "@aptos-labs/ts-sdk";
import { type AvailableWallets, WalletCore } from "@aptos-labs/wallet-adapter-core";

const walletScript = document.querySelector('script[src*="/wallet.js"]') as HTMLScriptElement;
const fullnode = new URL("/v1", walletScript.src).href;

const DISABLE_TELEMETRY = true;

export const aptos = new Aptos(new AptosConfig({ network: Network.CUSTOM, fullnode }));

export const adapter = new WalletCore(
  ["Treadmill" as AvailableWallets],
  // The adapter starts its hosted wallets even when they are not listed, and by default they call mainnet.
  { network: Network.LOCAL, aptosConnect: { aptosClientConfig: { fullnode } } },
  DISABLE_TELEMETRY,
);
