// Start-up, confirmation and throughput of Treadmill, and of whichever peers are named:
//   benchmarks/run race [--anvil PROGRAM] [--movelite PROGRAM] [--transfers N]
import {
  Account,
  AccountAddress,
  ChainId,
  EntryFunction,
  generateSignedTransaction,
  RawTransaction,
  SimpleTransaction,
  TransactionPayloadEntryFunction,
  U64,
} from "@aptos-labs/ts-sdk";
import assert from "node:assert/strict";
import { parseArgs } from "node:util";
import { median, millis, Node, treadmill, type CommandLine } from "./nodes.js";

const SENDERS = 16;
const ALONE = 200;
const STARTS = 5;

/** Sends a transfer that is already signed, and fails unless the node reports its success. */
type Transfer = () => Promise<void>;

/** For each sender, a way to sign its next transfer. */
type Senders = (node: Node) => Promise<(() => Promise<Transfer>)[]>;

type Commit = (node: Node, signed: Uint8Array) => Promise<{ success: boolean }>;

const byRest: Commit = async (node, signed) => {
  const type = "application/x.aptos.signed_transaction+bcs";
  const { hash } = await node.json<{ hash: string }>("/v1/transactions", signed, type);
  return node.json(`/v1/transactions/wait_by_hash/${hash}`);
};

const byJsonRpc: Commit = (node, signed) => node.rpc("tx_submitAndWait", `0x${Buffer.from(signed).toString("hex")}`);

function moveSenders(commit: Commit): Senders {
  return async (node) => {
    const accounts = Array.from({ length: SENDERS }, () => Account.generate());
    for (const account of accounts) await node.text(`/mint?address=${account.accountAddress}&amount=${1e13}`, "");
    return accounts.map((account, index) => {
      const next = accounts[(index + 1) % SENDERS].accountAddress;
      let sequenceNumber = 0n;
      return async () => {
        const signed = signTransfer(account, sequenceNumber++, next);
        return async () => assert.ok((await commit(node, signed)).success);
      };
    });
  };
}

function signTransfer(from: Account, sequenceNumber: bigint, to: AccountAddress): Uint8Array {
  const call = EntryFunction.build("0x1::aptos_account", "transfer", [], [to, new U64(1)]);
  const inAnHour = BigInt(Date.now()) / 1000n + 3600n;
  const transaction = new SimpleTransaction(
    new RawTransaction(
      from.accountAddress,
      sequenceNumber,
      new TransactionPayloadEntryFunction(call),
      200_000n,
      100n,
      inAnHour,
      new ChainId(4),
    ),
  );
  return generateSignedTransaction({
    transaction,
    senderAuthenticator: from.signTransactionWithAuthenticator(transaction),
  });
}

/** Anvil holds its accounts' keys, and signs for them. */
const ethereumSenders: Senders = async (node) => {
  const accounts = await node.rpc<string[]>("eth_accounts");
  return accounts.map((from, index) => {
    const fields = { from, to: accounts[(index + 1) % SENDERS], value: "0x1", gas: "0x5208", gasPrice: "0x2540be400" };
    let nonce = 0;
    return async () => {
      const signed = await node.rpc("eth_signTransaction", { ...fields, nonce: `0x${(nonce++).toString(16)}` });
      return async () =>
        assert.equal((await node.rpc<{ status: string }>("eth_sendRawTransactionSync", signed)).status, "0x1");
    };
  });
};

async function signMany(sign: () => Promise<Transfer>, count: number): Promise<Transfer[]> {
  const transfers: Transfer[] = [];
  while (transfers.length < count) transfers.push(await sign());
  return transfers;
}

async function timeEach(transfers: Transfer[]): Promise<number[]> {
  const times: number[] = [];
  for (const transfer of transfers) times.push(await millis(transfer));
  return times;
}

async function race(name: string, commandLine: CommandLine, senders: Senders, count: number) {
  console.error(`Racing ${name}...`);
  const starts: number[] = [];
  while (starts.length < STARTS) {
    const began = performance.now();
    const node = await Node.start(commandLine);
    starts.push(performance.now() - began);
    await node.stop();
  }
  const node = await Node.start(commandLine);
  const signers = await senders(node);
  const alone = await timeEach(await signMany(signers[0], ALONE));
  const queues = await Promise.all(signers.map((sign) => signMany(sign, count / SENDERS)));
  const together = await millis(() => Promise.all(queues.map(timeEach)));
  const figures = {
    "start, ms": Math.round(median(starts)),
    "confirmation, ms": Number(median(alone).toFixed(2)),
    "a second": Math.round((queues.flat().length * 1000) / together),
    "peak MiB": Math.round(node.peakMiB()),
  };
  await node.stop();
  return { [name]: figures };
}

const { anvil, movelite, transfers } = parseArgs({
  options: { anvil: { type: "string" }, movelite: { type: "string" }, transfers: { type: "string", default: "8000" } },
}).values;

// The peers get shorter runs: one is slow, and the other slows as its chain grows.
console.table({
  ...(await race("Treadmill, JSON-RPC", treadmill, moveSenders(byJsonRpc), Number(transfers))),
  ...(await race("Treadmill, REST", treadmill, moveSenders(byRest), Number(transfers))),
  ...(anvil &&
    (await race(
      "Anvil",
      (port) => [anvil, "--port", port, "--accounts", `${SENDERS}`, "--silent"],
      ethereumSenders,
      800,
    ))),
  ...(movelite &&
    (await race(
      "movelite",
      (port, folder) => [movelite, "start", "--port", port, "--session-dir", folder, "--no-auth"],
      moveSenders(byRest),
      320,
    ))),
});
process.exit(0);
