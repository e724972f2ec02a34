/// Pools that sell an asset X for collateral Y along an adjustable linear bonding curve.
///
/// A pool starts with X alone. Its liquidity is held in positions, which are transferable objects.
/// The owner of the pool object can pause it, and attach guard layers to `buy`, `sell` and
/// `deposit`. Nothing can stop a withdrawal or a claim.
module treadmill::altbc {
    use std::bcs;
    use std::error;
    use std::signer;
    use aptos_framework::event;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use treadmill::altbc_book::{Self, Book, Stake, Swap};
    use treadmill::altbc_curve::Line;
    use treadmill::directory::{Self, Listed};
    use treadmill::escrow::{Self, Escrow};
    use treadmill::guard::{Self, Gate};
    use treadmill::offer;

    /// Only the owner of the pool object may pause it.
    const ENOT_OWNER: u64 = 1;
    /// Only a position's owner may deposit to it, withdraw from it or claim its revenue.
    const ENOT_OWNER_OF_POSITION: u64 = 2;
    /// Only the protocol account named at the pool's creation may take the protocol fees.
    const ENOT_OWNER_OF_FEES: u64 = 3;
    /// A pool needs two different assets.
    const EBAD_PARAMETER_SAME_ASSET: u64 = 4;
    /// The pool's owner has paused swaps and deposits. Withdrawals still work.
    const EPAUSED: u64 = 5;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct Pool has key {
        asset_x: Object<Metadata>,
        asset_y: Object<Metadata>,
        book: Book,
        protocol: address,
        paused: bool,
        escrow: Escrow,
        gate: Gate,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct Position has key {
        pool: address,
        stake: Stake,
    }

    struct PoolView has copy, drop {
        asset_x: address,
        asset_y: address,
        book: Book,
        protocol: address,
        paused: bool,
        owner: address,
        escrow: address,
    }

    struct PositionView has copy, drop {
        pool: address,
        owner: address,
        stake: Stake,
        revenue: u64,
    }

    #[event]
    /// Follows the event of each creation, swap, deposit and withdrawal.
    struct CurveState has drop, store {
        pool: address,
        line: Line,
        revenue_per_unit: u256,
    }

    #[event]
    /// Comes with a withdrawal or a claim that is paid to another than the position's owner.
    struct Forwarded has drop, store {
        pool: address,
        position: address,
        recipient: address,
        x: u64,
        y: u64,
    }

    #[event]
    struct Created has drop, store {
        pool: address,
        asset_x: address,
        asset_y: address,
        founder_position: address,
        inactive_position: address,
    }

    #[event]
    struct Swapped has drop, store {
        pool: address,
        trader: address,
        swap: Swap,
    }

    #[event]
    struct Deposited has drop, store {
        pool: address,
        position: address,
        units: u64,
        x: u64,
        y: u64,
    }

    #[event]
    /// `revenue` is paid in Y, on top of `y`.
    struct Withdrawn has drop, store {
        pool: address,
        position: address,
        units: u64,
        x: u64,
        y: u64,
        revenue: u64,
    }

    #[event]
    struct RevenueClaimed has drop, store {
        pool: address,
        position: address,
        amount: u64,
    }

    #[event]
    struct ProtocolFeesClaimed has drop, store {
        pool: address,
        amount: u64,
    }

    #[event]
    struct PauseChanged has drop, store {
        pool: address,
        paused: bool,
    }

    /// Creates a pool with `units` of X, of which `inactive_units` never earn revenue. `p0` and `v`
    /// have 18 decimals. The creator gets the pool, the founder position and the inactive one.
    public entry fun create(
        creator: &signer,
        asset_x: Object<Metadata>,
        asset_y: Object<Metadata>,
        p0: u128,
        v: u128,
        c: u64,
        x_min: u64,
        units: u64,
        inactive_units: u64,
        lp_fee_bps: u64,
        protocol_fee_bps: u64,
        protocol: address
    ) {
        new(
            creator, asset_x, asset_y, p0, v, c, x_min,
            units, inactive_units, lp_fee_bps, protocol_fee_bps, protocol
        );
    }

    /// Returns the pool, the founder position and the inactive position.
    public fun new(
        creator: &signer,
        asset_x: Object<Metadata>,
        asset_y: Object<Metadata>,
        p0: u128,
        v: u128,
        c: u64,
        x_min: u64,
        units: u64,
        inactive_units: u64,
        lp_fee_bps: u64,
        protocol_fee_bps: u64,
        protocol: address
    ): (Object<Pool>, Object<Position>, Object<Position>) {
        assert!(asset_x != asset_y, error::invalid_argument(EBAD_PARAMETER_SAME_ASSET));
        let (book, founder_stake, inactive_stake) =
            altbc_book::new(p0, v, c, x_min, units, inactive_units, lp_fee_bps, protocol_fee_bps);
        let constructor = &object::create_object(signer::address_of(creator));
        let pool_signer = &object::generate_signer(constructor);
        let (escrow, gate) = (escrow::new(constructor), guard::new_gate(pool_signer));
        escrow.make_room(asset_x, 0, units);
        escrow.collect(creator, asset_x, units);
        move_to(
            pool_signer, Pool { asset_x, asset_y, book, protocol, paused: false, escrow, gate }
        );

        let at = signer::address_of(pool_signer);
        let founder = issue(creator, at, founder_stake);
        let inactive = issue(creator, at, inactive_stake);
        event::emit(Created {
            pool: at,
            asset_x: object::object_address(&asset_x),
            asset_y: object::object_address(&asset_y),
            founder_position: object::object_address(&founder),
            inactive_position: object::object_address(&inactive),
        });
        announce(at);
        let pool = object::object_from_constructor_ref(constructor);
        list(pool);
        (pool, founder, inactive)
    }

    /// Adds a pool that is older than the directory to `pools`. Anyone may call it.
    public entry fun list(pool: Object<Pool>) {
        let at = object::object_address(&pool);
        directory::add(&Pool[at], at, vector[directory::everyone()]);
    }

    /// The same for a position, and its pool's `positions`.
    public entry fun list_position(position: Object<Position>) {
        let at = object::object_address(&position);
        directory::add(&Position[at], at, vector[Position[at].pool]);
    }

    public entry fun set_paused(owner: &signer, pool: Object<Pool>, paused: bool) {
        assert!(
            object::owns(pool, signer::address_of(owner)), error::permission_denied(ENOT_OWNER)
        );
        let at = object::object_address(&pool);
        Pool[at].paused = paused;
        event::emit(PauseChanged { pool: at, paused });
    }

    public entry fun claim_protocol_fees(protocol: &signer, pool: Object<Pool>) {
        let at = object::object_address(&pool);
        let state = &mut Pool[at];
        assert!(
            signer::address_of(protocol) == state.protocol,
            error::permission_denied(ENOT_OWNER_OF_FEES)
        );
        let amount = state.book.take_protocol_fees();
        state.escrow.pay(state.protocol, state.asset_y, amount);
        event::emit(ProtocolFeesClaimed { pool: at, amount });
    }

    public entry fun buy_exact_in(
        trader: &signer,
        pool: Object<Pool>,
        y: u64,
        min_x: u64,
        deadline: u64
    ) {
        let book = live_book(pool);
        let swap = book.buy_exact_in(y);
        offer::assert_at_least(swap.x(), min_x);
        settle(trader, pool, book, swap, deadline);
    }

    public entry fun buy_exact_out(
        trader: &signer,
        pool: Object<Pool>,
        x: u64,
        max_y: u64,
        deadline: u64
    ) {
        let book = live_book(pool);
        let swap = book.buy_exact_out(x);
        offer::assert_at_most(swap.y(), max_y);
        settle(trader, pool, book, swap, deadline);
    }

    public entry fun sell_exact_in(
        trader: &signer,
        pool: Object<Pool>,
        x: u64,
        min_y: u64,
        deadline: u64
    ) {
        let book = live_book(pool);
        let swap = book.sell_exact_in(x);
        offer::assert_at_least(swap.y(), min_y);
        settle(trader, pool, book, swap, deadline);
    }

    public entry fun sell_exact_out(
        trader: &signer,
        pool: Object<Pool>,
        y: u64,
        max_x: u64,
        deadline: u64
    ) {
        let book = live_book(pool);
        let swap = book.sell_exact_out(y);
        offer::assert_at_most(swap.x(), max_x);
        settle(trader, pool, book, swap, deadline);
    }

    /// Deposits to a new position, which the `Deposited` event names.
    public entry fun open_position(
        provider: &signer,
        pool: Object<Pool>,
        max_x: u64,
        max_y: u64,
        min_units: u64,
        deadline: u64
    ) {
        deposit(provider, new_position(provider, pool), max_x, max_y, min_units, deadline);
    }

    /// `open_position`, with the limits of `deposit_within`.
    public entry fun open_position_within(
        provider: &signer,
        pool: Object<Pool>,
        max_x: u64,
        max_y: u64,
        min_x: u64,
        min_y: u64,
        min_units: u64,
        deadline: u64
    ) {
        let position = new_position(provider, pool);
        deposit_within(provider, position, max_x, max_y, min_x, min_y, min_units, deadline);
    }

    /// An empty position to deposit to.
    public fun new_position(provider: &signer, pool: Object<Pool>): Object<Position> {
        issue(provider, object::object_address(&pool), altbc_book::empty_stake())
    }

    public entry fun deposit(
        provider: &signer,
        position: Object<Position>,
        max_x: u64,
        max_y: u64,
        min_units: u64,
        deadline: u64
    ) {
        deposit_within(provider, position, max_x, max_y, 0, 0, min_units, deadline);
    }

    /// A deposit that also takes at least `min_x` and `min_y`, and so bounds their ratio.
    public entry fun deposit_within(
        provider: &signer,
        position: Object<Position>,
        max_x: u64,
        max_y: u64,
        min_x: u64,
        min_y: u64,
        min_units: u64,
        deadline: u64
    ) {
        offer::assert_in_time(deadline);
        let held = held_by(provider, position);
        let pool = Position[held].pool;
        let book = live_book(object::address_to_object(pool));
        let (units, x, y) = book.deposit(&mut Position[held].stake, max_x, max_y);
        offer::assert_at_least(units, min_units);
        offer::assert_at_least(x, min_x);
        offer::assert_at_least(y, min_y);
        Pool[pool].make_room(x, y);

        let deposited = Deposited { pool, position: held, units, x, y };
        let pass = Pool[pool].gate.enter(
            b"deposit", signer::address_of(provider), units, bcs::to_bytes(&deposited)
        );
        let state = &mut Pool[pool];
        state.book = book;
        state.escrow.collect(provider, state.asset_x, x);
        state.escrow.collect(provider, state.asset_y, y);
        event::emit(deposited);
        announce(pool);
        pass.leave();
    }

    /// Pays out the units' backing and their revenue. `min_y` is a limit on the two together.
    public entry fun withdraw(
        provider: &signer,
        position: Object<Position>,
        units: u64,
        min_x: u64,
        min_y: u64,
        deadline: u64
    ) {
        let owner = signer::address_of(provider);
        withdraw_to(provider, position, units, owner, min_x, min_y, deadline);
    }

    public entry fun withdraw_to(
        provider: &signer,
        position: Object<Position>,
        units: u64,
        recipient: address,
        min_x: u64,
        min_y: u64,
        deadline: u64
    ) {
        offer::assert_in_time(deadline);
        let held = held_by(provider, position);
        let pool = Position[held].pool;
        let (x, y, revenue) = Pool[pool].book.withdraw(&mut Position[held].stake, units);
        offer::assert_at_least(x, min_x);
        offer::assert_at_least(y + revenue, min_y);
        pay_out(provider, held, recipient, x, y + revenue);
        event::emit(Withdrawn { pool, position: held, units, x, y, revenue });
        announce(pool);
    }

    public entry fun withdraw_all(
        provider: &signer,
        position: Object<Position>,
        min_x: u64,
        min_y: u64,
        deadline: u64
    ) {
        withdraw(provider, position, units(position), min_x, min_y, deadline);
    }

    public entry fun withdraw_all_to(
        provider: &signer,
        position: Object<Position>,
        recipient: address,
        min_x: u64,
        min_y: u64,
        deadline: u64
    ) {
        withdraw_to(provider, position, units(position), recipient, min_x, min_y, deadline);
    }

    public entry fun claim_revenue(provider: &signer, position: Object<Position>, amount: u64) {
        claim_revenue_to(provider, position, amount, signer::address_of(provider));
    }

    public entry fun claim_revenue_to(
        provider: &signer,
        position: Object<Position>,
        amount: u64,
        recipient: address
    ) {
        let held = held_by(provider, position);
        let pool = Position[held].pool;
        Pool[pool].book.claim(&mut Position[held].stake, amount);
        pay_out(provider, held, recipient, 0, amount);
        event::emit(RevenueClaimed { pool, position: held, amount });
    }

    #[view]
    public fun quote_buy_exact_in(pool: Object<Pool>, y: u64): Swap {
        live_book(pool).buy_exact_in(y)
    }

    #[view]
    public fun quote_buy_exact_out(pool: Object<Pool>, x: u64): Swap {
        live_book(pool).buy_exact_out(x)
    }

    #[view]
    public fun quote_sell_exact_in(pool: Object<Pool>, x: u64): Swap {
        live_book(pool).sell_exact_in(x)
    }

    #[view]
    public fun quote_sell_exact_out(pool: Object<Pool>, y: u64): Swap {
        live_book(pool).sell_exact_out(y)
    }

    #[view]
    /// The units that a deposit would earn, and the X and Y that it would take.
    public fun simulate_deposit(pool: Object<Pool>, max_x: u64, max_y: u64): (u64, u64, u64) {
        live_book(pool).deposit(&mut altbc_book::empty_stake(), max_x, max_y)
    }

    #[view]
    /// The X, the Y and the further revenue that a withdrawal would pay.
    public fun simulate_withdrawal(position: Object<Position>, units: u64): (u64, u64, u64) {
        let held = &Position[object::object_address(&position)];
        let (book, stake) = (Pool[held.pool].book, held.stake);
        book.withdraw(&mut stake, units)
    }

    #[view]
    public fun revenue_available(position: Object<Position>): u64 {
        let held = &Position[object::object_address(&position)];
        Pool[held.pool].book.revenue_of(&held.stake)
    }

    #[view]
    public fun units(position: Object<Position>): u64 {
        Position[object::object_address(&position)].stake.units()
    }

    #[view]
    /// Base units of Y for one of X, times 10^18.
    public fun spot_price(pool: Object<Pool>): u256 {
        Pool[object::object_address(&pool)].book.spot_price()
    }

    #[view]
    /// All liquidity units, and the inactive ones among them.
    public fun liquidity(pool: Object<Pool>): (u64, u64) {
        Pool[object::object_address(&pool)].book.liquidity()
    }

    #[view]
    /// The pool's X, its Y, and the protocol's part of that Y.
    public fun balances(pool: Object<Pool>): (u64, u64, u64) {
        Pool[object::object_address(&pool)].book.balances()
    }

    #[view]
    public fun describe(pool: Object<Pool>): PoolView {
        let state = &Pool[object::object_address(&pool)];
        PoolView {
            asset_x: object::object_address(&state.asset_x),
            asset_y: object::object_address(&state.asset_y),
            book: state.book,
            protocol: state.protocol,
            paused: state.paused,
            owner: object::owner(pool),
            escrow: state.escrow.holder(),
        }
    }

    #[view]
    public fun curve_state(pool: Object<Pool>): Line {
        Pool[object::object_address(&pool)].book.line()
    }

    #[view]
    /// All the Y that an active unit has earned since the pool began, times 10^30.
    public fun revenue_per_unit(pool: Object<Pool>): u256 {
        Pool[object::object_address(&pool)].book.revenue_per_unit()
    }

    #[view]
    public fun describe_position(position: Object<Position>): PositionView {
        let (owner, revenue) = (object::owner(position), revenue_available(position));
        let Position { pool, stake } = &Position[object::object_address(&position)];
        PositionView { pool: *pool, owner, stake: *stake, revenue }
    }

    #[view]
    /// Up to `limit` pools, oldest first, after skipping `start`.
    public fun pools(start: u64, limit: u64): vector<Listed<PoolView>> {
        directory::page<Pool>(directory::everyone(), start, limit)
            .map(|at| directory::listed(at, describe(object::address_to_object(at))))
    }

    #[view]
    /// The same for a pool's positions, the emptied ones included.
    public fun positions(pool: Object<Pool>, start: u64, limit: u64): vector<Listed<PositionView>> {
        directory::page<Position>(object::object_address(&pool), start, limit)
            .map(|at| directory::listed(at, describe_position(object::address_to_object(at))))
    }

    /// A copy of the book of a pool that is not paused.
    fun live_book(pool: Object<Pool>): Book {
        let state = &Pool[object::object_address(&pool)];
        assert!(!state.paused, error::invalid_state(EPAUSED));
        state.book
    }

    /// Adopts the book that has recorded the swap, and moves the assets to match.
    fun settle(account: &signer, pool: Object<Pool>, book: Book, swap: Swap, deadline: u64) {
        offer::assert_in_time(deadline);
        let (at, trader) = (object::object_address(&pool), signer::address_of(account));
        let swapped = Swapped { pool: at, trader, swap };
        let function = if (swap.is_buy()) b"buy" else b"sell";
        if (swap.is_buy()) Pool[at].make_room(0, swap.y()) else Pool[at].make_room(swap.x(), 0);

        let pass = Pool[at].gate.enter(function, trader, swap.y(), bcs::to_bytes(&swapped));
        let state = &mut Pool[at];
        state.book = book;
        if (swap.is_buy()) {
            state.escrow.collect(account, state.asset_y, swap.y());
            state.escrow.pay(trader, state.asset_x, swap.x());
        } else {
            state.escrow.collect(account, state.asset_x, swap.x());
            state.escrow.pay(trader, state.asset_y, swap.y());
        };
        event::emit(swapped);
        announce(at);
        pass.leave();
    }

    fun make_room(self: &Pool, x: u64, y: u64) {
        let (counted_x, counted_y, _) = self.book.balances();
        if (x != 0) self.escrow.make_room(self.asset_x, counted_x, x);
        if (y != 0) self.escrow.make_room(self.asset_y, counted_y, y);
    }

    fun pay_out(provider: &signer, position: address, recipient: address, x: u64, y: u64) {
        let pool = Position[position].pool;
        let state = &Pool[pool];
        state.escrow.pay(recipient, state.asset_x, x);
        state.escrow.pay(recipient, state.asset_y, y);
        if (recipient != signer::address_of(provider)) {
            event::emit(Forwarded { pool, position, recipient, x, y });
        }
    }

    fun announce(pool: address) {
        let book = &Pool[pool].book;
        let (line, revenue_per_unit) = (book.line(), book.revenue_per_unit());
        event::emit(CurveState { pool, line, revenue_per_unit });
    }

    fun issue(owner: &signer, pool: address, stake: Stake): Object<Position> {
        let constructor = &object::create_object(signer::address_of(owner));
        move_to(&object::generate_signer(constructor), Position { pool, stake });
        let position = object::object_from_constructor_ref(constructor);
        list_position(position);
        position
    }

    /// The position's address, once the signer is known to own it.
    fun held_by(provider: &signer, position: Object<Position>): address {
        assert!(
            object::owns(position, signer::address_of(provider)),
            error::permission_denied(ENOT_OWNER_OF_POSITION)
        );
        object::object_address(&position)
    }

    #[test_only]
    package fun book(pool: Object<Pool>): Book {
        Pool[object::object_address(&pool)].book
    }
}
