// The pages that all kinds of market share: the list, one market, and a new one.
import { listedAssets } from "../assets.js";
import { h } from "../dom.js";
import { price } from "../format.js";
import { tabs } from "../forms.js";
import { live, liveSoon, refresh } from "../live.js";
import { senderFields, transactionForm } from "../sending.js";
import { addressLink, badge, card, columns, facts, failure, heading, link, pager, table, tiles } from "../widgets.js";
import { altbc } from "./altbc.js";
import { history } from "./history.js";
import { launch } from "./launch.js";
import { nftPool } from "./nft-pool.js";
import { pool } from "./pool.js";
import { vault } from "./vault.js";

/** @type {MarketKind[]} */
export const KINDS = [pool, launch, nftPool, altbc, vault];

export async function marketsPage() {
  const cards = KINDS.map(async (kind) =>
    card(
      kind.title,
      h("div", { class: "corner-link" }, link(["new", kind.path], `New ${kind.noun}`)),
      await live(() => marketTable(kind).catch(failure)),
    ),
  );
  return [heading("Markets", pager(["Swap by the best route", ["route"]])), await Promise.all(cards)];
}

/** @param {MarketKind} kind */
async function marketTable(kind) {
  const markets = await kind.list();
  const rows = await Promise.all(markets.map(async (market) => ({ market, price: await priceText(kind, market) })));
  return table(
    rows,
    [
      { title: "Market", class: "third", cell: ({ market }) => link([kind.path, market.address], kind.name(market)) },
      { title: "State", class: "minor", cell: ({ market }) => kind.summary(market) },
      { title: "Price", class: "number", cell: (row) => row.price },
    ],
    `${kind.about} There is none yet.`,
  );
}

/**
 * @param {MarketKind} kind
 * @param {string} address
 */
export async function marketPage(kind, address) {
  const read = () => kind.read(address);
  const [market, newSender] = await Promise.all([read(), senderFields()]);
  const sender = newSender();
  const holder = () => sender.chosen().address;
  const [figures, curve, past, details] = await Promise.all([
    live(async () => {
      const now = await read();
      return tiles({ [`Price of 1 ${kind.priced(now).of}`]: await priceText(kind, now), ...kind.figures(now) });
    }),
    live(async () => kind.curve(await read(), holder()).catch(failure)),
    live(history(kind, market)),
    live(async () =>
      facts({
        ...kind.details(await read()),
        Object: addressLink(address),
        Module: link(["module", "0xd", kind.module], `0xd::${kind.module}`),
      }),
    ),
  ]);
  const holdings = liveSoon(async () => facts(await kind.holdings(await read(), holder())));
  const actions = Object.entries(kind.actions(market, sender.chosen)).map(([title, forms]) => card(title, tabs(forms)));
  sender.element.addEventListener("input", () => refresh(document));
  return [
    heading(kind.name(market), badge(kind.noun.replace(/^./, (first) => first.toUpperCase()))),
    figures,
    columns(
      [card("Curve", curve), h("div", { class: "stack later" }, past, card("Details", details))],
      [card("Your position", h("div", { class: "inset" }, sender.element, holdings)), actions],
    ),
  ];
}

/** @param {string} path */
export async function creationPage(path) {
  const kind = KINDS.find((each) => each.path === path);
  if (!kind) throw new Error(`There is no kind of market "${path}".`);
  const [{ fields, call }, newSender] = await Promise.all([listedAssets().then(kind.creation), senderFields()]);
  const sender = newSender();
  const open = (/** @type {Transaction} */ { events = [] }) => {
    const created = events.find(({ type }) => type === `0xd::${kind.module}::${kind.created}`);
    const address = /** @type {Record<string, string> | undefined} */ (created?.data)?.[kind.eventField];
    return address && h("p", {}, link([kind.path, address], `Go to the ${kind.noun} →`));
  };
  const inputs = [h("p", { class: "muted" }, kind.about), sender.element, fields];
  const form = transactionForm("Create", inputs, sender.chosen, () => call(sender.chosen()), open);
  return h("div", { class: "stack single" }, heading(`New ${kind.noun}`), card("Terms", form));
}

/**
 * @param {MarketKind} kind
 * @param {{ address: string }} market
 */
function priceText(kind, market) {
  return kind.price(market).then(
    (value) => `${price(value)} ${kind.priced(market).in}`,
    () => "None",
  );
}
