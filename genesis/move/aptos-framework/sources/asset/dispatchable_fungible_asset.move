/// Withdrawals, deposits and reads that run an asset's hooks where it has them, and otherwise act
/// like `fungible_asset`.
///
/// A hook is a public function that the issuer registers when creating the asset. It must not call
/// back into this module or into `primary_fungible_store`; it moves funds with the `TransferRef`
/// that it is given.
module aptos_framework::dispatchable_fungible_asset {
    use std::error;
    use std::features;
    use std::option::Option;
    use aptos_framework::function_info::{Self, FunctionInfo};
    use aptos_framework::fungible_asset::{Self, FungibleAsset, TransferRef};
    use aptos_framework::object::{Self, ConstructorRef, Object};

    /// The asset has hooks, but no `TransferRef` to give them.
    const ESTORE_NOT_FOUND: u64 = 1;
    /// The recipient got less than the expected amount.
    const EAMOUNT_MISMATCH: u64 = 2;
    /// The feature of hooks is off.
    const ENOT_ACTIVATED: u64 = 3;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// The ref that an asset's hooks are lent.
    struct TransferRefStore has key {
        transfer_ref: TransferRef,
    }

    /// Gives a new asset its hooks, once and for all.
    public fun register_dispatch_functions(
        constructor_ref: &ConstructorRef,
        withdraw_function: Option<FunctionInfo>,
        deposit_function: Option<FunctionInfo>,
        derived_balance_function: Option<FunctionInfo>
    ) {
        fungible_asset::register_dispatch_functions(
            constructor_ref, withdraw_function, deposit_function, derived_balance_function
        );
        let transfer_ref = fungible_asset::generate_transfer_ref(constructor_ref);
        move_to(&object::generate_signer(constructor_ref), TransferRefStore { transfer_ref });
    }

    /// Gives a new asset its supply hook, once and for all.
    public fun register_derive_supply_dispatch_function(
        constructor_ref: &ConstructorRef,
        dispatch_function: Option<FunctionInfo>
    ) {
        fungible_asset::register_derive_supply_dispatch_function(
            constructor_ref, dispatch_function
        );
    }

    /// Takes `amount` from a store that the signer owns. A hook may hand out more or less.
    public fun withdraw<T: key>(owner: &signer, store: Object<T>, amount: u64): FungibleAsset {
        fungible_asset::withdraw_sanity_check(owner, store, false);
        let hook = fungible_asset::withdraw_dispatch_function(store);
        if (hook.is_none()) {
            return fungible_asset::unchecked_withdraw(object::object_address(&store), amount)
        };
        let function = loaded(&hook);
        dispatchable_withdraw(store, amount, transfer_ref_for(store), function)
    }

    /// Puts an amount into a store. A hook may credit more or less.
    public fun deposit<T: key>(store: Object<T>, fa: FungibleAsset) {
        fungible_asset::deposit_sanity_check(store, false);
        let hook = fungible_asset::deposit_dispatch_function(store);
        if (hook.is_none()) {
            return fungible_asset::unchecked_deposit(object::object_address(&store), fa)
        };
        let function = loaded(&hook);
        dispatchable_deposit(store, fa, transfer_ref_for(store), function);
    }

    /// Withdraws `amount` from one store, and deposits what comes out in another.
    public entry fun transfer<T: key>(
        sender: &signer,
        from: Object<T>,
        to: Object<T>,
        amount: u64
    ) {
        deposit(to, withdraw(sender, from, amount));
    }

    /// Like `transfer`, but aborts unless the recipient's balance grows by `expected` or more.
    public entry fun transfer_assert_minimum_deposit<T: key>(
        sender: &signer,
        from: Object<T>,
        to: Object<T>,
        amount: u64,
        expected: u64
    ) {
        let before = fungible_asset::balance(to);
        transfer(sender, from, to, amount);
        assert!(fungible_asset::balance(to) - before >= expected, error::aborted(EAMOUNT_MISMATCH));
    }

    #[view]
    /// The store's balance, as the asset's hook has it.
    public fun derived_balance<T: key>(store: Object<T>): u64 {
        let hook = fungible_asset::derived_balance_dispatch_function(store);
        if (hook.is_none()) return fungible_asset::balance(store);
        dispatchable_derived_balance(store, loaded(&hook))
    }

    #[view]
    /// Whether `derived_balance` is `amount` or more.
    public fun is_derived_balance_at_least<T: key>(store: Object<T>, amount: u64): bool {
        derived_balance(store) >= amount
    }

    #[view]
    /// The asset's supply, as its hook has it.
    public fun derived_supply<T: key>(metadata: Object<T>): Option<u128> {
        let hook = fungible_asset::derived_supply_dispatch_function(metadata);
        if (hook.is_none()) return fungible_asset::supply(metadata);
        dispatchable_derived_supply(metadata, loaded(&hook))
    }

    fun loaded(hook: &Option<FunctionInfo>): &FunctionInfo {
        assert!(features::dispatchable_fungible_asset_enabled(), error::aborted(ENOT_ACTIVATED));
        function_info::load_module_from_function(hook.borrow());
        hook.borrow()
    }

    inline fun transfer_ref_for<T: key>(store: Object<T>): &TransferRef {
        let asset = object::object_address(&fungible_asset::store_metadata(store));
        assert!(exists<TransferRefStore>(asset), error::not_found(ESTORE_NOT_FOUND));
        &TransferRefStore[asset].transfer_ref
    }

    // Each of these calls `function` with its other arguments.

    native fun dispatchable_withdraw<T: key>(
        store: Object<T>,
        amount: u64,
        transfer_ref: &TransferRef,
        function: &FunctionInfo
    ): FungibleAsset;

    native fun dispatchable_deposit<T: key>(
        store: Object<T>,
        fa: FungibleAsset,
        transfer_ref: &TransferRef,
        function: &FunctionInfo
    );

    native fun dispatchable_derived_balance<T: key>(store: Object<T>, function: &FunctionInfo): u64;

    native fun dispatchable_derived_supply<T: key>(
        metadata: Object<T>,
        function: &FunctionInfo
    ): Option<u128>;
}
