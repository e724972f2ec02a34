/// The receipt for a transaction's fee. The node itself charges the fee and emits the receipt.
module aptos_framework::transaction_fee {
    #[event]
    /// The last event of a user transaction. The payer's balance falls by `total_charge_gas_units`
    /// times the gas price, less `storage_fee_refund_octas`.
    struct FeeStatement has drop, store {
        total_charge_gas_units: u64,
        execution_gas_units: u64,
        io_gas_units: u64,
        storage_fee_octas: u64,
        storage_fee_refund_octas: u64,
    }
}
