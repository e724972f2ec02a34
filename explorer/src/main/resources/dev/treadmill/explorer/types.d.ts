// The parts of the node's replies that the explorer reads. A u64 is a string.

type Child = Node | string | false | null | undefined | Child[];

/** A piece of BCS. A number is one byte. */
type Part = Uint8Array | number | Part[];

interface LedgerInfo {
  chain_id: number;
  ledger_version: string;
  oldest_ledger_version: string;
  ledger_timestamp: string;
  block_height: string;
  oldest_block_height: string;
}

interface Block {
  block_height: string;
  block_hash: string;
  block_timestamp: string;
  first_version: string;
  last_version: string;
  state_root_hash: string;
  accumulator_root_hash: string;
}

interface Resource<Data = unknown> {
  type: string;
  data: Data;
}

interface Change {
  type: string;
  address?: string;
  handle?: string;
  key?: string;
  value?: string;
  resource?: string;
  module?: string;
  /** A resource, a module, or a table's item if the table's types are known. */
  data?: Partial<Resource & MoveModule & { key_type: string; key: unknown; value_type: string; value: unknown }>;
}

interface Payload {
  type: string;
  function?: string;
  type_arguments?: string[];
  arguments?: unknown[];
  code?: { abi?: MoveFunction };
  transaction_payload?: Payload;
}

/** One that is pending has no version and no outcome; one of the chain's own has no sender. */
interface Transaction {
  type: string;
  hash: string;
  version?: string;
  success?: boolean;
  vm_status?: string;
  timestamp?: string;
  sender?: string;
  sequence_number?: string;
  replay_protection_nonce?: string | null;
  gas_used?: string;
  gas_unit_price?: string;
  signature?: { type: string; fee_payer_address?: string };
  payload?: Payload;
  events?: Resource[];
  changes?: Change[];
}

interface Calls {
  calls: Call[];
  omitted_calls: string;
  events?: (Resource & { after_calls: number })[];
  writes?: TracedWrite[];
}

/** To a resource, or to a table's item. */
interface TracedWrite {
  kind: string;
  address?: string;
  resource?: string;
  handle?: string;
  key?: unknown;
}

interface Call extends Calls {
  function: string;
  type_arguments: string[];
  arguments: unknown[];
  results: unknown[];
  returned: boolean;
  internal_gas: string;
}

interface Frame {
  function: string;
  code_offset: number;
  file?: string;
  line?: number;
}

interface Trace extends Calls {
  stack: Frame[];
}

/** A simulation, and where it failed if it did. */
interface Rehearsal {
  transaction: Transaction;
  stack: Frame[];
}

/** A transaction that is yet to be signed. Addresses have all their digits. */
interface Draft {
  raw: Uint8Array<ArrayBuffer>;
  secondary?: string[];
  feePayer?: string;
}

interface EntryCall {
  function: string;
  type_arguments?: string[];
  arguments: unknown[];
}

interface Source {
  file?: string;
  text?: string;
  functions: { name: string; line: number; parameters: string[] }[];
}

interface Parameter {
  name?: string;
  type: string;
}

interface MoveFunction {
  name: string;
  is_entry: boolean;
  is_view: boolean;
  generic_type_params: unknown[];
  params: string[];
  return: string[];
}

interface MoveModule {
  bytecode: string;
  abi: {
    address: string;
    name: string;
    exposed_functions: MoveFunction[];
    structs: { name: string; abilities: string[]; fields: { name: string; type: string }[] }[];
  };
}

interface GenesisAccount {
  address: string;
  public_key: string;
  private_key: string;
}

/** One without a key is impersonated. */
interface Sender {
  address: string;
  name: string;
  key?: GenesisAccount;
}

interface Asset {
  /** A fungible asset's address, or a coin's type. */
  id: string;
  name: string;
  symbol: string;
  decimals: number;
}

interface Nft {
  address: string;
  name: string;
  owner: string;
  /** Those of the first token standard are not. */
  isObject: boolean;
  collection: { address: string; name: string };
}

interface ControlStatus {
  mining: { mode: string; interval_ms?: string };
  frozen: boolean;
  snapshots: { id: string; block_height: string; timestamp: string }[];
  impersonated: string[];
}

/** The operations that the explorer calls, with their results. */
interface Results {
  node_getInfo: { fork?: { network: string; version: string; framework: string } };
  node_getAccounts: GenesisAccount[];
  ledger_getInfo: LedgerInfo;
  ledger_getAccount: { sequence_number: string; authentication_key: string };
  ledger_getBalance: string;
  ledger_getBlock: Block;
  ledger_getModule: MoveModule;
  ledger_getModules: MoveModule[];
  ledger_getResource: Resource;
  ledger_getResources: Resource[];
  ledger_getSource: Source;
  ledger_getTableItem: unknown;
  ledger_getTransaction: Transaction;
  ledger_getTransactions: Transaction[];
  ledger_view: unknown[];
  tx_pending: Transaction[];
  tx_simulate: Transaction;
  tx_submit: Transaction;
  tx_trace: Trace;
  faucet_fund: { txn_hashes: string[] };
  dev_getStatus: ControlStatus;
  dev_impersonate: boolean;
  dev_stopImpersonating: boolean;
  dev_snapshot: string;
  dev_revert: unknown;
  dev_reset: unknown;
  dev_mine: unknown;
  dev_setMining: unknown;
  dev_increaseTime: string;
  dev_setTime: string;
}
