/// Coins: assets that are told apart by a type.
///
/// Each coin type is paired with a fungible asset, and accounts hold it in their primary stores. A
/// `Coin` value exists only in hand or inside a contract's own resources: withdrawing converts from
/// the asset, and depositing converts back.
///
/// Before fungible assets, an account held a coin in a `CoinStore`. Nothing creates one any more,
/// but where one is found it is spent first and takes deposits, until it is migrated.
module aptos_framework::coin {
    use std::error;
    use std::features;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::{Self, String};
    use aptos_std::table::{Self, Table};
    use aptos_std::type_info::{Self, TypeInfo};
    use aptos_framework::aggregator::Aggregator;
    use aptos_framework::create_signer;
    use aptos_framework::event::{Self, EventHandle};
    use aptos_framework::fungible_asset::{
        Self,
        BurnRef,
        FungibleAsset,
        Metadata,
        MintRef,
        TransferRef
    };
    use aptos_framework::guid;
    use aptos_framework::object::{Self, ConstructorRef, Object};
    use aptos_framework::optional_aggregator::{Self, OptionalAggregator};
    use aptos_framework::primary_fungible_store;
    use aptos_framework::system_addresses;
    #[test_only]
    use aptos_framework::account;
    #[test_only]
    use aptos_framework::aggregator_factory;

    /// Only the account that declares the coin's type may initialize the coin.
    const ECOIN_INFO_ADDRESS_MISMATCH: u64 = 1;
    /// The coin is initialized already.
    const ECOIN_INFO_ALREADY_PUBLISHED: u64 = 2;
    /// The type has not been initialized as a coin.
    const ECOIN_INFO_NOT_PUBLISHED: u64 = 3;
    /// The coin is worth less than the amount to be split off.
    const EINSUFFICIENT_BALANCE: u64 = 6;
    /// Only a coin worth zero can be destroyed without a `BurnCapability`.
    const EDESTRUCTION_OF_NONZERO_TOKEN: u64 = 7;
    /// The account's `CoinStore` is frozen.
    const EFROZEN: u64 = 10;
    /// A coin's supply can no longer change its kind.
    const ECOIN_SUPPLY_UPGRADE_NOT_SUPPORTED: u64 = 11;
    /// A coin's name may have 32 bytes at most.
    const ECOIN_NAME_TOO_LONG: u64 = 12;
    /// A coin's symbol may have 32 bytes at most.
    const ECOIN_SYMBOL_TOO_LONG: u64 = 13;
    /// The coin has no paired fungible asset yet. Its first deposit creates one.
    const EPAIRED_FUNGIBLE_ASSET: u64 = 16;
    /// The `MintRef` is not the one that the receipt was given for.
    const EMINT_REF_RECEIPT_MISMATCH: u64 = 20;
    /// The paired `MintRef` is lent out.
    const EMINT_REF_NOT_FOUND: u64 = 21;
    /// The `TransferRef` is not the one that the receipt was given for.
    const ETRANSFER_REF_RECEIPT_MISMATCH: u64 = 22;
    /// The paired `TransferRef` is lent out.
    const ETRANSFER_REF_NOT_FOUND: u64 = 23;
    /// The `BurnRef` is not the one that the receipt was given for.
    const EBURN_REF_RECEIPT_MISMATCH: u64 = 24;
    /// The paired `BurnRef` is lent out, or was taken for good.
    const EBURN_REF_NOT_FOUND: u64 = 25;
    /// The map from coins to assets is missing. In a test, call `create_coin_conversion_map` first.
    const ECOIN_CONVERSION_MAP_NOT_FOUND: u64 = 27;
    /// APT is not paired yet. In a test, call `aptos_coin::initialize_for_test` first.
    const EAPT_PAIRING_IS_NOT_ENABLED: u64 = 28;
    /// A coin may have 32 decimals at most.
    const ECOIN_DECIMALS_TOO_LARGE: u64 = 29;

    const MAX_COIN_NAME_LENGTH: u64 = 32;
    const MAX_COIN_SYMBOL_LENGTH: u64 = 32;
    const MAX_DECIMALS: u8 = 32;
    /// `aptos_coin` depends on this module, so APT can only be known here by name.
    const APT_TYPE_NAME: vector<u8> = b"0x1::aptos_coin::AptosCoin";

