// What assets are called, and how their amounts are written.
import { longAddress } from "./format.js";
import { chain } from "./live.js";
import { rpc, viewAll } from "./node.js";

/** @type {Asset} */
export const APT = { id: "0xa", name: "Aptos Coin", symbol: "APT", decimals: 8 };

const FAUCET = longAddress("0xa550c18");

/** @type {Map<string, Asset>} */
const known = new Map();
chain.addEventListener("revert", () => known.clear());

/**
 * @param {string} id a fungible asset's address, or a coin's type
 * @param {Change[]} changes those of a transaction that may be the one to create it
 * @returns {Promise<Asset>}
 */
export async function describeAsset(id, changes = []) {
  const [address] = id.split("::");
  const type = address === id ? "0x1::fungible_asset::Metadata" : `0x1::coin::CoinInfo<${id}>`;
  const written = changes.find(
    (each) => each.data?.type === type && longAddress(each.address ?? "") === longAddress(address),
  );
  if (written) return named(id, written.data?.data);
  const asset = known.get(id) ?? named(id, (await rpc("ledger_getResource", { address, type })).data);
  known.set(id, asset);
  return asset;
}

/** APT, and the tokens of 0xd::token. */
export async function listedAssets() {
  return [APT, ...(await viewAll("0xd::token::tokens")).map((token) => named(token.asset, token))];
}

/** What the faucet can mint. */
export async function faucetAssets() {
  const tokens = (await viewAll("0xd::token::tokens")).filter(({ admin }) => longAddress(admin) === FAUCET);
  return [APT, ...tokens.map((token) => named(token.asset, token))];
}

/**
 * @param {string} id
 * @param {unknown} metadata
 * @returns {Asset}
 */
function named(id, metadata) {
  const { name, symbol, decimals } = /** @type {Asset} */ (metadata);
  return { id, name, symbol, decimals };
}
