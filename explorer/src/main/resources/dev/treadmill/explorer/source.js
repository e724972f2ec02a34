// A module's source and parameter names, where they were published.
import { h } from "./dom.js";
import { shorten } from "./format.js";
import { optional, rpc } from "./node.js";
import { code, disclosure, link } from "./widgets.js";

const CONTEXT_LINES = 4;
const MAX_EXCERPTS = 20;

const TOKEN =
  /(\/\/.*)|((?:\b[bx])?"(?:[^"\\]|\\.)*"|@?\b\d\w*)|\b(abort|acquires|as|break|const|continue|else|entry|enum|for|friend|fun|has|if|inline|let|loop|match|module|mut|native|public|return|struct|use|while)\b/g;

/**
 * @param {string} member a module, or one of its functions
 * @param {string} [version]
 */
export function sourceOf(member, version) {
  const [address, name] = member.split("::");
  return name ? optional(rpc("ledger_getSource", { address, name, ledger_version: version })) : undefined;
}

/**
 * With the signers'. Another compiler's source map is not read, so there they come from the text.
 * @param {Source | undefined} source
 * @param {string} name a function's
 */
export function parameterNames(source, name) {
  const mapped = source?.functions.find((known) => known.name === name);
  if (mapped) return mapped.parameters;
  const text = source?.text?.replace(/\/\/.*|\/\*[^]*?\*\//g, "") ?? "";
  const declared = new RegExp(`\\bfun\\s+${name}\\s*(?:<[^(]*>)?\\s*\\(([^{;]*?)\\)`).exec(text)?.[1] ?? "";
  return Array.from(declared.matchAll(/(?:^|,)\s*(\w+)\s*:(?!:)/g), ([, parameter]) => parameter);
}

/**
 * Numbered lines, of which one may be marked.
 * @param {string} text
 * @param {number} [marked]
 * @param {number} [context] how many to show on either side of it
 */
export function listing(text, marked = 0, context = Infinity) {
  const first = Math.max(1, marked - context);
  const lines = text
    .trimEnd()
    .split(/\r?\n/)
    .slice(first - 1, marked + context);
  const rows = lines.map((line, index) =>
    h(
      "li",
      { "data-line": first + index, "aria-current": first + index === marked && "true" },
      highlighted(line.replaceAll("\t", "    ")),
    ),
  );
  return h("div", { class: "listing" }, h("ol", {}, rows));
}

/**
 * The calls that led to a failure, innermost first. It is open where the failure happened, and
 * where code outside the framework last ran.
 * @param {Frame[]} stack
 * @param {string} [version] when the code was as it ran
 */
export async function failureStack(stack, version) {
  const own = stack.findIndex((frame) => !frame.function.startsWith("0x1::"));
  const rows = stack.map(async ({ function: name, file, line, code_offset }, index) => {
    const text = line && index < MAX_EXCERPTS ? (await sourceOf(name, version))?.text : undefined;
    const place = file ? `${file.split("/").pop()}:${line}` : `offset ${code_offset}`;
    const path = ["source", ...name.split("::").slice(0, 2), String(line), ...(version ? [version] : [])];
    const title = h(
      "span",
      {},
      h("span", { class: "muted" }, index === 0 ? "Failed in " : "called by "),
      code(shorten(name)),
      " ",
      text ? link(path, place) : h("span", { class: "muted" }, place),
    );
    const excerpt = () => listing(text ?? "", line, CONTEXT_LINES);
    return h("li", {}, text ? disclosure(title, excerpt, index === 0 || index === own) : title);
  });
  return rows.length > 0 && h("ol", { class: "frames", "aria-label": "Stack of the failure" }, await Promise.all(rows));
}

/** @param {string} line */
function highlighted(line) {
  /** @type {Child[]} */
  const parts = [];
  let end = 0;
  for (const { 0: token, 1: comment, 2: literal, index } of line.matchAll(TOKEN)) {
    parts.push(
      line.slice(end, index),
      h("span", { class: comment ? "muted" : literal ? "literal" : "keyword" }, token),
    );
    end = index + token.length;
  }
  return [parts, line.slice(end)];
}
