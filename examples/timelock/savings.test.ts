// Each test begins with the savings freshly locked, whatever the one before it did.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Account, Aptos, AptosConfig, Network, type SimpleEntryFunctionArgumentTypes } from "@aptos-labs/ts-sdk";
import { startNode } from "../node.js";

const DAY = 24 * 60 * 60;

const node = await startNode();
after(() => node.stop());
const aptos = new Aptos(new AptosConfig({ network: Network.CUSTOM, fullnode: `${node.url}/v1` }));
const alice = Account.generate();
const address = alice.accountAddress.toString();

async function call(name: string, ...functionArguments: SimpleEntryFunctionArgumentTypes[]): Promise<void> {
  const data = { function: `${address}::savings::${name}` as const, functionArguments };
  const transaction = await aptos.transaction.build.simple({ sender: address, data });
  const { hash } = await aptos.signAndSubmitTransaction({ signer: alice, transaction });
  await aptos.waitForTransaction({ transactionHash: hash });
}

async function locked(): Promise<string> {
  const [octas] = await aptos.view<[string]>({
    payload: { function: `${address}::savings::locked`, functionArguments: [address] },
  });
  return octas;
}

await node.rpc("faucet_fund", { address, amount: "100000000000" });
await node.cli("move", "publish", "--package-dir", import.meta.dirname, "--private-key", alice.privateKey.toString());
await call("lock", 500, 365 * DAY);
const id = await node.rpc("dev_snapshot");

await test("savings", async (suite) => {
  suite.afterEach(() => node.rpc("dev_revert", { id }));

  await suite.test("come back after a year", async () => {
    await node.rpc("dev_increaseTime", { seconds: 365 * DAY });

    await call("unlock");

    assert.equal(await locked(), "0");
  });

  await suite.test("stay locked until the last day", async () => {
    await node.rpc("dev_increaseTime", { seconds: 364 * DAY });

    await assert.rejects(call("unlock"), /ESTILL_LOCKED/);
    assert.equal(await locked(), "500");
  });
});
