// Simulates, signs and submits transactions, for the explorer and the dev wallet alike.
import { address, concat, fromHex, integer, list, sized, toHex } from "./bcs.js";
import { longAddress, shorten } from "./format.js";
import { get, rpc } from "./node.js";

const MAX_GAS_UNITS = 2_000_000n;
const EXPIRY_SECONDS = 3600;

/** The SHA3-256 of "APTOS::RawTransaction" and of "APTOS::RawTransactionWithData". WebCrypto has no SHA-3. */
const ALONE = fromHex("b5e97db07fa0bd0e5598aa3643a9bc6f6693bddc1a9fec9e674a461eaa00b193");
const WITH_OTHERS = fromHex("5efa3c4f02f83a0f4b2d69fc95c607cc02825cc4e7be536ef0992df050d9e67c");

/** WebCrypto takes a private key only as PKCS #8, which for Ed25519 is this and then the seed. */
const PKCS8_PREFIX = "302e020100300506032b657004220420";

/** The variants of a transaction's authenticator, and of one account's. Ed25519 is the same in both. */
const [ED25519, MULTI_AGENT, FEE_PAYER, SINGLE_SENDER] = [0, 2, 3, 4];
const NO_SIGNATURE = 4;

/** A raw transaction begins with its sender, and then its sequence number. */
const SENDER_END = 32;
const SEQUENCE_END = 40;

/**
 * What a new transaction from this account takes if nobody says otherwise.
 * @param {string} sender
 * @param {{ payer?: string, gasUnitPrice?: number }} [given] an open fee payer is 0x0
 */
export async function usualTerms(sender, { payer = sender, gasUnitPrice } = {}) {
  const [sequenceNumber, balance, estimate] = await Promise.all([
    nextSequenceNumber(sender),
    rpc("ledger_getBalance", { address: payer }),
    gasUnitPrice ?? get("/v1/estimate_gas_price").then((prices) => prices.gas_estimate),
  ]);
  const price = BigInt(estimate);
  const affordable = price === 0n || BigInt(longAddress(payer)) === 0n ? MAX_GAS_UNITS : BigInt(balance) / price;
  if (affordable === 0n) throw new Error(`${shorten(payer)} has no APT for gas. The faucet has some.`);
  return {
    sequence_number: String(sequenceNumber),
    max_gas_amount: String(affordable < MAX_GAS_UNITS ? affordable : MAX_GAS_UNITS),
    gas_unit_price: String(price),
    // The node judges expiry by the wall clock, wherever the chain's has been moved to.
    expiration_timestamp_secs: String(Math.floor(Date.now() / 1000) + EXPIRY_SECONDS),
  };
}

/** @param {Draft} draft */
export function senderOf({ raw }) {
  return toHex(raw.subarray(0, SENDER_END));
}

/**
 * What the transaction would do now. One that must wait for others is run as if it were next.
 * @param {Draft} draft
 * @returns {Promise<Rehearsal>}
 */
export async function rehearse(draft) {
  let signed = unsigned(draft);
  let transaction = await rpc("tx_simulate", { signed });
  if (transaction.vm_status?.includes("SEQUENCE_NUMBER_TOO_NEW")) {
    const { sequence_number: next } = await rpc("ledger_getAccount", { address: senderOf(draft) });
    const raw = concat(draft.raw.subarray(0, SENDER_END), integer(next), draft.raw.subarray(SEQUENCE_END));
    signed = unsigned({ ...draft, raw });
    transaction = await rpc("tx_simulate", { signed });
  }
  const failedInMove = !transaction.success && transaction.gas_used !== "0";
  return { transaction, stack: failedInMove ? (await rpc("tx_trace", { signed })).stack : [] };
}

/**
 * One signer's authenticator. An account without a key is impersonated, and gives a blank one.
 * @param {Sender} signer
 * @param {Draft} draft
 */
export async function authenticate(signer, draft) {
  if (signer.key) {
    const signature = await sign(signer.key, signingMessage(draft));
    return concat(ED25519, sized(fromHex(signer.key.public_key)), sized(signature));
  }
  await rpc("dev_impersonate", { address: signer.address });
  return concat(NO_SIGNATURE);
}

/**
 * Returns the transaction, which is still pending unless blocks are made at once.
 * @param {Sender} sender
 * @param {Draft} draft one that needs no other signer
 */
export async function submit(sender, draft) {
  const signed = concat(draft.raw, sender.key ? [] : SINGLE_SENDER, await authenticate(sender, draft));
  const { hash } = await rpc("tx_submit", { signed: toHex(signed) });
  return rpc("ledger_getTransaction", { hash });
}

/**
 * @param {GenesisAccount} account
 * @param {Uint8Array<ArrayBuffer>} message
 */
export async function sign(account, message) {
  if (!isSecureContext) {
    throw new Error(
      "This page cannot sign, because it is not in a secure context. Open it through localhost or HTTPS, or send as another address.",
    );
  }
  const pkcs8 = fromHex(PKCS8_PREFIX + account.private_key.slice(-64));
  const key = await crypto.subtle.importKey("pkcs8", pkcs8, "Ed25519", false, ["sign"]).catch(() => {
    throw new Error("This browser cannot sign: its WebCrypto has no Ed25519. Use a newer one.");
  });
  return new Uint8Array(await crypto.subtle.sign("Ed25519", key, message));
}

/** @param {Draft} draft */
function signingMessage({ raw, secondary, feePayer }) {
  const others = list((secondary ?? []).map(address));
  if (feePayer) return concat(WITH_OTHERS, 1, raw, others, address(feePayer));
  return secondary ? concat(WITH_OTHERS, 0, raw, others) : concat(ALONE, raw);
}

/**
 * A simulation takes a blank authenticator from any account.
 * @param {Draft} draft
 */
function unsigned({ raw, secondary, feePayer }) {
  const signers = [NO_SIGNATURE, list((secondary ?? []).map(address)), list((secondary ?? []).map(() => NO_SIGNATURE))];
  if (feePayer) return toHex(concat(raw, FEE_PAYER, signers, address(feePayer), NO_SIGNATURE));
  return toHex(secondary ? concat(raw, MULTI_AGENT, signers) : concat(raw, SINGLE_SENDER, NO_SIGNATURE));
}

/**
 * The first number that neither the chain nor the mempool has.
 * @param {string} account
 */
async function nextSequenceNumber(account) {
  const pending = await rpc("tx_pending");
  const own = pending.filter(({ sender = "" }) => longAddress(sender) === longAddress(account));
  const taken = new Set(own.map((transaction) => transaction.sequence_number));
  let next = BigInt((await rpc("ledger_getAccount", { address: account })).sequence_number);
  while (taken.has(String(next))) next++;
  return next;
}
