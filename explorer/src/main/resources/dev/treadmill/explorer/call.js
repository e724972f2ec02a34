// The function that a transaction calls, and its arguments by name.
import { h } from "./dom.js";
import { unqualified, words } from "./format.js";
import { optional, rpc } from "./node.js";
import { parameterNames, sourceOf } from "./source.js";
import { valueTree } from "./values.js";
import { code, facts, functionLink, table } from "./widgets.js";

/**
 * @param {Payload} sent
 * @param {string} [version] when it ran: an upgrade may have changed the function since
 */
export async function callView(sent, version) {
  const payload = sent.transaction_payload ?? sent;
  const parameters = await parametersOf(payload, version);
  const values = (payload.arguments ?? []).map((value, index) => ({ value, ...parameters.at(index) }));
  return [
    facts({
      Function: payload.function ? functionLink(payload.function) : words(payload.type),
      "Type arguments": payload.type_arguments?.length ? code(payload.type_arguments.join(", ")) : null,
    }),
    table(
      values,
      [
        { title: "Argument", class: "type", cell: ({ name, type = "bytes" }) => parameterLabel({ name, type }) },
        { title: "Value", class: "wide", cell: ({ value }) => valueTree(value) },
      ],
      "It takes no arguments.",
    ),
  ];
}

/**
 * Those that a caller gives, which are all but the signers.
 * @param {MoveFunction} fn
 * @param {Source | undefined} source
 * @returns {Parameter[]}
 */
export function givenParameters(fn, source) {
  const names = parameterNames(source, fn.name);
  const named = names.length === fn.params.length;
  return fn.params.map((type, index) => ({ type, name: named ? names[index] : undefined })).filter(isGiven);
}

/** @param {Parameter} parameter */
export function parameterLabel({ name, type }) {
  return h("code", { title: type }, name && [h("b", {}, name), ": "], h("span", { class: "muted" }, unqualified(type)));
}

/** @param {{ type: string }} parameter */
function isGiven({ type }) {
  return !/^&?signer$/.test(type);
}

/**
 * @param {Payload} payload
 * @param {string | undefined} version
 */
async function parametersOf(payload, version) {
  if (!payload.function) return payload.code?.abi ? givenParameters(payload.code.abi, undefined) : [];
  const [address, name, member] = payload.function.split("::");
  const [module, source] = await Promise.all([
    optional(rpc("ledger_getModule", { address, name, ledger_version: version })),
    sourceOf(payload.function, version),
  ]);
  const fn = module?.abi.exposed_functions.find((exposed) => exposed.name === member);
  return fn ? givenParameters(fn, source) : [];
}