    /// An amount of one coin type.
    struct Coin<phantom CoinType> has store {
        value: u64,
    }

    /// An account's holding, from before fungible assets.
    struct CoinStore<phantom CoinType> has key {
        coin: Coin<CoinType>,
        frozen: bool,
        deposit_events: EventHandle<DepositEvent>,
        withdraw_events: EventHandle<WithdrawEvent>,
    }

    /// Describes a coin, at the address that declares its type. `supply` counts only `Coin` values.
    struct CoinInfo<phantom CoinType> has key {
        name: String,
        symbol: String,
        decimals: u8,
        supply: Option<OptionalAggregator>,
    }

    /// The right to create a coin.
    struct MintCapability<phantom CoinType> has copy, store {}

    /// The right to freeze accounts' holdings of a coin, through the paired `TransferRef`.
    struct FreezeCapability<phantom CoinType> has copy, store {}

    /// The right to destroy a coin, in anyone's account.
    struct BurnCapability<phantom CoinType> has copy, store {}

    /// Leads from each coin type to its asset.
    struct CoinConversionMap has key {
        coin_to_fungible_asset_map: Table<TypeInfo, Object<Metadata>>,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Leads from an asset back to its coin type.
    struct PairedCoinType has key {
        type: TypeInfo,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// The paired asset's refs, which holders of the coin's capabilities may borrow.
    struct PairedFungibleAssetRefs has key {
        mint_ref_opt: Option<MintRef>,
        transfer_ref_opt: Option<TransferRef>,
        burn_ref_opt: Option<BurnRef>,
    }

    /// Obliges the borrower of a `MintRef` to return it within the transaction.
    struct MintRefReceipt {
        metadata: Object<Metadata>,
    }

    /// Obliges the borrower of a `TransferRef` to return it within the transaction.
    struct TransferRefReceipt {
        metadata: Object<Metadata>,
    }

    /// Obliges the borrower of a `BurnRef` to return it within the transaction.
    struct BurnRefReceipt {
        metadata: Object<Metadata>,
    }

    #[event]
    struct PairCreation has drop, store {
        coin_type: TypeInfo,
        fungible_asset_metadata_address: address,
    }

    // The events of a `CoinStore`, and what else Aptos has from that time.

    #[deprecated]
    struct AggregatableCoin<phantom CoinType> has store {
        value: Aggregator,
    }

    #[deprecated]
    struct SupplyConfig has key {
        allow_upgrades: bool,
    }

    #[deprecated]
    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct MigrationFlag has key {}

    #[event]
    struct CoinDeposit has drop, store {
        coin_type: String,
        account: address,
        amount: u64,
    }

    #[event]
    struct CoinWithdraw has drop, store {
        coin_type: String,
        account: address,
        amount: u64,
    }

    #[deprecated]
    #[event]
    struct Deposit<phantom CoinType> has drop, store {
        account: address,
        amount: u64,
    }

    #[deprecated]
    #[event]
    struct Withdraw<phantom CoinType> has drop, store {
        account: address,
        amount: u64,
    }

    struct DepositEvent has drop, store {
        amount: u64,
    }

    struct WithdrawEvent has drop, store {
        amount: u64,
    }

    #[deprecated]
    #[event]
    struct CoinEventHandleDeletion has drop, store {
        event_handle_creation_address: address,
        deleted_deposit_event_handle_creation_number: u64,
        deleted_withdraw_event_handle_creation_number: u64,
    }

    #[event]
    struct CoinStoreDeletion has drop, store {
        coin_type: String,
        event_handle_creation_address: address,
        deleted_deposit_event_handle_creation_number: u64,
        deleted_withdraw_event_handle_creation_number: u64,
    }

    // Defining a coin

    /// Makes `CoinType` a coin, and returns the rights over it. The signer must be where the type
    /// is declared.
    public fun initialize<CoinType>(
        account: &signer,
        name: String,
        symbol: String,
        decimals: u8,
        monitor_supply: bool
    ): (BurnCapability<CoinType>, FreezeCapability<CoinType>, MintCapability<CoinType>) {
        let supply =
            if (monitor_supply) option::some(optional_aggregator::new(false)) else option::none();
        define(account, CoinInfo<CoinType> { name, symbol, decimals, supply })
    }

