// Code written for `aptos node run-localnet --with-indexer-api`. Only starting the node differs.
// It needs the localnet's ports to be free.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { aptos as protos } from "@aptos-labs/aptos-protos";
import { Account, APTOS_COIN, Aptos, AptosConfig, Network } from "@aptos-labs/ts-sdk";
import { credentials } from "@grpc/grpc-js";
import { startNode } from "../node.js";

const FUNDS = 100_000_000;

const node = await startNode([]);
after(() => node.stop());
const aptos = new Aptos(new AptosConfig({ network: Network.LOCAL }));

async function fundedAccount(): Promise<Account> {
  const account = Account.generate();
  await aptos.fundAccount({ accountAddress: account.accountAddress, amount: FUNDS });
  return account;
}

async function pay(from: Account, to: Account, amount: number) {
  const transaction = await aptos.transaction.build.simple({
    sender: from.accountAddress,
    data: { function: "0x1::aptos_account::transfer", functionArguments: [to.accountAddress, amount] },
  });
  const { hash } = await aptos.signAndSubmitTransaction({ signer: from, transaction });
  return aptos.waitForTransaction({ transactionHash: hash });
}

test("an account is funded and pays another, and the indexer knows at once", async () => {
  const alice = await fundedAccount();
  const bob = Account.generate();

  const { gas_used } = await pay(alice, bob, 100);

  const left = await aptos.getAccountAPTAmount({ accountAddress: alice.accountAddress });
  assert.equal(left, FUNDS - 100 - 100 * Number(gas_used));
  const coins = await aptos.getAccountCoinsData({ accountAddress: bob.accountAddress });
  assert.deepEqual(
    coins.map((coin) => [coin.asset_type, coin.amount, coin.metadata?.symbol]),
    [[APTOS_COIN, 100, "APT"]],
  );
});

test("the transaction stream gives all history, and then follows the chain", async (t) => {
  const client = new protos.indexer.v1.RawDataClient("127.0.0.1:50051", credentials.createInsecure());
  t.after(() => client.close());
  const alice = await fundedAccount();
  const head = BigInt((await aptos.getLedgerInfo()).ledger_version);
  const responses = client.getTransactions({ startingVersion: 0n }) as AsyncIterable<protos.indexer.v1.TransactionsResponse>;
  const seen: protos.transaction.v1.Transaction[] = [];
  let payment: Awaited<ReturnType<typeof pay>> | undefined;

  for await (const { transactions = [] } of responses) {
    seen.push(...transactions);
    const last = seen.at(-1)?.version;
    if (last === head) payment = await pay(alice, Account.generate(), 7);
    else if (payment && last === BigInt(payment.version)) break;
  }

  assert.deepEqual(
    seen.map(({ version }) => version),
    seen.map((_, index) => BigInt(index)),
  );
  assert.equal(seen[0]?.type, protos.transaction.v1.Transaction_TransactionType.TRANSACTION_TYPE_GENESIS);
  const live = seen.at(-1);
  assert.equal(`0x${Buffer.from(live?.info?.hash ?? []).toString("hex")}`, payment?.hash);
  assert.equal(live?.user?.request?.payload?.entryFunctionPayload?.arguments?.[1], '"7"');
});
