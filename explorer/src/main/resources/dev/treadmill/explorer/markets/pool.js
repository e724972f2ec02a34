// The constant-product pools of 0xd::pool.
import { describeAsset } from "../assets.js";
import { curveChart } from "../chart.js";
import { amount, count, roughAmount } from "../format.js";
import { field, pair, select } from "../forms.js";
import { view, viewAll, viewAt } from "../node.js";
import { addressLink } from "../widgets.js";
import {
  amountField,
  assetField,
  balances,
  call,
  NO_DEADLINE,
  offerForm,
  percent,
  percentField,
  shareField,
  slippageField,
  whole,
} from "./offers.js";

/** @typedef {PoolView & { address: string, a: Asset, b: Asset }} Pool */

/** @type {MarketKind<Pool>} */
export const pool = {
  path: "pool",
  module: "pool",
  title: "Constant-product pools",
  noun: "pool",
  about: "A pool swaps two assets, and keeps the product of its reserves from falling.",
  created: "Created",
  events: ["Swapped", "LiquidityAdded", "LiquidityRemoved"],
  eventField: "pool",

  list: async () => Promise.all((await viewAll("0xd::pool::pools")).map(withAssets)),
  read: async (address) => withAssets(await view("0xd::pool::describe", address)),
  name: ({ a, b }) => `${a.symbol} / ${b.symbol}`,
  summary: ({ a, b, reserve_a, reserve_b, fee_bps }) =>
    `${roughAmount(reserve_a, a)} and ${roughAmount(reserve_b, b)}, at a fee of ${percent(fee_bps)}`,
  priced: ({ a, b }) => ({ in: b.symbol, of: a.symbol }),

  async price(market, version) {
    const { reserve_a, reserve_b } = version ? await viewAt(version, "0xd::pool::describe", market.address) : market;
    return whole(reserve_b, market.b) / whole(reserve_a, market.a);
  },

  figures: ({ a, b, reserve_a, reserve_b, fee_bps }) => ({
    "First reserve": roughAmount(reserve_a, a),
    "Second reserve": roughAmount(reserve_b, b),
    Fee: percent(fee_bps),
  }),

  async curve({ a, b, reserve_a, reserve_b }) {
    const now = { x: whole(reserve_a, a), y: whole(reserve_b, b) };
    const axes = { of: `${b.symbol} in the pool`, over: `${a.symbol} in the pool` };
    return curveChart({ ...axes, from: now.x / 4, to: now.x * 2.5, now, at: (x) => (now.x * now.y) / x });
  },

  details: ({ total_shares, owner }) => ({ Shares: count(total_shares), Owner: addressLink(owner) }),

  async holdings({ address, a, b, total_shares }, holder) {
    const shares = await view("0xd::pool::shares", address, holder);
    const part = ((100 * Number(shares)) / Number(total_shares)).toFixed(2);
    return { ...(await balances(holder, a, b)), "Part of the pool": `${part}%` };
  },

  /**
   * @param {Pool} market
   * @param {string} name
   * @param {Record<string, string> & { a_to_b: boolean }} data
   */
  deed({ a, b }, name, data) {
    if (name === "Swapped") {
      const [paid, got] = data.a_to_b ? [a, b] : [b, a];
      return { who: data.trader, what: `Swapped ${amount(data.amount_in, paid)} for ${amount(data.amount_out, got)}` };
    }
    const verb = { LiquidityAdded: "Added", LiquidityRemoved: "Removed" }[name];
    return verb
      ? { who: data.provider, what: `${verb} ${amount(data.amount_a, a)} and ${amount(data.amount_b, b)}` }
      : undefined;
  },

  actions: (market, sender) => ({
    Swap: { Swap: () => swapForm(market, sender) },
    Liquidity: { Add: () => additionForm(market, sender), Remove: () => removalForm(market, sender) },
  }),

  async creation(assets) {
    const [first, second] = [assetField("First asset", assets), assetField("Second asset", assets, 1)];
    const [firstAmount, secondAmount] = [amountField("First amount", "100"), amountField("Second amount", "1000")];
    const fee = percentField("Fee", "0.3");
    return {
      fields: [pair(first.element, firstAmount.element), pair(second.element, secondAmount.element), fee.element],
      async call() {
        const [a, b] = await Promise.all([first.chosen(), second.chosen()]);
        return call("pool::create", a.id, b.id, firstAmount.units(a), secondAmount.units(b), fee.basisPoints());
      },
    };
  },
};

/**
 * @param {Pool} market
 * @param {() => Sender} sender
 */
function swapForm({ address, a, b }, sender) {
  const side = select([a, b], ({ symbol }) => symbol);
  const [tokens, slippage] = [amountField("You pay"), slippageField()];
  return offerForm("Swap", [pair(tokens.element, field("Asset", side.element)), slippage.element], sender, async () => {
    const pay = side.chosen();
    const [get, paid] = [pay === a ? b : a, tokens.units(pay)];
    const got = await view("0xd::pool::quote_exact_in", address, pay.id, paid);
    return {
      terms: { "You get": amount(got, get), "At least": amount(slippage.least(got), get) },
      call: call("pool::swap_exact_in", address, pay.id, paid, slippage.least(got), NO_DEADLINE),
    };
  });
}

/**
 * @param {Pool} market
 * @param {() => Sender} sender
 */
function additionForm({ address, a, b }, sender) {
  const [mostA, mostB, slippage] = [amountField("At most", "1", a), amountField("At most", "10", b), slippageField()];
  return offerForm("Add liquidity", [pair(mostA.element, mostB.element), slippage.element], sender, async () => {
    const most = [mostA.units(), mostB.units()];
    const [paidA, paidB, shares] = await view("0xd::pool::quote_add_liquidity", address, ...most);
    return {
      terms: { "You pay": amount(paidA, a), And: amount(paidB, b), Shares: count(shares) },
      call: call("pool::add_liquidity", address, ...most, slippage.least(shares), NO_DEADLINE),
    };
  });
}

/**
 * @param {Pool} market
 * @param {() => Sender} sender
 */
function removalForm({ address, a, b }, sender) {
  const [part, slippage] = [shareField(), slippageField()];
  return offerForm("Remove liquidity", pair(part.element, slippage.element), sender, async () => {
    const shares = part.of(await view("0xd::pool::shares", address, sender().address));
    if (shares === 0n) throw new Error("There are no shares to remove.");
    const [gotA, gotB] = await view("0xd::pool::quote_remove_liquidity", address, shares);
    return {
      terms: { "You get": amount(gotA, a), And: amount(gotB, b) },
      call: call("pool::remove_liquidity", address, shares, slippage.least(gotA), slippage.least(gotB), NO_DEADLINE),
    };
  });
}

/** @param {PoolView} state */
async function withAssets(state) {
  const [a, b] = await Promise.all([describeAsset(state.asset_a), describeAsset(state.asset_b)]);
  return { ...state, address: state.pool, a, b };
}
