// The parts of the node's replies that the explorer reads. A u64 is a string.

type Child = Node | string | false | null | undefined | Child[];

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
  resource?: string;
  data?: { type?: string; data?: unknown; abi?: { name: string } };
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
}

interface Call extends Calls {
  function: string;
  type_arguments: string[];
  arguments: unknown[];
  results: unknown[];
  returned: boolean;
  internal_gas: string;
}

interface Trace extends Calls {
  stack: { function: string; code_offset: number; file?: string; line?: number }[];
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

interface Asset {
  /** A fungible asset's address, or a coin's type. */
  id: string;
  name: string;
  symbol: string;
  decimals: number;
}

interface Pool {
  pool: string;
  asset_a: string;
  asset_b: string;
  reserve_a: string;
  reserve_b: string;
  total_shares: string;
  fee_bps: string;
  owner: string;
}

/** The reserves are those after the swap. */
interface Swap {
  version: string;
  data: {
    pool: string;
    trader: string;
    a_to_b: boolean;
    amount_in: string;
    amount_out: string;
    reserve_a: string;
    reserve_b: string;
  };
}

/** The operations that the explorer calls, with their results. */
interface Results {
  node_getAccounts: GenesisAccount[];
  ledger_getInfo: LedgerInfo;
  ledger_getAccount: { sequence_number: string; authentication_key: string };
  ledger_getBalance: string;
  ledger_getBlock: Block;
  ledger_getEvents: unknown[];
  ledger_getModule: MoveModule;
  ledger_getModules: MoveModule[];
  ledger_getResource: Resource;
  ledger_getResources: Resource[];
  ledger_getTransaction: Transaction;
  ledger_getTransactions: Transaction[];
  ledger_view: unknown[];
  tx_pending: Transaction[];
  tx_trace: Trace;
  faucet_fund: { txn_hashes: string[] };
  dev_snapshot: string;
  dev_revert: unknown;
  dev_reset: unknown;
  dev_mine: unknown;
  dev_setMining: unknown;
  dev_increaseTime: string;
  dev_setTime: string;
}