    /// Like `initialize`, with the supply in an `Aggregator`.
    package fun initialize_with_parallelizable_supply<CoinType>(
        account: &signer,
        name: String,
        symbol: String,
        decimals: u8
    ): (BurnCapability<CoinType>, FreezeCapability<CoinType>, MintCapability<CoinType>) {
        let supply = option::some(optional_aggregator::new(true));
        define(account, CoinInfo<CoinType> { name, symbol, decimals, supply })
    }

    /// Gives up one copy of the right to mint.
    public fun destroy_mint_cap<CoinType>(mint_cap: MintCapability<CoinType>) {
        let MintCapability {} = mint_cap;
    }

    /// Gives up one copy of the right to freeze.
    public fun destroy_freeze_cap<CoinType>(freeze_cap: FreezeCapability<CoinType>) {
        let FreezeCapability {} = freeze_cap;
    }

    /// Gives up one copy of the right to burn.
    public fun destroy_burn_cap<CoinType>(burn_cap: BurnCapability<CoinType>) {
        let BurnCapability {} = burn_cap;
    }

    /// Always aborts.
    public entry fun upgrade_supply<CoinType>(_account: &signer) {
        abort error::invalid_state(ECOIN_SUPPLY_UPGRADE_NOT_SUPPORTED)
    }

    /// Always aborts.
    public fun allow_supply_upgrades(_aptos_framework: &signer, _allowed: bool) {
        abort error::invalid_state(ECOIN_SUPPLY_UPGRADE_NOT_SUPPORTED)
    }

    fun define<CoinType>(
        account: &signer,
        info: CoinInfo<CoinType>
    ): (BurnCapability<CoinType>, FreezeCapability<CoinType>, MintCapability<CoinType>) {
        assert!(
            signer::address_of(account) == home<CoinType>(),
            error::invalid_argument(ECOIN_INFO_ADDRESS_MISMATCH)
        );
        assert!(
            !is_coin_initialized<CoinType>(), error::already_exists(ECOIN_INFO_ALREADY_PUBLISHED)
        );
        assert!(
            info.name.length() <= MAX_COIN_NAME_LENGTH, error::invalid_argument(ECOIN_NAME_TOO_LONG)
        );
        assert!(
            info.symbol.length() <= MAX_COIN_SYMBOL_LENGTH,
            error::invalid_argument(ECOIN_SYMBOL_TOO_LONG)
        );
        assert!(info.decimals <= MAX_DECIMALS, error::invalid_argument(ECOIN_DECIMALS_TOO_LARGE));
        move_to(account, info);
        (BurnCapability {}, FreezeCapability {}, MintCapability {})
    }

    /// The address that declares `CoinType`.
    fun home<CoinType>(): address {
        type_info::type_of<CoinType>().account_address()
    }

    // Reading a coin

    #[view]
    /// Whether `CoinType` is a coin.
    public fun is_coin_initialized<CoinType>(): bool {
        exists<CoinInfo<CoinType>>(home<CoinType>())
    }

    #[view]
    /// The coin's name.
    public fun name<CoinType>(): String {
        CoinInfo<CoinType>[home<CoinType>()].name
    }

    #[view]
    /// The coin's ticker symbol.
    public fun symbol<CoinType>(): String {
        CoinInfo<CoinType>[home<CoinType>()].symbol
    }

    #[view]
    /// How many digits of an amount are shown after the point.
    public fun decimals<CoinType>(): u8 {
        CoinInfo<CoinType>[home<CoinType>()].decimals
    }

    #[view]
    /// How much exists as `Coin` values, if the supply is monitored.
    public fun coin_supply<CoinType>(): Option<u128> {
        let supply = &CoinInfo<CoinType>[home<CoinType>()].supply;
        if (supply.is_none()) return option::none();
        option::some(optional_aggregator::read(supply.borrow()))
    }

