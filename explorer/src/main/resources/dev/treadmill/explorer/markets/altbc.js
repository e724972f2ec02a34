// The adjustable linear bonding curves of 0xd::altbc, which sell an asset X for collateral Y.
import { describeAsset } from "../assets.js";
import { curveChart } from "../chart.js";
import { fill, h } from "../dom.js";
import { amount, longAddress, roughAmount, shorten } from "../format.js";
import { field, pair } from "../forms.js";
import { view, viewAll, viewAt } from "../node.js";
import { addressLink, badge, note } from "../widgets.js";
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

/** A price is base units of Y for one of X, with this many decimals. */
const PRICE_DECIMALS = 18;

/** @typedef {AltbcView & { address: string, x: Asset, y: Asset }} Altbc */

/** @type {MarketKind<Altbc>} */
export const altbc = {
  path: "altbc",
  module: "altbc",
  title: "Adjustable linear bonding curves",
  noun: "ALTBC pool",
  about: "An ALTBC pool starts with one asset alone, and sells it along a line that turns with each trade.",
  created: "Created",
  events: ["Swapped", "RevenueClaimed", "Deposited", "Withdrawn"],
  eventField: "pool",

  list: async () => Promise.all((await viewAll("0xd::altbc::pools")).map(withAssets)),
  read: async (address) => withAssets({ at: address, state: await view("0xd::altbc::describe", address) }),
  name: ({ x, y }) => `${x.symbol} / ${y.symbol}`,
  summary: ({ book, x, y, paused }) => [
    `${roughAmount(book.balance_x, x)} for sale, and ${roughAmount(book.balance_y, y)} `,
    paused && badge("Paused"),
  ],
  priced: ({ x, y }) => ({ in: y.symbol, of: x.symbol }),
  price: async (market, version) =>
    priceOf(market, Number(await viewAt(version, "0xd::altbc::spot_price", market.address))),

  figures: ({ book, x, y, paused }) => ({
    "For sale": roughAmount(book.balance_x, x),
    Collateral: roughAmount(book.balance_y, y),
    Trading: book.curve.units === "0" ? "Closed" : paused ? "Paused" : "Open",
  }),

  async curve(market) {
    const { address, book, x, y } = market;
    if (book.curve.units === "0") return note("The last withdrawal has closed this pool.");
    const line = await view("0xd::altbc::curve_state", address);
    const position = (/** @type {string} */ units) => whole(BigInt(units) - BigInt(line.x_min), x);
    const now = { x: position(line.x), y: priceOf(market, Number(line.spot_price)) };
    const slope = priceOf(market, Number(line.slope) / 10 ** PRICE_DECIMALS) * 10 ** x.decimals;
    const axes = { of: `Price in ${y.symbol}`, over: `${x.symbol} sold` };
    return curveChart({
      ...axes,
      from: 0,
      to: position(line.x_max),
      now,
      at: (sold) => now.y + slope * (sold - now.x),
    });
  },

  details: ({ book, x, owner }) => ({
    Liquidity: amount(book.curve.units, unitsOf(x)),
    Fees: `${percent(book.lp_fee_bps)} to providers, ${percent(book.protocol_fee_bps)} to the protocol`,
    Owner: addressLink(owner),
  }),

  async holdings({ address, x, y }, holder) {
    const held = await positionsOf(address, holder);
    const sum = (/** @type {string[]} */ parts) => parts.reduce((total, part) => total + BigInt(part), 0n);
    return {
      ...(await balances(holder, x, y)),
      Liquidity: amount(sum(held.map(({ state }) => state.stake.units)), unitsOf(x)),
      Revenue: amount(sum(held.map(({ state }) => state.revenue)), y),
    };
  },

  /**
   * @param {Altbc} market
   * @param {string} name
   * @param {Record<string, string> & { swap: AltbcSwap }} data
   */
  deed({ x, y }, name, data) {
    if (name === "Swapped") {
      const { is_buy, ...traded } = data.swap;
      return {
        who: data.trader,
        what: `${is_buy ? "Bought" : "Sold"} ${amount(traded.x, x)} for ${amount(traded.y, y)}`,
      };
    }
    if (name === "RevenueClaimed") return { what: `Claimed ${amount(data.amount, y)} of revenue` };
    const verb = { Deposited: "Deposited", Withdrawn: "Withdrew" }[name];
    return verb ? { what: `${verb} ${amount(data.x, x)} and ${amount(data.y, y)}` } : undefined;
  },

  actions: (market, sender) => ({
    Trade: { Buy: () => tradeForm(market, sender, "buy"), Sell: () => tradeForm(market, sender, "sell") },
    Liquidity: {
      Deposit: () => depositForm(market, sender),
      Withdraw: () => withdrawalForm(market, sender),
      Revenue: () => revenueForm(market, sender),
    },
  }),

  async creation(assets) {
    const [sold, collateral] = [assetField("Sells", assets), assetField("For", assets, 1)];
    const [units, fee] = [amountField("Amount to sell", "1000"), percentField("Fee", "0.3")];
    const [p0, v] = [amountField("Base price, p0"), amountField("Steepness, V")];
    const [c, start] = [amountField("Concentration, C", "100"), amountField("Start, x_min", "100")];
    return {
      fields: [
        pair(sold.element, collateral.element),
        pair(units.element, fee.element),
        pair(p0.element, v.element),
        pair(c.element, start.element),
      ],
      async call(sender) {
        const [x, y] = await Promise.all([sold.chosen(), collateral.chosen()]);
        const prices = [p0, v].map((each) => each.scaled(PRICE_DECIMALS + y.decimals - x.decimals));
        const amounts = [c, start, units].map((each) => each.units(x));
        return call("altbc::create", x.id, y.id, ...prices, ...amounts, 0n, fee.basisPoints(), 0n, sender.address);
      },
    };
  },
};

