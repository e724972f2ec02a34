/// Each account's one well-known store for each asset. It lies at an address derived from the two,
/// and is created when first needed, so that anyone can be paid without preparing for it.
module aptos_framework::primary_fungible_store {
    use std::option::Option;
    use std::signer;
    use std::string::String;
    use aptos_framework::dispatchable_fungible_asset;
    use aptos_framework::fungible_asset::{
        Self,
        BurnRef,
        FungibleAsset,
        FungibleStore,
        Metadata,
        MintRef,
        TransferRef
    };
    use aptos_framework::object::{Self, ConstructorRef, DeriveRef, Object};
    use aptos_framework::permissioned_signer;
    #[test_only]
    use std::option;
    #[test_only]
    use std::string;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Held by an asset that allows primary stores.
    struct DeriveRefPod has key {
        metadata_derive_ref: DeriveRef,
    }

    /// `fungible_asset::add_fungibility`, for an asset that allows primary stores.
    public fun create_primary_store_enabled_fungible_asset(
        constructor_ref: &ConstructorRef,
        maximum_supply: Option<u128>,
        name: String,
        symbol: String,
        decimals: u8,
        icon_uri: String,
        project_uri: String
    ) {
        let metadata_derive_ref = object::generate_derive_ref(constructor_ref);
        fungible_asset::add_fungibility(
            constructor_ref, maximum_supply, name, symbol, decimals, icon_uri, project_uri
        );
        move_to(&object::generate_signer(constructor_ref), DeriveRefPod { metadata_derive_ref });
    }

    #[view]
    /// Where the owner's store is, or will be.
    public fun primary_store_address<T: key>(owner: address, metadata: Object<T>): address {
        primary_store_address_inlined(owner, metadata)
    }

    #[view]
    /// The owner's store. Aborts if it has not been created.
    public fun primary_store<T: key>(owner: address, metadata: Object<T>): Object<FungibleStore> {
        primary_store_inlined(owner, metadata)
    }

    #[view]
    /// Whether the account's store has been created.
    public fun primary_store_exists<T: key>(account: address, metadata: Object<T>): bool {
        primary_store_exists_inlined(account, metadata)
    }

    /// `primary_store_address` for hooks, which may not re-enter this module.
    public inline fun primary_store_address_inlined<T: key>(
        owner: address,
        metadata: Object<T>
    ): address {
        object::create_user_derived_object_address(owner, object::object_address(&metadata))
    }

    /// `primary_store` for hooks, which may not re-enter this module.
    public inline fun primary_store_inlined<T: key>(
        owner: address,
        metadata: Object<T>
    ): Object<FungibleStore> {
        object::address_to_object<FungibleStore>(primary_store_address_inlined(owner, metadata))
    }

    /// `primary_store_exists` for hooks, which may not re-enter this module.
    public inline fun primary_store_exists_inlined<T: key>(
        account: address,
        metadata: Object<T>
    ): bool {
        fungible_asset::store_exists(primary_store_address_inlined(account, metadata))
    }

    /// Creates the owner's store, which must not exist yet. Its owner cannot transfer it.
    public fun create_primary_store<T: key>(
        owner_addr: address,
        metadata: Object<T>
    ): Object<FungibleStore> {
        let asset = object::convert<T, Metadata>(metadata);
        let pod = &DeriveRefPod[object::object_address(&asset)];
        let store = &object::create_user_derived_object(owner_addr, &pod.metadata_derive_ref);
        object::disable_ungated_transfer(&object::generate_transfer_ref(store));
        fungible_asset::create_store(store, asset)
    }

    /// The owner's store, created if need be.
    public fun ensure_primary_store_exists<T: key>(
        owner: address,
        metadata: Object<T>
    ): Object<FungibleStore> {
        let at = primary_store_address_inlined(owner, metadata);
        if (!fungible_asset::store_exists(at)) return create_primary_store(owner, metadata);
        object::address_to_object(at)
    }

    #[view]
    /// The account's balance, as the asset's hook has it. Zero without a store.
    public fun balance<T: key>(account: address, metadata: Object<T>): u64 {
        let at = primary_store_address_inlined(account, metadata);
        if (!fungible_asset::store_exists(at)) return 0;
        dispatchable_fungible_asset::derived_balance(object::address_to_object<FungibleStore>(at))
    }

    #[view]
    /// Whether `balance` is `amount` or more.
    public fun is_balance_at_least<T: key>(
        account: address,
        metadata: Object<T>,
        amount: u64
    ): bool {
        balance(account, metadata) >= amount
    }

    #[view]
    /// Whether the account has a store, and it is frozen.
    public fun is_frozen<T: key>(account: address, metadata: Object<T>): bool {
        primary_store_exists(account, metadata)
            && fungible_asset::is_frozen(primary_store(account, metadata))
    }

    /// Takes `amount` from the signer's store.
    public fun withdraw<T: key>(owner: &signer, metadata: Object<T>, amount: u64): FungibleAsset {
        dispatchable_fungible_asset::withdraw(owner, spendable_store(owner, metadata), amount)
    }

