/// Fungible assets: a kind of asset is an object with `Metadata`, and a balance is an object with a
/// `FungibleStore`.
///
/// Most callers want `primary_fungible_store`, which finds an account's store by itself. An asset
/// with hooks must go through that module or `dispatchable_fungible_asset`: the functions here
/// refuse to bypass a hook, except for the holder of a ref.
module aptos_framework::fungible_asset {
    use std::error;
    use std::features;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::String;
    use aptos_std::math64;
    use aptos_framework::aggregator_v2::{Self, Aggregator};
    use aptos_framework::create_signer;
    use aptos_framework::event::{Self, EventHandle};
    use aptos_framework::function_info::{Self, FunctionInfo};
    use aptos_framework::object::{Self, ConstructorRef, DeleteRef, ExtendRef, Object};
    use aptos_framework::permissioned_signer;
    #[test_only]
    use std::string;
    #[test_only]
    use aptos_framework::account;

    friend aptos_framework::aptos_account;
    friend aptos_framework::coin;
    friend aptos_framework::dispatchable_fungible_asset;
    friend aptos_framework::primary_fungible_store;

    /// The `TransferRef` is for another asset than the one deposited.
    const ETRANSFER_REF_AND_FUNGIBLE_ASSET_MISMATCH: u64 = 2;
    /// The store is frozen.
    const ESTORE_IS_FROZEN: u64 = 3;
    /// The balance is smaller than the amount to be taken from it.
    const EINSUFFICIENT_BALANCE: u64 = 4;
    /// Minting this amount would exceed the asset's maximum supply.
    const EMAX_SUPPLY_EXCEEDED: u64 = 5;
    /// Amounts of different assets cannot be merged.
    const EFUNGIBLE_ASSET_MISMATCH: u64 = 6;
    /// The signer does not own the store.
    const ENOT_STORE_OWNER: u64 = 8;
    /// The `TransferRef` is for another asset than the store holds.
    const ETRANSFER_REF_AND_STORE_MISMATCH: u64 = 9;
    /// The store holds another asset than the one deposited.
    const EFUNGIBLE_ASSET_AND_STORE_MISMATCH: u64 = 11;
    /// Only an amount of zero can be destroyed without a `BurnRef`.
    const EAMOUNT_IS_NOT_ZERO: u64 = 12;
    /// The `BurnRef` is for another asset than the one burnt.
    const EBURN_REF_AND_FUNGIBLE_ASSET_MISMATCH: u64 = 13;
    /// A store must be empty before it is removed.
    const EBALANCE_IS_NOT_ZERO: u64 = 14;
    /// An asset's name may have 32 bytes at most.
    const ENAME_TOO_LONG: u64 = 15;
    /// An asset's symbol may have 32 bytes at most.
    const ESYMBOL_TOO_LONG: u64 = 16;
    /// An asset may have 32 decimals at most.
    const EDECIMALS_TOO_LARGE: u64 = 17;
    /// An asset's metadata must be in an undeletable object. Use a named or a sticky one.
    const EOBJECT_IS_DELETABLE: u64 = 18;
    /// A URI may have 512 bytes at most.
    const EURI_TOO_LONG: u64 = 19;
    /// More is being burnt than the recorded supply.
    const ESUPPLY_UNDERFLOW: u64 = 20;
    /// The object has no supply of the kind that this needs.
    const ESUPPLY_NOT_FOUND: u64 = 21;
    /// The feature of concurrent supplies is off.
    const ECONCURRENT_SUPPLY_NOT_ENABLED: u64 = 22;
    /// The object is not a fungible store.
    const EFUNGIBLE_STORE_EXISTENCE: u64 = 23;
    /// A withdraw hook must be a public `<T: key>(Object<T>, u64, &TransferRef): FungibleAsset`.
    const EWITHDRAW_FUNCTION_SIGNATURE_MISMATCH: u64 = 25;
    /// A deposit hook must be a public `<T: key>(Object<T>, FungibleAsset, &TransferRef)`.
    const EDEPOSIT_FUNCTION_SIGNATURE_MISMATCH: u64 = 26;
    /// A balance hook must be a public `<T: key>(Object<T>): u64`.
    const EDERIVED_BALANCE_FUNCTION_SIGNATURE_MISMATCH: u64 = 27;
    /// The asset has a hook for this. Use `dispatchable_fungible_asset` or
    /// `primary_fungible_store`.
    const EINVALID_DISPATCHABLE_OPERATIONS: u64 = 28;
    /// The asset's hooks are registered already.
    const EALREADY_REGISTERED: u64 = 29;
    /// The object is not a fungible asset. Call `add_fungibility` first.
    const EFUNGIBLE_METADATA_EXISTENCE: u64 = 30;
    /// APT cannot have hooks.
    const EAPT_NOT_DISPATCHABLE: u64 = 31;
    /// The feature of concurrent balances is off.
    const ECONCURRENT_BALANCE_NOT_ENABLED: u64 = 32;
    /// A supply hook must be a public `<T: key>(Object<T>): Option<u128>`.
    const EDERIVED_SUPPLY_FUNCTION_SIGNATURE_MISMATCH: u64 = 33;
    /// The ref is for another asset than the one read.
    const ERAW_BALANCE_REF_AND_FUNGIBLE_ASSET_MISMATCH: u64 = 34;