    #[view]
    /// How much exists, as coins and as the paired asset together, if the supply is monitored.
    public fun supply<CoinType>(): Option<u128> {
        let (as_coins, asset) = (coin_supply<CoinType>(), paired_metadata<CoinType>());
        if (as_coins.is_some() && asset.is_some()) {
            *as_coins.borrow_mut() += fungible_asset::supply(asset.destroy_some()).destroy_some();
        };
        as_coins
    }

    // Coins in hand

    /// A coin worth nothing.
    public fun zero<CoinType>(): Coin<CoinType> {
        Coin { value: 0 }
    }

    /// What the coin is worth.
    public fun value<CoinType>(coin: &Coin<CoinType>): u64 {
        coin.value
    }

    /// Splits `amount` off.
    public fun extract<CoinType>(coin: &mut Coin<CoinType>, amount: u64): Coin<CoinType> {
        assert!(amount <= coin.value, error::invalid_argument(EINSUFFICIENT_BALANCE));
        coin.value -= amount;
        Coin { value: amount }
    }

    /// Splits everything off.
    public fun extract_all<CoinType>(coin: &mut Coin<CoinType>): Coin<CoinType> {
        let all = coin.value;
        extract(coin, all)
    }

    /// Adds the second coin to the first.
    public fun merge<CoinType>(dst_coin: &mut Coin<CoinType>, source_coin: Coin<CoinType>) {
        let Coin { value } = source_coin;
        dst_coin.value += value;
    }

    /// Disposes of a coin worth nothing.
    public fun destroy_zero<CoinType>(zero_coin: Coin<CoinType>) {
        let Coin { value } = zero_coin;
        assert!(value == 0, error::invalid_argument(EDESTRUCTION_OF_NONZERO_TOKEN));
    }

    /// Creates a coin worth `amount`.
    public fun mint<CoinType>(amount: u64, _cap: &MintCapability<CoinType>): Coin<CoinType> {
        issue(amount)
    }

    /// Destroys a coin.
    public fun burn<CoinType>(coin: Coin<CoinType>, _cap: &BurnCapability<CoinType>) {
        retire(coin);
    }

    fun issue<CoinType>(value: u64): Coin<CoinType> {
        if (value != 0) {
            let supply = &mut CoinInfo<CoinType>[home<CoinType>()].supply;
            supply.for_each_mut(|counter| optional_aggregator::add(counter, (value as u128)));
        };
        Coin { value }
    }

    fun retire<CoinType>(coin: Coin<CoinType>): u64 {
        let Coin { value } = coin;
        if (value != 0) {
            let supply = &mut CoinInfo<CoinType>[home<CoinType>()].supply;
            supply.for_each_mut(|counter| optional_aggregator::sub(counter, (value as u128)));
        };
        value
    }

    // Accounts' holdings

    #[view]
    /// What the owner holds of the coin, in its primary store and in any `CoinStore`.
    public fun balance<CoinType>(owner: address): u64 {
        let asset = paired_metadata<CoinType>();
        if (asset.is_none()) return stored<CoinType>(owner);
        stored<CoinType>(owner) + primary_fungible_store::balance(owner, asset.destroy_some())
    }

    #[view]
    /// Whether `balance` is `amount` or more.
    public fun is_balance_at_least<CoinType>(owner: address, amount: u64): bool {
        let (stored, asset) = (stored<CoinType>(owner), paired_metadata<CoinType>());
        if (stored >= amount || asset.is_none()) return stored >= amount;
        primary_fungible_store::is_balance_at_least(owner, asset.destroy_some(), amount - stored)
    }

    /// Pays `amount` to `to`.
    public entry fun transfer<CoinType>(from: &signer, to: address, amount: u64) {
        if (exists<CoinStore<CoinType>>(signer::address_of(from))
            || exists<CoinStore<CoinType>>(to)) {
            return deposit(to, withdraw<CoinType>(from, amount))
        };
        let taken = primary_fungible_store::withdraw(from, ensure_paired<CoinType>(), amount);
        primary_fungible_store::deposit(to, taken);
    }

