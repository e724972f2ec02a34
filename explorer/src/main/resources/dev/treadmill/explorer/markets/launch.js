// The token sales of 0xd::launchpad, from their creation to their pool.
import { describeAsset } from "../assets.js";
import { curveChart } from "../chart.js";
import { h } from "../dom.js";
import { amount, roughAmount, shorten } from "../format.js";
import { pair } from "../forms.js";
import { view, viewAll, viewAt } from "../node.js";
import { addressLink, badge, link } from "../widgets.js";
import {
  amountField,
  assetField,
  balances,
  call,
  NO_DEADLINE,
  offerForm,
  percent,
  percentField,
  slippageField,
  textField,
  whole,
} from "./offers.js";

const TOKEN_DECIMALS = 8;
const PRICE_DECIMALS = 12;

/** @typedef {LaunchView & { address: string, sells: Asset, raises: Asset }} Launch */

/** @type {MarketKind<Launch>} */
export const launch = {
  path: "launch",
  module: "launchpad",
  title: "Launches",
  noun: "launch",
  about: "A launch sells a new token along a curve up to four times its first price, and then opens a pool for it.",
  created: "Launched",
  events: ["Traded", "Graduated", "Claimed", "VirtualTransfer", "FeeExtracted"],
  eventField: "launch",

  list: async () => Promise.all((await viewAll("0xd::launchpad::launches")).map(withAssets)),
  read,
  name: ({ sells }) => `${sells.name} (${sells.symbol})`,
  summary: stage,
  priced: ({ sells, raises }) => ({ in: raises.symbol, of: sells.symbol }),

  async price(market, version) {
    const { sale } = version ? await viewAt(version, "0xd::launchpad::describe", market.address) : market;
    return priceAt({ ...market, sale }, Number(sale.supply));
  },

  figures: (market) => ({
    "In the launch": roughAmount(market.vault, market.raises),
    "Left to sell": roughAmount(unsold(market), market.sells),
    Stage: stage(market),
  }),

  async curve(market) {
    const { sale, sells, raises } = market;
    const at = (/** @type {number} */ sold) =>
      priceAt(market, Number(sale.initial_supply) - sold * 10 ** sells.decimals);
    const x = whole(BigInt(sale.initial_supply) - BigInt(sale.supply), sells);
    const axes = { of: `Price in ${raises.symbol}`, over: `${sells.symbol} sold` };
    return curveChart({ ...axes, from: 0, to: whole(sale.initial_supply, sells) / 2, now: { x, y: at(x) }, at });
  },

  details: ({ description, sale, raises, token, fees, owner }) => ({
    Description: description,
    Token: addressLink(token),
    Goal: `A market capitalization of ${amount(sale.goal, raises)}`,
    Fee: `${percent(sale.fee_bps)}, with ${amount(fees, raises)} to collect`,
    Owner: addressLink(owner),
  }),

  holdings: async ({ address, sells, raises }, holder) => ({
    ...(await balances(holder, raises, sells)),
    "To claim": amount(await view("0xd::launchpad::virtual_balance", address, holder), sells),
  }),

  /**
   * @param {Launch} market
   * @param {string} name
   * @param {Record<string, string> & { trade: LaunchTrade }} data
   */
  deed({ sells, raises }, name, data) {
    if (name === "Traded") {
      const { is_buy, tokens, coins } = data.trade;
      return {
        who: data.trader,
        what: `${is_buy ? "Bought" : "Sold"} ${amount(tokens, sells)} for ${amount(coins, raises)}`,
      };
    }
    if (name === "Graduated")
      return { what: `Opened the pool with ${amount(data.tokens, sells)} and ${amount(data.coins, raises)}` };
    if (name === "Claimed") return { who: data.holder, what: `Claimed ${amount(data.amount, sells)}` };
    if (name === "VirtualTransfer")
      return { who: data.from, what: `Gave ${amount(data.amount, sells)} to ${shorten(data.to)}` };
    return name === "FeeExtracted" ? { what: `Collected ${amount(data.amount, raises)} of fees` } : undefined;
  },

  actions: (market, sender) => ({
    Trade: {
      Buy: () => tradeForm(market, sender, "buy"),
      Sell: () => tradeForm(market, sender, "sell"),
      "The rest": () => restForm(market, sender),
    },
    "After the goal": {
      Graduate: () => graduationForm(market, sender),
      Claim: () => claimForm(market, sender),
      Fees: () =>
        offerForm("Collect the fees", null, sender, async () => ({
          terms: { "The owner gets": amount((await read(market.address)).fees, market.raises) },
          call: call("launchpad::extract_fees", market.address),
        })),
    },
  }),

  async creation(assets) {
    const [name, symbol] = [textField("Name", { value: "Meme" }), textField("Symbol", { value: "MEME" })];
    const description = textField("Description", { required: false });
    const exchange = textField("Exchange to graduate to", { required: false, placeholder: "Empty for a pool at 0.3%" });
    const [raised, fee] = [assetField("Raises", assets), percentField("Fee", "1")];
    const [price, goal] = [amountField("First price", "0.001"), amountField("Market cap to reach", "300")];
    return {
      fields: [
        pair(name.element, symbol.element),
        description.element,
        pair(raised.element, fee.element),
        pair(price.element, goal.element),
        exchange.element,
      ],
      async call() {
        const coin = await raised.chosen();
        const ratio = lowestTerms(
          price.scaled(PRICE_DECIMALS + coin.decimals),
          10n ** BigInt(PRICE_DECIMALS + TOKEN_DECIMALS),
        );
        const texts = [name.text(), symbol.text(), description.text(), "", "", ""];
        const terms = [...texts, coin.id, ...ratio, goal.units(coin), fee.basisPoints()];
        return exchange.text()
          ? call("launchpad::initialize_with_exchange", ...terms, exchange.text())
          : call("launchpad::initialize", ...terms);
      },
    };
  },
};

