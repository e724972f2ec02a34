#[test_only]
module aptos_framework::fungible_asset_tests {
    use std::option;
    use std::string;
    use aptos_framework::fungible_asset;
    use aptos_framework::object;

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    fun amounts_move_between_stores(alice: &signer, bob: &signer) {
        let (mint_ref, _, burn_ref, _, asset) = fungible_asset::create_fungible_asset(alice);
        let from = fungible_asset::create_test_store(alice, asset);
        let to = fungible_asset::create_test_store(bob, asset);
        fungible_asset::mint_to(&mint_ref, from, 50);
        fungible_asset::transfer(alice, from, to, 20);
        fungible_asset::burn_from(&burn_ref, to, 5);
        assert!(fungible_asset::balance(from) == 30 && fungible_asset::balance(to) == 15);
        assert!(fungible_asset::supply(asset) == option::some(45));
        assert!(fungible_asset::maximum(asset) == option::some(100));
    }

    #[test(alice = @0xa11ce)]
    fun a_concurrent_store_keeps_its_balance(alice: &signer) {
        let (mint_ref, _, burn_ref, _, asset) = fungible_asset::create_fungible_asset(alice);
        let store = fungible_asset::create_test_store(alice, asset);
        fungible_asset::mint_to(&mint_ref, store, 50);
        fungible_asset::upgrade_store_to_concurrent(alice, store);
        fungible_asset::mint_to(&mint_ref, store, 5);
        fungible_asset::burn(&burn_ref, fungible_asset::withdraw(alice, store, 52));
        assert!(
            fungible_asset::balance(store) == 3 && !fungible_asset::is_balance_at_least(store, 4)
        );
    }

    #[test(alice = @0xa11ce)]
    fun a_transfer_ref_ignores_a_freeze(alice: &signer) {
        let (mint_ref, transfer_ref, _, _, asset) = fungible_asset::create_fungible_asset(alice);
        let store = fungible_asset::create_test_store(alice, asset);
        fungible_asset::set_frozen_flag(&transfer_ref, store, true);
        fungible_asset::deposit_with_ref(&transfer_ref, store, fungible_asset::mint(&mint_ref, 5));
        assert!(fungible_asset::is_frozen(store) && fungible_asset::balance(store) == 5);
    }

    #[test(alice = @0xa11ce)]
    fun only_the_given_fields_of_the_metadata_change(alice: &signer) {
        let (_, _, _, mutate_ref, asset) = fungible_asset::create_fungible_asset(alice);
        let (name, same) = (string::utf8(b"New"), option::none());
        fungible_asset::mutate_metadata(
            &mutate_ref, option::some(name), same, option::some(6), same, same
        );
        assert!(fungible_asset::name(asset) == name && fungible_asset::decimals(asset) == 6);
        assert!(*fungible_asset::symbol(asset).bytes() == b"@@");
    }

    #[test(alice = @0xa11ce)]
    fun an_empty_store_can_be_removed(alice: &signer) {
        let (_, _, _, _, asset) = fungible_asset::create_fungible_asset(alice);
        let home = &object::create_object(@0xa11ce);
        fungible_asset::create_store(home, asset);
        fungible_asset::remove_store(&object::generate_delete_ref(home));
        assert!(!fungible_asset::store_exists(object::address_from_constructor_ref(home)));
    }

    #[test(alice = @0xa11ce, eve = @0xe7e)]
    #[expected_failure(abort_code = 0x50008, location = aptos_framework::fungible_asset)]
    fun only_the_owner_withdraws(alice: &signer, eve: &signer) {
        let (_, _, _, _, asset) = fungible_asset::create_fungible_asset(alice);
        let store = fungible_asset::create_test_store(alice, asset);
        fungible_asset::transfer(eve, store, store, 0);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50003, location = aptos_framework::fungible_asset)]
    fun a_frozen_store_takes_no_deposit(alice: &signer) {
        let (mint_ref, transfer_ref, _, _, asset) = fungible_asset::create_fungible_asset(alice);
        let store = fungible_asset::create_test_store(alice, asset);
        fungible_asset::set_frozen_flag(&transfer_ref, store, true);
        fungible_asset::mint_to(&mint_ref, store, 1);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x20005, location = aptos_framework::fungible_asset)]
    fun the_maximum_supply_holds(alice: &signer) {
        let (mint_ref, _, _, _, asset) = fungible_asset::create_fungible_asset(alice);
        fungible_asset::mint_to(&mint_ref, fungible_asset::create_test_store(alice, asset), 101);
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    #[expected_failure(abort_code = 0x1000b, location = aptos_framework::fungible_asset)]
    fun a_store_takes_only_its_own_asset(alice: &signer, bob: &signer) {
        let (_, _, _, _, asset) = fungible_asset::create_fungible_asset(alice);
        let (other_mint_ref, _, _, _, _) = fungible_asset::create_fungible_asset(bob);
        fungible_asset::mint_to(
            &other_mint_ref, fungible_asset::create_test_store(alice, asset), 1
        );
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    #[expected_failure(abort_code = 0x1000d, location = aptos_framework::fungible_asset)]
    fun a_burn_ref_burns_only_its_own_asset(alice: &signer, bob: &signer) {
        let (mint_ref, _, _, _, _) = fungible_asset::create_fungible_asset(alice);
        let (_, _, other_burn_ref, _, _) = fungible_asset::create_fungible_asset(bob);
        fungible_asset::burn(&other_burn_ref, fungible_asset::mint(&mint_ref, 1));
    }
}
