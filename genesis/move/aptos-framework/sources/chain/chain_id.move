/// The number that keeps a transaction signed for one network from running on another.
module aptos_framework::chain_id {
    use aptos_framework::system_addresses;

    friend aptos_framework::genesis;

    struct ChainId has key {
        id: u8,
    }

    #[view]
    /// The id of this chain.
    public fun get(): u8 {
        ChainId[@aptos_framework].id
    }

    friend fun initialize(aptos_framework: &signer, id: u8) {
        system_addresses::assert_aptos_framework(aptos_framework);
        move_to(aptos_framework, ChainId { id });
    }

    #[test_only]
    /// Sets the id, unless there is one.
    public fun initialize_for_test(aptos_framework: &signer, id: u8) {
        if (!exists<ChainId>(@aptos_framework)) initialize(aptos_framework, id);
    }
}
