// Forms, each of which shows its own result or failure.
import { fill, h } from "./dom.js";
import { parseAddress } from "./format.js";
import { announce, refresh } from "./live.js";
import { failure } from "./widgets.js";

/**
 * @param {string} action the button's label
 * @param {Child} fields
 * @param {() => Promise<Child>} submit
 * @param {Record<string, () => Promise<Child>>} others further buttons, by their labels
 */
export function form(action, fields, submit, others = {}) {
  const actions = [submit, ...Object.values(others)];
  const buttons = [
    h("button", {}, action),
    ...Object.keys(others).map((name) => h("button", { class: "secondary" }, name)),
  ];
  const result = h("div", { class: "result", role: "status" });
  const element = h("form", {}, fields, h("div", { class: "buttons" }, buttons), result);
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    // Disabling a button would take the keyboard's focus from it.
    if (buttons.some((button) => button.ariaDisabled)) return;
    const pressed = Math.max(
      0,
      buttons.findIndex((button) => button === event.submitter),
    );
    buttons[pressed].ariaDisabled = "true";
    fill(result, null);
    fill(result, await actions[pressed]().catch(failure));
    buttons[pressed].ariaDisabled = null;
    // The mempool and the clock change without a block.
    announce("block");
  });
  return element;
}

/** @param {Child[]} fields side by side */
export function pair(...fields) {
  return h("div", { class: "pair" }, fields);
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

/**
 * A field that offers some addresses, and takes any other.
 * @param {string} name
 * @param {{ address: string, label: string }[]} offered
 * @param {string} [chosen] the address to begin with
 */
export function selectOrAddress(name, offered, chosen = offered[0]?.address) {
  const choice = select([...offered, { address: "", label: "Another address…" }], ({ label }) => label);
  const known = offered.findIndex(({ address }) => address === chosen);
  choice.element.selectedIndex = known < 0 ? offered.length : known;
  const other = input({ "aria-label": "Address to use", placeholder: "0x…", value: known < 0 && chosen });
  const reveal = () => (other.hidden = other.disabled = choice.chosen().address !== "");
  choice.element.addEventListener("input", reveal);
  reveal();
  return {
    element: h("div", { class: "choice" }, field(name, choice.element), other),
    address: () => choice.chosen().address || parseAddress(other.value),
  };
}

/**
 * Shows one of several forms. Each is made when it is first chosen, and keeps what was typed.
 * @param {Record<string, () => Child>} forms by their tabs' labels
 */
export function tabs(forms) {
  const panel = h("div", { class: "inset", role: "tabpanel" });
  /** @type {Map<string, Child>} */
  const made = new Map();
  const buttons = Object.keys(forms).map((name) => h("button", { type: "button", role: "tab" }, name));
  const choose = (/** @type {string} */ name) => {
    if (made.has(name)) refresh(fill(panel, made.get(name)));
    else fill(panel, made.set(name, forms[name]()).get(name));
    buttons.forEach((button) => (button.ariaSelected = String(button.textContent === name)));
  };
  Object.keys(forms).forEach((name, index) => buttons[index].addEventListener("click", () => choose(name)));
  choose(Object.keys(forms)[0]);
  return [buttons.length > 1 && h("div", { class: "tabs", role: "tablist" }, buttons), panel];
}
