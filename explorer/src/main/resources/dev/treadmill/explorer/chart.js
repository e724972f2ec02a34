import { h, svg } from "./dom.js";
import { price } from "./format.js";

/** In percent of the plot, which keeps the line's dots inside it. */
const MARGIN = 6;

/**
 * A line through evenly spaced points. Positions are percentages, so it fits any width while its
 * text and its dots keep their size.
 * @param {{ label: string, value: number }[]} points at least one
 */
export function priceChart(points) {
  const line = points.length > 1 ? points : [points[0], points[0]];
  const values = line.map(({ value }) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = (/** @type {number} */ index) => `${(100 * index) / (line.length - 1)}%`;
  const y = (/** @type {number} */ value) =>
    `${high === low ? 50 : MARGIN + ((100 - 2 * MARGIN) * (high - value)) / (high - low)}%`;
  const levels = [...new Set([high, (high + low) / 2, low])];
  const description = `The price went from ${price(values[0])} to ${price(values[values.length - 1])}.`;
  return h(
    "figure",
    { class: "chart" },
    svg(
      "svg",
      { class: "axis", "aria-hidden": "true" },
      levels.map((level) => svg("text", { x: "100%", y: y(level) }, price(level))),
    ),
    svg(
      "svg",
      { role: "img", "aria-label": description },
      levels.map((level) => svg("line", { class: "grid", x1: 0, x2: "100%", y1: y(level), y2: y(level) })),
      values
        .slice(1)
        .map((value, before) => svg("line", { x1: x(before), y1: y(values[before]), x2: x(before + 1), y2: y(value) })),
      line.map(({ label, value }, index) =>
        svg("circle", { cx: x(index), cy: y(value), r: 3 }, svg("title", {}, `${label}: ${price(value)}`)),
      ),
    ),
    h("figcaption", {}, h("span", {}, points.length > 1 && line[0].label), h("span", {}, line[line.length - 1].label)),
  );
}
