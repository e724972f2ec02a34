// A transaction's calls as a tree.
import { h } from "./dom.js";
import { count, shorten } from "./format.js";
import { valueLine, valueTree } from "./values.js";
import { badge, code, disclosure, note } from "./widgets.js";

const INTERNAL_GAS_PER_UNIT = 1_000_000;
const OPEN_LEVELS = 2;

/** @param {Trace} trace */
export function traceTree(trace) {
  if (trace.calls.length === 0) return note("No function ran.");
  const frames = trace.stack.map(({ function: name, file, line, code_offset }, index) =>
    h(
      "li",
      {},
      h("span", { class: "muted" }, index === 0 ? "Failed in " : "called by "),
      code(shorten(name)),
      " ",
      h("span", { class: "muted" }, file ? `${file}:${line}` : `offset ${code_offset}`),
    ),
  );
  return [
    frames.length > 0 && h("ol", { class: "frames", "aria-label": "Stack of the failure" }, frames),
    h("div", { class: "trace" }, steps(trace, 0)),
  ];
}

/**
 * Calls and events, in the order in which they happened.
 * @param {Calls} parent
 * @param {number} depth
 * @returns {Child}
 */
function steps({ calls, events = [], omitted_calls }, depth) {
  const eventsAfter = (/** @type {number} */ made) =>
    events.filter((event) => event.after_calls === made).map(eventRow);
  return [
    eventsAfter(0),
    calls.map((call, index) => [callRow(call, depth), eventsAfter(index + 1)]),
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
    !returned || (depth < OPEN_LEVELS && call.calls.length > 0 && !call.function.startsWith("0x1::")),
  );
}

/** @param {Resource} event */
function eventRow({ type, data }) {
  return disclosure([badge("Event"), code(shorten(type))], () => valueTree(data));
}
