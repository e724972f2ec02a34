// What a dapp hands to the wallet, as far as the wallet reads it.

type Listener = (news: object) => void;

/** Any of the SDK's Serializable classes. */
interface SdkValue {
  bcsToBytes(): Uint8Array;
  serializeForEntryFunction?(serializer: object): void;
  serializeForScriptFunction?(serializer: object): void;
}

interface SdkTransaction {
  rawTransaction: SdkValue;
  secondarySignerAddresses?: object[];
  feePayerAddress?: object;
}

interface SdkPayload {
  function?: string;
  bytecode?: string | Uint8Array;
  multisigAddress?: unknown;
  typeArguments?: unknown[];
  functionArguments?: unknown[];
}

interface TransactionRequest {
  payload: SdkPayload | SdkValue;
  network?: string;
  sender?: { address: unknown };
  secondarySigners?: { address: unknown }[];
  feePayer?: { address: unknown };
  sequenceNumber?: number | bigint;
  gasUnitPrice?: number;
  maxGasAmount?: number;
  expirationTimestamp?: number;
  expirationSecondsFromNow?: number;
}
