// Sends entry functions as a genesis account. The node encodes a transaction, and the page signs it.
import { h } from "./dom.js";
import { longAddress, shorten } from "./format.js";
import { select } from "./forms.js";
import { post, rpc } from "./node.js";

const GAS_UNIT_PRICE = 100n;
const MAX_GAS_UNITS = 2_000_000n;
const EXPIRY_SECONDS = 3600;

/** WebCrypto takes a private key only as PKCS #8, which for Ed25519 is this and then the seed. */
const PKCS8_PREFIX = "302e020100300506032b657004220420";

/** @param {GenesisAccount[]} accounts */
export function senderSelect(accounts) {
  return select(accounts, ({ address }, index) => `Account ${index} · ${shorten(address)}`);
}

/**
 * Why nothing can be sent from this page, if that is so.
 * @param {GenesisAccount[]} accounts
 */
export function signingObstacle(accounts) {
  if (accounts.length === 0) return h("p", { class: "notice" }, "This chain has no genesis account to send from.");
  return (
    !isSecureContext &&
    h(
      "p",
      { class: "notice" },
      "This page cannot sign, because it is not in a secure context. Open it through localhost or HTTPS to send transactions.",
    )
  );
}

/**
 * Returns the transaction, which is still pending unless blocks are made at once.
 * @param {GenesisAccount} sender
 * @param {{ function: string, type_arguments: string[], arguments: unknown[] }} call
 */
export async function send(sender, call) {
  const { address } = sender;
  const [sequenceNumber, balance] = await Promise.all([
    nextSequenceNumber(address),
    rpc("ledger_getBalance", { address }),
  ]);
  const affordable = BigInt(balance) / GAS_UNIT_PRICE;
  if (affordable === 0n) throw new Error(`${shorten(address)} has no APT for gas. The faucet has some.`);
  const transaction = {
    sender: address,
    sequence_number: String(sequenceNumber),
    max_gas_amount: String(affordable < MAX_GAS_UNITS ? affordable : MAX_GAS_UNITS),
    gas_unit_price: String(GAS_UNIT_PRICE),
    // The node judges expiry by the wall clock, wherever the chain's has been moved to.
    expiration_timestamp_secs: String(Math.floor(Date.now() / 1000) + EXPIRY_SECONDS),
    payload: { type: "entry_function_payload", ...call },
  };
  const message = await post("/v1/transactions/encode_submission", transaction);
  const signature = {
    type: "ed25519_signature",
    public_key: sender.public_key,
    signature: await sign(sender, message),
  };
  const { hash } = await post("/v1/transactions", { ...transaction, signature });
  return rpc("ledger_getTransaction", { hash });
}

/**
 * The first number that neither the chain nor the mempool has.
 * @param {string} address
 */
async function nextSequenceNumber(address) {
  const pending = await rpc("tx_pending");
  const own = pending.filter(({ sender = "" }) => longAddress(sender) === longAddress(address));
  const taken = new Set(own.map((transaction) => transaction.sequence_number));
  let next = BigInt((await rpc("ledger_getAccount", { address })).sequence_number);
  while (taken.has(String(next))) next++;
  return next;
}

/**
 * @param {GenesisAccount} account
 * @param {string} message in hex
 */
async function sign(account, message) {
  const pkcs8 = fromHex(PKCS8_PREFIX + account.private_key.slice(-64));
  const key = await crypto.subtle.importKey("pkcs8", pkcs8, "Ed25519", false, ["sign"]).catch(() => {
    throw new Error("This browser cannot sign: its WebCrypto has no Ed25519. Use a newer one.");
  });
  const signature = new Uint8Array(await crypto.subtle.sign("Ed25519", key, fromHex(message.slice(2))));
  return `0x${Array.from(signature, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** @param {string} digits */
function fromHex(digits) {
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}
