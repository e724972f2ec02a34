#[test_only]
module treadmill::vault_tests {
    use std::option;
    use std::signer;
    use std::string::utf8;
    use aptos_framework::account::create_signer_for_test;
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::timestamp;
    use treadmill::amounts;
    use treadmill::directory;
    use treadmill::offer;
    use treadmill::token;
    use treadmill::vault::{Self, Vault};

    const MAX: u64 = 0xffffffffffffffff;
    const USERS: vector<address> = vector[@0xa1, @0xb0b, @0xca01];

    /// The admin's vault, at a price of 3. Bob has deposited 1,000, and minted all 2,000 he can.
    fun scene(): (signer, signer, Object<Vault>) {
        timestamp::set_time_has_started_for_testing(&create_signer_for_test(@aptos_framework));
        let (admin, bob) = (create_signer_for_test(@treadmill), create_signer_for_test(@0xb0b));
        token::initialize_for_test(&admin);
        directory::initialize_for_test(&admin);
        let name = utf8(b"GOLD");
        let gold = token::new(&admin, name, name, 2, option::none(), name, name);
        USERS.for_each(|user| token::mint(&admin, gold, user, 1000000));
        vault::create(&admin, gold, utf8(b"Debt"), utf8(b"DEBT"), 300);
        vault::deposit_and_mint(&bob, the_vault(), 1000, 2000);
        (admin, bob, the_vault())
    }

    /// The price has fallen to 2, at which repaying 400 earns 220.
    fun crashed(): (signer, Object<Vault>) {
        let (admin, bob, vault) = scene();
        vault::set_price(&admin, vault, 200);
        (bob, vault)
    }

    fun the_vault(): Object<Vault> {
        object::address_to_object(vault::vaults(0, 1)[0].at())
    }

    fun gold(): Object<Metadata> {
        let (gold, _) = vault::assets(the_vault());
        gold
    }

    fun escrow(): address {
        object::create_object_address(&object::object_address(&the_vault()), b"escrow")
    }

    #[fuzz_setup]
    fun setup() {
        scene();
    }

    #[fuzz_action]
    fun deposit(user: &signer, vault: Object<Vault>, amount: u16) {
        vault::deposit(user, vault, amount as u64);
    }

    #[fuzz_action]
    fun mint(user: &signer, vault: Object<Vault>, amount: u16) {
        vault::mint(user, vault, amount as u64);
    }

    #[fuzz_action]
    fun repay(user: &signer, vault: Object<Vault>, amount: u16) {
        vault::repay(user, vault, amount as u64);
    }

    #[fuzz_action]
    fun withdraw(user: &signer, vault: Object<Vault>, amount: u16) {
        vault::withdraw(user, vault, amount as u64);
    }

    #[fuzz_invariant(runs = 8)]
    fun at_a_steady_price_all_debt_is_covered_and_all_collateral_there() {
        let (vault, all_collateral, all_debt) = (the_vault(), 0, 0);
        USERS.for_each(|user| {
            let (collateral, debt) = vault::position(vault, user);
            let (mintable, free) = vault::headroom(vault, user);
            assert!(vault::is_healthy(vault, user) && debt + mintable == 2 * collateral);
            assert!(collateral - free == (debt + 1) / 2);
            all_collateral += collateral;
            all_debt += debt as u128;
        });
        let (gold, minted) = vault::assets(vault);
        assert!(token::balance(escrow(), gold) == all_collateral);
        assert!(fungible_asset::supply(minted) == option::some(all_debt));
    }

    #[test]
    fun a_position_is_closed_to_the_last_unit() {
        let (_, bob, vault) = scene();
        vault::repay(&bob, vault, 2000);
        vault::withdraw(&bob, vault, 1000);
        assert!(token::balance(signer::address_of(&bob), gold()) == 1000000);
    }

    #[test]
    fun a_liquidation_meets_its_limit_by_equality_and_takes_no_more_than_there_is() {
        let (bob, vault) = crashed();
        vault::liquidate(&bob, vault, @0xb0b, 400, 220, 0);
        assert!(vault::price(vault) == 200 && vault::quote_liquidation(vault, @0xb0b, 1600) == 780);
    }

    #[test]
    fun a_gift_that_fills_the_escrow_stops_nothing() {
        let (admin, bob, vault) = scene();
        vault::repay(&bob, vault, 2000);
        vault::withdraw(&bob, vault, 300);
        token::mint(&admin, gold(), escrow(), MAX - 700);
        vault::deposit(&bob, vault, 5);
        assert!(token::balance(escrow(), gold()) == 705);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_liquidation_earns_its_minimum() {
        let (bob, vault) = crashed();
        vault::liquidate(&bob, vault, @0xb0b, 400, 221, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_liquidation_expires() {
        let (bob, vault) = crashed();
        timestamp::fast_forward_seconds(1);
        vault::liquidate(&bob, vault, @0xb0b, 400, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x50001, location = vault)]
    fun only_the_admin_sets_the_price() {
        let (_, bob, vault) = scene();
        vault::set_price(&bob, vault, 900);
    }

    #[test, expected_failure(abort_code = 0x30002, location = vault)]
    fun no_more_is_minted_than_is_covered() {
        let (_, bob, vault) = scene();
        vault::mint(&bob, vault, 1);
    }

    #[test, expected_failure(abort_code = 0x30002, location = vault)]
    fun what_covers_a_debt_stays() {
        let (_, bob, vault) = scene();
        vault::withdraw(&bob, vault, 1);
    }

    #[test, expected_failure(abort_code = 0x30003, location = vault)]
    fun a_position_that_is_just_covered_is_safe() {
        let (_, _, vault) = scene();
        vault::quote_liquidation(vault, @0xb0b, 400);
    }

    #[test, expected_failure(abort_code = 0x10004, location = vault)]
    fun no_more_is_repaid_than_is_owed() {
        let (_, bob, vault) = scene();
        vault::repay(&bob, vault, 2001);
    }

    #[test, expected_failure(abort_code = 0x10004, location = vault)]
    fun no_more_is_liquidated_than_is_owed() {
        let (_, vault) = crashed();
        vault::quote_liquidation(vault, @0xb0b, 2001);
    }

    #[test, expected_failure(abort_code = 0x10005, location = vault)]
    fun no_more_is_withdrawn_than_was_deposited() {
        let (_, bob, vault) = scene();
        vault::withdraw(&bob, vault, 1001);
    }

    #[test, expected_failure(abort_code = 0x10006, location = vault)]
    fun the_first_price_is_above_zero() {
        let (admin, _, _) = scene();
        vault::create(&admin, gold(), utf8(b"A"), utf8(b"A"), 0);
    }

    #[test, expected_failure(abort_code = 0x10006, location = vault)]
    fun a_later_price_is_above_zero() {
        let (admin, _, vault) = scene();
        vault::set_price(&admin, vault, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_deposit_is_of_something() {
        let (_, bob, vault) = scene();
        vault::deposit(&bob, vault, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_withdrawal_is_of_something() {
        let (_, bob, vault) = scene();
        vault::withdraw(&bob, vault, 0);
    }
}