    /// Takes `amount` from the signer's account.
    public fun withdraw<CoinType>(account: &signer, amount: u64): Coin<CoinType> {
        let owner = signer::address_of(account);
        let coin = draw_on_coin_store<CoinType>(owner, amount);
        if (coin.value != 0) {
            let store = unfrozen<CoinType>(owner);
            event::emit_event(&mut store.withdraw_events, WithdrawEvent { amount: coin.value });
            if (coin.value == amount) return coin;
        };
        let asset = ensure_paired<CoinType>();
        let rest = primary_fungible_store::withdraw(account, asset, amount - coin.value);
        merge(&mut coin, issue(fungible_asset::burn_internal(rest)));
        coin
    }

    /// Puts a coin into an account.
    public fun deposit<CoinType>(account_addr: address, coin: Coin<CoinType>) {
        if (!exists<CoinStore<CoinType>>(account_addr)) {
            return primary_fungible_store::deposit(account_addr, coin_to_fungible_asset(coin))
        };
        let store = unfrozen<CoinType>(account_addr);
        event::emit_event(&mut store.deposit_events, DepositEvent { amount: coin.value });
        merge(&mut store.coin, coin);
    }

    /// Puts a coin into the signer's account.
    public fun deposit_with_signer<CoinType>(account: &signer, coin: Coin<CoinType>) {
        deposit(signer::address_of(account), coin);
    }

    /// Destroys `amount` in an account, frozen or not.
    public fun burn_from<CoinType>(
        account_addr: address,
        amount: u64,
        _burn_cap: &BurnCapability<CoinType>
    ) {
        amount -= retire(draw_on_coin_store<CoinType>(account_addr, amount));
        if (amount == 0) return;
        let burn_ref = &refs_of<CoinType>().burn_ref_opt;
        assert!(burn_ref.is_some(), error::not_found(EBURN_REF_NOT_FOUND));
        primary_fungible_store::burn(burn_ref.borrow(), account_addr, amount);
    }

    #[view]
    /// True for every account, as none needs to register. Aborts unless `CoinType` is a coin.
    public fun is_account_registered<CoinType>(_account_addr: address): bool {
        assert!(is_coin_initialized<CoinType>(), error::invalid_argument(ECOIN_INFO_NOT_PUBLISHED));
        true
    }

    /// Only checks that `CoinType` is a coin: accounts receive coins without registering.
    public fun register<CoinType>(account: &signer) {
        is_account_registered<CoinType>(signer::address_of(account));
    }

    // The old layout

    /// Moves what the signer's `CoinStore` holds, if it has one, to its primary store.
    public entry fun migrate_to_fungible_store<CoinType>(account: &signer) {
        migrate<CoinType>(signer::address_of(account));
    }

    /// Migrates others' holdings, which anyone may do once new accounts get fungible stores.
    public entry fun migrate_coin_store_to_fungible_store<CoinType>(accounts: vector<address>) {
        let is_open = features::new_accounts_default_to_fa_apt_store_enabled()
            || features::new_accounts_default_to_fa_store_enabled();
        if (is_open) accounts.for_each(|owner| migrate<CoinType>(owner));
    }

    #[view]
    /// Fails for an account without a `CoinStore`. See `primary_fungible_store::is_frozen`.
    public fun is_coin_store_frozen<CoinType>(account_addr: address): bool {
        is_account_registered<CoinType>(account_addr) && CoinStore<CoinType>[account_addr].frozen
    }

    #[legacy_entry_fun]
    /// Fails for an account without a `CoinStore`. See `get_paired_transfer_ref`.
    public entry fun freeze_coin_store<CoinType>(
        account_addr: address,
        _freeze_cap: &FreezeCapability<CoinType>
    ) {
        CoinStore<CoinType>[account_addr].frozen = true;
    }

    #[legacy_entry_fun]
    /// Fails for an account without a `CoinStore`. See `get_paired_transfer_ref`.
    public entry fun unfreeze_coin_store<CoinType>(
        account_addr: address,
        _freeze_cap: &FreezeCapability<CoinType>
    ) {
        CoinStore<CoinType>[account_addr].frozen = false;
    }

    /// What the owner has in a `CoinStore`.
    inline fun stored<CoinType>(owner: address): u64 {
        if (exists<CoinStore<CoinType>>(owner)) CoinStore<CoinType>[owner].coin.value else 0
    }

    inline fun unfrozen<CoinType>(owner: address): &mut CoinStore<CoinType> {
        let store = &mut CoinStore<CoinType>[owner];
        assert!(!store.frozen, error::permission_denied(EFROZEN));
        store
    }

