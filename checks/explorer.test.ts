// The explorer in headless Chromium, against a real node.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browseNode, card, follow, MARKUP, page, PLAIN_HOST, press, shows } from "./browser.js";

const node = await browseNode();
const accounts = await node.rpc<{ address: string }[]>("node_getAccounts");

const open = (path: string) => page.goto(`${node.url}/#/${path}`);

async function search(query: string) {
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  await page.keyboard.press("Enter");
}

/** Opens a function's form, fills its arguments and submits it. */
async function call(path: string, ...values: string[]) {
  await open(`module/${path}`);
  const form = page.locator("details", { hasText: new RegExp(`^${path.split("/")[2]}[(<]`) }).locator("form");
  for (const [index, value] of values.entries()) await form.getByRole("textbox").nth(index).fill(value);
  await form.getByRole("button").first().click();
  return form.getByRole("status");
}

test("funds an account, swaps, opens the transaction and reads its trace", async () => {
  await open("faucet");
  await page.getByLabel("Address").fill(accounts[1].address);
  await page.getByLabel("Amount").fill("250");
  await page.getByLabel("Asset").selectOption("USD · Test Dollar");
  await press("Fund");
  await shows(card("Fund an account"), "Minted 250 USD");

  await follow("Pools");
  await follow("APT / USD");
  await page.getByLabel("Sender").selectOption({ index: 1 });
  await page.getByLabel("You pay").fill("100");
  await page.getByLabel("Asset").selectOption("USD");
  // 100 USD less 0.3%, into reserves of 1,000,000 USD and 100,000 APT.
  await shows(card("Swap"), "9.96900609 APT");
  await press("Swap");
  await shows(card("Recent swaps"), "9.96900609 APT");
  await page.getByRole("img", { name: "The price went from 10 to 10.002." }).waitFor();
  assert.equal(await node.rpc("ledger_getBalance", [accounts[1].address, "USD"]), "150000000");

  await follow(/^Transaction \d+$/);
  await shows(card("Call"), "0xd::pool::swap_exact_in");
  await shows(card("Call"), "Object<Metadata>");
  await shows(card("Balance changes"), "−100 USD");
  await shows(card("Balance changes"), "−9.96900609 APT");
  await shows(card("Events"), "0xd::pool::Swapped");
  await shows(card("Trace"), /0xd::pool::swap_exact_in\(.*, 100000000, 991916105, /);
  await shows(card("Trace"), /→ 996900609/);

  await card("Summary").getByRole("link", { name: accounts[1].address }).click();
  await shows(card("Assets"), "150 USD");
  await shows(card("Transactions"), "0xd::pool::swap_exact_in");
});

test("markup and control characters in a token's name show as text", async () => {
  await shows(await call("0xd/token/create", MARKUP, "EVIL", "2", ""), "Success");
  await follow(/^Transaction \d+$/);
  await shows(card("Call"), MARKUP);
  await shows(card("Trace"), MARKUP);

  await node.cli("token", "mint", "5", "EVIL");
  await node.cli("token", "create", "ESC", "--name", "a\u001b[2J\u202eb");
  await node.cli("token", "mint", "5", "ESC");
  await open(`account/${accounts[0].address}`);
  await shows(card("Assets"), MARKUP);
  await shows(card("Assets"), "a\\u{1b}[2J\\u{202e}b");
  assert.equal(await page.locator("main img").count(), 0);
  assert.doesNotMatch((await node.cli("token", "list")).replaceAll("\n", ""), /[\p{Cc}\p{Bidi_Control}]/u);
});

test("forms take type arguments, lists and numbers beyond a double's digits", async () => {
  await shows(await call("0x1/aptos_account/batch_transfer", "[0xb0b, 0xa11ce]", "[7, 9]"), "Success");
  await shows(await call("0x1/coin/balance", "0x1::aptos_coin::AptosCoin", "0xa11ce"), /^9$/);
  const odd = "9007199254740993";
  await shows(await call("0xd/pool/get_amount_out", odd, odd, "18014398509481986", "0"), odd);
  await shows(await call("0x1/aptos_account/transfer", "bob", "1"), "Invalid 'arguments[0]'");
});

test("a failed transaction shows why, and where", async () => {
  await shows(await call("0x1/aptos_account/transfer", "0xb0b", "99999999999999999"), "Failed");
  await follow(/^Transaction \d+$/);
  await shows(page.getByRole("alert"), "EINSUFFICIENT_BALANCE");
  await shows(page.getByRole("list", { name: "Stack of the failure" }), "0x1::aptos_account::transfer");
});

test("search, by keyboard, finds hashes, versions, blocks, addresses and modules", async () => {
  const { txn_hashes } = await node.rpc<{ txn_hashes: string[] }>("faucet_fund", ["0xb0b", "5"]);
  await open("");
  const found = {
    [txn_hashes[0]]: "Transaction 2",
    "0": "Transaction 0",
    "block 1": "Block 1",
    "0xb0b": "Account 0xb0b",
    "0x1::coin": "0x1::coin",
    "999": "Nothing to show",
  };
  for (const [query, name] of Object.entries(found)) {
    await search(query);
    await page.getByRole("heading", { name, exact: true }).waitFor();
  }
  await search(MARKUP);
  await shows(page.getByRole("alert"), `Cannot search for "${MARKUP}"`);
});

test("the front page follows new blocks and reverts", async () => {
  await open("");
  await shows(page.locator("header"), "Live");
  await node.rpc("faucet_fund", ["0xb0b", "5"]);
  await shows(card("Transactions"), "0x1::aptos_coin::mint");
  await node.rpc("dev_reset");
  await shows(card("Transactions"), "Nothing has been sent yet");
});

test("a block that comes while a page loads is not missed", async () => {
  await open("faucet");
  await shows(page.locator("header"), "Live");
  let funded: Promise<unknown> | undefined;
  await page.route(`${node.url}/`, async (route) => {
    // By now the front page has read the chain's height, and is not yet on the screen.
    if (route.request().postData()?.includes("ledger_getBlock")) await (funded ??= node.cli("fund", "0xb0b"));
    await route.continue();
  });
  await follow("Chain");
  await shows(card("Transactions"), "0x1::aptos_coin::mint");
});

test("an account's page follows its balance, to the last digit", async () => {
  await open("account/0xb0b");
  await shows(card("Assets"), "It holds nothing");
  await node.rpc("dev_setBalance", ["0xb0b", "18014398509481987"]);
  await shows(card("Assets"), "180,143,985.09481987 APT");
  await shows(card("Transactions"), "State edit");
});

test("the controls move time, hold transactions back, mine and revert", async () => {
  await open("controls");
  await press("Take a snapshot");
  await shows(card("Snapshots"), "Took snapshot");
  await page.getByLabel("ISO 8601").fill("2099-01-01T00:00:00Z");
  await press("Set the time");
  await shows(card("Time"), "2099-01-01");
  await press("Move forward");
  await shows(card("Time"), "2099-01-02");
  await press("Revert");
  await shows(card("Snapshots"), "Reverted");
  const { ledger_timestamp } = await node.rpc<{ ledger_timestamp: string }>("ledger_getInfo");
  assert.ok(Number(ledger_timestamp) / 1000 < Date.UTC(2099, 0));

  await page.getByLabel("Make blocks").selectOption("On request");
  await press("Set the mode");
  await shows(card("Mining"), "now made on request");
  await shows(await call("0x1/aptos_account/transfer", "0xb0b", "1"), "Pending");
  await shows(await call("0x1/aptos_account/batch_transfer", "[0xb0b]", "[2]"), "Pending");
  await follow(/^Transaction 0x/);
  await shows(page.locator("main"), "It waits in the mempool");
  await node.rpc("dev_mine");
  await shows(card("Balance changes"), "+0.00000002 APT");
});

test("outside a secure context the page says that it cannot sign", async () => {
  await page.goto(`http://${PLAIN_HOST}:${new URL(node.url).port}/#/module/0x1/aptos_account/transfer`);
  await page.getByLabel("to: address").fill("0xb0b");
  await page.getByLabel("amount: u64").fill("1");
  await press("Send");
  await shows(card("Entry functions"), "not in a secure context");
});

test("the theme follows the system until it is switched, and is remembered", async () => {
  const background = () => page.evaluate<string>("getComputedStyle(document.body).backgroundColor");
  await open("");
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
  await press("Switch between light and dark");
  await page.reload();
  assert.equal(await background(), light);
});
