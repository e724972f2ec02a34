#[test_only]
module aptos_framework::coin_tests {
    use std::option;
    use aptos_std::type_info;
    use aptos_framework::coin;
    use aptos_framework::fungible_asset;
    use aptos_framework::managed_coin;
    use aptos_framework::object;
    use aptos_framework::primary_fungible_store;

    struct Gold {}

    fun issue_gold(framework: &signer) {
        coin::create_coin_conversion_map(framework);
        managed_coin::initialize<Gold>(framework, b"Gold", b"AU", 2, true);
        managed_coin::mint<Gold>(framework, @0x1, 100);
    }

    #[test(framework = @0x1)]
    fun the_supply_spans_coins_and_stores(framework: &signer) {
        issue_gold(framework);
        let in_hand = coin::withdraw<Gold>(framework, 30);
        assert!(
            coin::coin_supply<Gold>() == option::some(30)
                && coin::supply<Gold>() == option::some(100)
        );
        coin::deposit(@0xb0b, coin::extract(&mut in_hand, 10));
        coin::deposit(@0xca7, in_hand);
        managed_coin::burn<Gold>(framework, 70);
        assert!(coin::balance<Gold>(@0xca7) == 20 && coin::supply<Gold>() == option::some(30));
    }

    #[test(framework = @0x1)]
    fun the_paired_asset_is_named_after_the_type(framework: &signer) {
        issue_gold(framework);
        let asset = coin::paired_metadata<Gold>().destroy_some();
        let expected = object::create_object_address(&@0xa, b"0x1::coin_tests::Gold");
        assert!(object::object_address(&asset) == expected);
        assert!(coin::paired_coin(asset) == option::some(type_info::type_of<Gold>()));
        assert!(fungible_asset::symbol(asset) == coin::symbol<Gold>());
        assert!(primary_fungible_store::balance(@0x1, asset) == 100);
    }

    #[test(framework = @0x1)]
    fun capabilities_lend_the_paired_refs(framework: &signer) {
        issue_gold(framework);
        let (burn_cap, freeze_cap, mint_cap) = managed_coin::remove_caps<Gold>(framework);
        let (transfer_ref, receipt) = coin::get_paired_transfer_ref(&freeze_cap);
        assert!(!coin::paired_transfer_ref_exists<Gold>());
        primary_fungible_store::set_frozen_flag(&transfer_ref, @0x1, true);
        coin::return_paired_transfer_ref(transfer_ref, receipt);
        coin::burn_from(@0x1, 40, &burn_cap);
        assert!(coin::paired_transfer_ref_exists<Gold>() && coin::balance<Gold>(@0x1) == 60);
        coin::convert_and_take_paired_burn_ref(burn_cap);
        assert!(!coin::paired_burn_ref_exists<Gold>());
        coin::destroy_freeze_cap(freeze_cap);
        coin::destroy_mint_cap(mint_cap);
    }

    #[test(framework = @0x1)]
    #[expected_failure(abort_code = 0x50003, location = aptos_framework::fungible_asset)]
    fun a_frozen_recipient_takes_no_coins(framework: &signer) {
        issue_gold(framework);
        let (burn_cap, freeze_cap, mint_cap) = managed_coin::remove_caps<Gold>(framework);
        let (transfer_ref, receipt) = coin::get_paired_transfer_ref(&freeze_cap);
        primary_fungible_store::set_frozen_flag(&transfer_ref, @0xb0b, true);
        coin::return_paired_transfer_ref(transfer_ref, receipt);
        coin::transfer<Gold>(framework, @0xb0b, 1);
        coin::destroy_burn_cap(burn_cap);
        coin::destroy_freeze_cap(freeze_cap);
        coin::destroy_mint_cap(mint_cap);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10001, location = aptos_framework::coin)]
    fun only_the_declaring_account_defines_a_coin(alice: &signer) {
        managed_coin::initialize<Gold>(alice, b"Gold", b"AU", 2, true);
    }

    #[test(framework = @0x1)]
    #[expected_failure(abort_code = 0x80002, location = aptos_framework::coin)]
    fun a_coin_is_defined_once(framework: &signer) {
        issue_gold(framework);
        issue_gold(framework);
    }

    #[test(framework = @0x1)]
    #[expected_failure(abort_code = 0x10007, location = aptos_framework::coin)]
    fun value_cannot_be_thrown_away(framework: &signer) {
        issue_gold(framework);
        coin::destroy_zero(coin::withdraw<Gold>(framework, 1));
    }

    #[test(framework = @0x1)]
    #[expected_failure(abort_code = 0x60001, location = aptos_framework::managed_coin)]
    fun destroying_the_caps_fixes_the_supply(framework: &signer) {
        issue_gold(framework);
        managed_coin::destroy_caps<Gold>(framework);
        managed_coin::mint<Gold>(framework, @0x1, 1);
    }
}