    const MAX_NAME_LENGTH: u64 = 32;
    const MAX_SYMBOL_LENGTH: u64 = 32;
    const MAX_DECIMALS: u8 = 32;
    const MAX_URI_LENGTH: u64 = 512;
    /// The maximum of a supply that has none.
    const UNLIMITED: u128 = 0xffffffffffffffffffffffffffffffff;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Describes an asset. An amount is shown divided by `10^decimals`.
    struct Metadata has key, copy, drop {
        name: String,
        symbol: String,
        decimals: u8,
        icon_uri: String,
        project_uri: String,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// How much of an asset there is, and may be.
    struct ConcurrentSupply has key {
        current: Aggregator<u128>,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Marks an asset whose stores cannot change owner.
    struct Untransferable has key {}

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// The hooks that replace an asset's withdrawals, deposits and balances.
    struct DispatchFunctionStore has key {
        withdraw_function: Option<FunctionInfo>,
        deposit_function: Option<FunctionInfo>,
        derived_balance_function: Option<FunctionInfo>,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// The hook that replaces an asset's supply.
    struct DeriveSupply has key {
        dispatch_function: Option<FunctionInfo>,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// A balance of one asset. The node takes fees from APT stores itself, so this layout is fixed.
    struct FungibleStore has key {
        metadata: Object<Metadata>,
        balance: u64,
        frozen: bool,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Where a store has this, it holds the balance, and the store's own field is zero.
    struct ConcurrentFungibleBalance has key {
        balance: Aggregator<u64>,
    }

    /// An amount in hand. It has no abilities, so the transaction must deposit or burn it.
    struct FungibleAsset {
        metadata: Object<Metadata>,
        amount: u64,
    }

    /// The right to create an asset.
    struct MintRef has drop, store {
        metadata: Object<Metadata>,
    }

    /// The right to freeze stores of an asset, and to move it past freezes and hooks.
    struct TransferRef has drop, store {
        metadata: Object<Metadata>,
    }

    /// The right to destroy an asset, in anyone's store.
    struct BurnRef has drop, store {
        metadata: Object<Metadata>,
    }

    /// The right to change an asset's description.
    struct MutateMetadataRef has drop, store {
        metadata: Object<Metadata>,
    }

    /// The right to read balances past the hook.
    struct RawBalanceRef has drop, store {
        metadata: Object<Metadata>,
    }

    /// The right to read the supply past the hook.
    struct RawSupplyRef has drop, store {
        metadata: Object<Metadata>,
    }

    #[event]
    struct Creation has drop, store {
        metadata: address,
        name: String,
        symbol: String,
        decimals: u8,
        icon_uri: String,
        project_uri: String,
        maximum_supply: Option<u128>,
    }

    #[event]
    struct Deposit has drop, store {
        store: address,
        amount: u64,
    }

    #[event]
    struct Withdraw has drop, store {
        store: address,
        amount: u64,
    }

    #[event]
    struct Frozen has drop, store {
        store: address,
        frozen: bool,
    }

    #[event]
    struct FungibleStoreDeletion has drop, store {
        store: address,
        owner: address,
        metadata: address,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// What an asset has in place of a `ConcurrentSupply` if it is older than that feature.
    struct Supply has key {
        current: u128,
        maximum: Option<u128>,
    }

    // Aptos has these from its past or for permissioned signers. Nothing here creates them.

    enum WithdrawPermission has copy, drop, store {
        ByStore { store_address: address },
    }

    #[deprecated]
    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct FungibleAssetEvents has key {
        deposit_events: EventHandle<DepositEvent>,
        withdraw_events: EventHandle<WithdrawEvent>,
        frozen_events: EventHandle<FrozenEvent>,
    }

    #[deprecated]
    struct DepositEvent has drop, store {
        amount: u64,
    }

    #[deprecated]
    struct WithdrawEvent has drop, store {
        amount: u64,
    }

    #[deprecated]
    struct FrozenEvent has drop, store {
        frozen: bool,
    }

    // Defining an asset

    /// Makes a new, undeletable object the metadata of an asset.
    public fun add_fungibility(
        constructor_ref: &ConstructorRef,
        maximum_supply: Option<u128>,
        name: String,
        symbol: String,
        decimals: u8,
        icon_uri: String,
        project_uri: String
    ): Object<Metadata> {
        assert!(
            !object::can_generate_delete_ref(constructor_ref),
            error::invalid_argument(EOBJECT_IS_DELETABLE)
        );
        let description = Metadata { name, symbol, decimals, icon_uri, project_uri };
        description.assert_within_limits();
        let asset = &object::generate_signer(constructor_ref);
        move_to(asset, description);
        let supply = Supply { current: 0, maximum: maximum_supply };
        if (features::concurrent_fungible_assets_enabled()) {
            move_to(asset, supply.into_concurrent());
        } else {
            move_to(asset, supply);
        };
        let metadata = signer::address_of(asset);
        event::emit(
            Creation { metadata, maximum_supply, name, symbol, decimals, icon_uri, project_uri }
        );
        object::address_to_object(metadata)
    }

