// Move values, as the node's JSON gives them.
import { h } from "./dom.js";
import { shorten } from "./format.js";
import { addressLink, code, disclosure, link } from "./widgets.js";

const LONG_TEXT = 200;
const LONG_LIST = 20;

/** JSON does not tell an address from bytes, so only what has about an address's length is linked. */
const ADDRESS = /^0x[0-9a-f]{60,64}$/;
const HEX = /^0x[0-9a-f]{1,64}$/;

/**
 * A value in full, with what is long folded away.
 * @param {unknown} value
 * @returns {Child}
 */
export function valueTree(value) {
  if (typeof value !== "object" || value === null) return scalar(String(value));
  const entries = Object.entries(value);
  if (entries.length === 0) return code(Array.isArray(value) ? "[]" : "{}");
  if (isObjectHandle(value)) return addressLink(value.inner, value.inner);
  if (entries.length === 1 && "handle" in value && HEX.test(String(value.handle))) {
    return link(["table", String(value.handle)], code(`Table ${shorten(String(value.handle))}`));
  }
  const fields = () =>
    h(
      "dl",
      { class: "fields" },
      entries.map(([name, field]) => [h("dt", {}, name), h("dd", {}, valueTree(field))]),
    );
  return entries.length > LONG_LIST ? disclosure(`${entries.length} items`, fields) : fields();
}

/**
 * A value on one line, cut to fit.
 * @param {unknown} value
 * @returns {string}
 */
export function valueLine(value) {
  if (typeof value !== "object" || value === null) return shorten(String(value)).replace(/(?<=^.{40}).+/s, "…");
  if (isObjectHandle(value)) return shorten(value.inner);
  if (!Array.isArray(value)) return "{…}";
  return `[${value.slice(0, 3).map(valueLine).join(", ")}${value.length > 3 ? ", …" : ""}]`;
}

/**
 * A row for a resource or an event, which opens to its fields.
 * @param {Resource} typed
 */
export function typedValue({ type, data }, open = false) {
  return disclosure(code(shorten(type)), () => valueTree(data), open);
}

/** @param {string} text */
function scalar(text) {
  if (ADDRESS.test(text)) return addressLink(text, text);
  if (text.length <= LONG_TEXT) return code(text || '""');
  return disclosure(code(`${text.slice(0, 40)}…`), () => code(text));
}

/**
 * @param {object} value
 * @returns {value is { inner: string }}
 */
function isObjectHandle(value) {
  return Object.keys(value).length === 1 && "inner" in value && HEX.test(String(value.inner));
}
