// Bob signs for Alice through 0xd::key_authenticator, until she revokes his key.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { AbstractedAccount, Account, Aptos, AptosConfig, Network, Serializer } from "@aptos-labs/ts-sdk";
import type { MoveFunctionId, SimpleEntryFunctionArgumentTypes } from "@aptos-labs/ts-sdk";
import { startNode } from "../node.js";

const node = await startNode();
after(() => node.stop());
const aptos = new Aptos(new AptosConfig({ network: Network.CUSTOM, fullnode: `${node.url}/v1` }));
const [alice, bob] = [Account.generate(), Account.generate()];
const bobsKey = bob.publicKey.toUint8Array();

const bobForAlice = new AbstractedAccount({
  accountAddress: alice.accountAddress,
  authenticationFunction: "0xd::key_authenticator::authenticate",
  signer: (digest) => {
    const proof = new Serializer();
    proof.serialize(bob.publicKey);
    proof.serialize(bob.sign(digest));
    return proof.toUint8Array();
  },
});

async function send(signer: Account, name: MoveFunctionId, ...functionArguments: SimpleEntryFunctionArgumentTypes[]) {
  const data = { function: name, functionArguments };
  const transaction = await aptos.transaction.build.simple({ sender: signer.accountAddress, data });
  const { hash } = await aptos.signAndSubmitTransaction({ signer, transaction });
  await aptos.waitForTransaction({ transactionHash: hash });
}

await test("Bob spends Alice's APT only while she permits his key", async () => {
  const address = bob.accountAddress.toString();
  const payBob = () => send(bobForAlice, "0x1::aptos_account::transfer", address, 500);
  await node.rpc("faucet_fund", { address: alice.accountAddress.toString(), amount: "100000000" });
  await send(alice, "0x1::account_abstraction::add_authentication_function", "0xd", "key_authenticator", "authenticate");

  await send(alice, "0xd::key_authenticator::permit", bobsKey);
  await payBob();

  await send(alice, "0xd::key_authenticator::revoke", bobsKey);
  await assert.rejects(payBob(), /EKEY_NOT_PERMITTED/);
  assert.equal(await node.rpc("ledger_getBalance", { address }), "500");
});
