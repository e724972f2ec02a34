// What a simulation found, as forms and the wallet's prompt show it.
import { balanceChanges } from "./balances.js";
import { h } from "./dom.js";
import { failureStack } from "./source.js";
import { gasPaid } from "./transactions.js";
import { typedValue } from "./values.js";
import { badge, disclosure, failure } from "./widgets.js";

/** @param {Rehearsal} rehearsal */
export async function rehearsalView({ transaction, stack }) {
  const { success, vm_status, version = "0", changes = [], events = [] } = transaction;
  const verdict = success ? badge("Would succeed", "good") : badge("Would fail", "bad");
  return h(
    "section",
    { class: "rehearsal", "aria-label": "Simulation" },
    h("p", {}, verdict, h("span", { class: "muted" }, gasPaid(transaction))),
    !success && h("p", { class: "failure" }, vm_status),
    await failureStack(stack, version),
    // A simulation bears the version of the state that it ran on.
    success && (await balanceChanges(changes, version).catch(failure)),
    success && disclosure(`Events: ${events.length}`, () => events.map((event) => typedValue(event))),
  );
}
