#[test_only]
/// What changes when a test turns a feature flag off, or on.
module aptos_framework::feature_tests {
    use std::features;
    use std::option;
    use aptos_framework::account;
    use aptos_framework::aptos_account;
    use aptos_framework::aptos_coin::AptosCoin;
    use aptos_framework::aptos_coin_tests;
    use aptos_framework::coin;
    use aptos_framework::event;
    use aptos_framework::fungible_asset::{Self, ConcurrentFungibleBalance, Supply};
    use aptos_framework::object::{Self, Transfer};

    fun turn(flag: u64, on: bool) {
        let (enable, disable) = if (on) (vector[flag], vector[]) else (vector[], vector[flag]);
        let framework = &account::create_signer_for_test(@0x1);
        features::change_feature_flags_for_testing(framework, enable, disable);
    }

    #[test(alice = @0xa11ce)]
    fun new_stores_can_be_concurrent(alice: &signer) {
        let (mint, _, _, _, asset) = fungible_asset::create_fungible_asset(alice);
        turn(features::get_default_to_concurrent_fungible_balance_feature(), true);
        let store = fungible_asset::create_test_store(alice, asset);
        fungible_asset::mint_to(&mint, store, 7);
        assert!(object::object_exists<ConcurrentFungibleBalance>(object::object_address(&store)));
        assert!(fungible_asset::balance(store) == 7);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10020, location = fungible_asset)]
    fun a_store_becomes_concurrent_only_with_the_feature(alice: &signer) {
        let (_, _, _, _, asset) = fungible_asset::create_fungible_asset(alice);
        turn(features::get_concurrent_fungible_balance_feature(), false);
        let store = fungible_asset::create_test_store(alice, asset);
        fungible_asset::upgrade_store_to_concurrent(alice, store);
    }

    #[test(alice = @0xa11ce)]
    fun a_plain_supply_is_kept_and_then_made_concurrent(alice: &signer) {
        turn(features::get_concurrent_fungible_assets_feature(), false);
        let (created, asset) = fungible_asset::create_test_token(alice);
        let (mint, _, burn, _) = fungible_asset::init_test_metadata(&created);
        let store = fungible_asset::create_test_store(alice, asset);
        fungible_asset::mint_to(&mint, store, 100);
        fungible_asset::burn_from(&burn, store, 30);
        let at = object::object_address(&asset);
        assert!(object::object_exists<Supply>(at));
        let before = vector[fungible_asset::supply(asset), fungible_asset::maximum(asset)];
        assert!(before == vector[option::some(70), option::some(100)]);

        turn(features::get_concurrent_fungible_assets_feature(), true);
        fungible_asset::upgrade_to_concurrent(&object::generate_extend_ref(&created));
        assert!(!object::object_exists<Supply>(at));
        assert!(vector[fungible_asset::supply(asset), fungible_asset::maximum(asset)] == before);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x20005, location = fungible_asset)]
    fun a_plain_supply_has_its_maximum(alice: &signer) {
        turn(features::get_concurrent_fungible_assets_feature(), false);
        let (mint, _, _, _, asset) = fungible_asset::create_fungible_asset(alice);
        fungible_asset::mint_to(&mint, fungible_asset::create_test_store(alice, asset), 101);
    }

    #[test(alice = @0xa11ce)]
    fun without_module_events_a_transfer_goes_to_its_handle(alice: &signer) {
        let thing = object::address_from_constructor_ref(&object::create_object(@0xa11ce));
        turn(features::get_module_event_migration_feature(), false);
        object::transfer_raw(alice, thing, @0xb0b);
        assert!(event::emitted_events<Transfer>().is_empty());
        turn(features::get_module_event_migration_feature(), true);
        object::transfer_raw(&account::create_signer_for_test(@0xb0b), thing, @0xa11ce);
        assert!(event::emitted_events<Transfer>().length() == 1);
    }

    #[test(alice = @0xa11ce)]
    fun without_default_accounts_a_payment_creates_one(alice: &signer) {
        aptos_coin_tests::mint_apt_fa_to_primary_fungible_store_for_test(@0xa11ce, 9);
        turn(features::get_default_account_resource_feature(), false);
        assert!(!account::exists_at(@0xb0b));
        aptos_account::transfer(alice, @0xb0b, 4);
        assert!(account::exists_at(@0xb0b) && coin::balance<AptosCoin>(@0xb0b) == 4);
    }

    #[test]
    #[expected_failure(abort_code = 0x60002, location = account)]
    fun without_default_accounts_a_stranger_has_no_sequence_number() {
        turn(features::get_default_account_resource_feature(), false);
        account::get_sequence_number(@0xb0b);
    }

    #[test]
    fun a_derived_address_is_the_same_without_the_native() {
        let by_native = object::create_user_derived_object_address(@0xa11ce, @0xa);
        turn(features::get_object_native_derived_address_feature(), false);
        assert!(object::create_user_derived_object_address(@0xa11ce, @0xa) == by_native);
    }
}