    /// As much of `amount` as the owner has in a `CoinStore`. The rest needs a primary store.
    fun draw_on_coin_store<CoinType>(owner: address, amount: u64): Coin<CoinType> {
        if (!exists<CoinStore<CoinType>>(owner)) return zero();
        let held = &mut CoinStore<CoinType>[owner].coin;
        let asset = paired_metadata<CoinType>();
        let has_more = asset.any(|it| primary_fungible_store::primary_store_exists(owner, *it));
        if (has_more && amount > held.value) extract_all(held) else extract(held, amount)
    }

    /// An empty `CoinStore` goes without a trace, and so does its freeze.
    fun migrate<CoinType>(owner: address) {
        if (!exists<CoinStore<CoinType>>(owner)) return;
        let CoinStore { coin, frozen, deposit_events, withdraw_events } =
            move_from<CoinStore<CoinType>>(owner);
        let deletion = CoinStoreDeletion {
            coin_type: type_info::type_name<CoinType>(),
            event_handle_creation_address: guid::creator_address(event::guid(&deposit_events)),
            deleted_deposit_event_handle_creation_number: close(deposit_events),
            deleted_withdraw_event_handle_creation_number: close(withdraw_events)
        };
        if (coin.value == 0) return destroy_zero(coin);
        let asset = ensure_paired<CoinType>();
        let store = primary_fungible_store::ensure_primary_store_exists(owner, asset);
        event::emit(deletion);
        let holding = coin_to_fungible_asset(coin);
        fungible_asset::absorb(object::object_address(&store), holding, frozen);
    }

    /// Ends an event stream, and returns its number.
    fun close<T: drop + store>(stream: EventHandle<T>): u64 {
        let number = guid::creation_num(event::guid(&stream));
        event::destroy_handle(stream);
        number
    }

    // The paired asset

    /// Publishes the map from coins to assets, unless it is there.
    public entry fun create_coin_conversion_map(aptos_framework: &signer) {
        system_addresses::assert_aptos_framework(aptos_framework);
        if (exists<CoinConversionMap>(@aptos_framework)) return;
        move_to(aptos_framework, CoinConversionMap { coin_to_fungible_asset_map: table::new() });
    }

    /// Pairs a coin with its asset ahead of its first use. APT is paired only this way.
    public entry fun create_pairing<CoinType>(aptos_framework: &signer) {
        system_addresses::assert_aptos_framework(aptos_framework);
        if (paired_metadata<CoinType>().is_none()) {
            pair<CoinType>(true);
        };
    }

    #[view]
    /// The coin's asset, once it has one.
    public fun paired_metadata<CoinType>(): Option<Object<Metadata>> {
        if (!exists<CoinConversionMap>(@aptos_framework)) return option::none();
        let assets = &CoinConversionMap[@aptos_framework].coin_to_fungible_asset_map;
        let coin_type = type_info::type_of<CoinType>();
        if (assets.contains(coin_type)) option::some(*assets.borrow(coin_type)) else option::none()
    }

    #[view]
    /// The asset's coin type, if it has one.
    public fun paired_coin(metadata: Object<Metadata>): Option<TypeInfo> {
        let at = object::object_address(&metadata);
        if (exists<PairedCoinType>(at)) option::some(PairedCoinType[at].type) else option::none()
    }

    /// Converts a coin into the same amount of its asset.
    public fun coin_to_fungible_asset<CoinType>(coin: Coin<CoinType>): FungibleAsset {
        let asset = ensure_paired<CoinType>();
        fungible_asset::mint_internal(asset, retire(coin))
    }

    #[view]
    /// Whether the paired `MintRef` is there to be borrowed.
    public fun paired_mint_ref_exists<CoinType>(): bool {
        refs_of<CoinType>().mint_ref_opt.is_some()
    }

    #[view]
    /// Whether the paired `TransferRef` is there to be borrowed.
    public fun paired_transfer_ref_exists<CoinType>(): bool {
        refs_of<CoinType>().transfer_ref_opt.is_some()
    }

    #[view]
    /// Whether the paired `BurnRef` is there to be borrowed.
    public fun paired_burn_ref_exists<CoinType>(): bool {
        refs_of<CoinType>().burn_ref_opt.is_some()
    }

