// The pools of 0xd::nft_pool, which trade a collection's items along a curve.
import { describeAsset } from "../assets.js";
import { axisTitle, chart } from "../chart.js";
import { h } from "../dom.js";
import { amount, count, roughAmount, shorten } from "../format.js";
import { field, pair, select, selectOrAddress } from "../forms.js";
import { collections, nftsOf } from "../holdings.js";
import { liveSoon } from "../live.js";
import { rpc, view, viewAll, viewAt } from "../node.js";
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
  slippageField,
  whole,
} from "./offers.js";

/** By `pool_type`, and by `shape`. */
const TYPES = ["Buys items", "Sells items", "Buys and sells"];
const SHAPES = ["Linear", "Exponential", "A curve of its own"];
const [TRADE_POOL, LINEAR, EXPONENTIAL] = [2, 0, 1];

/** An exponential step is a factor, times this. */
const ONE = 100_000_000n;

const LADDER_STEPS = 8n;
const OFFERED_ITEMS = 100;

/** @typedef {NftPoolView & { address: string, name: string, coin: Asset, coins: string, items: string[] }} NftPool */

/** @type {MarketKind<NftPool>} */
export const nftPool = {
  path: "nft-pool",
  module: "nft_pool",
  title: "NFT pools",
  noun: "NFT pool",
  about: "An NFT pool trades the items of one collection, and steps its price with each.",
  created: "Created",
  events: ["Traded", "InventoryChanged", "Reconfigured"],
  eventField: "pool",

  list: async () => Promise.all((await viewAll("0xd::nft_pool::pools")).map(withInventory)),
  read,
  name: ({ name, coin }) => `${name} / ${coin.symbol}`,
  summary: ({ pool_type, items, coins, coin }) =>
    `${TYPES[pool_type]}, with ${itemCount(items)} and ${roughAmount(coins, coin)}`,
  priced: ({ coin }) => ({ in: coin.symbol, of: "item" }),

  async price(market, version) {
    const { curve } = version ? await viewAt(version, "0xd::nft_pool::describe", market.address) : market;
    return whole(curve.spot, market.coin);
  },

  figures: (market) => ({
    Items: count(market.items.length),
    Coins: roughAmount(market.coins, market.coin),
    Step: step(market),
  }),

  async curve({ address, coin, curve }) {
    const [purchases, sales] = await view("0xd::nft_pool::ladder", address, LADDER_STEPS);
    const rung =
      (/** @type {string} */ label, /** @type {number} */ direction) =>
      (/** @type {string} */ units, /** @type {number} */ index) => ({
        x: direction * (index + 1),
        y: whole(units, coin),
        label: `${label} ${index + 1}`,
      });
    const now = { x: 0, y: whole(curve.spot, coin), label: "Spot price" };
    const line = [...sales.map(rung("Sale", -1)).reverse(), now, ...purchases.map(rung("Purchase", 1))];
    const description = `What the next ${sales.length} sales pay, and the next ${purchases.length} purchases cost.`;
    return [axisTitle(`${coin.symbol} for each item`), chart(line, description, ["← Sales to it", "Purchases →"], now)];
  },

  details: ({ pool_type, collection, name, curve, owner }) => ({
    Type: TYPES[pool_type],
    Collection: addressLink(collection, name),
    Curve: SHAPES[curve.shape],
    Fees: `${percent(curve.fee_bps)} to the pool, ${percent(curve.protocol_bps)} to the protocol`,
    Owner: addressLink(owner),
  }),

  holdings: async ({ coin, collection }, holder) => ({
    ...(await balances(holder, coin)),
    Items: count((await nftsOf(holder, collection)).length),
  }),

  /**
   * @param {NftPool} market
   * @param {string} name
   * @param {{ trader: string, is_buy: boolean, is_deposit: boolean, items: string[], coins: string, price: { total: string } }} data
   */
  deed({ coin }, name, data) {
    if (name === "Traded") {
      return {
        who: data.trader,
        what: `${data.is_buy ? "Bought" : "Sold"} ${itemCount(data.items)} for ${amount(data.price.total, coin)}`,
      };
    }
    if (name === "InventoryChanged") {
      return {
        what: `${data.is_deposit ? "Deposited" : "Withdrew"} ${itemCount(data.items)} and ${amount(data.coins, coin)}`,
      };
    }
    return name === "Reconfigured" ? { what: "Changed its terms" } : undefined;
  },

  actions: (market, sender) => ({
    Trade: { Buy: () => tradeForm(market, sender, "buy"), Sell: () => tradeForm(market, sender, "sell") },
    "For its owner": {
      Deposit: () => inventoryForm(market, sender, "deposit"),
      Withdraw: () => inventoryForm(market, sender, "withdraw"),
    },
  }),

  async creation(assets) {
    const known = (await collections()).map(({ address, name }) => ({
      address,
      label: `${name} · ${shorten(address)}`,
    }));
    const [collection, asset] = [selectOrAddress("Collection", known), assetField("Trades for", assets)];
    const [type, shape] = [select(TYPES, String), select(["Linear: an amount", "Exponential: percent"], String)];
    type.element.selectedIndex = TRADE_POOL;
    const [spot, delta, fee] = [amountField("Spot price"), amountField("Step", "0.1"), percentField("Fee", "0")];
    return {
      fields: [
        collection.element,
        pair(asset.element, field("The pool", type.element)),
        pair(spot.element, fee.element),
        pair(field("Curve", shape.element), delta.element),
      ],
      async call(sender) {
        const coin = await asset.chosen();
        const steps = shape.element.selectedIndex === LINEAR ? delta.units(coin) : ONE + delta.scaled(6);
        const curve = [shape.element.selectedIndex, spot.units(coin), steps, fee.basisPoints(), 0n];
        return call(
          "nft_pool::create",
          collection.address(),
          coin.id,
          type.element.selectedIndex,
          ...curve,
          sender.address,
        );
      },
    };
  },
};

