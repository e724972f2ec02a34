/// Mints a token against collateral worth 150% of it or more, at a price that the admin sets.
///
/// The admin is the owner of the vault object, and by a low price can open every debtor's
/// collateral to liquidation. The minted token's own admin is the vault's escrow, so none of it
/// exists but as somebody's debt.
module treadmill::vault {
    use std::error;
    use std::option;
    use std::signer;
    use std::string::{Self, String};
    use aptos_std::math128;
    use aptos_std::table::{Self, Table};
    use aptos_framework::event;
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::{Self, Object};
    use treadmill::amounts;
    use treadmill::directory::{Self, Listed};
    use treadmill::escrow::{Self, Escrow};
    use treadmill::offer;
    use treadmill::token;

    /// Only the owner of the vault object may set its price.
    const ENOT_ADMIN: u64 = 1;
    /// The collateral would be worth less than 150% of the debt. Deposit more, or take less.
    const EUNDERCOLLATERALIZED: u64 = 2;
    /// The position's collateral is worth 150% of its debt or more, so it cannot be liquidated.
    const EHEALTHY: u64 = 3;
    /// The amount is more than the position owes.
    const EEXCEEDS_DEBT: u64 = 4;
    /// The amount is more than the position's collateral.
    const EEXCEEDS_COLLATERAL: u64 = 5;
    /// The price must be above zero.
    const EZERO_PRICE: u64 = 6;

    const DEBT_DECIMALS: u8 = 8;
    const MAX_DEBT: u256 = 0xffffffffffffffff;
    const MINIMUM_RATIO_PERCENT: u256 = 150;
    /// A liquidator gets collateral worth this much of what it repays.
    const LIQUIDATION_PERCENT: u256 = 110;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct Vault has key {
        collateral_asset: Object<Metadata>,
        debt_asset: Object<Metadata>,
        /// Base units of the debt asset for one whole token of collateral.
        price: u64,
        positions: Table<address, Position>,
        escrow: Escrow,
    }

    struct Position has copy, drop, store {
        collateral: u64,
        debt: u64,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// The collateral of all positions, which tells it from gifts. It lies at the escrow's address.
    struct Deposits has key {
        total: u64,
    }

    struct VaultView has copy, drop {
        collateral_asset: address,
        debt_asset: address,
        price: u64,
        collateral: u64,
        debt: u128,
        minimum_ratio_percent: u64,
        liquidation_percent: u64,
        admin: address,
        escrow: address,
    }

    #[event]
    struct Created has drop, store {
        vault: address,
        collateral_asset: address,
        debt_asset: address,
        price: u64,
    }

    #[event]
    struct PriceSet has drop, store {
        vault: address,
        price: u64,
    }

    #[event]
    /// The position as it stands after any change.
    struct PositionChanged has drop, store {
        vault: address,
        owner: address,
        collateral: u64,
        debt: u64,
    }

    #[event]
    struct Liquidated has drop, store {
        vault: address,
        owner: address,
        liquidator: address,
        repaid: u64,
        seized: u64,
    }

    /// Creates a vault, and the token with this name and symbol that it mints.
    public entry fun create(
        admin: &signer,
        collateral_asset: Object<Metadata>,
        name: String,
        symbol: String,
        price: u64
    ) {
        new(admin, collateral_asset, name, symbol, price);
    }

    public fun new(
        admin: &signer,
        collateral_asset: Object<Metadata>,
        name: String,
        symbol: String,
        price: u64
    ): Object<Vault> {
        assert!(price != 0, error::invalid_argument(EZERO_PRICE));
        let constructor = &object::create_object(signer::address_of(admin));
        let escrow = escrow::new(constructor);
        let no_link = string::utf8(b"");
        let debt_asset = token::new(
            &escrow.as_signer(), name, symbol, DEBT_DECIMALS, option::none(), no_link, no_link
        );
        move_to(&escrow.as_signer(), Deposits { total: 0 });
        move_to(
            &object::generate_signer(constructor),
            Vault { collateral_asset, debt_asset, price, positions: table::new(), escrow }
        );
        event::emit(Created {
            vault: object::address_from_constructor_ref(constructor),
            collateral_asset: object::object_address(&collateral_asset),
            debt_asset: object::object_address(&debt_asset),
            price,
        });
        let vault = object::object_from_constructor_ref(constructor);
        list(vault);
        vault
    }