    /// Makes every store of a new asset stay with its first owner.
    public fun set_untransferable(constructor_ref: &ConstructorRef) {
        assert_is_asset(object::address_from_constructor_ref(constructor_ref));
        move_to(&object::generate_signer(constructor_ref), Untransferable {});
    }

    /// Changes the parts of the description for which a value is given.
    public fun mutate_metadata(
        metadata_ref: &MutateMetadataRef,
        name: Option<String>,
        symbol: Option<String>,
        decimals: Option<u8>,
        icon_uri: Option<String>,
        project_uri: Option<String>
    ) {
        let description = &mut Metadata[object::object_address(&metadata_ref.metadata)];
        name.for_each(|value| description.name = value);
        symbol.for_each(|value| description.symbol = value);
        decimals.for_each(|value| description.decimals = value);
        icon_uri.for_each(|value| description.icon_uri = value);
        project_uri.for_each(|value| description.project_uri = value);
        description.assert_within_limits();
    }

    /// Replaces the asset's `Supply` with a `ConcurrentSupply`.
    public fun upgrade_to_concurrent(ref: &ExtendRef) {
        assert!(
            features::concurrent_fungible_assets_enabled(),
            error::invalid_argument(ECONCURRENT_SUPPLY_NOT_ENABLED)
        );
        let supply = move_from<Supply>(with_plain_supply(object::address_from_extend_ref(ref)));
        move_to(&object::generate_signer_for_extending(ref), supply.into_concurrent());
    }

    /// The right to mint a new asset.
    public fun generate_mint_ref(constructor_ref: &ConstructorRef): MintRef {
        MintRef { metadata: object::object_from_constructor_ref(constructor_ref) }
    }

    /// The right to burn a new asset.
    public fun generate_burn_ref(constructor_ref: &ConstructorRef): BurnRef {
        BurnRef { metadata: object::object_from_constructor_ref(constructor_ref) }
    }

    /// The right to freeze and move a new asset.
    public fun generate_transfer_ref(constructor_ref: &ConstructorRef): TransferRef {
        TransferRef { metadata: object::object_from_constructor_ref(constructor_ref) }
    }

    /// The right to change a new asset's description.
    public fun generate_mutate_metadata_ref(constructor_ref: &ConstructorRef): MutateMetadataRef {
        MutateMetadataRef { metadata: object::object_from_constructor_ref(constructor_ref) }
    }

    /// The right to read a new asset's balances past its hook.
    public fun generate_raw_balance_ref(constructor_ref: &ConstructorRef): RawBalanceRef {
        RawBalanceRef { metadata: object::object_from_constructor_ref(constructor_ref) }
    }

    /// The right to read a new asset's supply past its hook.
    public fun generate_raw_supply_ref(constructor_ref: &ConstructorRef): RawSupplyRef {
        RawSupplyRef { metadata: object::object_from_constructor_ref(constructor_ref) }
    }

    /// The asset that the ref is for.
    public fun mint_ref_metadata(ref: &MintRef): Object<Metadata> {
        ref.metadata
    }

    /// The asset that the ref is for.
    public fun burn_ref_metadata(ref: &BurnRef): Object<Metadata> {
        ref.metadata
    }

    /// The asset that the ref is for.
    public fun transfer_ref_metadata(ref: &TransferRef): Object<Metadata> {
        ref.metadata
    }

    /// The asset that the ref is for.
    public fun object_from_metadata_ref(ref: &MutateMetadataRef): Object<Metadata> {
        ref.metadata
    }

    fun into_concurrent(self: Supply): ConcurrentSupply {
        let Supply { current, maximum } = self;
        let limit = maximum.destroy_with_default(UNLIMITED);
        ConcurrentSupply { current: aggregator_v2::create_aggregator_with_value(current, limit) }
    }

    fun with_plain_supply(asset: address): address {
        assert!(exists<Supply>(asset), error::not_found(ESUPPLY_NOT_FOUND));
        asset
    }

    fun assert_within_limits(self: &Metadata) {
        assert!(self.name.length() <= MAX_NAME_LENGTH, error::out_of_range(ENAME_TOO_LONG));
        assert!(self.symbol.length() <= MAX_SYMBOL_LENGTH, error::out_of_range(ESYMBOL_TOO_LONG));
        assert!(self.decimals <= MAX_DECIMALS, error::out_of_range(EDECIMALS_TOO_LARGE));
        let longest_uri = math64::max(self.icon_uri.length(), self.project_uri.length());
        assert!(longest_uri <= MAX_URI_LENGTH, error::out_of_range(EURI_TOO_LONG));
    }

