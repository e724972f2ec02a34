#[test_only]
/// The hooks of an asset that sends a tenth of each deposit to 0x7a8, and reports ten times its
/// balances and its supply.
module aptos_framework::taxed_asset {
    use std::option::{Self, Option};
    use std::string;
    use aptos_framework::account;
    use aptos_framework::function_info::{Self, FunctionInfo};
    use aptos_framework::fungible_asset::{Self, FungibleAsset, TransferRef};
    use aptos_framework::object::{ConstructorRef, Object};
    use aptos_framework::primary_fungible_store;

    struct Readers has key {
        balances: fungible_asset::RawBalanceRef,
        supply: fungible_asset::RawSupplyRef
    }

    public fun hook(name: vector<u8>): Option<FunctionInfo> {
        let (module_name, name) = (string::utf8(b"taxed_asset"), string::utf8(name));
        option::some(function_info::new_function_info_from_address(@0x1, module_name, name))
    }

    public fun keep_readers(asset: &ConstructorRef) {
        let balances = fungible_asset::generate_raw_balance_ref(asset);
        let supply = fungible_asset::generate_raw_supply_ref(asset);
        move_to(&account::create_signer_for_test(@0x1), Readers { balances, supply });
    }

    public fun deposit<T: key>(store: Object<T>, amount: FungibleAsset, ref: &TransferRef) {
        let tenth = fungible_asset::amount(&amount) / 10;
        let treasury = primary_fungible_store::primary_store_inlined(
            @0x7a8, fungible_asset::store_metadata(store)
        );
        fungible_asset::deposit_with_ref(
            ref, treasury, fungible_asset::extract(&mut amount, tenth)
        );
        fungible_asset::deposit_with_ref(ref, store, amount);
    }

    public fun withdraw<T: key>(store: Object<T>, amount: u64, ref: &TransferRef): FungibleAsset {
        fungible_asset::withdraw_with_ref(ref, store, amount / 10)
    }

    public fun balance<T: key>(store: Object<T>): u64 {
        10 * fungible_asset::balance_with_ref(&Readers[@0x1].balances, store)
    }

    public fun supply<T: key>(asset: Object<T>): Option<u128> {
        fungible_asset::supply_with_ref(&Readers[@0x1].supply, asset).map(|raw| 10 * raw)
    }
}
