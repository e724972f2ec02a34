// Bytes, and the few shapes of BCS that a transaction is made of.

/** @param {Part[]} parts */
export function concat(...parts) {
  /** @type {(part: Part) => number[]} */
  const flat = (part) => (typeof part === "number" ? [part] : Array.isArray(part) ? part.flatMap(flat) : [...part]);
  return Uint8Array.from(flat(parts));
}

/** @param {Iterable<number>} bytes */
export function toHex(bytes) {
  return `0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** @param {string} text */
export function fromHex(text) {
  const digits = text.replace(/^0x/, "");
  if (digits.length % 2 !== 0 || /[^0-9a-f]/i.test(digits)) throw new Error(`"${text}" is not bytes in hex.`);
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/**
 * @param {number} value
 * @returns {Part}
 */
export function uleb128(value) {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, uleb128(value >>> 7)];
}

/** @param {Part[]} items */
export function list(items) {
  return concat(uleb128(items.length), items);
}

/** @param {Uint8Array} bytes */
export function sized(bytes) {
  return concat(uleb128(bytes.length), bytes);
}

/** @param {string} text */
export function string(text) {
  return sized(new TextEncoder().encode(text));
}

/**
 * Little-endian, and in two's complement if it is negative.
 * @param {bigint | number | string} value
 */
export function integer(value, bits = 64) {
  return Uint8Array.from({ length: bits / 8 }, (_, index) => Number((BigInt(value) >> BigInt(8 * index)) & 0xffn));
}

/** @param {string} text */
export function address(text) {
  const digits = /^(?:0x)?([0-9a-f]{1,64})$/i.exec(text)?.[1];
  if (!digits) throw new Error(`"${text}" is not an address.`);
  return fromHex(digits.padStart(64, "0"));
}
