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

/** @param {string} id a fungible asset's address, or a coin's type */
export async function describeAsset(id) {
  const asset = known.get(id) ?? (await readAsset(id));
  known.set(id, asset);
  return asset;
}

/** What the faucet can mint. */
export async function faucetAssets() {
  const tokens = /** @type {(Asset & { asset: string, admin: string })[]} */ (await viewAll("0xd::token::tokens"));
  return [
    APT,
    ...tokens.filter(({ admin }) => longAddress(admin) === FAUCET).map((token) => ({ ...token, id: token.asset })),
  ];
}

/** @param {string} id */
async function readAsset(id) {
  const [address] = id.split("::");
  const type = address === id ? "0x1::fungible_asset::Metadata" : `0x1::coin::CoinInfo<${id}>`;
  const { name, symbol, decimals } = /** @type {Asset} */ ((await rpc("ledger_getResource", { address, type })).data);
  return { id, name, symbol, decimals };
}
