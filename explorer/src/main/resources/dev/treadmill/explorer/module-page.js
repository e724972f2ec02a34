// A module's ABI, with a form for each function that can be called from outside, and its source.
import { hint, parseArgument } from "./arguments.js";
import { givenParameters, parameterLabel } from "./call.js";
import { h } from "./dom.js";
import { count, shorten, unqualified } from "./format.js";
import { field, form, input } from "./forms.js";
import { rpc } from "./node.js";
import { senderFields, transactionForm } from "./sending.js";
import { listing } from "./source.js";
import { valueTree } from "./values.js";
import { badge, card, code, disclosure, heading, note, pager } from "./widgets.js";

/** @typedef {MoveFunction & { id: string, given: Parameter[] }} Callable */

/**
 * @param {string} address
 * @param {string} name
 * @param {string} [opened] the function to show open
 */
export async function modulePage(address, name, opened) {
  const [{ abi }, source, newSender] = await Promise.all([
    rpc("ledger_getModule", { address, name }),
    rpc("ledger_getSource", { address, name }),
    senderFields(),
  ]);
  const module = `${abi.address}::${abi.name}`;
  const rows = (/** @type {"is_view" | "is_entry"} */ flag, /** @type {(fn: Callable) => Child} */ makeForm) =>
    abi.exposed_functions
      .filter((fn) => fn[flag])
      .map((fn) => ({ ...fn, id: `${module}::${fn.name}`, given: givenParameters(fn, source) }))
      .map((fn) => disclosure(declaration(fn), () => makeForm(fn), fn.name === opened));
  const structs = abi.structs.map(({ name, abilities, fields }) =>
    disclosure(
      code(h("b", {}, name), abilities.length > 0 && h("span", { class: "muted" }, ` has ${abilities.join(", ")}`)),
      () => valueTree(Object.fromEntries(fields.map((member) => [member.name, member.type]))),
    ),
  );
  return [
    heading(
      shorten(module),
      pager(
        ["Source", source.text !== undefined && ["source", abi.address, abi.name]],
        [`Account ${shorten(abi.address)}`, ["account", abi.address]],
      ),
    ),
    listCard(
      "Entry functions",
      rows("is_entry", (fn) => entryForm(fn, newSender())),
    ),
    listCard("View functions", rows("is_view", viewForm)),
    listCard("Structs", structs),
  ];
}

/**
 * @param {string} address
 * @param {string} name
 * @param {string} [line] the one to mark
 * @param {string} [version] the latest by default
 */
export async function sourcePage(address, name, line = "0", version) {
  const { file, text } = await rpc("ledger_getSource", { address, name, ledger_version: version });
  return [
    heading(
      shorten(`${address}::${name}`),
      version && badge(`At version ${count(version)}`),
      pager(["Functions", ["module", address, name]]),
    ),
    card(file ?? "Source", text ? listing(text, Number(line) || 0) : note("It was published without its source.")),
  ];
}

/**
 * @param {string} title
 * @param {Child[]} rows
 */
function listCard(title, rows) {
  return card(title, rows.length > 0 ? rows : note("It has none."));
}

/** @param {Callable} fn */
function declaration({ name, generic_type_params: generics, params, given, return: results }) {
  const typeParameters = generics.length > 0 ? `<${generics.map((_, index) => `T${index}`).join(", ")}>` : "";
  const parameters = [
    ...params.slice(0, params.length - given.length),
    ...given.map((parameter) => (parameter.name ? `${parameter.name}: ${parameter.type}` : parameter.type)),
  ];
  const rest = `${typeParameters}(${parameters.join(", ")})${results.length > 0 ? `: ${results.join(", ")}` : ""}`;
  return code(h("b", {}, name), h("span", { class: "muted" }, unqualified(rest)));
}

/** @param {Callable} fn */
function viewForm(fn) {
  const { fields, read } = callFields(fn);
  return form("Call", fields, async () => {
    const results = await rpc("ledger_view", read());
    return valueTree(results.length === 1 ? results[0] : results);
  });
}

/**
 * @param {Callable} fn
 * @param {{ element: Child, chosen: () => Sender }} sender
 */
function entryForm(fn, sender) {
  if (fn.params.length - fn.given.length > 1) return note("It needs several signers, and this page sends as one.");
  const { fields, read } = callFields(fn);
  return transactionForm("Send", [sender.element, fields], sender.chosen, read);
}

/** @param {Callable} fn */
function callFields(fn) {
  const typeInputs = fn.generic_type_params.map(() => input({ placeholder: "0x1::aptos_coin::AptosCoin" }));
  const values = fn.given.map(({ name, type }, index) => ({
    name: name ?? `arguments[${index}]`,
    type,
    control: input({ placeholder: hint(type), required: false }),
  }));
  return {
    fields: [
      typeInputs.map((control, index) => field(code(`T${index}`), control)),
      values.map((value) => field(parameterLabel(value), value.control)),
    ],
    read() {
      const types = typeInputs.map(({ value }) => value.trim());
      const instantiate = (/** @type {string} */ type) => type.replace(/(?<!:)\bT(\d+)\b/g, (_, index) => types[index]);
      return {
        function: fn.id,
        type_arguments: types,
        arguments: values.map(({ type, control }) => parseArgument(control.value, instantiate(type))),
      };
    },
  };
}