    /// Puts an amount into the owner's store.
    public fun deposit(owner: address, fa: FungibleAsset) {
        let store = ensure_primary_store_exists(owner, fungible_asset::asset_metadata(&fa));
        dispatchable_fungible_asset::deposit(store, fa);
    }

    /// Puts an amount into the signer's store.
    public fun deposit_with_signer(owner: &signer, fa: FungibleAsset) {
        deposit(signer::address_of(owner), fa);
    }

    /// Pays `amount` of an asset to `recipient`.
    public entry fun transfer<T: key>(
        sender: &signer,
        metadata: Object<T>,
        recipient: address,
        amount: u64
    ) {
        let from = spendable_store(sender, metadata);
        let to = ensure_primary_store_exists(recipient, metadata);
        dispatchable_fungible_asset::transfer(sender, from, to, amount);
    }

    /// Like `transfer`, but aborts if hooks leave the recipient with less than `expected`.
    public entry fun transfer_assert_minimum_deposit<T: key>(
        sender: &signer,
        metadata: Object<T>,
        recipient: address,
        amount: u64,
        expected: u64
    ) {
        let from = spendable_store(sender, metadata);
        let to = ensure_primary_store_exists(recipient, metadata);
        dispatchable_fungible_asset::transfer_assert_minimum_deposit(
            sender, from, to, amount, expected
        );
    }

    /// Creates `amount` in the owner's store.
    public fun mint(mint_ref: &MintRef, owner: address, amount: u64) {
        let store = ensure_primary_store_exists(owner, fungible_asset::mint_ref_metadata(mint_ref));
        fungible_asset::mint_to(mint_ref, store, amount);
    }

    /// Destroys `amount` in the owner's store.
    public fun burn(burn_ref: &BurnRef, owner: address, amount: u64) {
        let store = primary_store(owner, fungible_asset::burn_ref_metadata(burn_ref));
        fungible_asset::burn_from(burn_ref, store, amount);
    }

    /// Freezes or thaws the owner's store.
    public fun set_frozen_flag(transfer_ref: &TransferRef, owner: address, frozen: bool) {
        fungible_asset::set_frozen_flag(transfer_ref, store_for(transfer_ref, owner), frozen);
    }

    /// Takes `amount` from the owner's store, past freezes and hooks.
    public fun withdraw_with_ref(
        transfer_ref: &TransferRef,
        owner: address,
        amount: u64
    ): FungibleAsset {
        let store = primary_store(owner, fungible_asset::transfer_ref_metadata(transfer_ref));
        fungible_asset::withdraw_with_ref(transfer_ref, store, amount)
    }

    /// Puts an amount into the owner's store, past freezes and hooks.
    public fun deposit_with_ref(transfer_ref: &TransferRef, owner: address, fa: FungibleAsset) {
        fungible_asset::deposit_with_ref(transfer_ref, store_for(transfer_ref, owner), fa);
    }

    /// Moves `amount` between two accounts, past freezes and hooks.
    public fun transfer_with_ref(
        transfer_ref: &TransferRef,
        from: address,
        to: address,
        amount: u64
    ) {
        deposit_with_ref(transfer_ref, to, withdraw_with_ref(transfer_ref, from, amount));
    }

    /// Aborts: permissioned signers are not supported.
    public fun grant_permission<T: key>(
        _master: &signer,
        _permissioned: &signer,
        _metadata: Object<T>,
        _amount: u64
    ) {
        permissioned_signer::refuse_grant();
    }

    /// Aborts: permissioned signers are not supported.
    public fun grant_apt_permission(_master: &signer, _permissioned: &signer, _amount: u64) {
        permissioned_signer::refuse_grant();
    }

    /// The signer's store. Spending from one that was burnt shows that it is wanted after all.
    fun spendable_store<T: key>(owner: &signer, metadata: Object<T>): Object<FungibleStore> {
        let store = ensure_primary_store_exists(signer::address_of(owner), metadata);
        if (object::is_burnt(store)) object::unburn(owner, store);
        store
    }

    fun store_for(ref: &TransferRef, owner: address): Object<FungibleStore> {
        ensure_primary_store_exists(owner, fungible_asset::transfer_ref_metadata(ref))
    }

    #[test_only]
    /// Makes the object an asset named "TEST COIN" with a maximum supply of 100.
    public fun init_test_metadata_with_primary_store_enabled(
        constructor_ref: &ConstructorRef
    ): (MintRef, TransferRef, BurnRef) {
        let (name, symbol) = (string::utf8(b"TEST COIN"), string::utf8(b"@T"));
        let icon = string::utf8(b"http://example.com/icon");
        let site = string::utf8(b"http://example.com");
        let asset = constructor_ref;
        create_primary_store_enabled_fungible_asset(
            asset, option::some(100), name, symbol, 0, icon, site
        );
        (
            fungible_asset::generate_mint_ref(asset),
            fungible_asset::generate_transfer_ref(asset),
            fungible_asset::generate_burn_ref(asset)
        )
    }
}