/**
 * @param {Altbc} market
 * @param {() => Sender} sender
 * @param {"buy" | "sell"} side
 */
function tradeForm({ address, x, y }, sender, side) {
  const isBuy = side === "buy";
  const [pay, get] = isBuy ? [y, x] : [x, y];
  const [offered, slippage] = [amountField("You pay", "10", pay), slippageField()];
  return offerForm(isBuy ? "Buy" : "Sell", pair(offered.element, slippage.element), sender, async () => {
    const quote = await view(`0xd::altbc::quote_${side}_exact_in`, address, offered.units());
    const got = isBuy ? quote.x : quote.y;
    return {
      terms: { "You get": amount(got, get), "At least": amount(slippage.least(got), get) },
      call: call(`altbc::${side}_exact_in`, address, offered.units(), slippage.least(got), NO_DEADLINE),
    };
  });
}

/**
 * @param {Altbc} market
 * @param {() => Sender} sender
 */
function depositForm({ address, x, y }, sender) {
  const [mostX, mostY, slippage] = [amountField("At most", "10", x), amountField("At most", "10", y), slippageField()];
  return offerForm("Open a position", [pair(mostX.element, mostY.element), slippage.element], sender, async () => {
    const most = [mostX.units(), mostY.units()];
    const [units, paidX, paidY] = await view("0xd::altbc::simulate_deposit", address, ...most);
    return {
      terms: { "You pay": amount(paidX, x), And: amount(paidY, y), "You get": amount(units, unitsOf(x)) },
      call: call("altbc::open_position", address, ...most, slippage.least(units), NO_DEADLINE),
    };
  });
}

/**
 * @param {Altbc} market
 * @param {() => Sender} sender
 */
function withdrawalForm(market, sender) {
  const [position, part, slippage] = [positionField(market, sender), shareField(), slippageField()];
  return offerForm("Withdraw", [position.element, pair(part.element, slippage.element)], sender, async () => {
    const { at, state } = await position.chosen();
    const units = part.of(state.stake.units);
    const [gotX, y, revenue] = await view("0xd::altbc::simulate_withdrawal", at, units);
    const gotY = BigInt(y) + BigInt(revenue);
    return {
      terms: { "You get": amount(gotX, market.x), And: amount(gotY, market.y) },
      call: call("altbc::withdraw", at, units, slippage.least(gotX), slippage.least(gotY), NO_DEADLINE),
    };
  });
}

/**
 * @param {Altbc} market
 * @param {() => Sender} sender
 */
function revenueForm(market, sender) {
  const position = positionField(market, sender);
  return offerForm("Claim revenue", position.element, sender, async () => {
    const { at, state } = await position.chosen();
    return {
      terms: { "You get": amount(state.revenue, market.y) },
      call: call("altbc::claim_revenue", at, state.revenue),
    };
  });
}

/**
 * Offers the sender's positions as they are each time that it is asked, and keeps the choice.
 * @param {Altbc} market
 * @param {() => Sender} sender
 */
function positionField({ address }, sender) {
  const control = h("select");
  async function chosen() {
    const held = await positionsOf(address, sender().address);
    const picked = held.find(({ at }) => at === control.value) ?? held[0];
    if (held.map(({ at }) => at).join() !== Array.from(control.options, ({ value }) => value).join()) {
      const option = (/** @type {(typeof held)[0]} */ each) =>
        h(
          "option",
          { value: each.at, selected: each === picked },
          `${each.state.stake.role.__variant__} · ${shorten(each.at)}`,
        );
      fill(control, held.map(option));
    }
    if (!picked) throw new Error("You have no position here.");
    return picked;
  }
  return { element: field("Position", control), chosen };
}

/**
 * @param {string} address
 * @param {string} holder
 */
async function positionsOf(address, holder) {
  const all = await viewAll("0xd::altbc::positions", address);
  return all.filter(({ state }) => longAddress(state.owner) === holder && state.stake.units !== "0");
}

/**
 * A liquidity unit is a base unit of X.
 * @param {Asset} x
 */
function unitsOf(x) {
  return { ...x, symbol: "units" };
}

/**
 * @param {Altbc} market
 * @param {number} scaled
 */
function priceOf({ x, y }, scaled) {
  return scaled / 10 ** (PRICE_DECIMALS + y.decimals - x.decimals);
}

/** @param {Listed<AltbcView>} listed */
async function withAssets({ at, state }) {
  const [x, y] = await Promise.all([describeAsset(state.asset_x), describeAsset(state.asset_y)]);
  return { ...state, address: at, x, y };
}
