// Forms, each of which shows its own result or failure.
import { fill, h } from "./dom.js";
import { announce } from "./live.js";
import { failure } from "./widgets.js";

/**
 * @param {string} action the button's label
 * @param {Child} fields
 * @param {() => Promise<Child>} submit
 */
export function form(action, fields, submit) {
  const button = h("button", {}, action);
  const result = h("div", { class: "result", role: "status" });
  const element = h("form", {}, fields, button, result);
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    // Disabling the button would take the keyboard's focus from it.
    if (button.ariaDisabled) return;
    button.ariaDisabled = "true";
    fill(result, null);
    fill(result, await submit().catch(failure));
    button.ariaDisabled = null;
    // The mempool and the clock change without a block.
    announce("block");
  });
  return element;
}

/**
 * @param {Child} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  return h("label", {}, h("span", {}, label), control);
}

/** @param {import("./dom.js").Attributes} attributes */
export function input(attributes = {}) {
  return h("input", { autocomplete: "off", spellcheck: "false", required: true, ...attributes });
}

/**
 * @template Choice
 * @param {Choice[]} choices
 * @param {(choice: Choice, index: number) => string} label
 */
export function select(choices, label) {
  const element = h(
    "select",
    {},
    choices.map((choice, index) => h("option", {}, label(choice, index))),
  );
  return { element, chosen: () => choices[element.selectedIndex] };
}
