// A dapp that connects to a wallet of the Aptos wallet standard, and swaps in a pool of 0xd.
import { AccountAddress, type MoveFunctionId } from "@aptos-labs/ts-sdk";
import { adapter, aptos } from "./adapter.js";

const APT = "0xa";
const OCTAS_PER_APT = 1e8;
const UNITS_PER_USD = 1e6;
const NO_DEADLINE = 2n ** 64n - 1n;

const element = (selector: string) => document.querySelector(selector) as HTMLElement;
const form = element("form") as HTMLFormElement;

async function view<Result>(name: MoveFunctionId, ...functionArguments: (string | bigint)[]): Promise<Result> {
  const [result] = await aptos.view({ payload: { function: name, functionArguments } });
  return result as Result;
}

async function findUsd(): Promise<string> {
  const { vec } = await view<{ vec: string[] }>("0xd::token::find", "USD");
  if (vec.length === 0) throw new Error("This chain has no USD.");
  return AccountAddress.from(vec[0], { maxMissingChars: 63 }).toString();
}

async function findPool(): Promise<string> {
  const usd = BigInt(await findUsd());
  const pools = await view<{ pool: string; asset_a: string; asset_b: string }[]>("0xd::pool::pools", 0n, 100n);
  const found = pools.find(({ asset_a, asset_b }) => BigInt(asset_a) === BigInt(APT) && BigInt(asset_b) === usd);
  if (!found) throw new Error("This chain has no pool of APT and USD.");
  return found.pool;
}

async function showAccount(): Promise<void> {
  const address = adapter.account?.address.toString();
  if (!address) return;
  const balance = await view<string>("0xd::token::balance", address, await findUsd());
  element("#account").textContent = `Connected as ${address}`;
  element("#balance").textContent = `You have ${Number(balance) / UNITS_PER_USD} USD.`;
  element("#wallets").hidden = true;
  form.hidden = false;
}

async function connect(name: string): Promise<string> {
  await adapter.connect(name);
  await adapter.onAccountChange();
  await showAccount();
  return "";
}

async function swap(): Promise<string> {
  const octas = BigInt(Math.round(Number(new FormData(form).get("amount")) * OCTAS_PER_APT));
  const pool = await findPool();
  const quote = BigInt(await view<string>("0xd::pool::quote_exact_in", pool, APT, octas));
  const least = (quote * 995n) / 1000n;
  const { hash } = await adapter.signAndSubmitTransaction({
    data: { function: "0xd::pool::swap_exact_in", functionArguments: [pool, APT, octas, least, NO_DEADLINE] },
  });
  await aptos.waitForTransaction({ transactionHash: hash });
  await showAccount();
  return `Swapped in ${hash}.`;
}

async function report(action: Promise<string>): Promise<void> {
  element("#status").textContent = await action.catch(String);
}

function showWallets(): void {
  const buttons = adapter.wallets.map(({ name }) => {
    const button = Object.assign(document.createElement("button"), { textContent: `Connect ${name}` });
    button.addEventListener("click", () => report(connect(name)));
    return button;
  });
  element("#wallets").replaceChildren(...buttons);
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  void report(swap());
});
adapter.on("accountChange", showAccount);
adapter.on("standardWalletsAdded", showWallets);
showWallets();
