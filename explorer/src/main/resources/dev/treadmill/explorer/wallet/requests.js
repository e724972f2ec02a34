// What a page can ask the wallet to sign.
import { address, concat, integer } from "../bcs.js";
import { longAddress, shorten } from "../format.js";
import { NODE } from "../node.js";
import { authenticate, rehearse, senderOf, sign, submit, usualTerms } from "../signing.js";
import { encodePayload } from "./payload.js";
import { approveMessage, approveTransaction } from "./prompt.js";
import {
  addressValue,
  approval,
  authenticatorValue,
  REJECTION,
  signatureValue,
  transactionValue,
} from "./sdk-values.js";

/** @typedef {import("./session.js").Session} Session */

/** Aptos's and Movement's, each with its testnet. A signature for one of these ids is good on that network. */
const PUBLIC_CHAIN_IDS = [1, 2, 126, 250];

/**
 * Submissions take turns, or two that are asked for at once would get the same sequence number.
 * @type {Promise<unknown>}
 */
let lastSubmission = Promise.resolve();

/**
 * The prefix keeps a message from ever being a transaction.
 * @param {Session} session
 * @param {{ message: string, nonce: string, address?: boolean, application?: boolean, chainId?: boolean }} request
 */
export async function signMessage(session, request) {
  const { sender } = session;
  if (!sender.key)
    throw new Error(`${shorten(sender.address)} is impersonated, and has no key to sign a message with.`);
  const fields = {
    ...(request.address && { address: sender.address }),
    ...(request.application && { application: location.origin }),
    ...(request.chainId && { chainId: (await session.network()).chainId }),
    message: request.message,
    nonce: request.nonce,
  };
  const prefix = "APTOS";
  const fullMessage = [prefix, ...Object.entries(fields).map(([name, value]) => `${name}: ${value}`)].join("\n");
  if (session.prompts && !(await approveMessage(sender, fullMessage))) return REJECTION;
  const signature = signatureValue(await sign(sender.key, new TextEncoder().encode(fullMessage)));
  return approval({ ...fields, prefix, fullMessage, signature });
}

/**
 * @param {Session} session
 * @param {TransactionRequest} request
 */
export function signAndSubmitTransaction(session, { payload, gasUnitPrice, maxGasAmount }) {
  const turn = lastSubmission.then(async () => {
    const draft = await build(session, { payload, gasUnitPrice, maxGasAmount });
    const signer = await admit(session, draft, "Send");
    return signer ? approval({ hash: (await submit(signer, draft)).hash }) : REJECTION;
  });
  lastSubmission = turn.catch(() => undefined);
  return turn;
}

/**
 * @param {Session} session
 * @param {SdkTransaction | TransactionRequest} request a transaction that the SDK has built, or what to build one from
 */
export async function signTransaction(session, request, asFeePayer = false) {
  const isBuilt = "rawTransaction" in request;
  const draft = isBuilt ? copy(request) : await build(session, request);
  if (asFeePayer) {
    if (!draft.feePayer) throw new Error("The transaction has no fee payer. Build it with withFeePayer: true.");
    draft.feePayer = session.sender.address;
  }
  const signer = await admit(session, draft, asFeePayer ? "Sponsor" : "Sign");
  if (!signer) return REJECTION;
  const authenticator = authenticatorValue(await authenticate(signer, draft));
  if (!isBuilt) return approval({ authenticator, rawTransaction: transactionValue(draft) });
  // As with the SDK's signAsFeePayer, the caller goes on to submit this very object.
  if (asFeePayer) request.feePayerAddress = addressValue(signer.address);
  return approval(authenticator);
}

/**
 * Refuses what is not this account's to sign on this node, and asks about the rest.
 * @param {Session} session
 * @param {Draft} draft
 * @param {string} action
 * @returns {Promise<Sender | undefined>} who signs, unless the answer was no
 */
async function admit(session, draft, action) {
  const { sender } = session;
  if (![senderOf(draft), ...(draft.secondary ?? []), draft.feePayer].includes(sender.address)) {
    throw new Error(`The connected account, ${shorten(sender.address)}, is not a signer of this transaction.`);
  }
  const { chainId } = await session.network();
  const wanted = draft.raw.at(-1);
  if (wanted !== chainId) {
    throw new Error(`The transaction is for chain ${wanted}. This wallet signs only for ${NODE}, chain ${chainId}.`);
  }
  // The node decodes it even when nobody is asked, so that nothing but a transaction is ever signed.
  const rehearsal = await rehearse(draft);
  const signer = PUBLIC_CHAIN_IDS.includes(chainId) ? { ...sender, key: undefined } : sender;
  return !session.prompts || (await approveTransaction(action, signer, draft, rehearsal)) ? signer : undefined;
}

/**
 * The page keeps its object, and could change it while the prompt is open.
 * @param {SdkTransaction} transaction
 * @returns {Draft}
 */
function copy({ rawTransaction, secondarySignerAddresses, feePayerAddress }) {
  return {
    raw: Uint8Array.from(rawTransaction.bcsToBytes()),
    secondary: secondarySignerAddresses?.map(text),
    feePayer: feePayerAddress && text(feePayerAddress),
  };
}

/**
 * @param {Session} session
 * @param {TransactionRequest} request
 * @returns {Promise<Draft>}
 */
async function build(session, request) {
  const { name, chainId } = await session.network();
  if (request.network && request.network !== name) {
    throw new Error(`The transaction is for ${request.network}. This wallet signs only for ${NODE}.`);
  }
  const sender = text(request.sender?.address ?? session.sender.address);
  const feePayer = request.feePayer && text(request.feePayer.address);
  const [payload, usual] = await Promise.all([
    encodePayload(request.payload),
    usualTerms(sender, { payer: feePayer, gasUnitPrice: request.gasUnitPrice }),
  ]);
  const { expirationTimestamp, expirationSecondsFromNow: seconds } = request;
  const expiry = expirationTimestamp ?? (seconds ? Math.floor(Date.now() / 1000) + seconds : undefined);
  const raw = concat(
    address(sender),
    integer(request.sequenceNumber ?? usual.sequence_number),
    payload,
    integer(request.maxGasAmount ?? usual.max_gas_amount),
    integer(usual.gas_unit_price),
    integer(expiry ?? usual.expiration_timestamp_secs),
    chainId,
  );
  const secondary = request.secondarySigners?.map((signer) => text(signer.address));
  return { raw, feePayer, secondary: secondary?.length ? secondary : undefined };
}

/** @param {unknown} account the SDK's AccountAddress, or a string */
function text(account) {
  return longAddress(String(account));
}
