/// Tells code that runs during genesis from code that runs in a transaction.
module aptos_framework::chain_status {
    use std::error;
    use aptos_framework::system_addresses;

    friend aptos_framework::genesis;

    /// The chain is not in the phase that this call needs: genesis, or the time after it.
    const ENOT_OPERATING: u64 = 1;

    struct GenesisEndMarker has key {}

    #[view]
    /// Whether genesis is still under way.
    public fun is_genesis(): bool {
        !is_operating()
    }

    #[view]
    /// Whether genesis is over.
    public fun is_operating(): bool {
        exists<GenesisEndMarker>(@aptos_framework)
    }

    /// Aborts during genesis.
    public fun assert_operating() {
        assert!(is_operating(), error::invalid_state(ENOT_OPERATING));
    }

    /// Aborts after genesis.
    public fun assert_genesis() {
        assert!(is_genesis(), error::invalid_state(ENOT_OPERATING));
    }

    friend fun set_genesis_end(aptos_framework: &signer) {
        system_addresses::assert_aptos_framework(aptos_framework);
        move_to(aptos_framework, GenesisEndMarker {});
    }
}