/**
 * @param {NftPool} market
 * @param {() => Sender} sender
 * @param {"buy" | "sell"} side
 */
function tradeForm(market, sender, side) {
  const isBuy = side === "buy";
  const [items, slippage] = [itemPicker(market, isBuy ? undefined : sender), slippageField()];
  return offerForm(isBuy ? "Buy" : "Sell", [items.element, slippage.element], sender, async () => {
    const picked = items.picked();
    if (picked.length === 0) throw new Error(`Pick the items to ${side}.`);
    const { total } = await view(`0xd::nft_pool::quote_${side}`, market.address, BigInt(picked.length));
    return {
      terms: { [isBuy ? "You pay" : "You get"]: amount(total, market.coin) },
      call: call(
        `nft_pool::${side}`,
        market.address,
        picked,
        isBuy ? slippage.most(total) : slippage.least(total),
        NO_DEADLINE,
      ),
    };
  });
}

/**
 * @param {NftPool} market
 * @param {() => Sender} sender
 * @param {"deposit" | "withdraw"} move
 */
function inventoryForm(market, sender, move) {
  const isDeposit = move === "deposit";
  const [items, coins] = [itemPicker(market, isDeposit ? sender : undefined), amountField("Coins", "0", market.coin)];
  return offerForm(isDeposit ? "Deposit" : "Withdraw", [items.element, coins.element], sender, async () => ({
    terms: { Moves: `${itemCount(items.picked())} and ${amount(coins.units(), market.coin)}` },
    call: call(`nft_pool::${move}`, market.address, coins.units(), items.picked()),
  }));
}

/**
 * A box to tick for each item of a holder, or else of the pool.
 * @param {NftPool} market
 * @param {(() => Sender) | undefined} holder
 */
function itemPicker({ address, collection }, holder) {
  const inPool = async () =>
    Promise.all(
      (await read(address)).items
        .slice(-OFFERED_ITEMS)
        .map(async (item) => ({ address: item, name: await nameOf("token", item) })),
    );
  const element = liveSoon(async () => {
    const items = await (holder ? nftsOf(holder().address, collection) : inPool());
    if (items.length === 0)
      return h("p", { class: "muted" }, holder ? "You have none of its collection." : "The pool has no items.");
    // Names need not differ, and a region is drawn again only when its text does.
    const box = (/** @type {(typeof items)[0]} */ item) =>
      h(
        "label",
        {},
        h("input", { type: "checkbox", value: item.address }),
        item.name,
        h("span", { hidden: true }, item.address),
      );
    return h("div", { class: "picks", role: "group", "aria-label": "Items" }, items.map(box));
  });
  // New boxes are not ticked, which the form's terms must hear of.
  element.addEventListener("redrawn", () => element.dispatchEvent(new Event("input", { bubbles: true })));
  return {
    element,
    picked: () => [...element.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value),
  };
}

/** @param {NftPool} market */
function step({ curve: { shape, delta }, coin }) {
  if (shape === LINEAR) return amount(delta, coin);
  return shape === EXPONENTIAL ? `${Number(BigInt(delta) - ONE) / 1e6}%` : SHAPES[shape];
}

/** @param {string[]} items */
function itemCount({ length }) {
  return length === 1 ? "1 item" : `${count(length)} items`;
}

/**
 * @param {"token" | "collection"} module
 * @param {string} address
 */
async function nameOf(module, address) {
  const type = `0x4::${module}::${module === "token" ? "Token" : "Collection"}`;
  const [name] = await rpc("ledger_view", {
    function: `0x4::${module}::name`,
    type_arguments: [type],
    arguments: [address],
  });
  return String(name);
}

/** @param {string} address */
async function read(address) {
  return withInventory({ at: address, state: await view("0xd::nft_pool::describe", address) });
}

/** @param {Listed<NftPoolView>} listed */
async function withInventory({ at, state }) {
  const [name, coin, [coins, items]] = await Promise.all([
    nameOf("collection", state.collection),
    describeAsset(state.asset),
    view("0xd::nft_pool::inventory", at),
  ]);
  return { ...state, address: at, name, coin, coins, items };
}
