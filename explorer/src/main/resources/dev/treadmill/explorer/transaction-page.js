import { APT } from "./assets.js";
import { balanceChanges } from "./balances.js";
import { h } from "./dom.js";
import { amount, count, shorten, time, unqualified, words } from "./format.js";
import { live } from "./live.js";
import { optional, rpc } from "./node.js";
import { traceTree } from "./trace.js";
import { kind, statusBadge } from "./transactions.js";
import { typedValue, valueTree } from "./values.js";
import {
  addressLink,
  card,
  code,
  disclosure,
  facts,
  failure,
  functionLink,
  heading,
  link,
  note,
  table,
} from "./widgets.js";

/** @param {string} id a hash or a version */
export function transactionPage(id) {
  let pending = false;
  const draw = async () => {
    const transaction = await rpc("ledger_getTransaction", /^\d{1,20}$/.test(id) ? { version: id } : { hash: id });
    const { version, sender, payload } = transaction;
    pending = version === undefined;
    return Promise.all([
      heading(version ? `Transaction ${count(version)}` : "Transaction", statusBadge(transaction)),
      transaction.success === false && failure(transaction.vm_status),
      summary(transaction),
      sender && payload && callCard(payload.transaction_payload ?? payload, version),
      pending
        ? note("It waits in the mempool. Its effects will show here once a block takes it.")
        : effects(transaction),
    ]);
  };
  return live(draw, () => pending);
}

/** @param {Transaction} transaction */
async function summary(transaction) {
  const { version, sender, timestamp, signature, gas_used, gas_unit_price, replay_protection_nonce } = transaction;
  /** @type {Partial<Block>} */
  const { block_height } = version ? await (await fetch(`/v1/blocks/by_version/${version}`)).json() : {};
  return card(
    "Summary",
    facts({
      Hash: code(transaction.hash),
      Kind: !sender && kind(transaction),
      Block: block_height && link(["block", block_height], count(block_height)),
      Time: timestamp && `${time(timestamp)} UTC`,
      Sender: sender && addressLink(sender, sender),
      "Fee payer":
        signature?.fee_payer_address && addressLink(signature.fee_payer_address, signature.fee_payer_address),
      ...(replay_protection_nonce
        ? { Nonce: replay_protection_nonce }
        : { "Sequence number": transaction.sequence_number }),
      Signature: signature && words(signature.type),
      Gas:
        gas_used &&
        gas_unit_price &&
        `${count(gas_used)} units, ${amount(BigInt(gas_used) * BigInt(gas_unit_price), APT)}`,
    }),
  );
}

/**
 * @param {Payload} payload
 * @param {string | undefined} version
 */
async function callCard(payload, version) {
  const types = (await signatureOf(payload, version))?.params.filter((type) => !/^&?signer$/.test(type)) ?? [];
  const values = (payload.arguments ?? []).map((value, index) => ({ value, type: types[index] ?? "bytes" }));
  return card(
    "Call",
    facts({
      Function: payload.function ? functionLink(payload.function) : words(payload.type),
      "Type arguments": payload.type_arguments?.length ? code(payload.type_arguments.join(", ")) : null,
    }),
    table(
      values,
      [
        { title: "Argument", class: "type", cell: ({ type }) => h("code", { title: type }, unqualified(type)) },
        { title: "Value", class: "wide", cell: ({ value }) => valueTree(value) },
      ],
      "It takes no arguments.",
    ),
  );
}

/**
 * The function as it was then: an upgrade may have changed it since.
 * @param {Payload} payload
 * @param {string | undefined} version
 */
async function signatureOf(payload, version) {
  if (!payload.function) return payload.code?.abi;
  const [address, name, member] = payload.function.split("::");
  const module = await optional(rpc("ledger_getModule", { address, name, ledger_version: version }));
  return module?.abi.exposed_functions.find((exposed) => exposed.name === member);
}

/** @param {Transaction} transaction */
async function effects(transaction) {
  const { version, sender, events = [], changes = [] } = transaction;
  const [balances, trace] = await Promise.all([
    balanceChanges(transaction).catch(failure),
    sender && rpc("tx_trace", { version }).then(traceTree, failure),
  ]);
  return [
    card("Balance changes", balances),
    trace && card("Trace", trace),
    card(
      "Events",
      events.length > 0
        ? events.map((event) => typedValue(event, !event.type.startsWith("0x1::")))
        : note("It emitted no events."),
    ),

    card(
      "Writes",
      disclosure(`${count(changes.length)} changes to state`, () => changes.map(changeRow)),
    ),
  ];
}

/** @param {Change} change */
function changeRow({ type, address, handle, key, resource, data }) {
  const subject = data?.type ?? data?.abi?.name ?? resource ?? key ?? "";
  const title = [words(type), " ", code(shorten(subject)), " at ", code(shorten(address ?? handle ?? ""))];
  return data ? disclosure(title, () => valueTree(data.data ?? data)) : h("p", { class: "leaf" }, title);
}