    fun assert_is_asset(at: address) {
        assert!(exists<Metadata>(at), error::not_found(EFUNGIBLE_METADATA_EXISTENCE));
    }

    // Reading an asset

    #[view]
    /// The asset's whole description.
    public fun metadata<T: key>(metadata: Object<T>): Metadata {
        Metadata[object::object_address(&metadata)]
    }

    #[view]
    /// The asset's name.
    public fun name<T: key>(metadata: Object<T>): String {
        Metadata[object::object_address(&metadata)].name
    }

    #[view]
    /// The asset's ticker symbol.
    public fun symbol<T: key>(metadata: Object<T>): String {
        Metadata[object::object_address(&metadata)].symbol
    }

    #[view]
    /// How many digits of an amount are shown after the point.
    public fun decimals<T: key>(metadata: Object<T>): u8 {
        Metadata[object::object_address(&metadata)].decimals
    }

    #[view]
    /// Where the asset's icon is.
    public fun icon_uri<T: key>(metadata: Object<T>): String {
        Metadata[object::object_address(&metadata)].icon_uri
    }

    #[view]
    /// Where the asset's website is.
    public fun project_uri<T: key>(metadata: Object<T>): String {
        Metadata[object::object_address(&metadata)].project_uri
    }

    #[view]
    /// Whether the asset's stores stay with their first owners.
    public fun is_untransferable<T: key>(metadata: Object<T>): bool {
        exists<Untransferable>(object::object_address(&metadata))
    }

    #[view]
    /// How much of the asset there is. Aborts if it has a supply hook.
    public fun supply<T: key>(metadata: Object<T>): Option<u128> {
        let at = object::object_address(&metadata);
        assert!(
            !exists<DeriveSupply>(at), error::invalid_argument(EINVALID_DISPATCHABLE_OPERATIONS)
        );
        raw_supply(at)
    }

    /// How much of the asset has been minted and not burnt, whatever its hook says.
    public fun supply_with_ref<T: key>(ref: &RawSupplyRef, metadata: Object<T>): Option<u128> {
        let at = object::object_address(&metadata);
        assert!(
            object::object_address(&ref.metadata) == at,
            error::invalid_argument(ERAW_BALANCE_REF_AND_FUNGIBLE_ASSET_MISMATCH)
        );
        raw_supply(at)
    }

    #[view]
    /// The most of the asset that there may be, if it is limited.
    public fun maximum<T: key>(metadata: Object<T>): Option<u128> {
        let at = object::object_address(&metadata);
        if (!exists<ConcurrentSupply>(at)) {
            return if (exists<Supply>(at)) Supply[at].maximum else option::none()
        };
        let limit = ConcurrentSupply[at].current.max_value();
        if (limit == UNLIMITED) option::none() else option::some(limit)
    }

    fun raw_supply(asset: address): Option<u128> {
        if (exists<ConcurrentSupply>(asset)) {
            return option::some(ConcurrentSupply[asset].current.read())
        };
        if (exists<Supply>(asset)) option::some(Supply[asset].current) else option::none()
    }

    // Amounts in hand

    /// None of an asset.
    public fun zero<T: key>(metadata: Object<T>): FungibleAsset {
        FungibleAsset { metadata: object::convert(metadata), amount: 0 }
    }

    /// How much is in hand.
    public fun amount(fa: &FungibleAsset): u64 {
        fa.amount
    }

    /// Which asset is in hand.
    public fun asset_metadata(fa: &FungibleAsset): Object<Metadata> {
        fa.metadata
    }

    /// The same as `asset_metadata`.
    public fun metadata_from_asset(fa: &FungibleAsset): Object<Metadata> {
        fa.metadata
    }

    /// Splits `amount` off.
    public fun extract(fungible_asset: &mut FungibleAsset, amount: u64): FungibleAsset {
        assert!(amount <= fungible_asset.amount, error::invalid_argument(EINSUFFICIENT_BALANCE));
        fungible_asset.amount -= amount;
        FungibleAsset { amount, metadata: fungible_asset.metadata }
    }

    /// Adds the second amount to the first, which must be of the same asset.
    public fun merge(dst_fungible_asset: &mut FungibleAsset, src_fungible_asset: FungibleAsset) {
        let FungibleAsset { metadata, amount } = src_fungible_asset;
        assert!(
            dst_fungible_asset.metadata == metadata,
            error::invalid_argument(EFUNGIBLE_ASSET_MISMATCH)
        );
        dst_fungible_asset.amount += amount;
    }

    /// Disposes of an amount of zero.
    public fun destroy_zero(fungible_asset: FungibleAsset) {
        let FungibleAsset { amount, .. } = fungible_asset;
        assert!(amount == 0, error::invalid_argument(EAMOUNT_IS_NOT_ZERO));
    }

    // Minting and burning

