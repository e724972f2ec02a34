// The dev wallet, from another origin, through the real wallet adapter.
import assert from "node:assert/strict";
import path from "node:path";
import { after, test } from "node:test";
import { serveDapp } from "../examples/dapp/serve.js";
import { startNode } from "../examples/node.js";
import { browseNode, MARKUP, page, press, shows } from "./browser.js";

const BENCH = path.join(import.meta.dirname, "wallet-bench.ts");

const node = await browseNode();
const [dapp, benchSite] = await Promise.all([serveDapp(node.url), serveDapp(node.url, 0, BENCH)]);
const accounts = await node.rpc<{ address: string }[]>("node_getAccounts");
after(() => [dapp, benchSite].forEach((site) => site.stop()));

const prompt = () => page.getByRole("dialog");
const balance = (address: string, asset = "APT") => node.rpc<string>("ledger_getBalance", [address, asset]);

async function connectUnprompted(site = benchSite) {
  await page.goto(`${site.url}/?prompt=none&account=1`);
  await page.evaluate(() => bench.connect());
}

test("the example dapp connects, swaps after a prompt with the outcome, and follows the account", async () => {
  await page.goto(dapp.url);
  await press("Connect Treadmill");
  await prompt().getByLabel("Account").selectOption({ index: 2 });
  await press("Connect", prompt());
  await shows(page.locator("main"), `Connected as ${accounts[2].address}`);

  await press("Swap");
  await press("Reject", prompt());
  await shows(page.locator("main"), "User has rejected the request");
  assert.equal(await balance(accounts[2].address, "USD"), "0");

  await press("Swap");
  // 1 APT less 0.3%, into reserves of 100,000 APT and 1,000,000 USD.
  await shows(prompt(), "+9.9699 USD");
  await shows(prompt(), "amount_in");
  await press("Send", prompt());
  await shows(page.locator("main"), "You have 9.9699 USD");
  assert.equal(await balance(accounts[2].address, "USD"), "9969900");

  await node.rpc("faucet_fund", ["0xbeef", "1000000000"]);
  await press("Account 2");
  await prompt().getByLabel("Account").selectOption("Another address…");
  await prompt().getByLabel("Address to use").fill("0xbeef");
  await press("Connect", prompt());
  await shows(page.locator("main"), /Connected as 0x0+beef/);
  await press("Swap");
  await shows(prompt(), "the node impersonates this account");
  await press("Send", prompt());
  await shows(page.locator("main"), /You have 9\.969\d+ USD/);
});

test("the prompt shows a failure with its line, and markup as text", async () => {
  await page.goto(benchSite.url);
  await Promise.all([page.evaluate(() => bench.connect()), press("Connect", prompt())]);
  const asked = page.evaluate(async (text) => {
    const creation = { function: "0xd::token::create" as const, functionArguments: [text, "EVIL", 2, null] };
    await bench.adapter.signAndSubmitTransaction({ data: creation });
    await bench.adapter.signMessage({ message: `${text}\u202e`, nonce: "1" });
    return bench.adapter.signAndSubmitTransaction({ data: bench.transfer(1e15) }).catch(String);
  }, MARKUP);
  await shows(prompt(), MARKUP);
  await press("Send", prompt());
  await shows(prompt(), `message: ${MARKUP}\\u{202e}`);
  assert.equal(await page.locator("img").count(), 0);
  await press("Sign", prompt());
  await shows(prompt(), "Would fail");
  await shows(prompt().locator("[aria-current]"), "EINSUFFICIENT_BALANCE");
  await page.keyboard.press("Escape");
  assert.equal(await asked, "User has rejected the request");
});

test("without prompts it signs messages, and whatever the SDK can build, byte for byte", async () => {
  await connectUnprompted();
  const signed = await page.evaluate(async () => {
    const { adapter, sdk } = bench;
    const request = { message: "hello", nonce: "7", address: true, application: true, chainId: true };
    const { fullMessage, signature } = await adapter.signMessage(request);
    const key = new sdk.Ed25519PublicKey(String(adapter.account?.publicKey));
    return { fullMessage, valid: key.verifySignature({ message: fullMessage, signature }), network: adapter.network };
  });
  assert.deepEqual(signed, {
    fullMessage: `APTOS\naddress: ${accounts[1].address}\napplication: ${benchSite.url}\nchainId: 4\nmessage: hello\nnonce: 7`,
    valid: true,
    network: { name: "custom", chainId: 4, url: `${node.url}/v1` },
  });

  const encodings = await page.evaluate(async () => {
    const { adapter, sdk } = bench;
    const [me, coin] = [bench.address(), "0x1::aptos_coin::AptosCoin"];
    const payloads: Parameters<typeof adapter.signAndSubmitTransaction>[0]["data"][] = [
      { function: "0xd::token::create", functionArguments: ["é", new sdk.MoveString("A"), "8", 2n ** 100n] },
      { function: "0xd::token::create", functionArguments: ["a", "A", new sdk.U8(1), sdk.MoveOption.U128(null)] },
      { function: "0x1::code::publish_package_txn", functionArguments: [Uint8Array.of(1), [[2, 3], "0x04"]] },
      {
        function: "0x1::aptos_account::batch_transfer_coins",
        typeArguments: [`0x1::coin::CoinStore<${coin}>`],
        functionArguments: [[me, sdk.AccountAddress.ONE], sdk.MoveVector.U64([1, 2])],
      },
      { ...bench.transfer(1), multisigAddress: me },
      {
        bytecode: "0xa11ceb0b",
        typeArguments: [sdk.parseTypeTag("vector<u16>")],
        functionArguments: [new sdk.U64(5), new sdk.MoveString("s"), sdk.MoveVector.Bool([true])],
      },
    ];
    const pairs = [];
    for (const data of payloads) {
      const options = { maxGasAmount: 5000, gasUnitPrice: 150, expireTimestamp: 4e9, expirationTimestamp: 4e9 };
      const { rawTransaction } = await adapter.signTransaction({ transactionOrPayload: { data, options } });
      const built = await bench.aptos.transaction.build.simple({ sender: me, data, options });
      pairs.push([rawTransaction, built.bcsToBytes()].map((bytes) => sdk.Hex.fromHexInput(bytes).toString()));
    }
    return pairs;
  });
  assert.equal(encodings.length, 6);
  for (const [ours, sdks] of encodings) assert.equal(ours, sdks);
});

