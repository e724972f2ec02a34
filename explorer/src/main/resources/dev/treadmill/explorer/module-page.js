// A module's ABI, with a form for each function that can be called from outside.
import { hint, parseArgument } from "./arguments.js";
import { h } from "./dom.js";
import { shorten, unqualified } from "./format.js";
import { field, form, input } from "./forms.js";
import { rpc } from "./node.js";
import { outcome } from "./transactions.js";
import { valueTree } from "./values.js";
import { send, senderSelect, signingObstacle } from "./wallet.js";
import { card, code, disclosure, heading, note, pager } from "./widgets.js";

/**
 * @param {string} address
 * @param {string} name
 * @param {string} [opened] the function to show open
 */
export async function modulePage(address, name, opened) {
  const [{ abi }, accounts] = await Promise.all([rpc("ledger_getModule", { address, name }), rpc("node_getAccounts")]);
  const module = `${abi.address}::${abi.name}`;
  const rows = (/** @type {"is_view" | "is_entry"} */ flag, /** @type {(fn: MoveFunction) => Child} */ makeForm) =>
    abi.exposed_functions
      .filter((fn) => fn[flag])
      .map((fn) => disclosure(declaration(fn), () => makeForm(fn), fn.name === opened));
  const structs = abi.structs.map(({ name, abilities, fields }) =>
    disclosure(
      code(h("b", {}, name), abilities.length > 0 && h("span", { class: "muted" }, ` has ${abilities.join(", ")}`)),
      () => valueTree(Object.fromEntries(fields.map((member) => [member.name, member.type]))),
    ),
  );
  return [
    heading(shorten(module), pager([`Account ${shorten(abi.address)}`, ["account", abi.address]])),
    listCard(
      "Entry functions",
      rows("is_entry", (fn) => signingObstacle(accounts) || entryForm(module, fn, accounts)),
    ),
    listCard(
      "View functions",
      rows("is_view", (fn) => viewForm(module, fn)),
    ),
    listCard("Structs", structs),
  ];
}

/**
 * @param {string} title
 * @param {Child[]} rows
 */
function listCard(title, rows) {
  return card(title, rows.length > 0 ? rows : note("It has none."));
}

/** @param {MoveFunction} fn */
function declaration({ name, generic_type_params: generics, params, return: results }) {
  const typeParameters = generics.length > 0 ? `<${generics.map((_, index) => `T${index}`).join(", ")}>` : "";
  const rest = `${typeParameters}(${params.join(", ")})${results.length > 0 ? `: ${results.join(", ")}` : ""}`;
  return code(h("b", {}, name), h("span", { class: "muted" }, unqualified(rest)));
}

/**
 * @param {string} module
 * @param {MoveFunction} fn
 */
function viewForm(module, fn) {
  const { fields, read } = callFields(module, fn);
  return form("Call", fields, async () => {
    const results = await rpc("ledger_view", read());
    return valueTree(results.length === 1 ? results[0] : results);
  });
}

/**
 * @param {string} module
 * @param {MoveFunction} fn
 * @param {GenesisAccount[]} accounts
 */
function entryForm(module, fn, accounts) {
  if (fn.params.filter(isSigner).length > 1) return note("It needs several signers, and this page sends as one.");
  const sender = senderSelect(accounts);
  const { fields, read } = callFields(module, fn);
  return form("Send", [field("Sender", sender.element), fields], async () =>
    outcome(await send(sender.chosen(), read())),
  );
}

/**
 * @param {string} module
 * @param {MoveFunction} fn
 */
function callFields(module, fn) {
  const typeInputs = fn.generic_type_params.map(() => input({ placeholder: "0x1::aptos_coin::AptosCoin" }));
  const values = fn.params
    .filter((type) => !isSigner(type))
    .map((type) => ({ type, control: input({ placeholder: hint(type), required: false }) }));
  return {
    fields: [
      typeInputs.map((control, index) => field(code(`T${index}`), control)),
      values.map(({ type, control }, index) =>
        field(code(`arguments[${index}]: `, h("b", {}, unqualified(type))), control),
      ),
    ],
    read() {
      const types = typeInputs.map(({ value }) => value.trim());
      const instantiate = (/** @type {string} */ type) => type.replace(/(?<!:)\bT(\d+)\b/g, (_, index) => types[index]);
      return {
        function: `${module}::${fn.name}`,
        type_arguments: types,
        arguments: values.map(({ type, control }) => parseArgument(control.value, instantiate(type))),
      };
    },
  };
}

/** @param {string} type */
function isSigner(type) {
  return type === "signer" || type === "&signer";
}