    /// Creates `amount` of the asset.
    public fun mint(ref: &MintRef, amount: u64): FungibleAsset {
        mint_internal(ref.metadata, amount)
    }

    /// Creates `amount` in a store that is not frozen, without running a deposit hook.
    public fun mint_to<T: key>(ref: &MintRef, store: Object<T>, amount: u64) {
        deposit_sanity_check(store, false);
        unchecked_deposit(object::object_address(&store), mint(ref, amount));
    }

    /// Destroys an amount in hand.
    public fun burn(ref: &BurnRef, fa: FungibleAsset) {
        assert!(
            fa.metadata == ref.metadata,
            error::invalid_argument(EBURN_REF_AND_FUNGIBLE_ASSET_MISMATCH)
        );
        burn_internal(fa);
    }

    /// Destroys `amount` in a store, frozen or not.
    public fun burn_from<T: key>(ref: &BurnRef, store: Object<T>, amount: u64) {
        burn(ref, unchecked_withdraw(object::object_address(&store), amount));
    }

    friend fun mint_internal(metadata: Object<Metadata>, amount: u64): FungibleAsset {
        let (asset, more) = (object::object_address(&metadata), amount as u128);
        let fits = amount == 0 || if (exists<ConcurrentSupply>(asset)) {
            ConcurrentSupply[asset].current.try_add(more)
        } else {
            let Supply { current, maximum } = &mut Supply[with_plain_supply(asset)];
            *current += more;
            *current <= maximum.get_with_default(UNLIMITED)
        };
        assert!(fits, error::out_of_range(EMAX_SUPPLY_EXCEEDED));
        FungibleAsset { metadata, amount }
    }

    friend fun burn_internal(fa: FungibleAsset): u64 {
        let FungibleAsset { metadata, amount } = fa;
        if (amount == 0) return 0;
        let (asset, less) = (object::object_address(&metadata), amount as u128);
        if (exists<ConcurrentSupply>(asset)) {
            let current = &mut ConcurrentSupply[asset].current;
            assert!(current.try_sub(less), error::out_of_range(ESUPPLY_UNDERFLOW));
        } else {
            let current = &mut Supply[with_plain_supply(asset)].current;
            assert!(less <= *current, error::invalid_state(ESUPPLY_UNDERFLOW));
            *current -= less;
        };
        amount
    }

    // Stores

    /// Makes a new object an empty store of an asset.
    public fun create_store<T: key>(
        constructor_ref: &ConstructorRef,
        metadata: Object<T>
    ): Object<FungibleStore> {
        let store =
            FungibleStore { metadata: object::convert(metadata), balance: 0, frozen: false };
        let home = &object::generate_signer(constructor_ref);
        move_to(home, store);
        if (features::default_to_concurrent_fungible_balance_enabled()) {
            let balance = aggregator_v2::create_unbounded_aggregator();
            move_to(home, ConcurrentFungibleBalance { balance });
        };
        if (is_untransferable(metadata)) object::set_untransferable(constructor_ref);
        object::object_from_constructor_ref(constructor_ref)
    }

    /// Removes an empty store from its object.
    public fun remove_store(delete_ref: &DeleteRef) {
        let object = object::object_from_delete_ref<FungibleStore>(delete_ref);
        let store = object::object_address(&object);
        assert!(raw_balance(store) == 0, error::permission_denied(EBALANCE_IS_NOT_ZERO));
        let FungibleStore { metadata, .. } = move_from<FungibleStore>(store);
        if (exists<ConcurrentFungibleBalance>(store)) {
            let ConcurrentFungibleBalance { .. } = move_from<ConcurrentFungibleBalance>(store);
        };
        if (exists<FungibleAssetEvents>(store)) {
            let FungibleAssetEvents { deposit_events, withdraw_events, frozen_events } =
                move_from<FungibleAssetEvents>(store);
            event::destroy_handle(frozen_events);
            event::destroy_handle(withdraw_events);
            event::destroy_handle(deposit_events);
        };
        event::emit(
            FungibleStoreDeletion {
                store,
                metadata: object::object_address(&metadata),
                owner: object::owner(object)
            }
        );
    }

    /// Moves the store's balance into an aggregator.
    public entry fun upgrade_store_to_concurrent<T: key>(owner: &signer, store: Object<T>) {
        assert!(
            object::owns(store, signer::address_of(owner)),
            error::permission_denied(ENOT_STORE_OWNER)
        );
        assert!(!is_frozen(store), error::invalid_argument(ESTORE_IS_FROZEN));
        let at = object::object_address(&store);
        if (exists<ConcurrentFungibleBalance>(at)) return;
        assert!(
            features::concurrent_fungible_balance_enabled(),
            error::invalid_argument(ECONCURRENT_BALANCE_NOT_ENABLED)
        );
        let plain = &mut FungibleStore[at].balance;
        let balance = aggregator_v2::create_unbounded_aggregator_with_value(*plain);
        *plain = 0;
        move_to(&create_signer::create_signer(at), ConcurrentFungibleBalance { balance });
    }

