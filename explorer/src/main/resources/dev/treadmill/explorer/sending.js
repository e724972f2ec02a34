// The forms that send an entry function, or only simulate it.
import { fromHex } from "./bcs.js";
import { form } from "./forms.js";
import { post } from "./node.js";
import { rehearsalView } from "./rehearsal.js";
import { genesisSenders, senderField } from "./senders.js";
import { rehearse, submit, usualTerms } from "./signing.js";
import { outcome } from "./transactions.js";

/** A signing message is a hash of this length, and then the raw transaction. */
const PREFIX_BYTES = 32;

/** @type {string | undefined} */
let lastSender;

/** Returns a maker of sender fields, each of which begins with the account that sent last. */
export async function senderFields() {
  const genesis = await genesisSenders();
  return () => senderField("Sender", genesis, lastSender);
}

/**
 * @param {string} action the label of the button that sends
 * @param {Child} fields
 * @param {() => Sender} sender
 * @param {() => EntryCall | Promise<EntryCall>} call
 * @param {(sent: Transaction) => Child} [sequel] what to show below the outcome
 */
export function transactionForm(action, fields, sender, call, sequel) {
  const send = async () => {
    const from = sender();
    const sent = await submit(from, await draft(from, await call()));
    lastSender = from.address;
    return [outcome(sent), sequel?.(sent)];
  };
  return form(action, fields, send, { Simulate: async () => rehearsalView(await simulate(sender(), await call())) });
}

/**
 * @param {Sender} sender
 * @param {EntryCall} call
 */
export async function simulate(sender, call) {
  return rehearse(await draft(sender, call));
}

/**
 * The node encodes it, and so checks each argument against its type.
 * @param {Sender} sender
 * @param {EntryCall} call
 */
async function draft({ address }, call) {
  const payload = { type: "entry_function_payload", type_arguments: [], ...call };
  const transaction = { sender: address, ...(await usualTerms(address)), payload };
  return { raw: fromHex(await post("/v1/transactions/encode_submission", transaction)).slice(PREFIX_BYTES) };
}
