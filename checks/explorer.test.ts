// The explorer in headless Chromium, against a real node.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { startNode } from "../examples/node.js";
import { browseNode, card, follow, MARKUP, page, PLAIN_HOST, press, shows } from "./browser.js";

const NOTES_MANIFEST = `[package]
name = "Notes"
version = "1.0.0"
[addresses]
me = "_"
[dependencies]
AptosFramework = { builtin = true }`;

const NOTES = `module me::notes {
    use std::string::{String, utf8};
    use aptos_std::table::{Self, Table};
    struct Notes has key { slots: Table<u8, String> }
    fun init_module(me: &signer) {
        let slots = table::new();
        slots.add(1, utf8(b"first"));
        move_to(me, Notes { slots })
    }
    entry fun put(slot: u8, note: String) {
        assert!(slot != 0, 7);
        Notes[@me].slots.upsert(slot, note)
    }
    entry fun erase(slot: u8) { Notes[@me].slots.remove(slot); }
}`;

const node = await browseNode();
const accounts = await node.rpc<{ address: string }[]>("node_getAccounts");

const open = (route: string) => page.goto(`${node.url}/#/${route}`);

async function search(query: string) {
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  await page.keyboard.press("Enter");
}

/** Opens a function's form, fills its arguments and submits it. */
async function call(route: string, ...values: string[]) {
  await open(`module/${route}`);
  const form = page.locator("details", { hasText: new RegExp(`^${route.split("/")[2]}[(<]`) }).locator("form");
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

  await follow("Markets");
  await card("Constant-product pools").getByRole("link", { name: "APT / USD" }).click();
  await page.getByLabel("Sender").selectOption({ index: 1 });
  await page.getByLabel("You pay").fill("100");
  await card("Swap").getByLabel("Asset").selectOption("USD");
  // 100 USD less 0.3%, into reserves of 1,000,000 USD and 100,000 APT.
  await shows(card("Swap"), "9.96900609 APT");
  await press("Swap");
  await shows(card("Activity"), "9.96900609 APT");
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
  await shows(card("Trace").locator(".leaf"), "0xd::pool::Pool");
  const reserve = card("Writes").getByRole("row", { name: "reserve_b" });
  assert.deepEqual(await reserve.getByRole("cell").allTextContents(), ["reserve_b", "1000000000000", "1000100000000"]);

  await card("Summary").getByRole("link", { name: accounts[1].address }).click();
  await shows(card("Assets"), "150 USD");
  await shows(card("Transactions"), "0xd::pool::swap_exact_in");
  await shows(card("Objects"), "FungibleStore");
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
  await shows(card("Trace").locator("[aria-current]"), "EINSUFFICIENT_BALANCE");
  await follow(/^fungible_asset\.move:\d+$/);
  await page.getByRole("heading", { name: "0x1::fungible_asset", exact: true }).waitFor();
  await shows(page.locator(".listing [aria-current]"), "EINSUFFICIENT_BALANCE");
});

test("a form simulates without sending, and sends as any address", async () => {
  await node.rpc("dev_setBalance", ["0xbeef", "500000000"]);
  await open("module/0x1/aptos_account/transfer");
  await page.getByLabel("Sender").selectOption("Another address…");
  await page.getByLabel("Address to use").fill("0xbeef");
  await page.getByLabel("to: address").fill("0xb0b");
  await page.getByLabel("amount: u64").fill("7");
  await press("Simulate");
  await shows(card("Simulation"), "+0.00000007 APT");
  assert.equal(await node.rpc("ledger_getBalance", ["0xb0b"]), "0");
  await press("Send");
  await shows(card("Entry functions"), "Success");
  assert.equal(await node.rpc("ledger_getBalance", ["0xb0b"]), "7");

  await follow("Controls");
  await shows(card("Impersonated"), "0xbeef");
  await press("Stop");
  await shows(card("Impersonated"), "Nobody is");
});

test("a published package shows its names, its aborting line, and its table before and after", async (t) => {
  const folder = mkdtempSync(path.join(tmpdir(), "treadmill-notes-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const me = accounts[0].address;
  mkdirSync(path.join(folder, "sources"));
  writeFileSync(path.join(folder, "Move.toml"), NOTES_MANIFEST);
  writeFileSync(path.join(folder, "sources", "notes.move"), NOTES);
  await node.cli("move", "publish", "--package-dir", folder, "--named-addresses", `me=${me}`);

  await shows(await call(`${me}/notes/put`, "1", "second"), "Success");
  await follow(/^Transaction \d+$/);
  await shows(card("Call"), "note: String");
  await card("Writes").getByRole("row", { name: "value first second" }).waitFor();
  await shows(await call(`${me}/notes/put`, "0", "none"), "Failed");
  await follow(/^Transaction \d+$/);
  await shows(card("Trace").locator("[aria-current]"), "assert!(slot != 0, 7);");

  await open(`account/${me}`);
  await card("Resources").getByText("notes::Notes").click();
  await follow(/^Table 0x/);
  await card("Items").getByRole("row", { name: "1 second" }).waitFor();
  await shows(await call(`${me}/notes/erase`, "1"), "Success");
  await follow(/^Transaction \d+$/);
  await card("Writes").getByText("Deleted").click();
  await shows(card("Writes"), "second");
});

test("without a source map, parameter names come from the source", async () => {
  await open("faucet");
  const text = `// fun pay(wrong: u8)
    public entry fun pay<T: store>(
        from: &signer, // who, that is: the payer
        amounts: SimpleMap<u8, std::string::String>,
    ) acquires Purse {}`;
  const names = await page.evaluate(
    async ([file, text]) => (await import(file)).parameterNames({ text, functions: [] }, "pay"),
    ["/explorer/source.js", text],
  );
  assert.deepEqual(names, ["from", "amounts"]);
});

test("a fork says what it is a fork of, and its first transaction has its effects", async (t) => {
  await node.rpc("faucet_fund", ["0xb0b", "5"]);
  const fork = await startNode(["--port", "0", "--fork", `${node.url}/v1`]);
  t.after(() => fork.stop());
  await page.goto(fork.url);
  await shows(page.locator("#fork"), /A fork of .* at version 2\./);
  await shows(card("Transactions"), "Nothing has been sent yet");
  const { txn_hashes } = await fork.rpc<{ txn_hashes: string[] }>("faucet_fund", ["0xb0b", "7"]);
  await page.goto(`${fork.url}/#/txn/0x${txn_hashes[0]}`);
  await card("Writes").getByRole("row", { name: "balance 5 12" }).waitFor();
  await page.goto(`${fork.url}/#/markets`);
  await follow("APT / USD");
  await page.getByRole("img", { name: "The price went from 10 to 10." }).waitFor();
  await page.goto("about:blank");
});

test("search, by keyboard, finds hashes, versions, blocks, addresses, modules and symbols", async () => {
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
  await search("gold");
  await shows(card("Summary"), "(GOLD), with 8 decimals");
  await node.cli("token", "create", "GOLD", "--name", "Pyrite");
  await search("Gold");
  await shows(card("Assets"), "Pyrite");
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
  await page
    .getByRole("button", { name: /^Choose snapshot/ })
    .first()
    .waitFor();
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
  await node.rpc("dev_setMining", ["interval", "90000"]);
  await page.reload();
  await shows(card("Mining").getByRole("definition"), "Every 90 seconds");
  await node.rpc("dev_setMining", ["manual"]);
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
