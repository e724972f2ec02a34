/// Constant-product pools of two fungible assets.
///
/// A pool is an object, and is also the asset of its own liquidity shares. Its owner can attach
/// guard layers to `swap`, `add_liquidity` and `remove_liquidity`, and so refuse even an exit, but
/// has no other power. A pair may have many pools, so that no owner can close the pair to others.
module treadmill::pool {
    use std::bcs;
    use std::error;
    use std::option;
    use std::signer;
    use std::string;
    use aptos_std::math64;
    use aptos_std::table_with_length::{Self, TableWithLength};
    use aptos_framework::event;
    use aptos_framework::fungible_asset::{Self, BurnRef, Metadata, MintRef};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;
    use treadmill::amounts;
    use treadmill::constant_product;
    use treadmill::escrow::{Self, Escrow};
    use treadmill::guard::{Self, Gate};
    use treadmill::offer;

    /// A pool needs two different assets.
    const EBAD_PARAMETER_SAME_ASSET: u64 = 1;
    /// The pool does not trade this asset.
    const EBAD_PARAMETER_ASSET: u64 = 2;
    /// This account has created a pool of these assets with this fee already. Add to that one.
    const EPOOL_EXISTS: u64 = 3;
    /// The account holds fewer shares than it would redeem.
    const EINSUFFICIENT_BALANCE: u64 = 4;

    const SHARE_DECIMALS: u8 = 8;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// The reserves are counted here, so a gift to the escrow moves no price.
    struct Pool has key {
        asset_a: Object<Metadata>,
        asset_b: Object<Metadata>,
        reserve_a: u64,
        reserve_b: u64,
        total_shares: u64,
        fee_bps: u64,
        mint_shares: MintRef,
        burn_shares: BurnRef,
        escrow: Escrow,
        gate: Gate,
    }

    struct Directory has key {
        in_order: TableWithLength<u64, Object<Pool>>,
    }

    struct PoolView has copy, drop {
        pool: address,
        asset_a: address,
        asset_b: address,
        reserve_a: u64,
        reserve_b: u64,
        total_shares: u64,
        fee_bps: u64,
        owner: address,
        escrow: address,
    }

    #[event]
    struct Created has drop, store {
        pool: address,
        asset_a: address,
        asset_b: address,
        fee_bps: u64,
    }

    #[event]
    /// The reserves are those after the swap.
    struct Swapped has drop, store {
        pool: address,
        trader: address,
        a_to_b: bool,
        amount_in: u64,
        amount_out: u64,
        reserve_a: u64,
        reserve_b: u64,
    }

    #[event]
    struct LiquidityAdded has drop, store {
        pool: address,
        provider: address,
        amount_a: u64,
        amount_b: u64,
        shares: u64,
    }

    #[event]
    struct LiquidityRemoved has drop, store {
        pool: address,
        provider: address,
        amount_a: u64,
        amount_b: u64,
        shares: u64,
    }

    fun init_module(publisher: &signer) {
        move_to(publisher, Directory { in_order: table_with_length::new() });
    }

    /// Creates a pool at `pool_address` with its first deposit, whose ratio sets the price.
    public entry fun create(
        creator: &signer,
        asset_a: Object<Metadata>,
        asset_b: Object<Metadata>,
        amount_a: u64,
        amount_b: u64,
        fee_bps: u64
    ) {
        new(creator, asset_a, asset_b, amount_a, amount_b, fee_bps);
    }

