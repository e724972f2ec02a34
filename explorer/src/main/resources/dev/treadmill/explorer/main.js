// The frame around the pages: routes, search, the theme and the state of the connection.
import { accountPage } from "./account-page.js";
import { accountsPage } from "./accounts-page.js";
import { blockPage } from "./block-page.js";
import { chainPage } from "./chain-page.js";
import { controlsPage } from "./controls-page.js";
import { fill, find, h } from "./dom.js";
import { faucetPage } from "./faucet-page.js";
import { count } from "./format.js";
import { chain, follow, recordMissed } from "./live.js";
import { modulePage, sourcePage } from "./module-page.js";
import { creationPage, KINDS, marketPage, marketsPage } from "./markets/pages.js";
import { routePage } from "./markets/route-page.js";
import { rpc } from "./node.js";
import { searchPage } from "./search.js";
import { tablePage } from "./table-page.js";
import { transactionPage } from "./transaction-page.js";
import { failure, heading, link } from "./widgets.js";

/** @typedef {(...path: string[]) => Promise<Child>} Page */

/**
 * By the first segment of the URL's fragment; the page gets the others.
 * @type {Map<string, { page: Page, section?: string }>}
 */
const ROUTES = new Map(
  Object.entries({
    chain: { page: chainPage, section: "#/" },
    block: { page: blockPage, section: "#/" },
    txn: { page: transactionPage, section: "#/" },
    accounts: { page: accountsPage, section: "#/accounts" },
    account: { page: accountPage, section: "#/accounts" },
    module: { page: modulePage, section: "#/accounts" },
    source: { page: sourcePage, section: "#/accounts" },
    table: { page: tablePage, section: "#/accounts" },
    markets: { page: marketsPage, section: "#/markets" },
    pools: { page: marketsPage, section: "#/markets" },
    route: { page: routePage, section: "#/markets" },
    new: { page: creationPage, section: "#/markets" },
    ...Object.fromEntries(
      KINDS.map((kind) => [kind.path, { page: marketPage.bind(null, kind), section: "#/markets" }]),
    ),
    faucet: { page: faucetPage, section: "#/faucet" },
    controls: { page: controlsPage, section: "#/controls" },
    search: { page: searchPage },
  }),
);

const main = find("main");
let navigations = 0;

async function navigate() {
  const navigation = ++navigations;
  const [name = "chain", ...path] = location.hash.slice(1).split("/").filter(Boolean);
  const route = ROUTES.get(name);
  const draw = async () => {
    if (!route) throw new Error(`The explorer has no page "${name}".`);
    return route.page(...path.map(decodeURIComponent));
  };
  main.ariaBusy = "true";
  const catchUp = recordMissed();
  const content = await draw().catch(errorPage);
  if (navigation !== navigations) return;
  fill(main, content).ariaBusy = null;
  document.title = `${main.querySelector("h1")?.textContent ?? "Search"} · Treadmill`;
  for (const item of document.querySelectorAll("header nav a")) {
    item.ariaCurrent = item.getAttribute("href") === route?.section ? "page" : null;
  }
  if (navigation > 1) main.focus({ preventScroll: true });
  scrollTo(0, 0);
  main.querySelector(":scope > .card > details[open]")?.scrollIntoView({ block: "nearest" });
  main.querySelector(":scope > .card > .listing [aria-current]")?.scrollIntoView({ block: "center" });
  catchUp();
}

async function showFork() {
  const { fork } = await rpc("node_getInfo").catch(() => ({ fork: undefined }));
  const text =
    fork &&
    `A fork of ${fork.network} at version ${count(fork.version)}. History and lists cover what has happened here since.`;
  fill(find("#fork"), text).hidden = !fork;
}

/** @param {unknown} error */
function errorPage(error) {
  return h(
    "div",
    { class: "stack single", id: "error" },
    heading("Nothing to show"),
    failure(error),
    link([], "Back to the chain"),
  );
}

function setUpSearch() {
  const box = /** @type {HTMLInputElement} */ (find("#search input"));
  find("#search").addEventListener("submit", (event) => {
    event.preventDefault();
    if (box.value.trim()) location.assign(link(["search", box.value.trim()]).href);
  });
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && event.target === box) main.focus();
    if (event.key !== "/" || event.ctrlKey || event.metaKey || document.activeElement?.matches("input, select")) return;
    event.preventDefault();
    box.focus();
    box.select();
  });
}

/** The system's theme holds until the reader picks one. */
function setUpTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = localStorage.getItem("theme") ?? "";
  find("#theme").addEventListener("click", () => {
    const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    dataset.theme = dark ? "light" : "dark";
    localStorage.setItem("theme", dataset.theme);
  });
}

addEventListener("hashchange", navigate);
// What was missing may be there once the node is back, or has been given another chain.
chain.addEventListener("revert", () => main.querySelector("#error") && navigate());
chain.addEventListener("revert", showFork);
follow((connected) => {
  if (connected) void showFork();
  fill(find("#connection"), connected ? "Live" : "Offline").className = connected ? "gain" : "loss";
});
navigate();
setUpSearch();
setUpTheme();
