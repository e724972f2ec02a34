// What the wallet answers with. The standard names classes of the TypeScript SDK, of which the page
// has its own copy, so these have the members that the SDK and the adapter use in their place.
import { address, concat, fromHex, list, sized, toHex } from "../bcs.js";

/** The curve's base point: a well-formed key for an impersonated account, whose own is unknown. */
const PLACEHOLDER_KEY = `0x58${"66".repeat(31)}`;

export const REJECTION = Object.freeze({ status: "Rejected" });

/**
 * @template Answer
 * @param {Answer} args
 */
export function approval(args) {
  return { status: "Approved", args };
}

/** @param {Sender} sender */
export function accountInfo(sender) {
  return {
    address: addressValue(sender.address),
    publicKey: publicKeyValue(fromHex(sender.key?.public_key ?? PLACEHOLDER_KEY)),
  };
}

/** @param {string} account */
export function addressValue(account) {
  const data = address(account);
  const long = toHex(data);
  const usual = long.replace(/^0x0{63}/, "0x");
  return {
    ...serializable(data),
    data,
    toUint8Array: () => data,
    toString: () => usual,
    toJSON: () => usual,
    toStringWithoutPrefix: () => usual.slice(2),
    toStringLong: () => long,
    toStringLongWithoutPrefix: () => long.slice(2),
    isSpecial: () => usual !== long,
    equals: (/** @type {{ data: Uint8Array }} */ other) => toHex(other.data) === long,
  };
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
export function signatureValue(bytes) {
  return { ...serializable(sized(bytes)), ...hexValue(bytes), data: hexValue(bytes) };
}

/** @param {Uint8Array<ArrayBuffer>} encoded an Ed25519 authenticator, or a blank one of a single byte */
export function authenticatorValue(encoded) {
  const isSigned = encoded.length > 1;
  return {
    ...serializable(encoded),
    ...(isSigned && {
      public_key: publicKeyValue(encoded.slice(2, 34)),
      signature: signatureValue(encoded.slice(-64)),
    }),
    isEd25519: () => isSigned,
    isMultiEd25519: () => false,
    isSingleKey: () => false,
    isMultiKey: () => false,
  };
}

/**
 * A SimpleTransaction, or with secondary signers a MultiAgentTransaction.
 * @param {Draft} draft
 */
export function transactionValue({ raw, secondary, feePayer }) {
  return {
    ...serializable(
      concat(raw, secondary ? list(secondary.map(address)) : [], list(feePayer ? [address(feePayer)] : [])),
    ),
    rawTransaction: serializable(raw),
    secondarySignerAddresses: secondary?.map(addressValue),
    feePayerAddress: feePayer ? addressValue(feePayer) : undefined,
  };
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
function publicKeyValue(bytes) {
  return {
    ...serializable(sized(bytes)),
    ...hexValue(bytes),
    key: hexValue(bytes),
    /** @param {{ message: Uint8Array | string, signature: { toUint8Array(): Uint8Array } }} signed */
    async verifySignatureAsync({ message, signature }) {
      const key = await crypto.subtle.importKey("raw", bytes, "Ed25519", false, ["verify"]);
      const content = typeof message === "string" ? new TextEncoder().encode(message) : concat(message);
      return crypto.subtle.verify("Ed25519", key, concat(signature.toUint8Array()), content);
    },
  };
}

/** @param {Uint8Array} bcs */
function serializable(bcs) {
  return {
    serialize: (/** @type {{ serializeFixedBytes(bytes: Uint8Array): void }} */ to) => to.serializeFixedBytes(bcs),
    bcsToBytes: () => bcs,
    bcsToHex: () => hexValue(bcs),
  };
}

/** @param {Uint8Array} data */
function hexValue(data) {
  const hex = toHex(data);
  return { data, toUint8Array: () => data, toString: () => hex, toStringWithoutPrefix: () => hex.slice(2) };
}