/**
 * @param {Launch} market
 * @param {() => Sender} sender
 * @param {"buy" | "sell"} side
 */
function tradeForm({ address, sells, raises }, sender, side) {
  const isBuy = side === "buy";
  const [pay, get] = isBuy ? [raises, sells] : [sells, raises];
  const [offered, slippage] = [amountField("You pay", "10", pay), slippageField()];
  return offerForm(isBuy ? "Buy" : "Sell", pair(offered.element, slippage.element), sender, async () => {
    const { tokens, coins } = await view(`0xd::launchpad::quote_${side}_exact_in`, address, offered.units());
    const [paid, got] = isBuy ? [coins, tokens] : [tokens, coins];
    return {
      terms: {
        "It takes": amount(paid, pay),
        "You get": amount(got, get),
        "At least": amount(slippage.least(got), get),
      },
      call: call(`launchpad::${side}_exact_in`, address, offered.units(), slippage.least(got), NO_DEADLINE),
    };
  });
}

/**
 * @param {Launch} market
 * @param {() => Sender} sender
 */
function restForm({ address, sells, raises }, sender) {
  const slippage = slippageField();
  return offerForm("Buy the rest", slippage.element, sender, async () => {
    const tokens = unsold(await read(address));
    if (tokens === 0n) throw new Error("The launch has reached its goal.");
    const { coins } = await view("0xd::launchpad::quote_buy_exact_out", address, tokens);
    return {
      terms: { "You pay": amount(coins, raises), "You get": amount(tokens, sells) },
      call: call("launchpad::buy_exact_out", address, tokens, slippage.most(coins), NO_DEADLINE),
    };
  });
}

/**
 * @param {Launch} market
 * @param {() => Sender} sender
 */
function graduationForm({ address, raises }, sender) {
  return offerForm("Open the pool", null, sender, async () => {
    const now = await read(address);
    if (now.pool.vec.length > 0) throw new Error("Its pool is open.");
    if (unsold(now) > 0n) throw new Error("Anyone can open the pool once all is sold.");
    return {
      terms: { "The pool gets": amount(now.vault, raises) },
      call: call("launchpad::set_bonding_curve_goal_reached", address),
    };
  });
}

/**
 * @param {Launch} market
 * @param {() => Sender} sender
 */
function claimForm({ address, sells }, sender) {
  return offerForm("Claim", null, sender, async () => ({
    terms: { "You get": amount(await view("0xd::launchpad::virtual_balance", address, sender().address), sells) },
    call: call("launchpad::claim", address),
  }));
}

/** @param {Launch} market */
function stage(market) {
  const [opened] = market.pool.vec;
  if (opened) return link(["pool", opened], "Trades in its pool →");
  if (unsold(market) === 0n) return badge("Goal reached", "good");
  const sold = 1 - (2 * Number(unsold(market))) / Number(market.sale.initial_supply);
  return h(
    "span",
    { class: "progress" },
    h("progress", { value: sold, "aria-label": "Sold" }),
    `${Math.floor(100 * sold)}% sold`,
  );
}

/** @param {Launch} market */
function unsold({ sale }) {
  return BigInt(sale.supply) - BigInt(sale.initial_supply) / 2n;
}

/**
 * @param {Launch} market
 * @param {number} supply the curve's virtual reserve of the token, in base units
 */
function priceAt({ sale, sells, raises }, supply) {
  return (Number(sale.k) / supply ** 2) * 10 ** (sells.decimals - raises.decimals);
}

/**
 * @param {bigint} numerator
 * @param {bigint} denominator
 */
function lowestTerms(numerator, denominator) {
  let [divisor, rest] = [denominator, numerator];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return [numerator / divisor, denominator / divisor];
}

/** @param {string} address */
async function read(address) {
  return withAssets({ at: address, state: await view("0xd::launchpad::describe", address) });
}

/** @param {Listed<LaunchView>} listed */
async function withAssets({ at, state }) {
  const [sells, raises] = await Promise.all([describeAsset(state.token), describeAsset(state.coin)]);
  return { ...state, address: at, sells, raises };
}
