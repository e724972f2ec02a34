#[test_only]
module aptos_framework::dispatchable_fungible_asset_tests {
    use std::option::{Self, Option};
    use std::signer;
    use std::string;
    use aptos_framework::dispatchable_fungible_asset;
    use aptos_framework::function_info::{Self, FunctionInfo};
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;
    use aptos_framework::taxed_asset::{Self, hook};

    fun issue(
        issuer: &signer,
        withdraw: Option<FunctionInfo>,
        balance: Option<FunctionInfo>
    ): Object<Metadata> {
        let (asset, _) = fungible_asset::create_test_token(issuer);
        let (mint_ref, _, _) =
            primary_fungible_store::init_test_metadata_with_primary_store_enabled(&asset);
        dispatchable_fungible_asset::register_dispatch_functions(
            &asset, withdraw, hook(b"deposit"), balance
        );
        dispatchable_fungible_asset::register_derive_supply_dispatch_function(
            &asset, hook(b"supply")
        );
        taxed_asset::keep_readers(&asset);
        primary_fungible_store::mint(&mint_ref, signer::address_of(issuer), 100);
        primary_fungible_store::mint(&mint_ref, @0x7a8, 0);
        object::object_from_constructor_ref(&asset)
    }

    #[test(alice = @0xa11ce)]
    fun a_transfer_runs_every_hook(alice: &signer) {
        let asset = issue(alice, hook(b"withdraw"), hook(b"balance"));
        primary_fungible_store::transfer(alice, asset, @0xb0b, 500);
        let balances = vector[@0xa11ce, @0xb0b, @0x7a8].map(
            |owner| primary_fungible_store::balance(owner, asset)
        );
        assert!(balances == vector[500, 450, 50]);
        assert!(dispatchable_fungible_asset::derived_supply(asset) == option::some(1000));
    }

    #[test(alice = @0xa11ce)]
    #[
        expected_failure(
            abort_code = 0x70002, location = aptos_framework::dispatchable_fungible_asset
        )
    ]
    fun a_sender_can_insist_on_what_arrives(alice: &signer) {
        let asset = issue(alice, option::none(), option::none());
        primary_fungible_store::transfer_assert_minimum_deposit(alice, asset, @0xb0b, 50, 46);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x1001c, location = aptos_framework::fungible_asset)]
    fun the_plain_functions_do_not_bypass_a_hook(alice: &signer) {
        let store = primary_fungible_store::primary_store(
            @0xa11ce, issue(alice, option::none(), option::none())
        );
        fungible_asset::transfer(alice, store, store, 1);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10019, location = aptos_framework::fungible_asset)]
    fun a_hook_must_have_the_right_signature(alice: &signer) {
        issue(alice, hook(b"balance"), option::none());
    }

    #[test]
    #[expected_failure(abort_code = 1, location = aptos_framework::function_info)]
    fun a_hook_has_a_well_formed_name() {
        hook(b"not a name");
    }

    public fun own_balance<T: key>(_store: Object<T>): u64 {
        0
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(major_status = 4037, location = dispatchable_fungible_asset)]
    fun a_hook_in_a_running_module_fails_in_the_dispatcher(alice: &signer) {
        let own = function_info::new_function_info_from_address(
            @aptos_framework,
            string::utf8(b"dispatchable_fungible_asset_tests"),
            string::utf8(b"own_balance")
        );
        let asset = issue(alice, option::none(), option::some(own));
        let store = primary_fungible_store::primary_store(@0xa11ce, asset);
        dispatchable_fungible_asset::derived_balance(store);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 2, location = aptos_framework::function_info)]
    fun a_missing_module_of_the_framework_is_no_hook(alice: &signer) {
        let (asset, _) = aptos_framework::fungible_asset::create_test_token(alice);
        let name = std::string::utf8(b"absent");
        let hook = aptos_framework::function_info::new_function_info_from_address(@0xa, name, name);
        aptos_framework::dispatchable_fungible_asset::register_derive_supply_dispatch_function(
            &asset, std::option::some(hook)
        );
    }
}