    /// Adds a vault that is older than the directory to `vaults`. Anyone may call it.
    public entry fun list(vault: Object<Vault>) {
        let at = object::object_address(&vault);
        directory::add(&Vault[at], at, vector[directory::everyone()]);
    }

    public entry fun set_price(admin: &signer, vault: Object<Vault>, price: u64) {
        assert!(
            object::owns(vault, signer::address_of(admin)), error::permission_denied(ENOT_ADMIN)
        );
        assert!(price != 0, error::invalid_argument(EZERO_PRICE));
        let at = object::object_address(&vault);
        Vault[at].price = price;
        event::emit(PriceSet { vault: at, price });
    }

    public entry fun deposit(user: &signer, vault: Object<Vault>, amount: u64) {
        amounts::assert_positive(amount);
        let (at, owner) = (object::object_address(&vault), signer::address_of(user));
        let state = &mut Vault[at];
        let position = state.position_of(owner);
        position.collateral = amounts::add(position.collateral, amount);
        state.record(at, owner, position);
        let total = state.deposits();
        state.escrow.make_room(state.collateral_asset, total, amount);
        state.set_deposits(amounts::add(total, amount));
        state.escrow.collect(user, state.collateral_asset, amount);
    }

    public entry fun mint(user: &signer, vault: Object<Vault>, amount: u64) {
        let (at, owner) = (object::object_address(&vault), signer::address_of(user));
        let state = &mut Vault[at];
        let position = state.position_of(owner);
        position.debt = amounts::add(position.debt, amount);
        assert!(state.covers(position), error::invalid_state(EUNDERCOLLATERALIZED));
        state.record(at, owner, position);
        token::mint(&state.escrow.as_signer(), state.debt_asset, owner, amount);
    }

    public entry fun deposit_and_mint(
        user: &signer,
        vault: Object<Vault>,
        collateral: u64,
        amount: u64
    ) {
        deposit(user, vault, collateral);
        mint(user, vault, amount);
    }

    public entry fun repay(user: &signer, vault: Object<Vault>, amount: u64) {
        let (at, owner) = (object::object_address(&vault), signer::address_of(user));
        let state = &mut Vault[at];
        let position = state.position_of(owner);
        assert!(amount <= position.debt, error::invalid_argument(EEXCEEDS_DEBT));
        position.debt -= amount;
        state.record(at, owner, position);
        token::burn(&state.escrow.as_signer(), state.debt_asset, owner, amount);
    }

    public entry fun withdraw(user: &signer, vault: Object<Vault>, amount: u64) {
        amounts::assert_positive(amount);
        let (at, owner) = (object::object_address(&vault), signer::address_of(user));
        let state = &mut Vault[at];
        let position = state.position_of(owner);
        assert!(amount <= position.collateral, error::invalid_argument(EEXCEEDS_COLLATERAL));
        position.collateral -= amount;
        assert!(state.covers(position), error::invalid_state(EUNDERCOLLATERALIZED));
        state.record(at, owner, position);
        state.pay_out(owner, amount);
    }

    /// Repays part or all of an unhealthy position's debt, for some of its collateral.
    public entry fun liquidate(
        liquidator: &signer,
        vault: Object<Vault>,
        owner: address,
        repaid: u64,
        min_seized: u64,
        deadline: u64
    ) {
        offer::assert_in_time(deadline);
        let seized = quote_liquidation(vault, owner, repaid);
        offer::assert_at_least(seized, min_seized);

        let (at, caller) = (object::object_address(&vault), signer::address_of(liquidator));
        let state = &mut Vault[at];
        let Position { collateral, debt } = state.position_of(owner);
        state.record(at, owner, Position { collateral: collateral - seized, debt: debt - repaid });
        token::burn(&state.escrow.as_signer(), state.debt_asset, caller, repaid);
        state.pay_out(caller, seized);
        event::emit(Liquidated { vault: at, owner, liquidator: caller, repaid, seized });
    }

    #[view]
    /// The collateral that repaying this much earns: 110% of its worth, or all that there is.
    public fun quote_liquidation(vault: Object<Vault>, owner: address, repaid: u64): u64 {
        let state = &Vault[object::object_address(&vault)];
        let position = state.position_of(owner);
        assert!(!state.covers(position), error::invalid_state(EHEALTHY));
        assert!(repaid <= position.debt, error::invalid_argument(EEXCEEDS_DEBT));
        let earned =
            (repaid as u256) * LIQUIDATION_PERCENT * state.whole_token()
                / (100 * (state.price as u256));
        amounts::positive(amounts::min(earned, position.collateral as u256))
    }

