/// What a contract may know about the transaction that runs it.
module aptos_framework::transaction_context {
    use std::option::Option;
    use std::string::String;
    use aptos_framework::timestamp;

    /// No user transaction is running: this is a view, a test, or the opening of a block.
    const ETRANSACTION_CONTEXT_NOT_AVAILABLE: u64 = 1;
    /// The transaction has asked for more than 65,535 counter values.
    const EMONOTONICALLY_INCREASING_COUNTER_OVERFLOW: u64 = 4;

    /// An address that was never generated before, and that cannot be copied.
    struct AUID has drop, store {
        unique_address: address,
    }

    struct EntryFunctionPayload has copy, drop {
        account_address: address,
        module_name: String,
        function_name: String,
        ty_args_names: vector<String>,
        args: vector<vector<u8>>,
    }

    struct MultisigPayload has copy, drop {
        multisig_address: address,
        entry_function_payload: Option<EntryFunctionPayload>,
    }

    /// 32 bytes that identify this run of the transaction. Not the hash by which the APIs know it.
    public fun get_transaction_hash(): vector<u8> {
        get_txn_hash()
    }

    /// The hash of the running script; empty if the payload is not a script.
    public native fun get_script_hash(): vector<u8>;

    /// An address that no other call, in any transaction, returns.
    public fun generate_auid_address(): address {
        generate_unique_address()
    }

    /// `generate_auid_address`, wrapped as proof of its origin.
    public fun generate_auid(): AUID {
        AUID { unique_address: generate_unique_address() }
    }

    /// The address inside an `AUID`.
    public fun auid_address(auid: &AUID): address {
        auid.unique_address
    }

    /// A number larger than any that an earlier call on this chain returned.
    public fun monotonically_increasing_counter(): u128 {
        monotonically_increasing_counter_internal(timestamp::now_microseconds())
    }

    /// The account that sent the transaction.
    public fun sender(): address {
        sender_internal()
    }

    /// The further signers of a multi-agent transaction.
    public fun secondary_signers(): vector<address> {
        secondary_signers_internal()
    }

    /// The fee payer, or else the sender.
    public fun gas_payer(): address {
        gas_payer_internal()
    }

    /// The most gas units that the transaction may use.
    public fun max_gas_amount(): u64 {
        max_gas_amount_internal()
    }

    /// The octas paid for each gas unit.
    public fun gas_unit_price(): u64 {
        gas_unit_price_internal()
    }

    /// The chain that the transaction was signed for.
    public fun chain_id(): u8 {
        chain_id_internal()
    }

    /// The call that the transaction makes, if its payload is an entry function.
    public fun entry_function_payload(): Option<EntryFunctionPayload> {
        entry_function_payload_internal()
    }

    /// The transaction's payload, if it runs for a multisig account.
    public fun multisig_payload(): Option<MultisigPayload> {
        multisig_payload_internal()
    }

    /// The address of the called module.
    public fun account_address(payload: &EntryFunctionPayload): address {
        payload.account_address
    }

    /// The name of the called module.
    public fun module_name(payload: &EntryFunctionPayload): String {
        payload.module_name
    }

    /// The name of the called function.
    public fun function_name(payload: &EntryFunctionPayload): String {
        payload.function_name
    }

    /// The names of the call's type arguments.
    public fun type_arg_names(payload: &EntryFunctionPayload): vector<String> {
        payload.ty_args_names
    }

    /// The call's arguments, each in BCS.
    public fun args(payload: &EntryFunctionPayload): vector<vector<u8>> {
        payload.args
    }

    /// The multisig account.
    public fun multisig_address(payload: &MultisigPayload): address {
        payload.multisig_address
    }

    /// The call, if the transaction carries it itself.
    public fun inner_entry_function_payload(
        payload: &MultisigPayload
    ): Option<EntryFunctionPayload> {
        payload.entry_function_payload
    }

    native fun get_txn_hash(): vector<u8>;

    native fun generate_unique_address(): address;

    native fun monotonically_increasing_counter_internal(timestamp_us: u64): u128;

    native fun sender_internal(): address;

    native fun secondary_signers_internal(): vector<address>;

    native fun gas_payer_internal(): address;

    native fun max_gas_amount_internal(): u64;

    native fun gas_unit_price_internal(): u64;

    native fun chain_id_internal(): u8;

    native fun entry_function_payload_internal(): Option<EntryFunctionPayload>;

    native fun multisig_payload_internal(): Option<MultisigPayload>;

    #[test_only]
    /// A payload made of its parts.
    public fun new_entry_function_payload(
        account_address: address,
        module_name: String,
        function_name: String,
        ty_args_names: vector<String>,
        args: vector<vector<u8>>
    ): EntryFunctionPayload {
        EntryFunctionPayload { account_address, module_name, function_name, ty_args_names, args }
    }
}
