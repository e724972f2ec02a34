#[test_only]
module aptos_framework::chain_tests {
    use std::bcs;
    use std::features;
    use std::option;
    use aptos_framework::account;
    use aptos_framework::aptos_coin::{Self, AptosCoin};
    use aptos_framework::block;
    use aptos_framework::chain_id;
    use aptos_framework::coin;
    use aptos_framework::genesis;
    use aptos_framework::rate_limiter;
    use aptos_framework::reconfiguration;
    use aptos_framework::stake;
    use aptos_framework::system_addresses;
    use aptos_framework::timestamp;
    use aptos_framework::transaction_context;

    #[test]
    fun genesis_leaves_a_working_chain() {
        genesis::initialize(126, 5000000);
        genesis::create_faucet(@0xfa, bcs::to_bytes(&@0x123), 7);
        aptos_coin::mint(&account::create_signer_for_test(@0xfa), @0xa11ce, 3);
        assert!(chain_id::get() == 126 && timestamp::now_seconds() == 5);
        assert!(block::get_current_block_height() == 0 && block::get_epoch_interval_secs() == 3600);
        assert!(account::get_authentication_key(@0xfa) == bcs::to_bytes(&@0x123));
        assert!(coin::supply<AptosCoin>() == option::some(10));
        assert!(
            features::module_event_enabled()
                && !features::default_to_concurrent_fungible_balance_enabled()
        );
    }

    #[test(framework = @0x1)]
    fun blocks_may_share_a_time(framework: &signer) {
        genesis::initialize(4, 10);
        block::initialize_commit_history(framework, 2);
        for (round in 1..4) {
            block::block_prologue(@0xb, 1, round, @0xc, 20, bcs::to_bytes(&@0x5eed));
        };
        assert!(block::get_current_block_height() == 3 && timestamp::now_microseconds() == 20);
    }

    #[test]
    #[expected_failure(abort_code = 0x10002, location = aptos_framework::timestamp)]
    fun time_never_runs_backwards() {
        genesis::initialize(4, 10);
        block::block_prologue(@0xb, 1, 1, @0xc, 9, bcs::to_bytes(&@0x5eed));
    }

    #[test(framework = @0x1)]
    fun a_test_can_move_the_clock(framework: &signer) {
        timestamp::set_time_has_started_for_testing(framework);
        timestamp::update_global_time_for_test(1500000);
        timestamp::fast_forward_seconds(2);
        assert!(timestamp::now_microseconds() == 3000000);
    }

    #[test(framework = @0x1)]
    #[expected_failure(abort_code = 0x50002, location = aptos_framework::system_addresses)]
    fun only_the_vm_sets_the_time(framework: &signer) {
        timestamp::update_global_time(framework, @0xc, 1);
    }

    #[test]
    fun the_reserved_addresses_end_at_ten() {
        assert!(system_addresses::is_framework_reserved_address(@0xa));
        assert!(!system_addresses::is_framework_reserved_address(@0xb));
        assert!(
            !system_addresses::is_framework_reserved_address(@0x0)
                && system_addresses::is_reserved_address(@0x0)
        );
    }

    #[test]
    fun generated_addresses_differ() {
        let first = transaction_context::generate_auid();
        assert!(
            transaction_context::auid_address(
                &first
            ) != transaction_context::generate_auid_address()
        );
    }

    #[test]
    #[expected_failure(abort_code = 0x30001, location = aptos_framework::transaction_context)]
    fun a_test_has_no_sender() {
        transaction_context::sender();
    }

    #[test]
    fun catching_up_twice_changes_nothing() {
        genesis::initialize(4, 10);
        genesis::catch_up();
        assert!(reconfiguration::current_epoch() == 1);
        assert!(!coin::paired_burn_ref_exists<AptosCoin>());
    }

    #[test]
    fun an_epoch_ends_only_once_time_has_passed() {
        genesis::initialize(4, 10);
        reconfiguration::reconfigure_for_test();
        reconfiguration::reconfigure_for_test();
        assert!(reconfiguration::current_epoch() == 2);
        assert!(reconfiguration::last_reconfiguration_time() == 10);
    }

    #[test(framework = @0x1, alice = @0xa11ce)]
    fun the_setup_for_tests_leaves_apt_to_the_test(framework: &signer, alice: &signer) {
        genesis::setup();
        assert!(chain_id::get() == 4 && reconfiguration::current_epoch() == 0);
        assert!(!coin::is_coin_initialized<AptosCoin>());
        stake::initialize_for_test(framework);
        stake::mint(alice, 5);
        stake::end_epoch();
        assert!(coin::balance<AptosCoin>(@0xa11ce) == 5 && timestamp::now_seconds() == 60);
    }

    #[test]
    fun a_bucket_keeps_parts_of_a_token_until_it_is_full() {
        genesis::setup();
        let bucket = &mut rate_limiter::initialize(2, 5);
        assert!(rate_limiter::request(bucket, 2));
        timestamp::fast_forward_seconds(2);
        assert!(!rate_limiter::request(bucket, 1));
        timestamp::fast_forward_seconds(1);
        assert!(rate_limiter::request(bucket, 1));
        timestamp::fast_forward_seconds(1000);
        assert!(!rate_limiter::request(bucket, 3) && rate_limiter::request(bucket, 2));
    }
}
