# What OpenApi.java says of each route. Types are written as in schemas.yaml. A route also answers
# in BCS, unless gives_type names another type or is false.
about: >-
  The routes of an Aptos fullnode, as Treadmill serves them. Every reply says where the ledger
  is, in headers that begin with X-Aptos-. X-Treadmill-Warning marks a request that worked here
  and that a fullnode would refuse.

parameters:
  address: [Address, The account or object.]
  asset_type: [string, "A coin's type, or the address of an asset's metadata."]
  block_height: [U64, How many blocks come before it.]
  creation_number: [U64, The number that the account gave the handle.]
  duration_secs: [integer, "It makes no difference, since an idle chain is not behind."]
  end_version: [U64, The last version to include.]
  estimate_gas_unit_price: [boolean, Run at the node's gas price.]
  estimate_max_gas_amount: [boolean, Run with as much gas as the payer can afford.]
  estimate_prioritized_gas_unit_price: [boolean, "The same, as there is only one price."]
  event_handle: [MoveType, The resource that holds the handle.]
  field_name: [string, The resource's field that is the handle.]
  ledger_version: [U64, Read the state as this version left it. By default the latest.]
  limit: [integer, The size of the page. A larger one than the node gives is cut.]
  module_name: [string, The module's name without its address.]
  resource_type: [MoveType, The struct's full type.]
  start.cursor: [string, The X-Aptos-Cursor header of the page before.]
  start.sequence: [U64, "The first sequence number. Without it, the page is the latest."]
  start.version: [U64, "The first version. Without it, the page is the latest."]
  start_version: [U64, "The first version. Without it, the page is the latest."]
  table_handle: [Address, The handle that the table's struct holds.]
  txn_hash: [Hex, The transaction's hash.]
  txn_version: [U64, The transaction's place in the ledger.]
  version: [U64, The version of any transaction in the block.]
  with_transactions: [boolean, Include the block's transactions.]

routes:
  GET /v1:
    id: get_ledger_info
    does: Tells which chain this is and how far it has come.
    gives: LedgerInfo
  GET /v1/info:
    id: info
    does: Names the software and its version.
    gives_type: false
    gives: { fields: { node_type: string, version: string } }
  GET /v1/spec:
    id: spec
    does: Lists the routes on a page.
    gives_type: text/html
  GET /v1/spec.json:
    id: spec_json
    does: Gives this document.
    gives_type: false
    gives: object
  GET /v1/spec.yaml:
    id: spec_yaml
    does: Gives this document as YAML.
    gives_type: application/x-yaml
  GET /v1/-/healthy:
    id: healthy
    does: Fails with 503 once the node has stopped making blocks.
    query: [duration_secs]
    gives: { fields: { message: string } }
  GET /v1/estimate_gas_price:
    id: estimate_gas_price
    does: Gives the lowest gas price, which is always enough.
    gives: GasEstimation
  GET /v1/accounts/{address}:
    id: get_account
    does: Gives an account's sequence number and authentication key. Every address has them.
    query: [ledger_version]
    gives: AccountData
  GET /v1/accounts/{address}/balance/{asset_type}:
    id: get_account_balance
    does: Gives what the account's primary store holds, with its CoinStore if a coin is named.
    query: [ledger_version]
    gives: integer
  GET /v1/accounts/{address}/resource/{resource_type}:
    id: get_account_resource
    does: Reads one resource, also from a group.
    query: [ledger_version]
    gives: MoveResource
  GET /v1/accounts/{address}/resources:
    id: get_account_resources
    does: Lists the resources at an address.
    query: [ledger_version, start.cursor, limit]
    gives: [MoveResource]
  GET /v1/accounts/{address}/module/{module_name}:
    id: get_account_module
    does: Reads one module's bytecode and interface.
    query: [ledger_version]
    gives: MoveBytecode
  GET /v1/accounts/{address}/modules:
    id: get_account_modules
    does: Lists the modules at an address.
    query: [ledger_version, start.cursor, limit]
    gives: [MoveBytecode]
  POST /v1/tables/{table_handle}/item:
    id: get_table_item
    does: Reads an item of a table by its key in JSON.
    query: [ledger_version]
    takes: { fields: { key_type: MoveType, value_type: MoveType, key: MoveValue } }
    gives: MoveValue
  POST /v1/tables/{table_handle}/raw_item:
    id: get_raw_table_item
    does: Reads an item of a table by its key in BCS.
    query: [ledger_version]
    takes: { fields: { key: Hex } }
  POST /v1/experimental/state_values/raw:
    id: get_raw_state_value
    does: Reads any item of state, with its storage deposits, by its state key in BCS.
    query: [ledger_version]
    takes: { fields: { key: Hex } }
  POST /v1/view:
    id: view
    does: Calls a view function and gives its results.
    query: [ledger_version]
    takes: Call
    takes_bcs: application/x.aptos.view_function+bcs
    gives: [MoveValue]
  GET /v1/transactions/wait_by_hash/{txn_hash}:
    id: wait_transaction_by_hash
    does: Finds a transaction, after up to a second if it is pending.
    gives: Transaction
  GET /v1/transactions/by_hash/{txn_hash}:
    id: get_transaction_by_hash
    does: Finds a transaction that is committed or pending.
    gives: Transaction
  GET /v1/transactions/by_version/{txn_version}:
    id: get_transaction_by_version
    does: Reads a committed transaction.
    gives: Transaction
  GET /v1/transactions:
    id: get_transactions
    does: Lists committed transactions, oldest first.
    query: [start.version, limit]
    gives: [Transaction]
  GET /v1/accounts/{address}/transactions:
    id: get_account_transactions
    does: Lists what an account has sent with sequence numbers.
    query: [start.sequence, limit]
    gives: [Transaction]
  GET /v1/accounts/{address}/transaction_summaries:
    id: get_account_transaction_summaries
    does: Lists all that an account has sent, orderless transactions too, in short.
    query: [start_version, end_version, limit]
    gives: [TransactionSummary]
  GET /v1/accounts/{address}/events/{creation_number}:
    id: get_events_by_creation_number
    does: Lists a handle's events by its number.
    query: [start.sequence, limit]
    gives: [Event]
  GET /v1/accounts/{address}/events/{event_handle}/{field_name}:
    id: get_events_by_event_handle
    does: Lists a handle's events by the field that holds it.
    query: [start.sequence, limit]
    gives: [Event]
  GET /v1/blocks/by_height/{block_height}:
    id: get_block_by_height
    does: Reads a block.
    query: [with_transactions]
    gives: Block
  GET /v1/blocks/by_version/{version}:
    id: get_block_by_version
    does: Reads the block that holds a version.
    query: [with_transactions]
    gives: Block
  POST /v1/transactions:
    id: submit_transaction
    does: Takes a signed transaction. With instant mining it is committed by the time of the answer.
    takes: SignedRequest
    takes_bcs: application/x.aptos.signed_transaction+bcs
    status: "202"
    gives: PendingTransaction
  POST /v1/transactions/batch:
    id: submit_batch_transactions
    does: Takes several signed transactions. The status is 206 if any is refused.
    takes: [SignedRequest]
    takes_bcs: application/x.aptos.signed_transaction+bcs
    status: "202"
    gives: BatchResult
  POST /v1/transactions/simulate:
    id: simulate_transaction
    does: Runs a transaction and keeps nothing. Its signature must not be valid.
    query: [estimate_max_gas_amount, estimate_gas_unit_price, estimate_prioritized_gas_unit_price]
    takes: SignedRequest
    takes_bcs: application/x.aptos.signed_transaction+bcs
    gives: [UserTransaction]
  POST /v1/transactions/encode_submission:
    id: encode_submission
    does: Gives the bytes that the signers of a transaction have to sign.
    takes: { allOf: [Request, { fields: { secondary_signers?: [Address] } }] }
    gives_type: false
    gives: Hex
