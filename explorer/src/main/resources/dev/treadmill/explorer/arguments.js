// Turns what a person types for a Move parameter into the JSON that the node takes. The node checks
// the value against its type, so that the page holds no second copy of those rules.
import { toHex } from "./bcs.js";

const VECTOR = /^vector<(.+)>$/;
const OPTION = /^0x1::option::Option<(.+)>$/;
const OBJECT = /^0x1::object::Object</;
const STRING = "0x1::string::String";

/**
 * @param {string} type
 * @returns {string}
 */
export function hint(type) {
  if (OPTION.test(type)) return "Empty for none";
  if (type === "vector<u8>") return "0x and hex, or text";
  if (VECTOR.test(type)) return "[a, b]";
  if (type === "address" || OBJECT.test(type)) return "0x…";
  return type === "bool" ? "true or false" : "";
}

/**
 * @param {string} text
 * @param {string} type
 * @returns {unknown}
 */
export function parseArgument(text, type) {
  const inner = OPTION.exec(type)?.[1];
  if (inner === "u8") return { vec: shaped(text === "" ? [] : [text.trim()], "vector<u8>") };
  if (inner) return { vec: text === "" ? [] : [nested(parseArgument(text, inner), inner)] };
  if (type === STRING) return text;
  if (type === "vector<u8>") return shaped(/^\s*\[/.test(text) ? parseLoosely(text) : text, type);
  return shaped(/^\s*[[{]/.test(text) ? parseLoosely(text) : text.trim(), type);
}

/**
 * JSON in which addresses need no quotes. Numbers become strings, so that none loses digits.
 * @param {string} text
 */
function parseLoosely(text) {
  try {
    return JSON.parse(
      text.replace(/"(?:[^"\\]|\\.)*"|-?\d\w*/g, (token) => (token.startsWith('"') ? token : `"${token}"`)),
    );
  } catch {
    throw new Error(`Cannot read ${text}. Write a list as in [1, 2], [0x1, 0x2] or ["a", "b"].`);
  }
}

/**
 * @param {unknown} value
 * @param {string} type
 * @returns {unknown}
 */
function shaped(value, type) {
  const element = VECTOR.exec(type)?.[1];
  if (Array.isArray(value) && element) {
    const items = value.map((item) => nested(shaped(item, element), element));
    return element === "u8" && items.every(isByte) ? toHex(items) : items;
  }
  if (typeof value !== "string") return value;
  if (element === "u8" && !value.startsWith("0x")) return toHex(new TextEncoder().encode(value));
  if (type === "bool" && /^(true|false)$/.test(value)) return value === "true";
  return /^[ui](8|16|32)$/.test(type) && /^-?\d+$/.test(value) ? Number(value) : value;
}

/**
 * Inside another value, a fullnode takes an object only as the struct that it is.
 * @param {unknown} value
 * @param {string} type
 */
function nested(value, type) {
  return OBJECT.test(type) && typeof value === "string" ? { inner: value } : value;
}

/**
 * @param {unknown} item
 * @returns {item is number}
 */
function isByte(item) {
  return typeof item === "number" && item >= 0 && item < 256;
}
