import { describeAsset } from "./assets.js";
import { h } from "./dom.js";
import { amount, longAddress, shorten } from "./format.js";
import { ROWS } from "./holdings.js";
import { live } from "./live.js";
import { graphql, optional, rpc } from "./node.js";
import { nature, possessions } from "./objects.js";
import { transactionTable } from "./transactions.js";
import { typedValue } from "./values.js";
import {
  addressLink,
  badge,
  card,
  code,
  columns,
  facts,
  failure,
  heading,
  link,
  note,
  pager,
  table,
} from "./widgets.js";

const PAGE = 15;

/** Up to here lies the built-in code, which is too large to read again at each block. */
const LAST_RESERVED_ADDRESS = 0xfn;

const ASSETS = `query ($owner: String, $offset: Int) {
  current_fungible_asset_balances(
    where: { owner_address: { _eq: $owner } }
    order_by: [{ asset_type: asc }, { storage_id: asc }]
    limit: ${ROWS}
    offset: $offset
  ) {
    asset_type
    amount
  }
}`;

const HISTORY = `query ($account: String, $limit: Int, $offset: Int) {
  account_transactions(
    where: { account_address: { _eq: $account } }
    order_by: { transaction_version: desc }
    limit: $limit
    offset: $offset
  ) {
    transaction_version
  }
}`;

/**
 * @param {string} address
 * @param {string} skipped how many newer transactions come before this page
 */
export async function accountPage(address, skipped = "0") {
  const [identity, genesis, held, owned, history, published, state] = await Promise.all([
    live(() => identityOf(address)),
    rpc("node_getAccounts"),
    live(() => assets(address).catch(failure)),
    live(() => possessions(address).catch(failure)),
    live(() => transactions(address, Number(skipped)).catch(failure)),
    live(
      () => modules(address),
      () => BigInt(longAddress(address)) > LAST_RESERVED_ADDRESS,
    ),
    live(
      () => resources(address),
      () => !document.querySelector("details[open]"),
    ),
  ]);
  const index = genesis.findIndex((account) => longAddress(account.address) === longAddress(address));
  return [
    heading(
      `Account ${shorten(address)}`,
      index >= 0 && badge(`Genesis account ${index}`),
      pager(["Fund", ["faucet", address]]),
    ),
    card("Summary", identity),
    columns([card("Assets", held), card("Transactions", history)], [card("Modules", published), owned]),
    card("Resources", state),
  ];
}

/** @param {string} address */
async function identityOf(address) {
  const [account, resources = []] = await Promise.all([
    optional(rpc("ledger_getAccount", { address })),
    optional(rpc("ledger_getResources", { address })),
  ]);
  const object = resources.find(({ type }) => type === "0x1::object::ObjectCore");
  const { owner } = /** @type {{ owner?: string }} */ (object?.data ?? {});
  return facts({
    Address: code(longAddress(address)),
    ...nature(address, resources),
    "Object's owner": owner && addressLink(owner, owner),
    "Sequence number": !owner && account?.sequence_number,
    "Authentication key": !owner && account && code(account.authentication_key),
  });
}

/** @param {string} address */
async function assets(address) {
  /** @type {{ asset_type: string, amount: number | string }[]} */
  const stores = [];
  for (let offset = 0; stores.length === offset; offset += ROWS) {
    stores.push(...(await graphql(ASSETS, { owner: longAddress(address), offset })).current_fungible_asset_balances);
  }
  const held = stores.filter((store) => BigInt(store.amount) > 0n);
  const rows = await Promise.all(
    held.map(async (store) => ({ units: BigInt(store.amount), asset: await describeAsset(store.asset_type) })),
  );
  return table(
    rows,
    [
      { title: "Asset", class: "wide", cell: ({ asset }) => link(["account", asset.id.split("::")[0]], asset.name) },
      { title: "Balance", class: "number", cell: ({ units, asset }) => amount(units, asset) },
    ],
    "It holds nothing.",
  );
}

/**
 * @param {string} address
 * @param {number} offset
 */
async function transactions(address, offset) {
  /** @type {{ transaction_version: number }[]} */
  const rows = (await graphql(HISTORY, { account: longAddress(address), limit: PAGE + 1, offset }))
    .account_transactions;
  const page = await Promise.all(
    rows.slice(0, PAGE).map((row) => optional(rpc("ledger_getTransaction", { version: row.transaction_version }))),
  );
  return [
    transactionTable(
      page.filter((transaction) => transaction !== undefined),
      "No transaction has touched it.",
    ),
    pager(
      ["← Newer", offset > 0 && ["account", address, String(Math.max(0, offset - PAGE))]],
      ["Older →", rows.length > PAGE && ["account", address, String(offset + PAGE)]],
    ),
  ];
}

/** @param {string} address */
async function resources(address) {
  const all = (await optional(rpc("ledger_getResources", { address }))) ?? [];
  return all.length > 0 ? all.map((resource) => typedValue(resource)) : note("It has no resources.");
}

/** @param {string} address */
async function modules(address) {
  const names = ((await optional(rpc("ledger_getModules", { address }))) ?? []).map(({ abi }) => abi.name).sort();
  if (names.length === 0) return note("It has published no modules.");
  return h(
    "ul",
    { class: "chips" },
    names.map((name) => h("li", {}, link(["module", address, name], code(name)))),
  );
}