    public fun new(
        creator: &signer,
        asset_a: Object<Metadata>,
        asset_b: Object<Metadata>,
        amount_a: u64,
        amount_b: u64,
        fee_bps: u64
    ): Object<Pool> {
        assert!(asset_a != asset_b, error::invalid_argument(EBAD_PARAMETER_SAME_ASSET));
        constant_product::assert_valid_fee(fee_bps);
        let at = pool_address(signer::address_of(creator), asset_a, asset_b, fee_bps);
        assert!(!object::is_object(at), error::already_exists(EPOOL_EXISTS));

        let constructor = &object::create_named_object(creator, seed(asset_a, asset_b, fee_bps));
        let (name, symbol) = (string::utf8(b"Treadmill pool share"), string::utf8(b"LP"));
        let no_link = string::utf8(b"");
        primary_fungible_store::create_primary_store_enabled_fungible_asset(
            constructor, option::none(), name, symbol, SHARE_DECIMALS, no_link, no_link
        );
        let pool_signer = &object::generate_signer(constructor);
        move_to(pool_signer, Pool {
            asset_a,
            asset_b,
            reserve_a: 0,
            reserve_b: 0,
            total_shares: 0,
            fee_bps,
            mint_shares: fungible_asset::generate_mint_ref(constructor),
            burn_shares: fungible_asset::generate_burn_ref(constructor),
            escrow: escrow::new(constructor),
            gate: guard::new_gate(pool_signer),
        });

        let pool = object::object_from_constructor_ref(constructor);
        let in_order = &mut Directory[@treadmill].in_order;
        let position = in_order.length();
        in_order.add(position, pool);
        event::emit(Created {
            pool: at,
            asset_a: object::object_address(&asset_a),
            asset_b: object::object_address(&asset_b),
            fee_bps,
        });
        deposit(creator, pool, amount_a, amount_b);
        pool
    }

    /// Deposits as much as the maxima allow in the ratio of the reserves.
    public entry fun add_liquidity(
        provider: &signer,
        pool: Object<Pool>,
        max_a: u64,
        max_b: u64,
        min_shares: u64,
        deadline: u64
    ) {
        offer::assert_in_time(deadline);
        offer::assert_at_least(deposit(provider, pool, max_a, max_b), min_shares);
    }

    public entry fun remove_liquidity(
        provider: &signer,
        pool: Object<Pool>,
        shares: u64,
        min_a: u64,
        min_b: u64,
        deadline: u64
    ) {
        offer::assert_in_time(deadline);
        let (at, owner) = (object::object_address(&pool), signer::address_of(provider));
        assert!(shares <= shares(pool, owner), error::invalid_argument(EINSUFFICIENT_BALANCE));
        let (amount_a, amount_b) = quote_remove_liquidity(pool, shares);
        offer::assert_at_least(amount_a, min_a);
        offer::assert_at_least(amount_b, min_b);

        let removal = LiquidityRemoved { pool: at, provider: owner, amount_a, amount_b, shares };
        let pass = Pool[at].gate.enter(b"remove_liquidity", owner, shares, bcs::to_bytes(&removal));
        let state = &mut Pool[at];
        state.reserve_a -= amount_a;
        state.reserve_b -= amount_b;
        state.total_shares -= shares;
        primary_fungible_store::burn(&state.burn_shares, owner, shares);
        state.escrow.pay(owner, state.asset_a, amount_a);
        state.escrow.pay(owner, state.asset_b, amount_b);
        event::emit(removal);
        pass.leave();
    }

    public entry fun swap_exact_in(
        trader: &signer,
        pool: Object<Pool>,
        asset_in: Object<Metadata>,
        amount_in: u64,
        min_out: u64,
        deadline: u64
    ) {
        offer::assert_in_time(deadline);
        let amount_out = quote_exact_in(pool, asset_in, amount_in);
        offer::assert_at_least(amount_out, min_out);
        settle(trader, pool, asset_in, amount_in, amount_out);
    }

    public entry fun swap_exact_out(
        trader: &signer,
        pool: Object<Pool>,
        asset_in: Object<Metadata>,
        amount_out: u64,
        max_in: u64,
        deadline: u64
    ) {
        offer::assert_in_time(deadline);
        let amount_in = quote_exact_out(pool, asset_in, amount_out);
        offer::assert_at_most(amount_in, max_in);
        settle(trader, pool, asset_in, amount_in, amount_out);
    }