test("one account signs and another pays, and transactions queue while no block is made", async () => {
  await connectUnprompted();
  const before = BigInt(await balance(accounts[1].address));
  const sponsored = await page.evaluate(async () => {
    const { adapter } = bench;
    const call = { sender: bench.address(), data: bench.transfer(5), withFeePayer: true };
    const transaction = await bench.aptos.transaction.build.simple(call);
    const sender = await adapter.signTransaction({ transactionOrPayload: transaction });
    await treadmillWallet.switchAccount(3);
    const payer = await adapter.signTransaction({ transactionOrPayload: transaction, asFeePayer: true });
    const signed = {
      transaction,
      senderAuthenticator: sender.authenticator,
      feePayerAuthenticator: payer.authenticator,
    };
    return (await bench.aptos.transaction.submit.simple(signed)).hash;
  });
  const { signature } = await node.rpc<{ signature: Record<string, string> }>("ledger_getTransaction", [sponsored]);
  assert.equal(signature.fee_payer_address, accounts[3].address);
  assert.equal(BigInt(await balance(accounts[1].address)), before - 5n);

  await node.rpc("dev_setMining", ["manual"]);
  await page.evaluate(() =>
    Promise.all([10, 20].map((octas) => bench.adapter.signAndSubmitTransaction({ data: bench.transfer(octas) }))),
  );
  await node.rpc("dev_mine");
  assert.equal(await balance("0xb0b"), "35");
});

test("it signs as a secondary signer", async () => {
  await connectUnprompted();
  const hash = await page.evaluate(async (second) => {
    const call = { sender: bench.address(), secondarySignerAddresses: [second], data: bench.transfer(1) };
    const transaction = await bench.aptos.transaction.build.multiAgent(call);
    const sign = async () => (await bench.adapter.signTransaction({ transactionOrPayload: transaction })).authenticator;
    const senderAuthenticator = await sign();
    await treadmillWallet.switchAccount(second);
    const signed = { transaction, senderAuthenticator, additionalSignersAuthenticators: [await sign()] };
    return (await bench.aptos.transaction.submit.multiAgent(signed)).hash;
  }, accounts[2].address);
  // Both signatures were good, or it would not have come as far as to count the function's signers.
  const { vm_status } = await node.rpc<{ vm_status: string }>("ledger_getTransaction", [hash]);
  assert.match(vm_status, /NUMBER_OF_SIGNER_ARGUMENTS_MISMATCH/);
});

test("it refuses another chain, another's transaction, stray bytes and wrong arguments", async () => {
  await connectUnprompted();
  const refusals = await page.evaluate(async (stranger) => {
    const { adapter, sdk } = bench;
    const build = (sender: string) => bench.aptos.transaction.build.simple({ sender, data: bench.transfer(1) });
    const sign = (transactionOrPayload: Awaited<ReturnType<typeof build>>) =>
      adapter.signTransaction({ transactionOrPayload }).catch(String);
    const [foreign, padded] = [await build(bench.address()), await build(bench.address())];
    Object.assign(foreign.rawTransaction, { chain_id: new sdk.ChainId(1) });
    Object.assign(padded.rawTransaction, {
      bcsToBytes: () => Uint8Array.of(...foreign.rawTransaction.bcsToBytes(), 4),
    });
    return [
      await sign(foreign),
      await sign(await build(stranger)),
      await sign(padded),
      await adapter.signAndSubmitTransaction({ data: bench.transfer(-1) }).catch(String),
      (await adapter.changeNetwork(sdk.Network.LOCAL)).reason,
    ];
  }, accounts[0].address);
  const expected = [
    /is for chain 1\./,
    /is not a signer/,
    /SignedTransaction/,
    /-1 does not fit in u64/,
    /works only with/,
  ];
  expected.forEach((pattern, index) => assert.match(String(refusals[index]), pattern));
});

test("it hears of a restart with a public network's chain id, and there gives no signature", async (t) => {
  let other = await startNode();
  const site = await serveDapp(other.url, 0, BENCH);
  t.after(() => Promise.all([site.stop(), other.stop()]));
  await connectUnprompted(site);
  await page.evaluate(() => bench.adapter.onNetworkChange());
  await other.stop();
  other = await startNode(["--port", new URL(other.url).port, "--chain-id", "126"]);
  await page.waitForFunction(() => bench.adapter.network?.chainId === 126);

  const { hash } = await page.evaluate(() => bench.adapter.signAndSubmitTransaction({ data: bench.transfer(1) }));
  const sent = await other.rpc<{ success: boolean; signature: object }>("ledger_getTransaction", [hash]);
  assert.equal(sent.success, true);
  assert.doesNotMatch(JSON.stringify(sent.signature), /public_key/);
});