    #[view]
    /// The owner's collateral and debt.
    public fun position(vault: Object<Vault>, owner: address): (u64, u64) {
        let position = Vault[object::object_address(&vault)].position_of(owner);
        (position.collateral, position.debt)
    }

    #[view]
    public fun is_healthy(vault: Object<Vault>, owner: address): bool {
        let state = &Vault[object::object_address(&vault)];
        state.covers(state.position_of(owner))
    }

    #[view]
    public fun price(vault: Object<Vault>): u64 {
        Vault[object::object_address(&vault)].price
    }

    #[view]
    /// The collateral, and the token that the vault mints.
    public fun assets(vault: Object<Vault>): (Object<Metadata>, Object<Metadata>) {
        let state = &Vault[object::object_address(&vault)];
        (state.collateral_asset, state.debt_asset)
    }

    #[view]
    /// How much more the owner could mint, and how much collateral it could withdraw instead.
    public fun headroom(vault: Object<Vault>, owner: address): (u64, u64) {
        let state = &Vault[object::object_address(&vault)];
        let Position { collateral, debt } = state.position_of(owner);
        let (collateral, debt) = (collateral as u256, debt as u256);
        let (worth, cover) =
            ((state.price as u256) * 100, MINIMUM_RATIO_PERCENT * state.whole_token());
        let most_debt = amounts::min(collateral * worth / cover, MAX_DEBT);
        (
            amounts::excess(most_debt, debt) as u64,
            amounts::excess(collateral, amounts::ceil_div(debt * cover, worth)) as u64
        )
    }

    #[view]
    public fun describe(vault: Object<Vault>): VaultView {
        let state = &Vault[object::object_address(&vault)];
        VaultView {
            collateral_asset: object::object_address(&state.collateral_asset),
            debt_asset: object::object_address(&state.debt_asset),
            price: state.price,
            collateral: state.deposits(),
            debt: fungible_asset::supply(state.debt_asset).destroy_some(),
            minimum_ratio_percent: MINIMUM_RATIO_PERCENT as u64,
            liquidation_percent: LIQUIDATION_PERCENT as u64,
            admin: object::owner(vault),
            escrow: state.escrow.holder(),
        }
    }

    #[view]
    /// Up to `limit` vaults, oldest first, after skipping `start`.
    public fun vaults(start: u64, limit: u64): vector<Listed<VaultView>> {
        directory::page<Vault>(directory::everyone(), start, limit)
            .map(|at| directory::listed(at, describe(object::address_to_object(at))))
    }

    fun pay_out(self: &Vault, to: address, amount: u64) {
        self.set_deposits(self.deposits() - amount);
        self.escrow.pay(to, self.collateral_asset, amount);
    }

    /// A vault that is older than this count begins it with all that its escrow holds.
    fun deposits(self: &Vault): u64 {
        let holder = self.escrow.holder();
        if (exists<Deposits>(holder)) Deposits[holder].total
        else token::balance(holder, self.collateral_asset)
    }

    fun set_deposits(self: &Vault, total: u64) {
        let holder = self.escrow.holder();
        if (exists<Deposits>(holder)) Deposits[holder].total = total
        else move_to(&self.escrow.as_signer(), Deposits { total });
    }

    fun covers(self: &Vault, position: Position): bool {
        (position.collateral as u256) * (self.price as u256) * 100
            >= (position.debt as u256) * MINIMUM_RATIO_PERCENT * self.whole_token()
    }

    fun whole_token(self: &Vault): u256 {
        math128::pow(10, fungible_asset::decimals(self.collateral_asset) as u128) as u256
    }

    fun position_of(self: &Vault, owner: address): Position {
        *self.positions.borrow_with_default(owner, &Position { collateral: 0, debt: 0 })
    }

    fun record(self: &mut Vault, vault: address, owner: address, position: Position) {
        self.positions.upsert(owner, position);
        let Position { collateral, debt } = position;
        event::emit(PositionChanged { vault, owner, collateral, debt });
    }
}
