// A payload as the TypeScript SDK takes it, in BCS. Arguments may be plain values or the SDK's own.
import { address, concat, fromHex, integer, list, sized, string, toHex, uleb128 } from "../bcs.js";
import { givenParameters } from "../call.js";
import { rpc } from "../node.js";

/** @typedef {{ name: string, parameters: Type[] }} Type */

const [SCRIPT, ENTRY_FUNCTION, MULTISIG] = [0, 2, 3];

/** Each at the index of its variant. */
const TYPE_TAGS = "bool u8 u64 u128 address signer vector struct u16 u32 u256 function i8 i16 i32 i64 i128 i256".split(
  " ",
);

/** @param {SdkPayload | SdkValue} payload */
export async function encodePayload(payload) {
  if (isSdkValue(payload)) return payload.bcsToBytes();
  const { bytecode, multisigAddress, functionArguments = [] } = payload;
  const types = (payload.typeArguments ?? []).map((type) => parseType(String(type)));
  if (bytecode) {
    const code = typeof bytecode === "string" ? fromHex(bytecode) : bytecode;
    return concat(SCRIPT, sized(code), list(types.map(typeTag)), list(functionArguments.map(scriptArgument)));
  }
  if (multisigAddress && !payload.function) return concat(MULTISIG, addressOf(multisigAddress), 0);
  const call = await entryFunction(String(payload.function), types, functionArguments);
  return multisigAddress ? concat(MULTISIG, addressOf(multisigAddress), 1, 0, call) : concat(ENTRY_FUNCTION, call);
}

/**
 * @param {string} name
 * @param {Type[]} types
 * @param {unknown[]} values
 */
async function entryFunction(name, types, values) {
  const [account, module, member] = name.split("::");
  if (!member) throw new Error(`"${name}" is no function's name. Write it as in 0x1::aptos_account::transfer.`);
  const { abi } = await rpc("ledger_getModule", { address: account, name: module });
  const fn = abi.exposed_functions.find((exposed) => exposed.name === member && exposed.is_entry);
  if (!fn) throw new Error(`${account}::${module} has no entry function ${member}.`);
  const parameters = givenParameters(fn, undefined);
  if (types.length !== fn.generic_type_params.length || values.length !== parameters.length) {
    throw new Error(
      `${name} takes ${fn.generic_type_params.length} type arguments and ${parameters.length} arguments, not ${types.length} and ${values.length}.`,
    );
  }
  const encoded = parameters.map(({ type }, index) => {
    try {
      return entryArgument(values[index], parseType(type, types));
    } catch (cause) {
      throw new Error(`Argument ${index} of ${name}: ${/** @type {Error} */ (cause).message}`, { cause });
    }
  });
  return concat(address(account), string(module), string(member), list(types.map(typeTag)), list(encoded));
}

/**
 * @param {unknown} value
 * @param {Type} type
 */
function entryArgument(value, type) {
  const writesItself = isSdkValue(value) && value.serializeForEntryFunction && !isOption(type);
  return writesItself ? written((to) => value.serializeForEntryFunction?.(to)) : sized(concat(encode(value, type)));
}

/**
 * @param {unknown} value
 * @param {number} index
 */
function scriptArgument(value, index) {
  if (!isSdkValue(value) || !value.serializeForScriptFunction) {
    throw new Error(`Argument ${index} of the script has no type. Give one of the SDK's values, such as new U64(1).`);
  }
  return written((to) => value.serializeForScriptFunction?.(to));
}

/**
 * @param {unknown} value
 * @param {Type} type
 * @returns {Part}
 */
function encode(value, type) {
  const { name, parameters } = type;
  if (isOption(type) && !(isSdkValue(value) && "isSome" in value)) {
    return value === undefined || value === null ? 0 : [1, encode(value, parameters[0])];
  }
  if (isSdkValue(value)) return value.bcsToBytes();
  if (name === "address" || name === "0x1::object::Object") return addressOf(value);
  if (name === "0x1::string::String" && typeof value === "string") return string(value);
  if (name === "bool" && /^(true|false)$/.test(String(value))) return Number(String(value) === "true");
  if (/^[ui]\d+$/.test(name) && /^-?\d+$/.test(String(value))) return number(String(value), name);
  if (name === "vector") {
    if (Array.isArray(value)) return list(value.map((item) => encode(item, parameters[0])));
    if (parameters[0].name === "u8") {
      // The SDK takes a string here as text, even one that looks like hex.
      if (typeof value === "string") return string(value);
      if (value instanceof Uint8Array || value instanceof ArrayBuffer) return sized(new Uint8Array(value));
    } else if (typeof value === "string" && value.startsWith("[")) return encode(JSON.parse(value), type);
  }
  throw new Error(`${String(value)} is no ${name}.`);
}

/**
 * @param {string} digits
 * @param {string} type
 */
function number(digits, type) {
  const [value, bits] = [BigInt(digits), Number(type.slice(1))];
  const fitted = type.startsWith("u") ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
  if (fitted !== value) throw new Error(`${digits} does not fit in ${type}.`);
  return integer(value, bits);
}

/** @param {unknown} value */
function addressOf(value) {
  return address(value instanceof Uint8Array ? toHex(value) : String(value));
}

/** @param {Type} type */
function isOption({ name }) {
  return name === "0x1::option::Option";
}

/**
 * @param {string} text
 * @param {Type[]} generics what T0, T1 and so on stand for
 */
function parseType(text, generics = []) {
  const tokens = text.match(/[\w:]+|\S/g) ?? [];
  const malformed = () => new Error(`"${text}" is not a type.`);
  /** @returns {Type} */
  function next() {
    const name = (tokens.shift() ?? "").replace(/^0x0+(?=\w)/, "0x");
    const generic = /^T\d+$/.test(name) && generics.at(Number(name.slice(1)));
    if (generic) return generic;
    const parameters = [];
    if (tokens[0] === "<") {
      while (tokens.shift() === (parameters.length === 0 ? "<" : ",")) parameters.push(next());
    }
    const isStruct = /^\w+::\w+::\w+$/.test(name);
    if (!isStruct && (!TYPE_TAGS.includes(name) || parameters.length !== Number(name === "vector"))) throw malformed();
    return { name, parameters };
  }
  const type = next();
  if (tokens.length > 0 || text.split("<").length !== text.split(">").length) throw malformed();
  return type;
}

/**
 * @param {Type} type
 * @returns {Uint8Array}
 */
function typeTag({ name, parameters }) {
  const [account, module, struct] = name.split("::");
  if (!struct) return concat(TYPE_TAGS.indexOf(name), parameters.map(typeTag));
  return concat(
    TYPE_TAGS.indexOf("struct"),
    address(account),
    string(module),
    string(struct),
    list(parameters.map(typeTag)),
  );
}

/**
 * @param {unknown} value
 * @returns {value is SdkValue}
 */
function isSdkValue(value) {
  return typeof value === "object" && value !== null && "bcsToBytes" in value;
}

/**
 * Lends one of the SDK's values as much of a Serializer as it needs to write itself as an argument.
 * @param {(serializer: object) => void} write
 */
function written(write) {
  /** @type {Part[]} */
  const parts = [];
  write({
    serializeU32AsUleb128: (/** @type {number} */ value) => parts.push(uleb128(value)),
    serializeBytes: (/** @type {Uint8Array} */ bytes) => parts.push(sized(bytes)),
    serialize: (/** @type {SdkValue} */ value) => parts.push(value.bcsToBytes()),
  });
  return concat(parts);
}