    #[view]
    /// What a pool with these reserves and this fee pays for the input.
    public fun get_amount_out(
        amount_in: u64,
        reserve_in: u64,
        reserve_out: u64,
        fee_bps: u64
    ): u64 {
        amounts::assert_sum_fits(reserve_in, amount_in);
        constant_product::amount_out(amount_in, reserve_in as u128, reserve_out as u128, fee_bps)
    }

    #[view]
    /// What a pool with these reserves and this fee charges for the output.
    public fun get_amount_in(
        amount_out: u64,
        reserve_in: u64,
        reserve_out: u64,
        fee_bps: u64
    ): u64 {
        let amount_in = constant_product::amount_in(
            amount_out, reserve_in as u128, reserve_out as u128, fee_bps
        );
        amounts::assert_sum_fits(reserve_in, amount_in);
        amount_in
    }

    #[view]
    public fun quote_exact_in(pool: Object<Pool>, asset_in: Object<Metadata>, amount_in: u64): u64 {
        let state = &Pool[object::object_address(&pool)];
        let (reserve_in, reserve_out) = state.reserves_from(asset_in);
        get_amount_out(amount_in, reserve_in, reserve_out, state.fee_bps)
    }

    #[view]
    public fun quote_exact_out(
        pool: Object<Pool>,
        asset_in: Object<Metadata>,
        amount_out: u64
    ): u64 {
        let state = &Pool[object::object_address(&pool)];
        let (reserve_in, reserve_out) = state.reserves_from(asset_in);
        get_amount_in(amount_out, reserve_in, reserve_out, state.fee_bps)
    }

    #[view]
    /// What a deposit takes of each asset, and the shares that it earns.
    public fun quote_add_liquidity(pool: Object<Pool>, max_a: u64, max_b: u64): (u64, u64, u64) {
        let state = &Pool[object::object_address(&pool)];
        let (a, b, shares) = constant_product::deposit(
            max_a, max_b, state.reserve_a, state.reserve_b, state.total_shares
        );
        amounts::assert_sum_fits(state.reserve_a, a);
        amounts::assert_sum_fits(state.reserve_b, b);
        (a, b, shares)
    }

    #[view]
    public fun quote_remove_liquidity(pool: Object<Pool>, shares: u64): (u64, u64) {
        let state = &Pool[object::object_address(&pool)];
        constant_product::withdrawal(shares, state.reserve_a, state.reserve_b, state.total_shares)
    }

    #[view]
    /// Both reserves, and all shares, the locked ones included.
    public fun reserves(pool: Object<Pool>): (u64, u64, u64) {
        let state = &Pool[object::object_address(&pool)];
        (state.reserve_a, state.reserve_b, state.total_shares)
    }

    #[view]
    public fun shares(pool: Object<Pool>, owner: address): u64 {
        primary_fungible_store::balance(owner, pool)
    }

    #[view]
    /// What the pool gives for `asset`.
    public fun other_asset(pool: Object<Pool>, asset: Object<Metadata>): Object<Metadata> {
        let state = &Pool[object::object_address(&pool)];
        if (state.is_a(asset)) state.asset_b else state.asset_a
    }

    #[view]
    /// Where the creator's pool of these assets, in this order, is or will be.
    public fun pool_address(
        creator: address,
        asset_a: Object<Metadata>,
        asset_b: Object<Metadata>,
        fee_bps: u64
    ): address {
        object::create_object_address(&creator, seed(asset_a, asset_b, fee_bps))
    }

    #[view]
    public fun describe(pool: Object<Pool>): PoolView {
        let at = object::object_address(&pool);
        let state = &Pool[at];
        PoolView {
            pool: at,
            asset_a: object::object_address(&state.asset_a),
            asset_b: object::object_address(&state.asset_b),
            reserve_a: state.reserve_a,
            reserve_b: state.reserve_b,
            total_shares: state.total_shares,
            fee_bps: state.fee_bps,
            owner: object::owner(pool),
            escrow: state.escrow.holder(),
        }
    }