    #[view]
    /// Whether there is a store at the address.
    public fun store_exists(store: address): bool {
        exists<FungibleStore>(store)
    }

    #[view]
    /// The asset that the store holds.
    public fun store_metadata<T: key>(store: Object<T>): Object<Metadata> {
        store_at(object::object_address(&store)).metadata
    }

    #[view]
    /// The store's balance. Aborts if the asset has a balance hook.
    public fun balance<T: key>(store: Object<T>): u64 {
        assert!(
            is_apt(store) || derived_balance_dispatch_function(store).is_none(),
            error::invalid_argument(EINVALID_DISPATCHABLE_OPERATIONS)
        );
        raw_balance(object::object_address(&store))
    }

    /// What the store really holds, whatever the asset's hook says.
    public fun balance_with_ref<T: key>(ref: &RawBalanceRef, store: Object<T>): u64 {
        assert!(
            store_metadata(store) == ref.metadata,
            error::invalid_argument(ERAW_BALANCE_REF_AND_FUNGIBLE_ASSET_MISMATCH)
        );
        raw_balance(object::object_address(&store))
    }

    #[view]
    /// Whether the store really holds `amount` or more. An object that is no store holds nothing.
    public fun is_balance_at_least<T: key>(store: Object<T>, amount: u64): bool {
        let at = object::object_address(&store);
        amount == 0 || exists<FungibleStore>(at) && raw_balance(at) >= amount
    }

    #[view]
    /// Whether the object is a store, and frozen.
    public fun is_frozen<T: key>(store: Object<T>): bool {
        let at = object::object_address(&store);
        exists<FungibleStore>(at) && FungibleStore[at].frozen
    }

    /// Freezes or thaws a store. While frozen, only a ref can change its balance.
    public fun set_frozen_flag<T: key>(ref: &TransferRef, store: Object<T>, frozen: bool) {
        assert!(
            store_metadata(store) == ref.metadata,
            error::invalid_argument(ETRANSFER_REF_AND_STORE_MISMATCH)
        );
        set_frozen(object::object_address(&store), frozen);
    }

    /// Takes over a `CoinStore`'s holding and freeze. Nobody is paid, so there is no `Deposit`.
    friend fun absorb(store: address, fa: FungibleAsset, frozen: bool) {
        credit(store, fa);
        if (FungibleStore[store].frozen != frozen) set_frozen(store, frozen);
    }

    fun set_frozen(store: address, frozen: bool) {
        FungibleStore[store].frozen = frozen;
        event::emit(Frozen { store, frozen });
    }

    inline fun store_at(at: address): &FungibleStore {
        assert!(exists<FungibleStore>(at), error::not_found(EFUNGIBLE_STORE_EXISTENCE));
        &FungibleStore[at]
    }

    fun raw_balance(store: address): u64 {
        let plain = FungibleStore[store].balance;
        if (is_concurrent(store, plain)) ConcurrentFungibleBalance[store].balance.read() else plain
    }

    /// A plain balance above zero settles the question without a second lookup.
    inline fun is_concurrent(store: address, plain_balance: u64): bool {
        plain_balance == 0 && exists<ConcurrentFungibleBalance>(store)
    }

    // Moving amounts between stores

    /// Moves `amount` from a store that the sender owns to another.
    public entry fun transfer<T: key>(
        sender: &signer,
        from: Object<T>,
        to: Object<T>,
        amount: u64
    ) {
        deposit(to, withdraw(sender, from, amount));
    }

    /// Takes `amount` from a store that the signer owns. Aborts if the asset has a withdraw hook.
    public fun withdraw<T: key>(owner: &signer, store: Object<T>, amount: u64): FungibleAsset {
        withdraw_sanity_check(owner, store, true);
        unchecked_withdraw(object::object_address(&store), amount)
    }

    /// Puts an amount into a store. Aborts if the asset has a deposit hook.
    public fun deposit<T: key>(store: Object<T>, fa: FungibleAsset) {
        deposit_sanity_check(store, true);
        unchecked_deposit(object::object_address(&store), fa);
    }

    /// Moves `amount` between any two stores, past freezes and hooks.
    public fun transfer_with_ref<T: key>(
        transfer_ref: &TransferRef,
        from: Object<T>,
        to: Object<T>,
        amount: u64
    ) {
        deposit_with_ref(transfer_ref, to, withdraw_with_ref(transfer_ref, from, amount));
    }

    /// Takes `amount` from any store, past freezes and hooks.
    public fun withdraw_with_ref<T: key>(
        ref: &TransferRef,
        store: Object<T>,
        amount: u64
    ): FungibleAsset {
        assert!(
            store_metadata(store) == ref.metadata,
            error::invalid_argument(ETRANSFER_REF_AND_STORE_MISMATCH)
        );
        unchecked_withdraw(object::object_address(&store), amount)
    }

