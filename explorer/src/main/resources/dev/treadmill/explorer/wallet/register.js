// Offers the wallet to the page, in the form of the Aptos wallet standard (AIP-62).
import { NODE } from "../node.js";
import { Session } from "./session.js";
import { signAndSubmitTransaction, signMessage, signTransaction } from "./requests.js";

const CHAINS = ["aptos:localnet"];

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" fill="#14a085">
  <rect x="1.5" y="6.5" width="21" height="11" rx="5.5" fill="none" stroke="#14a085" stroke-width="2.4"/>
  <circle cx="7.2" cy="12" r="2.1"/><circle cx="16.8" cy="12" r="2.1"/></svg>`;

/** @param {URLSearchParams} options those of the script's URL */
export function register(options) {
  const session = new Session(options);
  const features = featuresOf(session);
  const wallet = {
    version: "1.0.0",
    name: "Treadmill",
    url: NODE,
    icon: `data:image/svg+xml;base64,${btoa(ICON)}`,
    chains: CHAINS,
    features,
    get accounts() {
      if (!session.isConnected) return [];
      const { address, publicKey } = session.account();
      const identity = { address: address.toString(), publicKey: publicKey.toUint8Array(), signingScheme: 0 };
      return [{ ...identity, chains: CHAINS, features: Object.keys(features) }];
    },
  };
  // The page's adapter may have started before this script, or may start after it.
  const offer = (/** @type {{ register: (wallet: object) => void }} */ app) => app.register(wallet);
  addEventListener("wallet-standard:app-ready", (event) => offer(/** @type {CustomEvent} */ (event).detail));
  dispatchEvent(new CustomEvent("wallet-standard:register-wallet", { detail: offer }));
  Object.assign(window, { treadmillWallet: { switchAccount: session.switchAccount.bind(session) } });
}

/** @param {Session} session */
function featuresOf(session) {
  const methods = {
    connect: session.connect.bind(session),
    disconnect: async () => session.disconnect(),
    account: async () => session.account(),
    network: session.network.bind(session),
    changeNetwork: session.changeNetwork.bind(session),
    onAccountChange: async (/** @type {Listener} */ listener) => void session.accountListeners.add(listener),
    onNetworkChange: async (/** @type {Listener} */ listener) => void session.networkListeners.add(listener),
    signMessage: signMessage.bind(null, session),
    signTransaction: signTransaction.bind(null, session),
    signAndSubmitTransaction: signAndSubmitTransaction.bind(null, session),
  };
  // At 1.1.0 these take a payload, so that the adapter builds nothing against a node of its own choice.
  const version = (/** @type {string} */ name) => (name.endsWith("Transaction") ? "1.1.0" : "1.0.0");
  return Object.fromEntries(
    Object.entries(methods).map(([name, method]) => [`aptos:${name}`, { version: version(name), [name]: method }]),
  );
}
