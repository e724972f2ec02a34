// Keeps parts of the page in step with the chain.
import { fill, h } from "./dom.js";
import { NODE } from "./node.js";
import { failure } from "./widgets.js";

const REDRAW_PAUSE_MS = 300;
const RECONNECT_MS = 1000;

/** @typedef {"block" | "revert"} Cause A reconnection counts as a revert: the chain may be another. */

/** Announces each Cause as an event of that name. */
export const chain = new EventTarget();

/** @type {WeakMap<Element, (cause: Cause) => void>} */
const regions = new WeakMap();

const announced = { block: 0, revert: 0 };

/**
 * A region that is drawn now, and again whenever the chain changes.
 * @param {() => Promise<Child>} draw
 * @param {() => boolean} followsBlocks while it is false, only a revert draws the region again
 */
export async function live(draw, followsBlocks = () => true) {
  return region(await draw(), draw, followsBlocks);
}

/**
 * As `live`, but the region is there at once, and is filled when it can be.
 * @param {() => Promise<Child>} draw
 */
export function liveSoon(draw) {
  const element = region(null, draw, () => true);
  regions.get(element)?.("block");
  return element;
}

/**
 * Draws the regions inside an element again, as when what they show depends on a form.
 * @param {ParentNode} parent
 * @param {Cause} cause
 */
export function refresh(parent, cause = "block") {
  parent.querySelectorAll(".live").forEach((element) => regions.get(element)?.(cause));
}

/**
 * @param {Child} content
 * @param {() => Promise<Child>} draw
 * @param {() => boolean} followsBlocks
 */
function region(content, draw, followsBlocks) {
  const element = h("div", { class: "live" }, content);
  const redraw = coalesced(async () => replaceKeepingFocus(element, await draw().catch(failure)));
  regions.set(element, (cause) => (cause === "revert" || followsBlocks()) && redraw());
  return element;
}

/**
 * A page that is still being drawn hears nothing. Call this before drawing one, and the function
 * that it returns once the page is in place, to repeat what it has missed.
 */
export function recordMissed() {
  const before = { ...announced };
  return () => {
    if (announced.revert > before.revert) announce("revert");
    else if (announced.block > before.block) announce("block");
  };
}

/** @param {Cause} cause */
export function announce(cause) {
  announced[cause]++;
  chain.dispatchEvent(new Event(cause));
  refresh(document, cause);
}

/**
 * Follows the node's blocks for as long as the page is open.
 * @param {(connected: boolean) => void} onState
 */
export function follow(onState, isReconnection = false) {
  const socket = new WebSocket(NODE.replace("http", "ws"));
  socket.onopen = () =>
    socket.send(JSON.stringify({ jsonrpc: "2.0", id: 1, method: "ledger_subscribe", params: ["blocks"] }));
  socket.onmessage = ({ data }) => {
    const { id, params } = JSON.parse(data);
    if (id) onState(true);
    announce(params?.revert || (id && isReconnection) ? "revert" : "block");
  };
  socket.onclose = () => {
    onState(false);
    setTimeout(() => follow(onState, true), RECONNECT_MS);
  };
}

/**
 * However many calls arrive while the task runs, it runs once more. A busy chain thus costs the
 * node a few reads a second.
 * @param {() => Promise<void>} task
 */
function coalesced(task) {
  let wanted = false;
  let running = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    while (wanted) {
      wanted = false;
      await task();
      await new Promise((resume) => setTimeout(resume, REDRAW_PAUSE_MS));
    }
    running = false;
  };
}

/**
 * @param {HTMLElement} region
 * @param {Child} content
 */
function replaceKeepingFocus(region, content) {
  const next = h("div", {}, content);
  if (next.textContent === region.textContent) return;
  const focused = region.querySelector("a:focus")?.getAttribute("href");
  fill(region, [...next.childNodes]).dispatchEvent(new Event("redrawn"));
  [...region.querySelectorAll("a")]
    .find((link) => link.getAttribute("href") === focused)
    ?.focus({ preventScroll: true });
}
