// What the markets' forms are made of: amounts, assets, limits, and terms that follow the chain.
import { describeAsset } from "../assets.js";
import { h } from "../dom.js";
import { amount, longAddress, parseAmount, parseDecimal } from "../format.js";
import { field, input, selectOrAddress } from "../forms.js";
import { liveSoon, refresh } from "../live.js";
import { json, rpc } from "../node.js";
import { transactionForm } from "../sending.js";
import { facts } from "../widgets.js";

const BASIS_POINTS = 10_000n;

/** The transaction's own expiry limits its life. A deadline would only trip over time travel. */
export const NO_DEADLINE = 2n ** 64n - 1n;

/**
 * A form that shows the terms of what it would send, and works them out again when it sends.
 * @param {string} action
 * @param {Child} fields
 * @param {() => Sender} sender
 * @param {() => Promise<Offer>} offer
 */
export function offerForm(action, fields, sender, offer) {
  const draw = async () => facts((await offer()).terms);
  const terms = liveSoon(() => draw().catch((error) => h("p", { class: "notice muted" }, reason(error))));
  const element = transactionForm(action, [fields, terms], sender, async () => (await offer()).call);
  element.addEventListener("input", () => refresh(element));
  return element;
}

/**
 * @param {string} name a function's, after "0xd::"
 * @param {unknown[]} values
 * @returns {EntryCall}
 */
export function call(name, ...values) {
  return { function: `0xd::${name}`, arguments: json(values) };
}

/**
 * Takes whole tokens, and gives base units.
 * @param {string} label
 * @param {Asset} [asset] if another field chooses it, give it to `units`
 */
export function amountField(label, value = "1", asset) {
  const control = input({ value, inputmode: "decimal" });
  return {
    element: field(asset ? `${label}, ${asset.symbol}` : label, control),
    units: (of = asset) => parseAmount(control.value, of ?? { decimals: 0, symbol: label }),
    /** @param {number} decimals */
    scaled: (decimals) => parseDecimal(control.value, decimals, label),
  };
}

/**
 * @param {string} label
 * @param {string} value
 */
export function percentField(label, value) {
  const { element, scaled } = amountField(`${label}, %`, value);
  return { element, basisPoints: () => scaled(2) };
}

/** A part of what one holds. */
export function shareField() {
  const { element, basisPoints } = percentField("Part of yours", "100");
  return { element, of: (/** @type {string} */ whole) => (BigInt(whole) * basisPoints()) / BASIS_POINTS };
}

/** How far a trade may fall short of its quote. */
export function slippageField() {
  const { element, basisPoints } = percentField("Slippage", "0.5");
  const tolerance = () => {
    if (basisPoints() > BASIS_POINTS) throw new Error("Slippage is at most 100%.");
    return basisPoints();
  };
  return {
    element,
    least: (/** @type {string | bigint} */ quoted) => (BigInt(quoted) * (BASIS_POINTS - tolerance())) / BASIS_POINTS,
    most: (/** @type {string | bigint} */ quoted) => (BigInt(quoted) * (BASIS_POINTS + tolerance())) / BASIS_POINTS,
  };
}

/**
 * @param {string} label
 * @param {Asset[]} assets
 * @param {number} index that of the one to begin with, if there are so many
 */
export function assetField(label, assets, index = 0) {
  const offered = assets.map(({ id, symbol }) => ({ address: id, label: symbol }));
  const { element, address } = selectOrAddress(label, offered, offered.at(index)?.address);
  return { element, chosen: async () => describeAsset(address()) };
}

/**
 * @param {string} label
 * @param {import("../dom.js").Attributes} attributes
 */
export function textField(label, attributes = {}) {
  const control = input(attributes);
  return { element: field(label, control), text: () => control.value.trim() };
}

/**
 * What an account holds of each asset, by symbol.
 * @param {string} address
 * @param {Asset[]} assets
 */
export async function balances(address, ...assets) {
  const held = await Promise.all(assets.map(({ id }) => rpc("ledger_getBalance", { address, asset: longAddress(id) })));
  return { Balance: assets.map((asset, index) => h("div", {}, amount(held[index], asset))) };
}

/**
 * Base units as whole tokens, to draw or to compare. Nothing that is sent passes through here.
 * @param {string | bigint | number} units
 * @param {Asset} asset
 */
export function whole(units, { decimals }) {
  return Number(units) / 10 ** decimals;
}

/** @param {string} basisPoints */
export function percent(basisPoints) {
  return `${Number(basisPoints) / 100}%`;
}

/**
 * A quote's abort says what to do, after its place and its name.
 * @param {Error} error
 */
function reason({ message }) {
  return /\(0x[0-9a-f]+\): (.+)/.exec(message)?.[1] ?? message;
}
