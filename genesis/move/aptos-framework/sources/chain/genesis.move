/// Builds the state of version 0. The node calls these functions; no transaction can.
module aptos_framework::genesis {
    use std::features;
    use std::vector;
    use aptos_framework::account;
    use aptos_framework::account_abstraction;
    use aptos_framework::aggregator_factory;
    use aptos_framework::aptos_coin;
    use aptos_framework::block;
    use aptos_framework::chain_id;
    use aptos_framework::chain_status;
    use aptos_framework::code;
    use aptos_framework::coin;
    use aptos_framework::create_signer;
    use aptos_framework::randomness;
    use aptos_framework::system_addresses;
    use aptos_framework::timestamp;
    use aptos_framework::util;

    const EPOCH_INTERVAL_MICROSECONDS: u64 = 3600000000;
    /// Feature flags below this number are on, except for `FEATURES_OFF`.
    const FEATURES_END: u64 = 104;
    const FEATURES_OFF: vector<u64> = vector[0, 6, 45, 48, 61, 68];

    /// Publishes everything that the framework's modules expect to find.
    package fun initialize(chain_id: u8, time_microseconds: u64) {
        system_addresses::framework_reserved_addresses().for_each(|reserved| {
            account::ensure_resource(reserved)
        });
        let framework = &create_signer::create_signer(@aptos_framework);

        features::change_feature_flags_for_next_epoch(
            framework, vector::range(0, FEATURES_END), FEATURES_OFF
        );
        features::on_new_epoch(framework);
        account::initialize(framework);
        chain_id::initialize(framework, chain_id);
        account_abstraction::initialize(framework);
        randomness::initialize(framework);
        aggregator_factory::initialize_aggregator_factory(framework);
        let (burn_cap, mint_cap) = aptos_coin::initialize(framework);
        coin::destroy_burn_cap(burn_cap);
        coin::destroy_mint_cap(mint_cap);

        // Clients look for new blocks on stream 3 of 0x1. On Aptos, stream 2 announces epochs.
        account::create_guid(framework);
        timestamp::set_time_has_started(framework);
        block::initialize(framework, EPOCH_INTERVAL_MICROSECONDS);
        block::open_genesis_block(time_microseconds);
        chain_status::set_genesis_end(framework);
    }

    /// Creates an account whose authentication key is its address, and mints it `balance` octas.
    fun create_account(account: address, balance: u64) {
        account::ensure_resource(account);
        aptos_coin::mint(&create_signer::create_signer(@aptos_framework), account, balance);
    }

    /// Creates an account that may call `aptos_coin::mint`.
    package fun create_faucet(account: address, authentication_key: vector<u8>, balance: u64) {
        create_account(account, balance);
        let faucet = &create_signer::create_signer(account);
        account::rotate_authentication_key_internal(faucet, authentication_key);
        aptos_coin::copy_mint_capability(@aptos_framework, faucet);
    }

    /// Records a package whose modules the node has written itself.
    fun register_package(owner: address, metadata: vector<u8>) {
        code::register(&create_signer::create_signer(owner), util::from_bytes(metadata));
    }
}
