#[test_only]
module aptos_framework::aptos_account_tests {
    use std::option;
    use aptos_framework::aptos_account;
    use aptos_framework::aptos_coin::{Self, AptosCoin};
    use aptos_framework::coin;
    use aptos_framework::event;
    use aptos_framework::fungible_asset;
    use aptos_framework::object;
    use aptos_framework::primary_fungible_store;

    fun fund(owner: address) {
        primary_fungible_store::deposit(owner, aptos_coin::mint_apt_fa_for_test(100));
    }

    fun balance(owner: address): u64 {
        coin::balance<AptosCoin>(owner)
    }

    #[test(alice = @0xa11ce)]
    fun every_way_to_pay_reaches_the_same_store(alice: &signer) {
        fund(@0xa11ce);
        aptos_account::transfer(alice, @0xb0b, 1);
        aptos_account::transfer_coins<AptosCoin>(alice, @0xb0b, 2);
        aptos_account::transfer_fungible_assets(alice, object::address_to_object(@0xa), @0xb0b, 4);
        aptos_account::deposit_coins(@0xb0b, coin::withdraw<AptosCoin>(alice, 8));
        assert!(balance(@0xa11ce) == 85 && balance(@0xb0b) == 15);
        assert!(coin::supply<AptosCoin>() == option::some(100));
    }

    #[test(alice = @0xa11ce)]
    fun a_batch_pays_each_recipient(alice: &signer) {
        fund(@0xa11ce);
        aptos_account::batch_transfer(alice, vector[@0xb0b, @0xa11ce, @0xca7], vector[1, 50, 2]);
        assert!(balance(@0xa11ce) == 97 && balance(@0xb0b) == 1 && balance(@0xca7) == 2);
    }

    #[test(alice = @0xa11ce)]
    fun paying_nothing_emits_nothing(alice: &signer) {
        fund(@0xa11ce);
        aptos_account::transfer(alice, @0xb0b, 0);
        assert!(event::emitted_events<fungible_asset::Withdraw>().is_empty());
    }

    #[test(alice = @0xa11ce)]
    fun only_a_change_of_preference_is_announced(alice: &signer) {
        assert!(aptos_account::can_receive_direct_coin_transfers(@0xa11ce));
        aptos_account::set_allow_direct_coin_transfers(alice, false);
        aptos_account::set_allow_direct_coin_transfers(alice, false);
        assert!(!aptos_account::can_receive_direct_coin_transfers(@0xa11ce));
        assert!(
            event::emitted_events<aptos_account::DirectCoinTransferConfigUpdated>().length() == 1
        );
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10004, location = aptos_framework::fungible_asset)]
    fun an_overdraft_aborts(alice: &signer) {
        fund(@0xa11ce);
        aptos_account::transfer(alice, @0xb0b, 101);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10005, location = aptos_framework::aptos_account)]
    fun an_uneven_batch_aborts(alice: &signer) {
        aptos_account::batch_transfer(alice, vector[@0xb0b], vector[]);
    }
}