    /// Borrows the paired `MintRef`, until `return_paired_mint_ref`.
    public fun get_paired_mint_ref<CoinType>(
        _: &MintCapability<CoinType>
    ): (MintRef, MintRefReceipt) {
        let ref = lend(&mut refs_of<CoinType>().mint_ref_opt, EMINT_REF_NOT_FOUND);
        let metadata = fungible_asset::mint_ref_metadata(&ref);
        (ref, MintRefReceipt { metadata })
    }

    /// Borrows the paired `TransferRef`, until `return_paired_transfer_ref`.
    public fun get_paired_transfer_ref<CoinType>(
        _: &FreezeCapability<CoinType>
    ): (TransferRef, TransferRefReceipt) {
        let ref = lend(&mut refs_of<CoinType>().transfer_ref_opt, ETRANSFER_REF_NOT_FOUND);
        let metadata = fungible_asset::transfer_ref_metadata(&ref);
        (ref, TransferRefReceipt { metadata })
    }

    /// Borrows the paired `BurnRef`, until `return_paired_burn_ref`.
    public fun get_paired_burn_ref<CoinType>(
        _: &BurnCapability<CoinType>
    ): (BurnRef, BurnRefReceipt) {
        let ref = lend(&mut refs_of<CoinType>().burn_ref_opt, EBURN_REF_NOT_FOUND);
        let metadata = fungible_asset::burn_ref_metadata(&ref);
        (ref, BurnRefReceipt { metadata })
    }

    /// Trades the capability for the paired `BurnRef`, for good.
    public fun convert_and_take_paired_burn_ref<CoinType>(
        burn_cap: BurnCapability<CoinType>
    ): BurnRef {
        destroy_burn_cap(burn_cap);
        lend(&mut refs_of<CoinType>().burn_ref_opt, EBURN_REF_NOT_FOUND)
    }

    /// Leaves nobody the paired `BurnRef`, if it is still there.
    package fun discard_paired_burn_ref<CoinType>() {
        if (!paired_burn_ref_exists<CoinType>()) return;
        refs_of<CoinType>().burn_ref_opt = option::none();
    }

    /// Returns a borrowed `MintRef`.
    public fun return_paired_mint_ref(mint_ref: MintRef, receipt: MintRefReceipt) {
        let MintRefReceipt { metadata } = receipt;
        assert!(
            metadata == fungible_asset::mint_ref_metadata(&mint_ref),
            error::invalid_argument(EMINT_REF_RECEIPT_MISMATCH)
        );
        refs_at(metadata).mint_ref_opt.fill(mint_ref);
    }

    /// Returns a borrowed `TransferRef`.
    public fun return_paired_transfer_ref(transfer_ref: TransferRef, receipt: TransferRefReceipt) {
        let TransferRefReceipt { metadata } = receipt;
        assert!(
            metadata == fungible_asset::transfer_ref_metadata(&transfer_ref),
            error::invalid_argument(ETRANSFER_REF_RECEIPT_MISMATCH)
        );
        refs_at(metadata).transfer_ref_opt.fill(transfer_ref);
    }

    /// Returns a borrowed `BurnRef`.
    public fun return_paired_burn_ref(burn_ref: BurnRef, receipt: BurnRefReceipt) {
        let BurnRefReceipt { metadata } = receipt;
        assert!(
            metadata == fungible_asset::burn_ref_metadata(&burn_ref),
            error::invalid_argument(EBURN_REF_RECEIPT_MISMATCH)
        );
        refs_at(metadata).burn_ref_opt.fill(burn_ref);
    }

    fun ensure_paired<CoinType>(): Object<Metadata> {
        let asset = paired_metadata<CoinType>();
        if (asset.is_some()) asset.destroy_some() else pair<CoinType>(false)
    }

