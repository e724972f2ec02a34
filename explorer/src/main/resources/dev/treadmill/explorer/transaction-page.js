import { balanceChanges } from "./balances.js";
import { callView } from "./call.js";
import { count, time, words } from "./format.js";
import { live } from "./live.js";
import { get, rpc } from "./node.js";
import { traceTree } from "./trace.js";
import { gasPaid, kind, statusBadge } from "./transactions.js";
import { typedValue } from "./values.js";
import { addressLink, card, code, facts, failure, heading, link, note } from "./widgets.js";
import { writesView } from "./writes.js";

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
      sender && payload && card("Call", await callView(payload, version)),
      version
        ? effects(transaction, version)
        : note("It waits in the mempool. Its effects will show here once a block takes it."),
    ]);
  };
  return live(draw, () => pending);
}

/** @param {Transaction} transaction */
async function summary(transaction) {
  const { version, sender, timestamp, signature, replay_protection_nonce } = transaction;
  /** @type {Partial<Block>} */
  const { block_height } = version ? await get(`/v1/blocks/by_version/${version}`) : {};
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
      Gas: gasPaid(transaction),
    }),
  );
}

/**
 * @param {Transaction} transaction
 * @param {string} version
 */
async function effects({ sender, events = [], changes = [] }, version) {
  const { oldest_ledger_version: oldest } = await rpc("ledger_getInfo");
  const before = version === "0" ? undefined : String(BigInt(version) - 1n);
  // That is so where a fork begins, and at the edge of what was pruned.
  const unknown = () => before && version === oldest && note("This node does not have the state before it.");
  const [balances, trace, writes] = await Promise.all([
    unknown() || balanceChanges(changes, before).catch(failure),
    sender && rpc("tx_trace", { version }).then((calls) => traceTree(calls, before), failure),
    unknown() || writesView(changes, before).catch(failure),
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
    card("Writes", writes),
  ];
}
