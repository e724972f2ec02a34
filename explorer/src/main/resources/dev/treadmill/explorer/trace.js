// A transaction's calls as a tree.
import { h } from "./dom.js";
import { count, shorten, words } from "./format.js";
import { failureStack } from "./source.js";
import { valueLine, valueTree } from "./values.js";
import { addressLink, badge, code, disclosure, link, note } from "./widgets.js";

const INTERNAL_GAS_PER_UNIT = 1_000_000;
const OPEN_LEVELS = 2;

/**
 * @param {Trace} trace
 * @param {string | undefined} version that of the code which ran
 */
export async function traceTree(trace, version) {
  if (trace.calls.length === 0) return note("No function ran.");
  return [await failureStack(trace.stack, version), h("div", { class: "trace" }, steps(trace, 0))];
}

/**
 * Calls and events, in the order in which they happened, and then what the function itself wrote.
 * @param {Calls} parent
 * @param {number} depth
 * @returns {Child}
 */
function steps({ calls, events = [], writes = [], omitted_calls }, depth) {
  const eventsAfter = (/** @type {number} */ made) =>
    events.filter((event) => event.after_calls === made).map(eventRow);
  return [
    eventsAfter(0),
    calls.map((call, index) => [callRow(call, depth), eventsAfter(index + 1)]),
    writes.map(writeRow),
    omitted_calls !== "0" && note(`${count(omitted_calls)} more calls are left out.`),
  ];
}

/**
 * The way to a failure starts open, and so do the first levels outside the framework.
 * @param {Call} call
 * @param {number} depth
 */
function callRow(call, depth) {
  const { type_arguments: types, arguments: given, results, returned } = call;
  const summary = [
    !returned && badge("Failed", "bad"),
    code(
      h("b", {}, shorten(call.function)),
      h("span", { class: "muted" }, `(${given.map(valueLine).join(", ")})`),
      results.length > 0 && ` → ${results.map(valueLine).join(", ")}`,
    ),
    h("span", { class: "gas" }, `${(Number(call.internal_gas) / INTERNAL_GAS_PER_UNIT).toFixed(2)} gas`),
  ];
  const values = Object.entries({ types, arguments: given, results }).filter(([, list]) => list.length > 0);
  const inside = () => [
    values.length > 0 &&
      disclosure(h("small", { class: "muted" }, "Values in full"), () => valueTree(Object.fromEntries(values))),
    steps(call, depth + 1),
  ];
  return disclosure(
    summary,
    inside,
    !returned ||
      (depth < OPEN_LEVELS && call.calls.length + (call.writes?.length ?? 0) > 0 && !call.function.startsWith("0x1::")),
  );
}

/** @param {Resource} event */
function eventRow({ type, data }) {
  return disclosure([badge("Event"), code(shorten(type))], () => valueTree(data));
}

/** @param {TracedWrite} write */
function writeRow({ kind, address = "", resource = "", handle, key }) {
  const place = handle
    ? [code(valueLine(key)), " in table ", link(["table", handle], code(shorten(handle)))]
    : [code(shorten(resource)), " at ", addressLink(address)];
  return h("p", { class: "leaf" }, badge(words(kind)), " ", place);
}
