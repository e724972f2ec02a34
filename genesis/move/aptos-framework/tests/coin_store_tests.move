#[test_only]
/// An account from before fungible assets, with 10 in its `CoinStore`.
module aptos_framework::coin_store_tests {
    use std::option;
    use aptos_framework::account;
    use aptos_framework::coin::{Self, BurnCapability, CoinStoreDeletion, FakeMoney};
    use aptos_framework::event;
    use aptos_framework::fungible_asset::Deposit;
    use aptos_framework::primary_fungible_store;

    struct Kept has key {
        burn: BurnCapability<FakeMoney>,
    }

    fun old_account(in_primary_store: u64, frozen: bool): signer {
        let framework = &account::create_account_for_test(@0x1);
        let alice = account::create_account_for_test(@0xa11ce);
        let (burn, freezing, mint) = coin::initialize_and_register_fake_money(framework, 1, true);
        if (in_primary_store != 0) coin::deposit(@0xa11ce, coin::mint(in_primary_store, &mint));
        coin::create_coin_store(&alice, coin::mint(10, &mint));
        if (frozen) coin::freeze_coin_store(@0xa11ce, &freezing);
        coin::destroy_freeze_cap(freezing);
        coin::destroy_mint_cap(mint);
        move_to(framework, Kept { burn });
        alice
    }

    fun in_coin_stores(): u128 {
        coin::coin_supply<FakeMoney>().destroy_some()
    }

    #[test]
    fun the_coin_store_is_spent_first_and_takes_deposits() {
        let alice = &old_account(5, false);
        assert!(coin::balance<FakeMoney>(@0xa11ce) == 15);
        assert!(coin::is_balance_at_least<FakeMoney>(@0xa11ce, 15));
        assert!(!coin::is_balance_at_least<FakeMoney>(@0xa11ce, 16));
        coin::transfer<FakeMoney>(alice, @0xb0b, 12);
        assert!(in_coin_stores() == 0 && coin::balance<FakeMoney>(@0xa11ce) == 3);
        coin::transfer<FakeMoney>(&account::create_signer_for_test(@0xb0b), @0xa11ce, 4);
        assert!(in_coin_stores() == 4 && coin::balance<FakeMoney>(@0xa11ce) == 7);
        coin::burn_from(@0xa11ce, 5, &Kept[@0x1].burn);
        assert!(in_coin_stores() == 0 && coin::supply<FakeMoney>() == option::some(10));
    }

    #[test]
    #[expected_failure(abort_code = 0x10006, location = coin)]
    fun it_cannot_be_overdrawn() {
        coin::transfer<FakeMoney>(&old_account(0, false), @0xb0b, 11);
    }

    #[test]
    #[expected_failure(abort_code = 0x5000a, location = coin)]
    fun a_frozen_one_pays_nothing() {
        coin::transfer<FakeMoney>(&old_account(0, true), @0xb0b, 1);
    }

    #[test]
    fun migration_keeps_the_balance_and_the_freeze() {
        old_account(0, true);
        coin::migrate_coin_store_to_fungible_store<FakeMoney>(vector[@0xa11ce, @0xb0b]);
        let asset = coin::paired_metadata<FakeMoney>().destroy_some();
        assert!(primary_fungible_store::balance(@0xa11ce, asset) == 10 && in_coin_stores() == 0);
        assert!(primary_fungible_store::is_frozen(@0xa11ce, asset));
        assert!(event::emitted_events<CoinStoreDeletion>().length() == 1);
        assert!(event::emitted_events<Deposit>().is_empty());
    }
}
