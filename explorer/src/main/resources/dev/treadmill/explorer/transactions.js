// Transactions in brief: as rows of a table, and as the outcome of a form.
import { APT } from "./assets.js";
import { h } from "./dom.js";
import { amount, count, shorten, words } from "./format.js";
import { addressLink, badge, code, link, table } from "./widgets.js";

/**
 * @param {Transaction[]} transactions
 * @param {Child} whenEmpty
 */
export function transactionTable(transactions, whenEmpty) {
  return table(
    transactions,
    [
      {
        title: "Version",
        cell: ({ version, hash }) => link(["txn", version ?? hash], version ? count(version) : code(shorten(hash))),
      },
      { title: "Action", class: "wide", cell: action },
      { title: "Sender", class: "minor", cell: ({ sender }) => sender && addressLink(sender) },
      { title: "Gas", class: "number minor", cell: ({ sender, gas_used }) => sender && gas_used && count(gas_used) },
      { title: "Status", class: "number", cell: (transaction) => transaction.sender && statusBadge(transaction) },
    ],
    whenEmpty,
  );
}

/** @param {Transaction} transaction */
export function statusBadge({ version, success }) {
  if (version === undefined) return badge("Pending");
  return success ? badge("Success", "good") : badge("Failed", "bad");
}

/** @param {Transaction} transaction */
export function outcome(transaction) {
  const { version, hash, success, vm_status } = transaction;
  return [
    h(
      "p",
      {},
      statusBadge(transaction),
      " ",
      link(["txn", hash], `Transaction ${version ? count(version) : shorten(hash)}`),
    ),
    success === false && h("p", { class: "failure" }, vm_status),
  ];
}

/** @param {Transaction} transaction */
export function gasPaid({ gas_used, gas_unit_price }) {
  return (
    gas_used &&
    gas_unit_price &&
    `${count(gas_used)} gas units, ${amount(BigInt(gas_used) * BigInt(gas_unit_price), APT)}`
  );
}

/**
 * The node writes genesis and the edits of the dev operations in the same form.
 * @param {Transaction} transaction
 */
export function kind({ type, version }) {
  return type === "genesis_transaction" && version !== "0" ? "State edit" : words(type);
}

/** @param {Transaction} transaction */
function action(transaction) {
  const { sender, payload } = transaction;
  if (!sender || !payload) return h("span", { class: "muted" }, kind(transaction));
  return payload.function ? code(shorten(payload.function)) : words(payload.type);
}
