// The accounts and the code that a chain begins with.
import { APT } from "./assets.js";
import { amount } from "./format.js";
import { live } from "./live.js";
import { rpc } from "./node.js";
import { addressLink, card, columns, heading, table } from "./widgets.js";

const BUILT_IN = [
  { address: "0x1", holds: "The framework" },
  { address: "0x4", holds: "Digital assets" },
  { address: "0xd", holds: "Tokens, markets and auth" },
];

export async function accountsPage() {
  const code = table(
    BUILT_IN,
    [
      { title: "Address", cell: ({ address }) => addressLink(address) },
      { title: "Holds", class: "wide", cell: ({ holds }) => holds },
    ],
    null,
  );
  return [
    heading("Accounts"),
    columns(card("Genesis accounts", await live(genesisAccounts)), card("Built-in modules", code)),
  ];
}

async function genesisAccounts() {
  const accounts = await rpc("node_getAccounts");
  const rows = await Promise.all(
    accounts.map(async ({ address }, index) => ({
      index,
      address,
      balance: await rpc("ledger_getBalance", { address }),
    })),
  );
  return table(
    rows,
    [
      { title: "#", cell: ({ index }) => String(index) },
      { title: "Address", class: "wide", cell: ({ address }) => addressLink(address) },
      { title: "Balance", class: "number", cell: ({ balance }) => amount(balance, APT) },
    ],
    "This chain has no genesis accounts.",
  );
}
