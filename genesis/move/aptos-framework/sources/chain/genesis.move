/// Builds the state of version 0, and adds to an older chain what it lacks of that. The node calls
/// these functions; no transaction can.
module aptos_framework::genesis {
    use aptos_framework::account;
    use aptos_framework::account_abstraction;
    use aptos_framework::aggregator_factory;
    use aptos_framework::aptos_coin::{Self, AptosCoin};
    use aptos_framework::block;
    use aptos_framework::chain_id;
    use aptos_framework::chain_status;
    use aptos_framework::code;
    use aptos_framework::coin;
    use aptos_framework::create_signer;
    use aptos_framework::randomness;
    use aptos_framework::reconfiguration;
    use aptos_framework::system_addresses;
    use aptos_framework::timestamp;
    use aptos_framework::util;

    const EPOCH_INTERVAL_MICROSECONDS: u64 = 3600000000;

    /// Publishes everything that the framework's modules expect to find. The node has stored the
    /// feature flags.
    package fun initialize(chain_id: u8, time_microseconds: u64) {
        let framework = &found(chain_id, EPOCH_INTERVAL_MICROSECONDS);
        account_abstraction::initialize(framework);
        randomness::initialize(framework);
        let (burn_cap, mint_cap) = aptos_coin::initialize(framework);
        coin::destroy_burn_cap(burn_cap);
        coin::destroy_mint_cap(mint_cap);
        block::open_genesis_block(time_microseconds);
        catch_up();
        chain_status::set_genesis_end(framework);
    }

    /// Publishes what genesis has gained since format 1. An upgrade of a stored chain calls
    /// it too, so each step must do nothing where it has been done.
    package fun catch_up() {
        let framework = &create_signer::create_signer(@aptos_framework);
        reconfiguration::initialize(framework);
        reconfiguration::leave_genesis();
        account_abstraction::register_standard_functions();
        // On Aptos, the module that burns fees takes it. Here the node burns them.
        coin::discard_paired_burn_ref<AptosCoin>();
    }

    /// Creates the framework's accounts and starts the clock, and returns the signer of 0x1.
    fun found(chain_id: u8, epoch_interval_microseconds: u64): signer {
        system_addresses::framework_reserved_addresses().for_each(|reserved| {
            account::ensure_resource(reserved)
        });
        let framework = create_signer::create_signer(@aptos_framework);
        account::initialize(&framework);
        chain_id::initialize(&framework, chain_id);
        aggregator_factory::initialize_aggregator_factory(&framework);
        timestamp::set_time_has_started(&framework);
        // Clients look for new blocks on stream 3 of 0x1. Stream 2 is kept for epochs.
        account::create_guid(&framework);
        block::initialize(&framework, epoch_interval_microseconds);
        framework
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

    #[test_only]
    /// The framework's accounts, chain id 4, a clock at zero, block 0 and epoch 0. As on Aptos, APT
    /// is left for the test to define.
    public fun setup() {
        reconfiguration::initialize(&found(4, 1));
    }
}
