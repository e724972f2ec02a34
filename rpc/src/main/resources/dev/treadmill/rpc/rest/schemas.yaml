# The shapes of the REST API, in a short form that OpenApi.java spells out:
#   Name      another of these      [Name]    a list of them
#   string    a type of JSON's      =word     just that string
#   fields    an object's members; one that ends in ? may be null or left out
# Anything else is OpenAPI's own.
U64: { type: string, pattern: "^[0-9]+$", description: A number too large for JSON's numbers. }
Hex: { type: string, pattern: "^0x([0-9a-f]{2})*$", description: Bytes. }
Address: { type: string, description: Up to 64 hex digits. A request may leave out 0x and leading zeros. }
MoveType: { type: string, example: "0x1::coin::CoinStore<0x1::aptos_coin::AptosCoin>" }
MoveValue:
  description: >-
    A Move value. Integers of 64 bits and more are strings, vector<u8> is hex, a String is text,
    and a struct is an object of its fields. An enum names its variant in __variant__.
AptosError:
  fields:
    message: string
    error_code: string
    vm_error_code?: integer
LedgerInfo:
  fields:
    chain_id: integer
    epoch: U64
    ledger_version: U64
    oldest_ledger_version: U64
    ledger_timestamp: U64
    node_role: string
    oldest_block_height: U64
    block_height: U64
    git_hash?: string
GasEstimation:
  fields:
    deprioritized_gas_estimate: integer
    gas_estimate: integer
    prioritized_gas_estimate: integer
AccountData:
  fields:
    sequence_number: U64
    authentication_key: Hex
MoveResource:
  fields:
    type: MoveType
    data: MoveValue
MoveBytecode:
  description: A module or a script, with its interface in replies.
  fields:
    bytecode: Hex
    abi?: object
Block:
  fields:
    block_height: U64
    block_hash: Hex
    block_timestamp: U64
    first_version: U64
    last_version: U64
    transactions?: [Transaction]
EventGuid:
  description: Zeros for a module event.
  fields:
    creation_number: U64
    account_address: Address
Event:
  fields:
    version?: U64
    guid: EventGuid
    sequence_number: U64
    type: MoveType
    data: MoveValue
Change:
  description: The type is write_ or delete_, followed by resource, module or table_item.
  fields:
    type: string
    state_key_hash: Hex
    address?: Address
    resource?: MoveType
    module?: string
    handle?: Address
    key?: Hex
    value?: Hex
    data?: object
Call:
  fields:
    function: string
    type_arguments: [MoveType]
    arguments: [MoveValue]
Payload:
  anyOf:
    - EntryFunctionPayload
    - ScriptPayload
    - MultisigPayload
EntryFunctionPayload:
  allOf: [Call]
  fields:
    type: =entry_function_payload
ScriptPayload:
  fields:
    type: =script_payload
    code: MoveBytecode
    type_arguments: [MoveType]
    arguments: [MoveValue]
MultisigPayload:
  fields:
    type: =multisig_payload
    multisig_address: Address
    transaction_payload?: Payload
Signature:
  anyOf:
    - SingleSignature
    - MultiSignature
    - AbstractionSignature
    - JointSignature
SingleSignature:
  description: The type is ed25519_signature, single_key_signature, no_account_signature or single_sender.
  fields:
    type: string
    public_key?: Key
    signature?: Key
MultiSignature:
  description: The type is multi_ed25519_signature, multi_key_signature or single_sender.
  fields:
    type: string
    public_keys: [Key]
    signatures: [{ anyOf: [Hex, { fields: { index: integer, signature: Key } }] }]
    threshold?: integer
    bitmap?: Hex
    signatures_required?: integer
AbstractionSignature:
  description: The type is abstraction_signature or single_sender.
  fields:
    type: string
    function_info: string
    auth_data: Hex
JointSignature:
  description: The type is multi_agent_signature or fee_payer_signature.
  fields:
    type: string
    sender: Signature
    secondary_signer_addresses: [Address]
    secondary_signers: [Signature]
    fee_payer_address?: Address
    fee_payer_signer?: Signature
Key:
  description: A public key or a signature, bare if it is of the older Ed25519 schemes.
  anyOf: [Hex, { fields: { type: string, value: Hex } }]
Request:
  fields:
    sender: Address
    sequence_number: U64
    max_gas_amount: U64
    gas_unit_price: U64
    expiration_timestamp_secs: U64
    payload: Payload
    replay_protection_nonce?: U64
SignedRequest:
  allOf: [Request]
  fields:
    signature: Signature
Outcome:
  fields:
    version: U64
    hash: Hex
    state_change_hash: Hex
    event_root_hash: Hex
    state_checkpoint_hash?: Hex
    accumulator_root_hash: Hex
    gas_used: U64
    success: boolean
    vm_status: string
    changes: [Change]
    events: [Event]
Transaction:
  anyOf:
    - PendingTransaction
    - UserTransaction
    - BlockMetadataTransaction
    - GenesisTransaction
PendingTransaction:
  allOf: [SignedRequest]
  fields:
    hash: Hex
UserTransaction:
  allOf: [Outcome, SignedRequest]
  fields:
    timestamp: U64
BlockMetadataTransaction:
  allOf: [Outcome]
  fields:
    type: =block_metadata_transaction
    id: Hex
    epoch: U64
    round: U64
    proposer: Address
    previous_block_votes_bitvec: [integer]
    failed_proposer_indices: [integer]
    timestamp: U64
GenesisTransaction:
  description: Genesis, or an edit of the state.
  allOf: [Outcome]
  fields:
    type: =genesis_transaction
    payload: object
TransactionSummary:
  fields:
    sender: Address
    version: U64
    transaction_hash: Hex
    replay_protector: object
BatchResult:
  fields:
    transaction_failures: [BatchFailure]
BatchFailure:
  fields:
    transaction_index: integer
    error: AptosError
