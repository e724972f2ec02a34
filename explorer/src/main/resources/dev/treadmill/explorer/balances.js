// What a transaction did to balances. They are read from state before and after it, because fees,
// edits and some assets' own hooks move funds without an event.
import { describeAsset } from "./assets.js";
import { h } from "./dom.js";
import { amount } from "./format.js";
import { optional, rpc } from "./node.js";
import { addressLink, note, table } from "./widgets.js";

/** Each costs two requests. */
const MAX_STORES = 100;

const STORE = "0x1::fungible_asset::FungibleStore";
const CONCURRENT_BALANCE = "0x1::fungible_asset::ConcurrentFungibleBalance";
const COIN_STORE = /^0x1::coin::CoinStore<(.+)>$/;

/** @typedef {{ owner: string, asset: string, units: bigint }} Holding */

/** @param {Transaction} transaction */
export async function balanceChanges({ version = "0", changes = [] }) {
  const places = [...new Set(changes.filter(mayChangeBalance).map(({ address = "" }) => address))];
  const moves = await Promise.all(places.slice(0, MAX_STORES).map((address) => movesAt(address, BigInt(version))));
  const rows = await Promise.all(
    netted(moves.flat()).map(async (move) => ({ ...move, asset: await describeAsset(move.asset) })),
  );
  return [
    table(
      rows,
      [
        { title: "Account", cell: ({ owner }) => addressLink(owner) },
        { title: "Asset", class: "wide minor", cell: ({ asset }) => asset.name },
        {
          title: "Change",
          class: "number",
          cell: ({ units, asset }) =>
            h("span", { class: units > 0n ? "gain" : "loss" }, units > 0n && "+", amount(units, asset)),
        },
      ],
      "No balance changed.",
    ),
    places.length > MAX_STORES && note(`These are the first ${MAX_STORES} of ${places.length} stores.`),
  ];
}

/** @param {Change} change */
function mayChangeBalance({ resource, data }) {
  const type = resource ?? data?.type ?? "";
  return (
    type === STORE || type === CONCURRENT_BALANCE || COIN_STORE.test(type) || resource === "0x1::object::ObjectGroup"
  );
}

/**
 * What is held after the version, and negated, what was held before it.
 * @param {string} address
 * @param {bigint} version
 */
async function movesAt(address, version) {
  const [before, after] = await Promise.all([
    version > 0n ? holdingsAt(address, version - 1n) : [],
    holdingsAt(address, version),
  ]);
  return [...after, ...before.map((holding) => ({ ...holding, units: -holding.units }))];
}

/**
 * @param {string} address
 * @param {bigint} version
 * @returns {Promise<Holding[]>}
 */
async function holdingsAt(address, version) {
  const resources = (await optional(rpc("ledger_getResources", { address, ledger_version: String(version) }))) ?? [];
  const fieldsOf = (/** @type {string} */ type) => resources.find((resource) => resource.type === type)?.data;
  const coins = resources.flatMap(({ type, data }) => {
    const asset = COIN_STORE.exec(type)?.[1];
    return asset
      ? [{ owner: address, asset, units: BigInt(/** @type {{ coin: { value: string } }} */ (data).coin.value) }]
      : [];
  });
  const store = /** @type {{ metadata: { inner: string }, balance: string } | undefined} */ (fieldsOf(STORE));
  if (!store) return coins;
  const concurrent = /** @type {{ balance: { value: string } } | undefined} */ (fieldsOf(CONCURRENT_BALANCE));
  const object = /** @type {{ owner: string } | undefined} */ (fieldsOf("0x1::object::ObjectCore"));
  const units = BigInt(concurrent?.balance.value ?? store.balance);
  return [...coins, { owner: object?.owner ?? address, asset: store.metadata.inner, units }];
}

/**
 * One sum for each owner and asset, without those that come to nothing.
 * @param {Holding[]} moves
 */
function netted(moves) {
  /** @type {Map<string, Holding>} */
  const sums = new Map();
  for (const move of moves) {
    const key = `${move.owner} ${move.asset}`;
    sums.set(key, { ...move, units: move.units + (sums.get(key)?.units ?? 0n) });
  }
  return [...sums.values()].filter(({ units }) => units !== 0n).sort((a, b) => a.owner.localeCompare(b.owner));
}
