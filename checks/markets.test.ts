// Each market's page, by clicks alone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browseNode, card, follow, MARKUP, page, press, shows } from "./browser.js";

const node = await browseNode();
const accounts = await node.rpc<{ address: string }[]>("node_getAccounts");

const balance = (index: number, asset: string) =>
  node.rpc<string>("ledger_getBalance", [accounts[index].address, asset]);
const tab = (name: string) => page.getByRole("tab", { name, exact: true }).click();
const drawn = (name: string | RegExp) => page.getByRole("img", { name }).waitFor();

async function create(noun: string, fill?: () => Promise<unknown>) {
  await page.goto(`${node.url}/#/markets`);
  await follow(`New ${noun}`);
  await card("Terms").waitFor();
  await fill?.();
  await press("Create");
  await follow(`Go to the ${noun} →`);
  await card("Curve").waitFor();
}

/** Sends a card's form, and waits for the market's activity to tell of it. */
async function act(title: string, action: string, told: string | RegExp) {
  await press(action, card(title));
  await shows(card("Activity"), told);
}

test("a launch goes from its creation to its pool", async () => {
  await create("launch", () => page.getByLabel("Name").fill(MARKUP));
  await page.getByRole("heading", { name: `${MARKUP} (MEME)` }).waitFor();
  await drawn("Price in APT by MEME sold. Now 0.001 at 0.");

  await page.getByLabel("Sender").selectOption({ index: 1 });
  // 10 APT less 1%, into virtual reserves of 100 APT and 100,000 MEME.
  await shows(card("Trade"), "9,008.18926296 MEME");
  await act("Trade", "Buy", "Bought 9,008.18926296 MEME for 10 APT");
  await tab("Sell");
  await act("Trade", "Sell", "Sold 10 MEME");
  await tab("The rest");
  await press("Buy the rest");
  await shows(page.locator(".tiles"), "Goal reached");
  await drawn("The price went from 0.001 to 0.004.");

  await act("After the goal", "Open the pool", "Opened the pool");
  await tab("Claim");
  await act("After the goal", "Claim", "Claimed 50,000 MEME");
  await follow("Trades in its pool →");
  await page.getByRole("heading", { name: "MEME / APT" }).waitFor();
  await act("Swap", "Swap", "Swapped 1 MEME");
  assert.equal(await balance(1, "MEME"), "4999900000000");
  assert.equal(await page.locator("main img").count(), 0);
});

test("a new pool takes and returns liquidity, has its own history, and joins the routes", async () => {
  await node.rpc("faucet_fund", [accounts[0].address, "9000000000", "USD"]);
  await create("pool", async () => {
    await page.getByLabel("Second amount").fill("2000");
    await page.getByLabel("Fee").fill("1");
  });
  await drawn("USD in the pool by APT in the pool. Now 2,000 at 100.");
  await act("Liquidity", "Add liquidity", /Added 0\.(5|49999\d+) APT/);
  await node.cli("swap", "trade", "1", "USD", "GOLD");
  await tab("Remove");
  await page.getByLabel("Part of yours").fill("50");
  await act("Liquidity", "Remove liquidity", /Removed 50\.2\d+ APT/);
  await drawn("The price went from 20 to 20.");
  assert.equal(await card("Activity").getByText("Swapped").count(), 0);

  await follow("Markets");
  await follow("Swap by the best route");
  await page.getByRole("combobox", { name: "Get", exact: true }).selectOption("GOLD");
  // The new pool pays twice as many dollars for an APT, so the way through it wins.
  await shows(card("Routes").locator("tr", { hasText: "Best" }), "APT → USD → GOLD");
  await press("Swap");
  await follow(/^Transaction \d+$/);
  await shows(card("Balance changes"), /\+0\.009\d+ GOLD/);
});

test("an ALTBC pool sells along its line, and pays its provider", async () => {
  await node.rpc("faucet_fund", [accounts[0].address, "9000000000", "USD"]);
  await create("ALTBC pool", () => page.getByLabel("Fee").fill("0"));
  await drawn("Price in USD by APT sold. Now 1.75 at 0.");
  await page.getByLabel("You pay").fill("450");
  await act("Trade", "Buy", "Bought 200 APT for 450 USD");
  await tab("Sell");
  await page.getByLabel("You pay").fill("200");
  await act("Trade", "Sell", "Sold 200 APT for 425 USD");
  await act("Liquidity", "Open a position", "Deposited 10 APT");
  await tab("Revenue");
  await act("Liquidity", "Claim revenue", /Claimed (25|24\.9999\d+) USD/);
  await tab("Withdraw");
  await card("Liquidity").getByLabel("Position").selectOption({ index: 1 });
  await act("Liquidity", "Withdraw", /Withdrew (10|9\.9999\d+) APT/);
});

test("a vault lends, and after a crash another account liquidates", async () => {
  await create("vault");
  await act("Borrow", "Deposit", "Now owes 0 STBL against 10 APT");
  await tab("Mint");
  await card("Borrow").getByLabel("Amount").fill("60");
  await act("Borrow", "Mint", "Now owes 60 STBL");
  await page.getByLabel("Price of 1 APT").fill("5");
  await act("Price and liquidation", "Set the price", "Set the price to 5 STBL");
  await shows(card("Your position"), "Can be liquidated");
  await drawn("The price went from 10 to 5.");

  await node.cli("token", "transfer", "1", "STBL", "--to", "1");
  await page.getByLabel("Sender").selectOption({ index: 1 });
  await tab("Liquidate");
  await page.getByLabel("Whose position").fill(accounts[0].address);
  await act("Price and liquidation", "Liquidate", "and took 0.22 APT");
});

test("an NFT is bought, shows in its account, stocks a new pool, and is sold to the first", async () => {
  await page.goto(`${node.url}/#/markets`);
  await follow("Treadmill Runners / APT");
  await page.getByLabel("Sender").selectOption({ index: 2 });
  await card("Trade").getByLabel("Runner #1").check();
  // The spot price of 1 APT, a step of 0.1, and a fee of 1%.
  await shows(card("Trade"), "1.111 APT");
  await act("Trade", "Buy", "Bought 1 item for 1.111 APT");
  await shows(card("Trade"), "Pick the items to buy");
  await drawn("The price went from 1 to 1.1.");
  const first = page.url();

  await page.goto(`${node.url}/#/account/${accounts[2].address}`);
  await card("NFTs").getByRole("link", { name: "Treadmill Runners" }).click();
  await card("Items").getByRole("link", { name: "Runner #1" }).click();
  await shows(card("Summary"), "Runner #1");

  await create("NFT pool", () => page.getByLabel("Curve").selectOption({ index: 1 }));
  await shows(page.locator(".tiles"), "0.1%");
  await card("For its owner").getByLabel("Runner #1").check();
  await act("For its owner", "Deposit", "Deposited 1 item");
  await tab("Withdraw");
  await card("For its owner").getByLabel("Runner #1").check();
  await act("For its owner", "Withdraw", "Withdrew 1 item");

  await page.goto(first);
  await shows(card("Activity"), "Bought 1 item");
  await tab("Sell");
  await card("Trade").getByLabel("Runner #1").check();
  await act("Trade", "Sell", "Sold 1 item for 1.089 APT");
});
