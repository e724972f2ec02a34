import { optional, rpc } from "./node.js";

/**
 * The path of the page that shows what was typed.
 * @param {string} query
 * @returns {Promise<string[]>}
 */
export async function locate(query) {
  if (/^\d[\d,]{0,25}$/.test(query)) return ["txn", query.replaceAll(",", "")];
  const [, height] = /^block\s*(\d+)$/i.exec(query) ?? [];
  if (height) return ["block", height];
  if (/^\w+(::\w+){1,2}$/.test(query)) return ["module", ...query.split("::")];
  const [, digits] = /^(?:0x)?([0-9a-f]{1,64})$/.exec(query.toLowerCase()) ?? [];
  if (!digits) {
    throw new Error(
      `Cannot search for "${query}". Give a hash, an address, a version, "block 12", or a module as in 0x1::coin.`,
    );
  }
  // A hash and an address look alike, and every address has a page.
  const hex = `0x${digits}`;
  const isHash = digits.length === 64 && (await optional(rpc("ledger_getTransaction", { hash: hex })));
  return [isHash ? "txn" : "account", hex];
}