    /// Creates the asset for a coin that has none: at 0xa for APT, else as 0xa's object named after
    /// the type.
    fun pair<CoinType>(may_be_apt: bool): Object<Metadata> {
        assert!(
            exists<CoinConversionMap>(@aptos_framework),
            error::not_found(ECOIN_CONVERSION_MAP_NOT_FOUND)
        );
        let type_name = *type_info::type_name<CoinType>().bytes();
        let asset = &if (type_name == APT_TYPE_NAME) {
            assert!(may_be_apt, error::invalid_state(EAPT_PAIRING_IS_NOT_ENABLED));
            object::create_sticky_object_at_address(@aptos_framework, @aptos_fungible_asset)
        } else {
            object::create_named_object(
                &create_signer::create_signer(@aptos_fungible_asset), type_name
            )
        };
        let no_uri = string::utf8(b"");
        primary_fungible_store::create_primary_store_enabled_fungible_asset(
            asset,
            option::none(),
            name<CoinType>(),
            symbol<CoinType>(),
            decimals<CoinType>(),
            no_uri,
            no_uri
        );

        let coin_type = type_info::type_of<CoinType>();
        let asset_signer = &object::generate_signer(asset);
        move_to(asset_signer, PairedCoinType { type: coin_type });
        move_to(asset_signer, refs_for(asset));
        let metadata = object::object_from_constructor_ref(asset);
        CoinConversionMap[@aptos_framework].coin_to_fungible_asset_map.add(coin_type, metadata);
        let fungible_asset_metadata_address = signer::address_of(asset_signer);
        event::emit(PairCreation { coin_type, fungible_asset_metadata_address });
        metadata
    }

    fun refs_for(asset: &ConstructorRef): PairedFungibleAssetRefs {
        PairedFungibleAssetRefs {
            burn_ref_opt: option::some(fungible_asset::generate_burn_ref(asset)),
            mint_ref_opt: option::some(fungible_asset::generate_mint_ref(asset)),
            transfer_ref_opt: option::some(fungible_asset::generate_transfer_ref(asset))
        }
    }

    inline fun refs_of<CoinType>(): &mut PairedFungibleAssetRefs {
        let asset = paired_metadata<CoinType>();
        assert!(asset.is_some(), error::not_found(EPAIRED_FUNGIBLE_ASSET));
        refs_at(asset.destroy_some())
    }

    inline fun refs_at(asset: Object<Metadata>): &mut PairedFungibleAssetRefs {
        &mut PairedFungibleAssetRefs[object::object_address(&asset)]
    }

    fun lend<Ref>(slot: &mut Option<Ref>, reason_if_absent: u64): Ref {
        assert!(slot.is_some(), error::not_found(reason_if_absent));
        slot.extract()
    }

    // For tests

    #[test_only]
    /// A coin for tests.
    struct FakeMoney {}

    #[test_only]
    struct FakeMoneyCapabilities has key {
        burn_cap: BurnCapability<FakeMoney>,
        freeze_cap: FreezeCapability<FakeMoney>,
        mint_cap: MintCapability<FakeMoney>,
    }

    #[test_only]
    /// Makes `FakeMoney` a coin. The signer must be 0x1.
    public fun initialize_and_register_fake_money(
        account: &signer,
        decimals: u8,
        monitor_supply: bool
    ): (BurnCapability<FakeMoney>, FreezeCapability<FakeMoney>, MintCapability<FakeMoney>) {
        aggregator_factory::initialize_aggregator_factory_for_test(account);
        create_coin_conversion_map(account);
        initialize(
            account, string::utf8(b"Fake money"), string::utf8(b"FMD"), decimals, monitor_supply
        )
    }

    #[test_only]
    /// Makes `FakeMoney` a coin, and gives `amount` of it to the signer, who must be 0x1.
    public entry fun create_fake_money(source: &signer, amount: u64) {
        let (burn_cap, freeze_cap, mint_cap) = initialize_and_register_fake_money(source, 18, true);
        deposit_with_signer(source, issue<FakeMoney>(amount));
        move_to(source, FakeMoneyCapabilities { burn_cap, freeze_cap, mint_cap });
    }

    #[test_only]
    /// Gives the signer a `CoinStore`, as an old account has.
    package fun create_coin_store<CoinType>(owner: &signer, coin: Coin<CoinType>) {
        let deposit_events = account::new_event_handle(owner);
        let withdraw_events = account::new_event_handle(owner);
        move_to(owner, CoinStore { coin, frozen: false, deposit_events, withdraw_events });
    }
}
