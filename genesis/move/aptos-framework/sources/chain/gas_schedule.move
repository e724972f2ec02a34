/// The prices that the node charges, for clients to read. The node stores them, and with no
/// governance here, nothing changes them.
module aptos_framework::gas_schedule {
    use std::string::String;

    struct GasEntry has store, copy, drop {
        key: String,
        val: u64
    }

    struct GasScheduleV2 has key, copy, drop, store {
        feature_version: u64,
        entries: vector<GasEntry>
    }
}