    /// Puts an amount into any store, past freezes and hooks.
    public fun deposit_with_ref<T: key>(ref: &TransferRef, store: Object<T>, fa: FungibleAsset) {
        assert!(
            fa.metadata == ref.metadata,
            error::invalid_argument(ETRANSFER_REF_AND_FUNGIBLE_ASSET_MISMATCH)
        );
        unchecked_deposit(object::object_address(&store), fa);
    }

    /// Aborts if the store is frozen, or if `abort_on_dispatch` and the asset has a deposit hook.
    public fun deposit_sanity_check<T: key>(store: Object<T>, abort_on_dispatch: bool) {
        if (abort_on_dispatch) {
            assert!(
                is_apt(store) || deposit_dispatch_function(store).is_none(),
                error::invalid_argument(EINVALID_DISPATCHABLE_OPERATIONS)
            );
        };
        assert_unfrozen(object::object_address(&store));
    }

    friend fun withdraw_sanity_check<T: key>(
        owner: &signer,
        store: Object<T>,
        abort_on_dispatch: bool
    ) {
        assert!(
            object::owns(store, signer::address_of(owner)),
            error::permission_denied(ENOT_STORE_OWNER)
        );
        if (abort_on_dispatch) {
            assert!(
                is_apt(store) || withdraw_dispatch_function(store).is_none(),
                error::invalid_argument(EINVALID_DISPATCHABLE_OPERATIONS)
            );
        };
        assert_unfrozen(object::object_address(&store));
    }

    fun assert_unfrozen(store: address) {
        assert!(!store_at(store).frozen, error::permission_denied(ESTORE_IS_FROZEN));
    }

    /// Checks the balance, but not the owner, a freeze or a hook.
    friend fun unchecked_withdraw(store_addr: address, amount: u64): FungibleAsset {
        assert!(exists<FungibleStore>(store_addr), error::not_found(EFUNGIBLE_STORE_EXISTENCE));
        let store = &mut FungibleStore[store_addr];
        if (amount != 0) {
            if (store.balance >= amount) {
                store.balance -= amount;
            } else {
                let taken = is_concurrent(store_addr, store.balance)
                    && ConcurrentFungibleBalance[store_addr].balance.try_sub(amount);
                assert!(taken, error::invalid_argument(EINSUFFICIENT_BALANCE));
            };
            event::emit(Withdraw { store: store_addr, amount });
        };
        FungibleAsset { metadata: store.metadata, amount }
    }

    /// Checks that the asset matches, but not for a freeze or a hook.
    friend fun unchecked_deposit(store_addr: address, fa: FungibleAsset) {
        let amount = credit(store_addr, fa);
        if (amount != 0) event::emit(Deposit { store: store_addr, amount });
    }

    inline fun credit(store_addr: address, fa: FungibleAsset): u64 {
        assert!(exists<FungibleStore>(store_addr), error::not_found(EFUNGIBLE_STORE_EXISTENCE));
        let store = &mut FungibleStore[store_addr];
        let FungibleAsset { metadata, amount } = fa;
        assert!(
            store.metadata == metadata, error::invalid_argument(EFUNGIBLE_ASSET_AND_STORE_MISMATCH)
        );
        if (amount != 0 && is_concurrent(store_addr, store.balance)) {
            ConcurrentFungibleBalance[store_addr].balance.add(amount);
        } else {
            store.balance += amount;
        };
        amount
    }

    /// Aborts: permissioned signers are not supported.
    public fun grant_permission_by_store<T: key>(
        _master: &signer,
        _permissioned: &signer,
        _store: Object<T>,
        _amount: u64
    ) {
        permissioned_signer::refuse_grant();
    }

    #[deprecated]
    /// Always aborts.
    public fun revoke_permission(_permissioned: &signer, _token_type: Object<Metadata>) {
        abort 0
    }

    // Hooks

    #[view]
    /// Whether the store's asset has registered hooks.
    public fun is_store_dispatchable<T: key>(store: Object<T>): bool {
        exists<DispatchFunctionStore>(asset_of(store))
    }

    /// The withdraw hook of the store's asset, if any.
    public fun withdraw_dispatch_function<T: key>(store: Object<T>): Option<FunctionInfo> {
        let asset = asset_of(store);
        if (has_hooks(asset)) DispatchFunctionStore[asset].withdraw_function else option::none()
    }

    /// The deposit hook of the store's asset, if any.
    public fun deposit_dispatch_function<T: key>(store: Object<T>): Option<FunctionInfo> {
        let asset = asset_of(store);
        if (has_hooks(asset)) DispatchFunctionStore[asset].deposit_function else option::none()
    }

    friend fun derived_balance_dispatch_function<T: key>(store: Object<T>): Option<FunctionInfo> {
        let asset = asset_of(store);
        if (
            has_hooks(asset)
        ) DispatchFunctionStore[asset].derived_balance_function else option::none()
    }

    friend fun derived_supply_dispatch_function<T: key>(metadata: Object<T>): Option<FunctionInfo> {
        let asset = object::object_address(&metadata);
        if (exists<DeriveSupply>(asset)) DeriveSupply[asset].dispatch_function else option::none()
    }

