// Who can send: a genesis account, or any address that the node is told to impersonate.
import { longAddress, parseAddress, shorten } from "./format.js";
import { selectOrAddress } from "./forms.js";
import { rpc } from "./node.js";

/** @returns {Promise<Sender[]>} */
export async function genesisSenders() {
  const accounts = await rpc("node_getAccounts");
  return accounts.map((key, index) => ({ address: longAddress(key.address), name: `Account ${index}`, key }));
}

/**
 * @param {Sender[]} genesis
 * @param {string} address
 * @returns {Sender}
 */
export function senderAt(genesis, address) {
  const long = parseAddress(address);
  return genesis.find((sender) => sender.address === long) ?? { address: long, name: "Impersonated" };
}

/** @param {Sender} sender */
export function senderLabel({ name, address }) {
  return `${name} · ${shorten(address)}`;
}

/**
 * @param {string} label
 * @param {Sender[]} genesis
 * @param {string} [chosen] the address to begin with
 */
export function senderField(label, genesis, chosen) {
  const options = genesis.map((sender) => ({ address: sender.address, label: senderLabel(sender) }));
  const { element, address } = selectOrAddress(label, options, chosen);
  return { element, chosen: () => senderAt(genesis, address()) };
}
