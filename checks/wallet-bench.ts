// A page's script that only hands the real adapter and SDK to the wallet's tests.
import * as sdk from "@aptos-labs/ts-sdk";
import { adapter, aptos } from "../examples/dapp/adapter.js";

declare global {
  const bench: typeof tools;
  const treadmillWallet: { switchAccount(account: number | string): Promise<void> };
}

const tools = {
  sdk,
  adapter,
  aptos,
  /** Connects as soon as the wallet has registered. */
  async connect() {
    if (adapter.wallets.length === 0) await new Promise((added) => adapter.once("standardWalletsAdded", added));
    await adapter.connect("Treadmill");
  },
  address: () => String(adapter.account?.address),
  transfer: (octas: number): sdk.InputEntryFunctionData => ({
    function: "0x1::aptos_account::transfer",
    functionArguments: [`0x${"b0b".padStart(64, "0")}`, octas],
  }),
};

Object.assign(window, { bench: tools });
