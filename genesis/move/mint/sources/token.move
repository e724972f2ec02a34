/// Standard fungible assets, each with one admin who mints, burns and freezes it.
module treadmill::token {
    use std::error;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::{Self, String};
    use aptos_std::math64;
    use aptos_std::table::{Self, Table};
    use aptos_std::table_with_length::{Self, TableWithLength};
    use aptos_framework::event;
    use aptos_framework::fungible_asset::{Self, BurnRef, Metadata, MintRef, TransferRef};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;
    use treadmill::amounts;

    /// Only the token's admin may mint, burn, freeze or hand over the role.
    const ENOT_ADMIN: u64 = 1;
    /// The asset was not created by this module, which therefore cannot manage it.
    const EUNKNOWN_TOKEN: u64 = 2;
    /// This account has created a token with this symbol already. Choose another symbol.
    const ESYMBOL_TAKEN: u64 = 3;
    /// A token needs a name and a symbol.
    const EUNNAMED: u64 = 4;
    /// A maximum supply of zero would allow no token at all. Leave it out for no maximum.
    const EZERO_MAXIMUM: u64 = 5;
    /// The account holds less of the token than this takes.
    const EINSUFFICIENT_BALANCE: u64 = 6;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Lies beside the asset's metadata.
    struct Management has key {
        admin: address,
        mint: MintRef,
        burn: BurnRef,
        transfer: TransferRef,
    }

    struct Directory has key {
        in_order: TableWithLength<u64, Object<Metadata>>,
        /// By symbol in upper case. The oldest keeps it, so a symbol never changes its meaning.
        by_symbol: Table<vector<u8>, Object<Metadata>>,
    }

    struct TokenView has copy, drop {
        asset: address,
        name: String,
        symbol: String,
        decimals: u8,
        supply: u128,
        maximum: Option<u128>,
        admin: address,
    }

    #[event]
    struct Created has drop, store {
        asset: address,
        symbol: String,
        admin: address,
    }

    #[event]
    struct Minted has drop, store {
        asset: address,
        to: address,
        amount: u64,
    }

    #[event]
    struct Burned has drop, store {
        asset: address,
        from: address,
        amount: u64,
    }

    #[event]
    struct FrozenChanged has drop, store {
        asset: address,
        account: address,
        frozen: bool,
    }

    #[event]
    struct AdminChanged has drop, store {
        asset: address,
        admin: address,
    }

    fun init_module(publisher: &signer) {
        move_to(
            publisher, Directory { in_order: table_with_length::new(), by_symbol: table::new() }
        );
    }

    /// Creates a token at `asset_address(creator, symbol)`, with the creator as its admin.
    public entry fun create(
        creator: &signer,
        name: String,
        symbol: String,
        decimals: u8,
        maximum: Option<u128>
    ) {
        new(creator, name, symbol, decimals, maximum, string::utf8(b""), string::utf8(b""));
    }

    /// `create`, with the links that wallets show. Neither can change later.
    public entry fun create_with_links(
        creator: &signer,
        name: String,
        symbol: String,
        decimals: u8,
        maximum: Option<u128>,
        icon_uri: String,
        project_uri: String
    ) {
        new(creator, name, symbol, decimals, maximum, icon_uri, project_uri);
    }

    /// `create_with_links` for other modules.
    public fun new(
        creator: &signer,
        name: String,
        symbol: String,
        decimals: u8,
        maximum: Option<u128>,
        icon_uri: String,
        project_uri: String
    ): Object<Metadata> {
        let admin = signer::address_of(creator);
        let at = asset_address(admin, symbol);
        assert!(!name.is_empty() && !symbol.is_empty(), error::invalid_argument(EUNNAMED));
        assert!(maximum != option::some(0), error::invalid_argument(EZERO_MAXIMUM));
        assert!(!object::is_object(at), error::already_exists(ESYMBOL_TAKEN));

        let constructor = &object::create_named_object(creator, seed(symbol));
        primary_fungible_store::create_primary_store_enabled_fungible_asset(
            constructor, maximum, name, symbol, decimals, icon_uri, project_uri
        );
        let management = Management {
            admin,
            mint: fungible_asset::generate_mint_ref(constructor),
            burn: fungible_asset::generate_burn_ref(constructor),
            transfer: fungible_asset::generate_transfer_ref(constructor),
        };
        move_to(&object::generate_signer(constructor), management);

        let asset = object::object_from_constructor_ref(constructor);
        Directory[@treadmill].list(asset, upper_case(symbol));
        event::emit(Created { asset: at, symbol, admin });
        asset
    }

    public entry fun mint(admin: &signer, asset: Object<Metadata>, to: address, amount: u64) {
        let at = managed_by(admin, asset);
        amounts::assert_positive(amount);
        amounts::assert_sum_fits(balance(to, asset), amount);
        primary_fungible_store::mint(&Management[at].mint, to, amount);
        event::emit(Minted { asset: at, to, amount });
    }

