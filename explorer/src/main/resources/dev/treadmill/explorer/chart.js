// Curves and price histories. Positions are percentages, so a chart fits any width while its text
// and its dots keep their size.
import { h, svg } from "./dom.js";
import { price } from "./format.js";

/** In percent of the plot, which keeps the line's dots inside it. */
const MARGIN = 6;

const SAMPLES = 48;
const AXIS_CHARACTERS = 11;

/** @typedef {{ x: number, y: number, label?: string }} Point One with a label gets a dot. */

/**
 * A line through evenly spaced points.
 * @param {{ label: string, value: number }[]} points at least one
 */
export function priceChart(points) {
  const [first, last] = [points[0], points[points.length - 1]];
  const line = (points.length > 1 ? points : [first, first]).map(({ label, value }, x) => ({ x, y: value, label }));
  const description = `The price went from ${price(first.value)} to ${price(last.value)}.`;
  return chart(line, description, [points.length > 1 ? first.label : "", last.label]);
}

/**
 * A function between two ends, with the market's place on it.
 * @param {{ of: string, over: string, from: number, to: number, now: Point, at: (x: number) => number }} curve
 *   `of` and `over` name the two axes
 */
export function curveChart({ of, over, from, to, now, at }) {
  const line = Array.from({ length: SAMPLES + 1 }, (_, step) => from + ((to - from) * step) / SAMPLES).map((x) => ({
    x,
    y: at(x),
  }));
  const description = `${of} by ${over}. Now ${price(now.y)} at ${price(now.x)}.`;
  return [axisTitle(of), chart(line, description, [price(from), over, price(to)], now)];
}

/** @param {string} text what a chart's height stands for */
export function axisTitle(text) {
  return h("p", { class: "axis-title" }, text);
}

/**
 * @param {Point[]} line in order of x
 * @param {string} description for those who cannot see it
 * @param {string[]} captions spread along the bottom
 * @param {Point} [now] the point to single out
 */
export function chart(line, description, captions, now) {
  const heights = [...line, now ?? line[0]].map((point) => point.y);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const [left, right] = [line[0].x, line[line.length - 1].x];
  const x = (/** @type {number} */ value) => (right === left ? 50 : (100 * (value - left)) / (right - left));
  const y = (/** @type {number} */ value) =>
    high === low ? 50 : MARGIN + ((100 - 2 * MARGIN) * (high - value)) / (high - low);
  const levels = [...new Set([high, (high + low) / 2, low])];
  const path = line.map((point) => `${x(point.x)},${y(point.y)}`).join(" ");
  const dot = (/** @type {Point} */ point, /** @type {number} */ r) =>
    svg(
      "circle",
      { cx: `${x(point.x)}%`, cy: `${y(point.y)}%`, r, class: point === now && "now" },
      svg("title", {}, `${point.label ?? `Now, at ${price(point.x)}`}: ${price(point.y)}`),
    );
  return h(
    "figure",
    { class: "chart" },
    svg(
      "svg",
      { class: "axis", "aria-hidden": "true" },
      levels.map((level) => svg("text", { x: "100%", y: `${y(level)}%` }, axisLabel(level))),
    ),
    svg(
      "svg",
      { role: "img", "aria-label": description },
      levels.map((level) => svg("line", { x1: 0, x2: "100%", y1: `${y(level)}%`, y2: `${y(level)}%` })),
      svg(
        "svg",
        { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
        svg("polygon", { points: `0,100 ${path} 100,100` }),
        svg("polyline", { points: path }),
      ),
      line.map((point) => point.label && dot(point, 3)),
      now && [
        svg("line", { class: "now", x1: `${x(now.x)}%`, x2: `${x(now.x)}%`, y1: `${y(now.y)}%`, y2: "100%" }),
        dot(now, 6),
      ],
    ),
    h(
      "figcaption",
      {},
      captions.map((caption) => h("span", {}, caption)),
    ),
  );
}

/** @param {number} value */
function axisLabel(value) {
  return price(value).length > AXIS_CHARACTERS ? value.toExponential(4) : price(value);
}
