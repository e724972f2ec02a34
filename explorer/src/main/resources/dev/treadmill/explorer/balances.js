// What a transaction did to balances. They are read from its writes and the state before it, because
// fees, edits and some assets' own hooks move funds without an event.
import { describeAsset } from "./assets.js";
import { h } from "./dom.js";
import { amount, longAddress } from "./format.js";
import { rpc } from "./node.js";
import { addressLink, note, table } from "./widgets.js";

/** Each costs a request. */
const MAX_STORES = 100;

const OBJECT = "0x1::object::ObjectGroup";
const STORE = "0x1::fungible_asset::FungibleStore";
const CONCURRENT_BALANCE = "0x1::fungible_asset::ConcurrentFungibleBalance";
const COIN_STORE = /^0x1::coin::CoinStore<(.+)>$/;

/** @typedef {{ owner: string, asset: string, units: bigint }} Holding */

/**
 * @param {Change[]} changes
 * @param {string | undefined} before the version that they were made to; none for genesis
 */
export async function balanceChanges(changes, before) {
  const places = [...new Set(changes.filter(mayChangeBalance).map(({ address = "" }) => address))];
  const moves = await Promise.all(places.slice(0, MAX_STORES).map((address) => movesAt(address, changes, before)));
  const rows = await Promise.all(
    netted(moves.flat()).map(async (move) => ({ ...move, asset: await describeAsset(move.asset, changes) })),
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
  return type === STORE || type === CONCURRENT_BALANCE || COIN_STORE.test(type) || resource === OBJECT;
}

/**
 * What is held after the changes, and negated, what was held before them.
 * @param {string} address
 * @param {Change[]} changes
 * @param {string | undefined} version
 */
async function movesAt(address, changes, version) {
  const stored = version ? await rpc("ledger_getResources", { address, ledger_version: version }) : [];
  const before = new Map(stored.map(({ type, data }) => [type, data]));
  const after = new Map(before);
  for (const { resource, data } of changes.filter((change) => change.address === address)) {
    if (resource) after.delete(resource === OBJECT ? STORE : resource);
    else if (data?.type) after.set(data.type, data.data);
  }
  return [...holdings(address, after), ...holdings(address, before).map((held) => ({ ...held, units: -held.units }))];
}

/**
 * @param {string} address
 * @param {Map<string, unknown>} resources by type
 * @returns {Holding[]}
 */
function holdings(address, resources) {
  const coins = [...resources].flatMap(([type, data]) => {
    const asset = COIN_STORE.exec(type)?.[1];
    return asset
      ? [{ owner: address, asset, units: BigInt(/** @type {{ coin: { value: string } }} */ (data).coin.value) }]
      : [];
  });
  const store = /** @type {{ metadata: { inner: string }, balance: string } | undefined} */ (resources.get(STORE));
  if (!store) return coins;
  const concurrent = /** @type {{ balance: { value: string } } | undefined} */ (resources.get(CONCURRENT_BALANCE));
  const object = /** @type {{ owner: string } | undefined} */ (resources.get("0x1::object::ObjectCore"));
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
    const key = `${longAddress(move.owner)} ${move.asset}`;
    sums.set(key, { ...move, units: move.units + (sums.get(key)?.units ?? 0n) });
  }
  return [...sums.values()].filter(({ units }) => units !== 0n).sort((a, b) => a.owner.localeCompare(b.owner));
}
