// The constant-product pools of 0xd::pool: all of them, and each with its prices and a swap form.
import { describeAsset } from "./assets.js";
import { priceChart } from "./chart.js";
import { amount, count, longAddress, price, roughAmount } from "./format.js";
import { live } from "./live.js";
import { rpc, view, viewAll } from "./node.js";
import { swapForm } from "./swap.js";
import { addressLink, card, code, columns, heading, link, pager, table, tiles } from "./widgets.js";

/** The most events that one request returns. */
const SWAPS = 100;
const LISTED_SWAPS = 10;

/** @typedef {Pool & { a: Asset, b: Asset }} Market */

export async function poolsPage() {
  const draw = async () =>
    table(
      await Promise.all(/** @type {Pool[]} */ (await viewAll("0xd::pool::pools")).map(withAssets)),
      [
        { title: "Pool", cell: (pool) => link(["pool", pool.pool], pair(pool)) },
        {
          title: "Price",
          class: "number",
          cell: (pool) => `${price(spot(pool, pool.reserve_a, pool.reserve_b))} ${pool.b.symbol}`,
        },
        { title: "First reserve", class: "number minor", cell: (pool) => roughAmount(pool.reserve_a, pool.a) },
        { title: "Second reserve", class: "number minor", cell: (pool) => roughAmount(pool.reserve_b, pool.b) },
        { title: "Fee", class: "number", cell: fee },
      ],
      ["There are no pools. ", code("treadmill swap liquidity add"), " opens one."],
    );
  return [heading("Pools"), card("Constant-product pools", await live(draw))];
}

/** @param {string} address */
export async function poolPage(address) {
  const read = async () => withAssets(/** @type {Pool} */ (await view("0xd::pool::describe", address)));
  const pool = await read();
  const [figures, history] = await Promise.all([
    live(async () => reserves(await read())),
    live(async () => trades(await read())),
  ]);
  return [
    heading(pair(pool), pager(["Pool object", ["account", pool.pool]])),
    figures,
    columns(history, card("Swap", await swapForm(pool))),
  ];
}

/** @param {Market} pool */
function reserves(pool) {
  return tiles({
    [`Price of 1 ${pool.a.symbol}`]: `${price(spot(pool, pool.reserve_a, pool.reserve_b))} ${pool.b.symbol}`,
    "First reserve": roughAmount(pool.reserve_a, pool.a),
    "Second reserve": roughAmount(pool.reserve_b, pool.b),
    Fee: fee(pool),
  });
}

/** @param {Market} pool */
async function trades(pool) {
  const all = /** @type {Swap[]} */ (await rpc("ledger_getEvents", { type: "0xd::pool::Swapped", limit: SWAPS }));
  const swaps = all.filter(({ data }) => longAddress(data.pool) === longAddress(pool.pool));
  const points = swaps.map(({ version, data }) => ({
    label: `Version ${count(version)}`,
    value: spot(pool, data.reserve_a, data.reserve_b),
  }));
  const opening = swaps.length > 0 ? priceBefore(pool, swaps[0]) : spot(pool, pool.reserve_a, pool.reserve_b);
  return [
    card(
      `${pool.b.symbol} for 1 ${pool.a.symbol}`,
      priceChart([{ label: swaps.length > 0 ? "Before" : "Now", value: opening }, ...points]),
    ),
    card(
      "Recent swaps",
      table(
        swaps.slice(-LISTED_SWAPS).reverse(),
        [
          { title: "Version", cell: ({ version }) => link(["txn", version], count(version)) },
          { title: "Trader", class: "minor", cell: ({ data }) => addressLink(data.trader) },
          { title: "Paid", class: "number", cell: ({ data }) => amount(data.amount_in, data.a_to_b ? pool.a : pool.b) },
          { title: "Got", class: "number", cell: ({ data }) => amount(data.amount_out, data.a_to_b ? pool.b : pool.a) },
        ],
        all.length < SWAPS ? "Nobody has swapped here yet." : `None of the chain's last ${SWAPS} swaps was here.`,
      ),
    ),
  ];
}

/**
 * @param {Market} pool
 * @param {Swap} swap
 */
function priceBefore(pool, { data }) {
  const [paid, got] = [BigInt(data.amount_in), BigInt(data.amount_out)];
  const [gainedA, gainedB] = data.a_to_b ? [paid, -got] : [-got, paid];
  return spot(pool, BigInt(data.reserve_a) - gainedA, BigInt(data.reserve_b) - gainedB);
}

/**
 * Whole tokens of the second asset for one of the first.
 * @param {Market} pool
 * @param {string | bigint} reserveA
 * @param {string | bigint} reserveB
 */
function spot({ a, b }, reserveA, reserveB) {
  return (Number(reserveB) / Number(reserveA)) * 10 ** (a.decimals - b.decimals);
}

/** @param {Pool} pool */
async function withAssets(pool) {
  const [a, b] = await Promise.all([describeAsset(pool.asset_a), describeAsset(pool.asset_b)]);
  return { ...pool, a, b };
}

/** @param {Market} pool */
function pair({ a, b }) {
  return `${a.symbol} / ${b.symbol}`;
}

/** @param {Pool} pool */
function fee({ fee_bps }) {
  return `${Number(fee_bps) / 100}%`;
}