    friend fun register_dispatch_functions(
        constructor_ref: &ConstructorRef,
        withdraw_function: Option<FunctionInfo>,
        deposit_function: Option<FunctionInfo>,
        derived_balance_function: Option<FunctionInfo>
    ) {
        assert_fits(
            &withdraw_function, b"dispatchable_withdraw", EWITHDRAW_FUNCTION_SIGNATURE_MISMATCH
        );
        assert_fits(
            &deposit_function, b"dispatchable_deposit", EDEPOSIT_FUNCTION_SIGNATURE_MISMATCH
        );
        assert_fits(
            &derived_balance_function,
            b"dispatchable_derived_balance",
            EDERIVED_BALANCE_FUNCTION_SIGNATURE_MISMATCH
        );
        let asset = &hookable(constructor_ref);
        assert!(!has_hooks(signer::address_of(asset)), error::already_exists(EALREADY_REGISTERED));
        move_to(
            asset,
            DispatchFunctionStore { withdraw_function, deposit_function, derived_balance_function }
        );
    }

    friend fun register_derive_supply_dispatch_function(
        constructor_ref: &ConstructorRef,
        dispatch_function: Option<FunctionInfo>
    ) {
        assert_fits(
            &dispatch_function,
            b"dispatchable_derived_supply",
            EDERIVED_SUPPLY_FUNCTION_SIGNATURE_MISMATCH
        );
        let asset = &hookable(constructor_ref);
        assert!(
            !exists<DeriveSupply>(signer::address_of(asset)),
            error::already_exists(EALREADY_REGISTERED)
        );
        move_to(asset, DeriveSupply { dispatch_function });
    }

    inline fun asset_of<T: key>(store: Object<T>): address {
        object::object_address(&store_at(object::object_address(&store)).metadata)
    }

    /// APT never has hooks, which spares the checks against bypassing one a read.
    inline fun is_apt<T: key>(store: Object<T>): bool {
        asset_of(store) == @aptos_fungible_asset
    }

    inline fun has_hooks(asset: address): bool {
        exists<DispatchFunctionStore>(asset)
    }

    fun assert_fits(hook: &Option<FunctionInfo>, dispatcher: vector<u8>, reason: u64) {
        let fits = hook.is_none()
            || function_info::fits_dispatcher(
                hook.borrow(), b"dispatchable_fungible_asset", dispatcher
            );
        assert!(fits, error::invalid_argument(reason));
    }

    /// The signer of a new asset that may be given hooks.
    fun hookable(constructor_ref: &ConstructorRef): signer {
        let asset = object::address_from_constructor_ref(constructor_ref);
        assert!(asset != @aptos_fungible_asset, error::permission_denied(EAPT_NOT_DISPATCHABLE));
        assert!(
            !object::can_generate_delete_ref(constructor_ref),
            error::invalid_argument(EOBJECT_IS_DELETABLE)
        );
        assert_is_asset(asset);
        object::generate_signer(constructor_ref)
    }

    // For tests

    #[test_only]
    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct TestToken has key {}

    #[test_only]
    /// The creator's object named "TEST", not yet an asset.
    public fun create_test_token(creator: &signer): (ConstructorRef, Object<TestToken>) {
        account::create_account_for_test(signer::address_of(creator));
        let token = object::create_named_object(creator, b"TEST");
        move_to(&object::generate_signer(&token), TestToken {});
        let object = object::object_from_constructor_ref(&token);
        (token, object)
    }

    #[test_only]
    /// Makes the object an asset named "TEST" with a maximum supply of 100.
    public fun init_test_metadata(
        constructor_ref: &ConstructorRef
    ): (MintRef, TransferRef, BurnRef, MutateMetadataRef) {
        let icon = string::utf8(b"http://www.example.com/favicon.ico");
        let site = string::utf8(b"http://www.example.com");
        let (name, symbol) = (string::utf8(b"TEST"), string::utf8(b"@@"));
        let metadata =
            add_fungibility(constructor_ref, option::some(100), name, symbol, 0, icon, site);
        (
            MintRef { metadata },
            TransferRef { metadata },
            BurnRef { metadata },
            MutateMetadataRef { metadata }
        )
    }

    #[test_only]
    /// `create_test_token`, then `init_test_metadata`.
    public fun create_fungible_asset(
        creator: &signer
    ): (MintRef, TransferRef, BurnRef, MutateMetadataRef, Object<Metadata>) {
        let (token, object) = create_test_token(creator);
        let (mint, transfer, burn, mutate) = init_test_metadata(&token);
        (mint, transfer, burn, mutate, object::convert(object))
    }

    #[test_only]
    /// A new, empty store for `owner`.
    public fun create_test_store<T: key>(
        owner: &signer,
        metadata: Object<T>
    ): Object<FungibleStore> {
        create_store(&object::create_object_from_account(owner), metadata)
    }
}
