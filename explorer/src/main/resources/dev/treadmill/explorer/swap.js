// The form that swaps in one pool.
import { fill, h } from "./dom.js";
import { amount, parseAmount } from "./format.js";
import { field, input, select } from "./forms.js";
import { live } from "./live.js";
import { rpc, view } from "./node.js";
import { senderFields, transactionForm } from "./sending.js";
import { facts, failure } from "./widgets.js";

const BASIS_POINTS = 10_000n;

/** The transaction's own expiry limits its life. A deadline would only trip over time travel. */
const NO_DEADLINE = String(2n ** 64n - 1n);

/**
 * @param {import("./pools-page.js").Market} pool
 */
export async function swapForm({ pool, a, b }) {
  const sender = (await senderFields())();
  const side = select(
    [
      { pay: a, get: b },
      { pay: b, get: a },
    ],
    ({ pay }) => pay.symbol,
  );
  const tokens = input({ value: "1", inputmode: "decimal" });
  const slippage = input({ value: "0.5", inputmode: "decimal" });

  async function quote() {
    const { pay, get } = side.chosen();
    const paid = parseAmount(tokens.value, pay);
    const tolerance = parseAmount(slippage.value, { decimals: 2, symbol: "Slippage" });
    if (tolerance > BASIS_POINTS) throw new Error("Slippage is at most 100%.");
    const got = BigInt(String(await view("0xd::pool::quote_exact_in", pool, pay.id, String(paid))));
    return { pay, get, paid, got, least: (got * (BASIS_POINTS - tolerance)) / BASIS_POINTS };
  }

  async function preview() {
    const { pay, get, got, least } = await quote();
    const balance = await rpc("ledger_getBalance", { address: sender.chosen().address, asset: pay.id });
    return facts({ "You get": amount(got, get), "At least": amount(least, get), "You have": amount(balance, pay) });
  }

  async function swap() {
    const { pay, paid, least } = await quote();
    const values = [pool, pay.id, String(paid), String(least), NO_DEADLINE];
    return { function: "0xd::pool::swap_exact_in", arguments: values };
  }

  const terms = await live(() => preview().catch(failure));
  const fields = [
    sender.element,
    h("div", { class: "pair" }, field("You pay", tokens), field("Asset", side.element)),
    field("Slippage, %", slippage),
    terms,
  ];
  const element = transactionForm("Swap", fields, sender.chosen, swap);
  let edits = 0;
  element.addEventListener("input", async () => {
    const edit = ++edits;
    const content = await preview().catch(failure);
    if (edit === edits) fill(terms, content);
  });
  return element;
}