    #[view]
    /// Up to `limit` pools in the order of their creation, after skipping `start`.
    public fun pools(start: u64, limit: u64): vector<PoolView> {
        let in_order = &Directory[@treadmill].in_order;
        let left = in_order.length() - math64::min(start, in_order.length());
        let page = vector[];
        for (i in 0..math64::min(left, limit)) {
            page.push_back(describe(*in_order.borrow(start + i)));
        };
        page
    }

    /// Returns the provider's new shares.
    fun deposit(provider: &signer, pool: Object<Pool>, max_a: u64, max_b: u64): u64 {
        let (amount_a, amount_b, shares) = quote_add_liquidity(pool, max_a, max_b);
        let (at, owner) = (object::object_address(&pool), signer::address_of(provider));
        let addition = LiquidityAdded { pool: at, provider: owner, amount_a, amount_b, shares };
        let state = &Pool[at];
        state.escrow.make_room(state.asset_a, state.reserve_a, amount_a);
        state.escrow.make_room(state.asset_b, state.reserve_b, amount_b);

        let pass = state.gate.enter(b"add_liquidity", owner, shares, bcs::to_bytes(&addition));
        let state = &mut Pool[at];
        if (state.total_shares == 0) {
            let locked_in = state.escrow.holder();
            state.issue(locked_in, constant_product::minimum_liquidity());
        };
        state.issue(owner, shares);
        state.reserve_a += amount_a;
        state.reserve_b += amount_b;
        state.escrow.collect(provider, state.asset_a, amount_a);
        state.escrow.collect(provider, state.asset_b, amount_b);
        event::emit(addition);
        pass.leave();
        shares
    }

    fun issue(self: &mut Pool, owner: address, shares: u64) {
        self.total_shares = amounts::add(self.total_shares, shares);
        primary_fungible_store::mint(&self.mint_shares, owner, shares);
    }

    fun settle(
        payer: &signer,
        pool: Object<Pool>,
        asset_in: Object<Metadata>,
        amount_in: u64,
        amount_out: u64
    ) {
        let (at, trader) = (object::object_address(&pool), signer::address_of(payer));
        let state = &Pool[at];
        let a_to_b = state.is_a(asset_in);
        let (asset_out, reserve_a, reserve_b) =
            if (a_to_b) (state.asset_b, state.reserve_a + amount_in, state.reserve_b - amount_out)
            else (state.asset_a, state.reserve_a - amount_out, state.reserve_b + amount_in);
        let swap =
            Swapped { pool: at, trader, a_to_b, amount_in, amount_out, reserve_a, reserve_b };
        let (reserve_in, _) = state.reserves_from(asset_in);
        state.escrow.make_room(asset_in, reserve_in, amount_in);

        let pass = state.gate.enter(b"swap", trader, amount_in, bcs::to_bytes(&swap));
        let state = &mut Pool[at];
        state.reserve_a = reserve_a;
        state.reserve_b = reserve_b;
        state.escrow.collect(payer, asset_in, amount_in);
        state.escrow.pay(trader, asset_out, amount_out);
        event::emit(swap);
        pass.leave();
    }

    fun is_a(self: &Pool, asset: Object<Metadata>): bool {
        assert!(
            asset == self.asset_a || asset == self.asset_b,
            error::invalid_argument(EBAD_PARAMETER_ASSET)
        );
        asset == self.asset_a
    }

    fun reserves_from(self: &Pool, asset_in: Object<Metadata>): (u64, u64) {
        if (self.is_a(asset_in)) (self.reserve_a, self.reserve_b)
        else (self.reserve_b, self.reserve_a)
    }

    fun seed(asset_a: Object<Metadata>, asset_b: Object<Metadata>, fee_bps: u64): vector<u8> {
        let seed = b"treadmill::pool::";
        seed.append(bcs::to_bytes(&vector[asset_a, asset_b]));
        seed.append(bcs::to_bytes(&fee_bps));
        seed
    }

    #[test_only]
    public fun initialize_for_test(publisher: &signer) {
        init_module(publisher);
    }
}
