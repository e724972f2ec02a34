// The pieces that pages are laid out with.
import { h } from "./dom.js";
import { shorten } from "./format.js";
import { NODE } from "./node.js";

/**
 * @param {string} title
 * @param {Child[]} beside
 */
export function heading(title, ...beside) {
  return h("div", { class: "heading" }, h("h1", {}, title), beside);
}

/**
 * @param {string} title
 * @param {Child[]} content
 */
export function card(title, ...content) {
  return h("section", { class: "card", "aria-label": title }, h("h2", {}, title), content);
}

/**
 * A wide column and a narrow one, which stack on a small screen.
 * @param {Child} wide
 * @param {Child} narrow
 */
export function columns(wide, narrow) {
  return h("div", { class: "columns" }, h("div", { class: "stack" }, wide), h("div", { class: "stack" }, narrow));
}

/** @param {Record<string, Child>} figures */
export function tiles(figures) {
  const tile = Object.entries(figures).map(([name, figure]) => h("div", {}, h("dt", {}, name), h("dd", {}, figure)));
  return h("dl", { class: "tiles" }, tile);
}

/**
 * Names and values. A name without a value is left out.
 * @param {Record<string, Child>} entries
 */
export function facts(entries) {
  const present = Object.entries(entries).filter(([, value]) => value);
  return h(
    "dl",
    { class: "facts" },
    present.map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]),
  );
}

/**
 * @template Row
 * @param {Row[]} rows
 * @param {{ title: string, cell: (row: Row) => Child, class?: string }[]} layout a "number" column
 *   is set to the right, and a "minor" one is dropped on a small screen
 * @param {Child} whenEmpty
 */
export function table(rows, layout, whenEmpty) {
  if (rows.length === 0) return note(whenEmpty);
  const head = h(
    "tr",
    {},
    layout.map((column) => h("th", { class: column.class, scope: "col" }, column.title)),
  );
  const body = rows.map((row) =>
    h(
      "tr",
      {},
      layout.map((column) => h("td", { class: column.class }, column.cell(row))),
    ),
  );
  return h("div", { class: "scroll" }, h("table", {}, h("thead", {}, head), h("tbody", {}, body)));
}

/**
 * A row that opens. Its content is made when it first does, since a trace has thousands of rows.
 * @param {Child} summary
 * @param {() => Child} content
 */
export function disclosure(summary, content, open = false) {
  const details = h("details", { open }, h("summary", {}, summary));
  const build = () => details.append(h("div", {}, content()));
  if (open) build();
  else details.addEventListener("toggle", build, { once: true });
  return details;
}

/** @param {Child[]} text */
export function note(...text) {
  return h("p", { class: "note" }, text);
}

/** @param {unknown} error */
export function failure(error) {
  return h("p", { class: "failure", role: "alert" }, error instanceof Error ? error.message : String(error));
}

/**
 * @param {string} text
 * @param {"good" | "bad" | "plain"} tone
 */
export function badge(text, tone = "plain") {
  return h("span", { class: `badge ${tone}` }, text);
}

/**
 * A long name may break after each "::".
 * @param {Child[]} text
 */
export function code(...text) {
  const breakable = (/** @type {string} */ name) =>
    name.split(/(?<=::)/).map((part, index) => [index > 0 && h("wbr"), part]);
  return h(
    "code",
    {},
    text.map((part) => (typeof part === "string" ? breakable(part) : part)),
  );
}

/**
 * A link to a page of the explorer. Whatever the path holds, it cannot lead anywhere else.
 * From a dapp's page it opens a new tab.
 * @param {string[]} path
 * @param {Child[]} label
 */
export function link(path, ...label) {
  const fragment = `#/${path.map(encodeURIComponent).join("/")}`;
  return h(
    "a",
    location.origin === NODE ? { href: fragment } : { href: `${NODE}/${fragment}`, target: "_blank" },
    label,
  );
}

/** @param {string} address */
export function addressLink(address, label = shorten(address)) {
  return link(["account", address], h("code", { title: address }, label));
}

/** @param {string} name as in 0x1::coin::transfer */
export function functionLink(name) {
  return link(["module", ...name.split("::")], code(shorten(name)));
}

/** @param {[label: string, path: string[] | false][]} steps */
export function pager(...steps) {
  const links = steps.map(([label, path]) => path && link(path, label));
  return links.some(Boolean) && h("nav", { class: "pager", "aria-label": "Pages" }, links);
}
