// The vaults of 0xd::vault, which mint a token against collateral.
import { describeAsset } from "../assets.js";
import { curveChart } from "../chart.js";
import { amount, parseAddress, roughAmount, shorten } from "../format.js";
import { pair } from "../forms.js";
import { view, viewAll, viewAt } from "../node.js";
import { addressLink, badge } from "../widgets.js";
import {
  amountField,
  assetField,
  balances,
  call,
  NO_DEADLINE,
  offerForm,
  slippageField,
  textField,
  whole,
} from "./offers.js";

const MINTED_DECIMALS = 8;

/** @typedef {VaultView & { address: string, held: Asset, minted: Asset }} Vault */

/** @type {MarketKind<Vault>} */
export const vault = {
  path: "vault",
  module: "vault",
  title: "Vaults",
  noun: "vault",
  about: "A vault mints a new token against collateral, at a price that its admin sets.",
  created: "Created",
  events: ["PriceSet", "PositionChanged", "Liquidated"],
  eventField: "vault",

  list: async () => Promise.all((await viewAll("0xd::vault::vaults")).map(withAssets)),
  read: async (address) => withAssets({ at: address, state: await view("0xd::vault::describe", address) }),
  name: ({ held, minted }) => `${minted.symbol} against ${held.symbol}`,
  summary: ({ collateral, debt, held, minted }) => `${roughAmount(collateral, held)} back ${roughAmount(debt, minted)}`,
  priced: ({ held, minted }) => ({ in: minted.symbol, of: held.symbol }),
  price: async ({ address, minted }, version) => whole(await viewAt(version, "0xd::vault::price", address), minted),

  figures: ({ collateral, debt, held, minted, minimum_ratio_percent }) => ({
    Collateral: roughAmount(collateral, held),
    Debt: roughAmount(debt, minted),
    "Least cover": `${minimum_ratio_percent}%`,
  }),

  /** A position above the line can be liquidated. */
  async curve({ address, held, minted, price, minimum_ratio_percent }, holder) {
    const [collateral, debt] = await view("0xd::vault::position", address, holder);
    const now = { x: whole(collateral, held), y: whole(debt, minted), label: "Your debt" };
    const at = (/** @type {number} */ x) => (x * whole(price, minted) * 100) / Number(minimum_ratio_percent);
    const axes = { of: `Most debt, in ${minted.symbol}`, over: `${held.symbol} of collateral` };
    return curveChart({ ...axes, from: 0, to: now.x * 2 || 100, now, at });
  },

  details: ({ debt_asset, liquidation_percent, admin }) => ({
    Token: addressLink(debt_asset),
    "A liquidator gets": `Collateral worth ${liquidation_percent}% of what it repays`,
    Admin: addressLink(admin),
  }),

  async holdings({ address, held, minted }, holder) {
    const [[collateral, debt], isHealthy] = await Promise.all([
      view("0xd::vault::position", address, holder),
      view("0xd::vault::is_healthy", address, holder),
    ]);
    return {
      ...(await balances(holder, held, minted)),
      Collateral: amount(collateral, held),
      Debt: [!isHealthy && badge("Can be liquidated", "bad"), " ", amount(debt, minted)],
    };
  },

  /**
   * @param {Vault} market
   * @param {string} name
   * @param {Record<string, string>} data
   */
  deed({ held, minted }, name, data) {
    if (name === "PriceSet") return { what: `Set the price to ${amount(data.price, minted)}` };
    if (name === "PositionChanged") {
      return {
        who: data.owner,
        what: `Now owes ${amount(data.debt, minted)} against ${amount(data.collateral, held)}`,
      };
    }
    if (name !== "Liquidated") return undefined;
    const what = `Repaid ${amount(data.repaid, minted)} for ${shorten(data.owner)}, and took ${amount(data.seized, held)}`;
    return { who: data.liquidator, what };
  },

  actions: (market, sender) => ({
    Borrow: {
      Deposit: () => positionForm(market, sender, "Deposit", market.held),
      Mint: () => positionForm(market, sender, "Mint", market.minted),
      Repay: () => positionForm(market, sender, "Repay", market.minted),
      Withdraw: () => positionForm(market, sender, "Withdraw", market.held),
    },
    "Price and liquidation": {
      Price: () => priceForm(market, sender),
      Liquidate: () => liquidationForm(market, sender),
    },
  }),

  async creation(assets) {
    const [name, symbol] = [textField("Name", { value: "Stable" }), textField("Symbol", { value: "STBL" })];
    const [collateral, price] = [assetField("Collateral", assets), amountField("Its price, in the new token", "10")];
    return {
      fields: [pair(name.element, symbol.element), pair(collateral.element, price.element)],
      call: async () =>
        call(
          "vault::create",
          (await collateral.chosen()).id,
          name.text(),
          symbol.text(),
          price.scaled(MINTED_DECIMALS),
        ),
    };
  },
};

/**
 * @param {Vault} market
 * @param {() => Sender} sender
 * @param {string} action the name of an entry function, with a capital
 * @param {Asset} asset
 */
function positionForm({ address, held, minted }, sender, action, asset) {
  const tokens = amountField("Amount", "10", asset);
  return offerForm(action, tokens.element, sender, async () => {
    const [mintable, withdrawable] = await view("0xd::vault::headroom", address, sender().address);
    return {
      terms: { "You can mint": amount(mintable, minted), "Or withdraw": amount(withdrawable, held) },
      call: call(`vault::${action.toLowerCase()}`, address, tokens.units()),
    };
  });
}

/**
 * @param {Vault} market
 * @param {() => Sender} sender
 */
function priceForm({ address, held, minted, price, admin }, sender) {
  const asked = amountField(`Price of 1 ${held.symbol}`, amount(price, minted).replace(/,| .*/g, ""), minted);
  return offerForm("Set the price", asked.element, sender, async () => ({
    terms: { "Only for": addressLink(admin) },
    call: call("vault::set_price", address, asked.units()),
  }));
}

/**
 * @param {Vault} market
 * @param {() => Sender} sender
 */
function liquidationForm({ address, held, minted }, sender) {
  const owner = textField("Whose position", { placeholder: "0x…" });
  const [repaid, slippage] = [amountField("You repay", "1", minted), slippageField()];
  return offerForm("Liquidate", [owner.element, pair(repaid.element, slippage.element)], sender, async () => {
    if (!owner.text()) throw new Error("Name an account whose debt is not covered.");
    const debtor = parseAddress(owner.text());
    const seized = await view("0xd::vault::quote_liquidation", address, debtor, repaid.units());
    return {
      terms: { "You get": amount(seized, held) },
      call: call("vault::liquidate", address, debtor, repaid.units(), slippage.least(seized), NO_DEADLINE),
    };
  });
}

/** @param {Listed<VaultView>} listed */
async function withAssets({ at, state }) {
  const [held, minted] = await Promise.all([describeAsset(state.collateral_asset), describeAsset(state.debt_asset)]);
  return { ...state, address: at, held, minted };
}