    /// Burns from any account, even a frozen one.
    public entry fun burn(admin: &signer, asset: Object<Metadata>, from: address, amount: u64) {
        let at = managed_by(admin, asset);
        assert_holds(from, asset, amount);
        primary_fungible_store::burn(&Management[at].burn, from, amount);
        event::emit(Burned { asset: at, from, amount });
    }

    /// A frozen account can neither send nor receive the token through its primary store.
    public entry fun set_frozen(
        admin: &signer,
        asset: Object<Metadata>,
        account: address,
        frozen: bool
    ) {
        let at = managed_by(admin, asset);
        primary_fungible_store::set_frozen_flag(&Management[at].transfer, account, frozen);
        event::emit(FrozenChanged { asset: at, account, frozen });
    }

    /// Hands over the role. The old admin keeps no power over the token.
    public entry fun set_admin(admin: &signer, asset: Object<Metadata>, new_admin: address) {
        let at = managed_by(admin, asset);
        Management[at].admin = new_admin;
        event::emit(AdminChanged { asset: at, admin: new_admin });
    }

    /// Sends the signer's own tokens.
    public entry fun transfer(sender: &signer, asset: Object<Metadata>, to: address, amount: u64) {
        assert_holds(signer::address_of(sender), asset, amount);
        primary_fungible_store::transfer(sender, asset, to, amount);
    }

    #[view]
    public fun balance(account: address, asset: Object<Metadata>): u64 {
        primary_fungible_store::balance(account, asset)
    }

    #[view]
    public fun is_frozen(account: address, asset: Object<Metadata>): bool {
        primary_fungible_store::is_frozen(account, asset)
    }

    #[view]
    /// The admin, if the address is that of a token of this module.
    public fun admin(asset: address): Option<address> {
        if (exists<Management>(asset)) option::some(Management[asset].admin) else option::none()
    }

    #[view]
    /// Where the creator's token with this symbol is, or will be.
    public fun asset_address(creator: address, symbol: String): address {
        object::create_object_address(&creator, seed(symbol))
    }

    #[view]
    /// The oldest token with this symbol, in any letter case.
    public fun find(symbol: String): Option<address> {
        let (by_symbol, key) = (&Directory[@treadmill].by_symbol, upper_case(symbol));
        if (!by_symbol.contains(key)) return option::none();
        option::some(object::object_address(by_symbol.borrow(key)))
    }

    #[view]
    /// Up to `limit` tokens in the order of their creation, after skipping `start`.
    public fun tokens(start: u64, limit: u64): vector<TokenView> {
        let in_order = &Directory[@treadmill].in_order;
        let left = in_order.length() - math64::min(start, in_order.length());
        let page = vector[];
        for (i in 0..math64::min(left, limit)) {
            page.push_back(describe(*in_order.borrow(start + i)));
        };
        page
    }

    fun describe(asset: Object<Metadata>): TokenView {
        let at = object::object_address(&asset);
        TokenView {
            asset: at,
            name: fungible_asset::name(asset),
            symbol: fungible_asset::symbol(asset),
            decimals: fungible_asset::decimals(asset),
            supply: fungible_asset::supply(asset).destroy_some(),
            maximum: fungible_asset::maximum(asset),
            admin: Management[at].admin,
        }
    }

    fun list(self: &mut Directory, asset: Object<Metadata>, key: vector<u8>) {
        let position = self.in_order.length();
        self.in_order.add(position, asset);
        if (!self.by_symbol.contains(key)) self.by_symbol.add(key, asset);
    }

    /// The asset's address, once the signer is known to be its admin.
    fun managed_by(admin: &signer, asset: Object<Metadata>): address {
        let at = object::object_address(&asset);
        assert!(exists<Management>(at), error::not_found(EUNKNOWN_TOKEN));
        assert!(
            Management[at].admin == signer::address_of(admin), error::permission_denied(ENOT_ADMIN)
        );
        at
    }

    fun assert_holds(account: address, asset: Object<Metadata>, amount: u64) {
        amounts::assert_positive(amount);
        assert!(balance(account, asset) >= amount, error::invalid_argument(EINSUFFICIENT_BALANCE));
    }

    fun seed(symbol: String): vector<u8> {
        let seed = b"treadmill::token::";
        seed.append(upper_case(symbol));
        seed
    }

    fun upper_case(symbol: String): vector<u8> {
        symbol.bytes().map_ref(|byte| if (*byte >= 0x61 && *byte <= 0x7a) *byte - 0x20 else *byte)
    }

    #[test_only]
    public fun initialize_for_test(publisher: &signer) {
        init_module(publisher);
    }
}
