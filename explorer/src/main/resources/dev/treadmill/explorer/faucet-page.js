import { faucetAssets } from "./assets.js";
import { h } from "./dom.js";
import { amount, parseAmount } from "./format.js";
import { field, form, input, pair, select } from "./forms.js";
import { rpc } from "./node.js";
import { outcome } from "./transactions.js";
import { addressLink, card, heading } from "./widgets.js";

export async function faucetPage(recipient = "") {
  const [assets, accounts] = await Promise.all([faucetAssets(), rpc("node_getAccounts")]);
  const to = input({ value: recipient, placeholder: "0x…", list: "genesis-accounts" });
  const suggestions = accounts.map(({ address }, index) => h("option", { value: address }, `Account ${index}`));
  const tokens = input({ value: "100", inputmode: "decimal" });
  const asset = select(assets, ({ symbol, name }) => `${symbol} · ${name}`);
  const fields = [
    field("Address", to),
    h("datalist", { id: "genesis-accounts" }, suggestions),
    pair(field("Amount", tokens), field("Asset", asset.element)),
  ];
  const fund = async () => {
    const [address, chosen] = [to.value.trim(), asset.chosen()];
    const units = parseAmount(tokens.value, chosen);
    const { txn_hashes: hashes } = await rpc("faucet_fund", { address, asset: chosen.id, amount: String(units) });
    const transaction = await rpc("ledger_getTransaction", { hash: `0x${hashes[0]}` });
    return [
      outcome(transaction),
      transaction.success && h("p", {}, `Minted ${amount(units, chosen)} to `, addressLink(address), "."),
    ];
  };
  return h("div", { class: "stack single" }, heading("Faucet"), card("Fund an account", form("Fund", fields, fund)));
}
