// Numbers, times and names as people read and type them. Amounts never pass through a float.

const MAX_U64 = 2n ** 64n - 1n;

/** @param {string | number | bigint} whole */
export function count(whole) {
  return BigInt(whole).toLocaleString("en-US");
}

/**
 * Base units as whole tokens, as in "1,000.5 USD".
 * @param {string | bigint} units
 * @param {Asset} asset
 */
export function amount(units, { decimals, symbol }) {
  const negative = BigInt(units) < 0n;
  const digits = String(units)
    .replace("-", "")
    .padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, "");
  return `${negative ? "−" : ""}${count(digits.slice(0, point))}${fraction && "."}${fraction} ${symbol}`;
}

/**
 * As `amount`, without the fraction of one that has four digits before it.
 * @param {string | bigint} units
 * @param {Asset} asset
 */
export function roughAmount(units, asset) {
  return amount(units, asset).replace(/(?<=^[\d,]{5,})\.\d+/, "");
}

/**
 * Whole tokens as base units.
 * @param {string} text
 * @param {Pick<Asset, "decimals" | "symbol">} asset
 */
export function parseAmount(text, { decimals, symbol }) {
  const units = parseDecimal(text, decimals, symbol);
  if (units > MAX_U64) throw new Error(`${text} ${symbol} is more than a u64 holds.`);
  return units;
}

/**
 * A number times 10 to the power of `decimals`.
 * @param {string} text
 * @param {number} decimals
 * @param {string} subject what it is a number of
 */
export function parseDecimal(text, decimals, subject) {
  const [, whole = "", fraction = ""] = /^(\d*)(?:\.(\d*))?$/.exec(text.trim()) ?? [];
  if (!whole && !fraction) throw new Error(`"${text}" is not an amount. Write it as in 1.5.`);
  if (fraction.length > decimals) throw new Error(`${subject} has ${decimals} decimals, and ${text} has more.`);
  return BigInt(whole + fraction.padEnd(decimals, "0"));
}

/** @param {string} text */
export function parseAddress(text) {
  if (!/^(0x)?[0-9a-f]{1,64}$/i.test(text.trim()))
    throw new Error(`"${text}" is not an address. Write it as in 0xb0b.`);
  return longAddress(text.trim());
}

/** @param {number} value */
export function price(value) {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 6 });
}

/**
 * In UTC, because the chain's clock need not be anywhere near the reader's.
 * @param {string | bigint} micros
 */
export function time(micros) {
  const date = new Date(Number(BigInt(micros) / 1000n));
  return Number.isNaN(date.getTime()) ? `${micros} µs` : date.toISOString().replace("T", " ").replace(/\..*/, "");
}

/**
 * Cuts the middle out of every long address or hash in the text.
 * @param {string} text
 */
export function shorten(text) {
  return text.replace(/0x([0-9a-f]{4})[0-9a-f]{12,}([0-9a-f]{4})/g, "0x$1…$2");
}

/** @param {string} address */
export function longAddress(address) {
  return `0x${address.toLowerCase().replace(/^0x/, "").padStart(64, "0")}`;
}

/**
 * "block_metadata_transaction" becomes "Block metadata".
 * @param {string} name
 */
export function words(name) {
  const text = name.replace(/_(transaction|payload|signature)$/, "").replaceAll("_", " ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Drops the address and the module from every type in the text.
 * @param {string} text
 */
export function unqualified(text) {
  return text.replace(/0x\w+::\w+::/g, "");
}
