#[test_only]
module aptos_framework::primary_fungible_store_tests {
    use std::signer;
    use aptos_framework::fungible_asset::{Self, Metadata, TransferRef};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;

    fun issue(issuer: &signer): (TransferRef, Object<Metadata>) {
        let (asset, _) = fungible_asset::create_test_token(issuer);
        let (mint_ref, transfer_ref, _) =
            primary_fungible_store::init_test_metadata_with_primary_store_enabled(&asset);
        primary_fungible_store::mint(&mint_ref, signer::address_of(issuer), 100);
        (transfer_ref, object::object_from_constructor_ref(&asset))
    }

    #[test(alice = @0xa11ce)]
    fun the_first_payment_creates_the_store(alice: &signer) {
        let (_, asset) = issue(alice);
        assert!(!primary_fungible_store::primary_store_exists(@0xb0b, asset));
        assert!(primary_fungible_store::is_balance_at_least(@0xb0b, asset, 0));
        primary_fungible_store::transfer(alice, asset, @0xb0b, 30);
        assert!(primary_fungible_store::balance(@0xb0b, asset) == 30);
        assert!(object::owner(primary_fungible_store::primary_store(@0xb0b, asset)) == @0xb0b);
    }

    #[test(alice = @0xa11ce)]
    fun the_issuer_can_take_back_from_a_frozen_store(alice: &signer) {
        let (transfer_ref, asset) = issue(alice);
        primary_fungible_store::set_frozen_flag(&transfer_ref, @0xa11ce, true);
        primary_fungible_store::transfer_with_ref(&transfer_ref, @0xa11ce, @0xb0b, 1);
        assert!(primary_fungible_store::is_frozen(@0xa11ce, asset));
        assert!(primary_fungible_store::balance(@0xa11ce, asset) == 99);
    }

    #[test(alice = @0xa11ce)]
    fun spending_reclaims_a_burnt_store(alice: &signer) {
        let (_, asset) = issue(alice);
        let store = primary_fungible_store::primary_store(@0xa11ce, asset);
        object::burn_object_with_transfer(alice, store);
        primary_fungible_store::transfer(alice, asset, @0xb0b, 1);
        assert!(!object::is_burnt(store) && object::is_owner(store, @0xa11ce));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50003, location = aptos_framework::object)]
    fun a_primary_store_cannot_be_given_away(alice: &signer) {
        let (_, asset) = issue(alice);
        object::transfer(alice, primary_fungible_store::primary_store(@0xa11ce, asset), @0xb0b);
    }
}
