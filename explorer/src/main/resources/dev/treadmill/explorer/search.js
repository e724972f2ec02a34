// Leads from what was typed to its page, or to a choice among the assets with that symbol.
import { h } from "./dom.js";
import { graphql, optional, rpc } from "./node.js";
import { addressLink, card, code, heading, link, table } from "./widgets.js";

const ASSETS = `query ($symbol: String) {
  fungible_asset_metadata(where: { symbol: { _ilike: $symbol } }, order_by: { asset_type: asc }, limit: 100) {
    asset_type
    name
    symbol
    creator_address
  }
}`;

/** @typedef {{ asset_type: string, name: string, symbol: string, creator_address: string }} Found */

export async function searchPage(query = "") {
  const exact = await locate(query);
  const assets = exact ? [] : await withSymbol(query);
  if (assets.length > 1) return choice(query, assets);
  // Without 0x, a word such as "beef" is an address only if it is no symbol.
  const path = exact ?? (assets.length === 1 ? assetPath(assets[0]) : await locate(`0x${query}`));
  if (!path) {
    throw new Error(
      `Cannot search for "${query}". Give a hash, an address, a version, an asset's symbol, "block 12", or a module as in 0x1::coin.`,
    );
  }
  location.replace(link(path).href);
  return null;
}

/**
 * @param {string} query
 * @returns {Promise<string[] | undefined>}
 */
async function locate(query) {
  if (/^\d[\d,]{0,25}$/.test(query)) return ["txn", query.replaceAll(",", "")];
  const [, height] = /^block\s*(\d+)$/i.exec(query) ?? [];
  if (height) return ["block", height];
  if (/^\w+(::\w+){1,2}$/.test(query)) return ["module", ...query.split("::")];
  if (query.toUpperCase() === "APT") return ["account", "0xa"];
  const [hex] = /^0x[0-9a-f]{1,64}$/.exec(query.toLowerCase()) ?? [];
  if (!hex) return undefined;
  // A hash and an address look alike, and every address has a page.
  const isHash = hex.length === 66 && (await optional(rpc("ledger_getTransaction", { hash: hex })));
  return [isHash ? "txn" : "account", hex];
}

/**
 * @param {string} symbol in any letter case
 * @returns {Promise<Found[]>}
 */
async function withSymbol(symbol) {
  return (await graphql(ASSETS, { symbol: symbol.replace(/[\\%_]/g, "\\$&") })).fungible_asset_metadata;
}

/** @param {Found} asset a coin goes by its type, and is described at that type's address */
function assetPath({ asset_type }) {
  return ["account", asset_type.split("::")[0]];
}

/**
 * @param {string} symbol
 * @param {Found[]} assets
 */
function choice(symbol, assets) {
  const rows = table(
    assets,
    [
      { title: "Asset", class: "wide", cell: (asset) => link(assetPath(asset), asset.name) },
      { title: "Symbol", cell: (asset) => code(asset.symbol) },
      { title: "Creator", class: "number", cell: (asset) => addressLink(asset.creator_address) },
    ],
    null,
  );
  return h("div", { class: "stack" }, heading(`Assets named ${symbol}`), card("Assets", rows));
}
