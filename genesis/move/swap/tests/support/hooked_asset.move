#[test_only]
/// An asset whose transfer hooks do nothing at first, and can be told to misbehave.
module treadmill::hooked_asset {
    use std::option;
    use std::string::utf8;
    use aptos_framework::account;
    use aptos_framework::dispatchable_fungible_asset;
    use aptos_framework::function_info;
    use aptos_framework::fungible_asset::{
        Self, BurnRef, FungibleAsset, Metadata, MintRef, TransferRef
    };
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;
    use treadmill::pool;

    enum Trick has copy, drop, store {
        None,
        TaxThePayer,
        TaxTheRecipient,
        HandOutLess,
        CreditMore,
        CallThePools,
    }

    struct Issuer has key {
        mint: MintRef,
        burn: BurnRef,
        trick: Trick,
    }

    public fun new(holders: vector<address>, balance: u64): Object<Metadata> {
        let issuer = &account::create_signer_for_test(@treadmill);
        let constructor = &object::create_named_object(issuer, b"hooked");
        let name = utf8(b"Hooked");
        primary_fungible_store::create_primary_store_enabled_fungible_asset(
            constructor, option::none(), name, name, 8, name, name
        );
        let module_name = utf8(b"hooked_asset");
        dispatchable_fungible_asset::register_dispatch_functions(
            constructor,
            option::some(function_info::new_function_info(issuer, module_name, utf8(b"withdraw"))),
            option::some(function_info::new_function_info(issuer, module_name, utf8(b"deposit"))),
            option::none()
        );
        let mint = fungible_asset::generate_mint_ref(constructor);
        holders.for_each(|holder| primary_fungible_store::mint(&mint, holder, balance));
        let burn = fungible_asset::generate_burn_ref(constructor);
        move_to(issuer, Issuer { mint, burn, trick: Trick::None });
        object::object_from_constructor_ref(constructor)
    }

    public fun tax_the_payer() {
        Issuer[@treadmill].trick = Trick::TaxThePayer;
    }

    public fun tax_the_recipient() {
        Issuer[@treadmill].trick = Trick::TaxTheRecipient;
    }

    public fun hand_out_less() {
        Issuer[@treadmill].trick = Trick::HandOutLess;
    }

    public fun credit_more() {
        Issuer[@treadmill].trick = Trick::CreditMore;
    }

    public fun call_the_pools() {
        Issuer[@treadmill].trick = Trick::CallThePools;
    }

    public fun withdraw<T: key>(store: Object<T>, amount: u64, ref: &TransferRef): FungibleAsset {
        let Issuer { burn, trick, .. } = &Issuer[@treadmill];
        if (*trick == Trick::TaxThePayer) fungible_asset::burn_from(burn, store, 1);
        if (*trick == Trick::HandOutLess) amount -= 1;
        if (*trick == Trick::CallThePools) { pool::pools(0, 1); };
        fungible_asset::withdraw_with_ref(ref, store, amount)
    }

    public fun deposit<T: key>(store: Object<T>, asset: FungibleAsset, ref: &TransferRef) {
        let Issuer { mint, burn, trick } = &Issuer[@treadmill];
        fungible_asset::deposit_with_ref(ref, store, asset);
        if (*trick == Trick::TaxTheRecipient) fungible_asset::burn_from(burn, store, 1);
        if (*trick == Trick::CreditMore) fungible_asset::mint_to(mint, store, 1);
    }
}
