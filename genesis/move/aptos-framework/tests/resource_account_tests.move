#[test_only]
module aptos_framework::resource_account_tests {
    use std::bcs;
    use aptos_framework::account;
    use aptos_framework::aptos_coin::{Self, AptosCoin};
    use aptos_framework::coin;
    use aptos_framework::primary_fungible_store;
    use aptos_framework::resource_account;

    #[test(alice = @0xa11ce)]
    fun claiming_the_capability_ends_the_key(alice: &signer) {
        resource_account::create_resource_account(alice, b"seed", vector[]);
        let addr = account::create_resource_address(&@0xa11ce, b"seed");
        assert!(account::get_authentication_key(addr) == bcs::to_bytes(&@0xa11ce));
        let resource = &account::create_signer_for_test(addr);
        let capability = resource_account::retrieve_resource_account_cap(resource, @0xa11ce);
        assert!(account::get_signer_capability_address(&capability) == addr);
        assert!(account::get_authentication_key(addr) == bcs::to_bytes(&@0x0));
    }

    #[test(alice = @0xa11ce)]
    fun funding_comes_from_the_origin(alice: &signer) {
        primary_fungible_store::deposit(@0xa11ce, aptos_coin::mint_apt_fa_for_test(10));
        resource_account::create_resource_account_and_fund(alice, b"seed", vector[], 4);
        assert!(
            coin::balance<AptosCoin>(account::create_resource_address(&@0xa11ce, b"seed")) == 4
        );
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10002, location = aptos_framework::resource_account)]
    fun no_other_account_can_claim(alice: &signer) {
        resource_account::create_resource_account(alice, b"seed", vector[]);
        resource_account::retrieve_resource_account_cap(alice, @0xa11ce);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10004, location = aptos_framework::fungible_asset)]
    fun the_funds_are_checked_before_the_key(alice: &signer) {
        aptos_coin::ensure_initialized_with_apt_fa_metadata_for_test();
        resource_account::create_resource_account_and_fund(alice, b"seed", b"no key", 1);
    }
}
