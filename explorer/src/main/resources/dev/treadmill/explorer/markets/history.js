// A market's own past: its price after each transaction that wrote to it, and its events.
import { priceChart } from "../chart.js";
import { count, longAddress } from "../format.js";
import { chain } from "../live.js";
import { graphql, isRefusal, optional, rpc } from "../node.js";
import { addressLink, card, failure, link, note, table } from "../widgets.js";

/** Each costs a request, once. */
const PRICES = 60;
const DEEDS = 12;

const VERSIONS = `query ($market: String) {
  account_transactions(
    where: { account_address: { _eq: $market } }
    order_by: { transaction_version: desc }
    limit: ${PRICES}
  ) {
    transaction_version
  }
}`;

/** A claim or a vault's deposit changes only a table's item, and so is not among those versions. */
const EVENTS = `query ($types: [String!], $market: [events_bool_exp!]) {
  events(
    where: { indexed_type: { _in: $types }, _or: $market }
    order_by: { transaction_version: desc }
    limit: ${DEEDS}
  ) {
    transaction_version
  }
}`;

/**
 * Returns what draws the history. The past changes only with a revert, so each version is read once.
 * @template {{ address: string }} M
 * @param {MarketKind<M>} kind
 * @param {M} market
 */
export function history(kind, market) {
  // A market has no price before it exists, once it has closed, or where history has been pruned.
  const priceAt = remembered((version) =>
    kind.price(market, version).catch((error) => (isRefusal(error) ? undefined : Promise.reject(error))),
  );
  const transactionAt = remembered((version) => optional(rpc("ledger_getTransaction", { version })));
  const long = longAddress(market.address);
  const priced = kind.priced(market);

  async function prices() {
    const points = await pricePoints(
      versionsOf((await graphql(VERSIONS, { market: long })).account_transactions),
      priceAt,
    );
    return points.length > 0 ? priceChart(points) : note("It has had no price in the history that this node has.");
  }

  async function activity() {
    const { events } = await graphql(EVENTS, {
      types: [kind.created, ...kind.events].map((name) => `0xd::${kind.module}::${name}`),
      // Inside an event, an address may lack its leading zeros.
      market: [long, long.replace(/^0x0+/, "0x")].map((at) => ({ data: { _contains: { [kind.eventField]: at } } })),
    });
    const transactions = await Promise.all(versionsOf(events).map(transactionAt));
    return deedTable(transactions.flatMap((each) => (each ? deeds(kind, market, each) : [])));
  }

  return async () => [
    card(`Price history, ${priced.in} for 1 ${priced.of}`, await prices().catch(failure)),
    card("Activity", await activity().catch(failure)),
  ];
}

/** @param {{ transaction_version: number }[]} rows */
function versionsOf(rows) {
  return [...new Set(rows.map((row) => String(row.transaction_version)))];
}

/**
 * The versions that moved the price, oldest first, after the price that they began from.
 * @param {string[]} versions newest first
 * @param {(version: string) => Promise<number | undefined>} priceAt
 */
async function pricePoints(versions, priceAt) {
  const oldest = versions.at(-1);
  const before = oldest ? BigInt(oldest) - 1n : BigInt((await rpc("ledger_getInfo")).ledger_version);
  const asked = [...(before >= 0n ? [String(before)] : []), ...versions.toReversed()];
  const values = await Promise.all(asked.map(priceAt));
  return asked.flatMap((version, index) => {
    const value = values[index];
    return value === undefined || value === values[index - 1] ? [] : [{ label: `Version ${count(version)}`, value }];
  });
}

/**
 * @template {{ address: string }} M
 * @param {MarketKind<M>} kind
 * @param {M} market
 * @param {Transaction} transaction
 */
function deeds(kind, market, { version = "0", sender, events = [] }) {
  return events.toReversed().flatMap(({ type, data }) => {
    const prefix = `0xd::${kind.module}::`;
    const subject = /** @type {Record<string, string>} */ (data)[kind.eventField];
    if (!type.startsWith(prefix) || !subject || longAddress(subject) !== longAddress(market.address)) return [];
    const name = type.slice(prefix.length);
    const deed = name === kind.created ? { what: "Created it" } : kind.deed(market, name, /** @type {never} */ (data));
    return deed ? [{ version, who: sender, ...deed }] : [];
  });
}

/** @param {(Deed & { version: string })[]} rows */
function deedTable(rows) {
  return table(
    rows.slice(0, DEEDS),
    [
      { title: "Version", cell: ({ version }) => link(["txn", version], count(version)) },
      { title: "Account", class: "minor", cell: ({ who }) => who && addressLink(who) },
      { title: "Action", class: "wide", cell: ({ what }) => what },
    ],
    "Nothing has happened here yet.",
  );
}

let reverts = 0;
chain.addEventListener("revert", () => reverts++);

/**
 * @template Value
 * @param {(version: string) => Promise<Value>} read
 */
function remembered(read) {
  /** @type {Map<string, Value>} */
  const known = new Map();
  return async (/** @type {string} */ version) => {
    const key = `${reverts} ${version}`;
    if (!known.has(key)) known.set(key, await read(version));
    return /** @type {Value} */ (known.get(key));
  };
}
