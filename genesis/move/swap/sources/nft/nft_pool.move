/// Pools that trade the digital assets of one collection for one fungible asset, along a curve.
///
/// A token pool only buys items, an NFT pool only sells them, and a trade pool does both. The
/// owner of the pool object sets its prices, owns what it holds, and can attach guard layers to
/// `buy` and `sell`. "Coins" are amounts of the fungible asset.
module treadmill::nft_pool {
    use std::bcs;
    use std::error;
    use std::option::{Self, Option};
    use std::signer;
    use aptos_framework::event;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use aptos_token_objects::collection::Collection;
    use treadmill::amounts;
    use treadmill::custom_curve::CustomCurve;
    use treadmill::directory::{Self, Listed};
    use treadmill::escrow::{Self, Escrow};
    use treadmill::guard::{Self, Gate};
    use treadmill::nft_curve::{Self, Curve, Pricer, Quote};
    use treadmill::nft_items;
    use treadmill::offer;

    /// Only the owner of the pool object may price, fill or empty the pool.
    const ENOT_OWNER: u64 = 1;
    /// The sender does not own one of the items, or names it twice.
    const ENOT_OWNER_OF_ITEM: u64 = 2;
    /// The pool type must be 0 (token), 1 (NFT) or 2 (trade).
    const EBAD_PARAMETER_TYPE: u64 = 3;
    /// Only a trade pool may charge a trade fee.
    const EBAD_PARAMETER_FEE: u64 = 4;
    /// A trade pool keeps what it receives, and cannot forward it.
    const EBAD_PARAMETER_RECIPIENT: u64 = 5;
    /// An item is not of the pool's collection.
    const EBAD_PARAMETER_ITEM: u64 = 6;
    /// A token pool only buys items, and an NFT pool only sells them.
    const EWRONG_POOL_TYPE: u64 = 7;
    /// The pool lacks the items asked of it, or one is named twice.
    const ENO_LIQUIDITY_ITEMS: u64 = 8;
    /// The pool has too few coins. A sale needs enough for the payout and the protocol fee.
    const ENO_LIQUIDITY_COINS: u64 = 9;
    /// An item is frozen or bound to its owner, so it cannot be transferred.
    const EFROZEN_ITEM: u64 = 10;

    const TOKEN: u8 = 0;
    const NFT: u8 = 1;
    const TRADE: u8 = 2;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct Pool has key {
        pool_type: u8,
        collection: Object<Collection>,
        asset: Object<Metadata>,
        curve: Curve,
        /// Where a one-sided pool sends what it receives, if it does not keep it.
        recipient: Option<address>,
        protocol: address,
        coins: u64,
        items: vector<address>,
        escrow: Escrow,
        gate: Gate,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Lies beside a pool whose curve is a user's own.
    struct Custom has key {
        curve: Object<CustomCurve>,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Protocol fees that their account could not receive. It lies at the escrow's address.
    struct HeldFees has key {
        amount: u64,
    }

    struct PoolView has copy, drop {
        pool_type: u8,
        collection: address,
        asset: address,
        curve: Curve,
        recipient: Option<address>,
        protocol: address,
        owner: address,
        escrow: address,
    }

    #[event]
    struct Created has drop, store {
        pool: address,
        pool_type: u8,
        collection: address,
        asset: address,
    }

    #[event]
    struct Traded has drop, store {
        pool: address,
        trader: address,
        is_buy: bool,
        items: vector<address>,
        price: Quote,
    }

    #[event]
    struct Reconfigured has drop, store {
        pool: address,
        curve: Curve,
        recipient: Option<address>,
    }

    #[event]
    struct InventoryChanged has drop, store {
        pool: address,
        is_deposit: bool,
        coins: u64,
        items: vector<address>,
    }

    /// Creates an empty pool. `shape` is 0 for a linear curve and 1 for an exponential one. The
    /// protocol fee goes to `protocol`, and neither can change.
    public entry fun create(
        owner: &signer,
        collection: Object<Collection>,
        asset: Object<Metadata>,
        pool_type: u8,
        shape: u8,
        spot: u64,
        delta: u64,
        fee_bps: u64,
        protocol_bps: u64,
        protocol: address
    ) {
        new(
            owner, collection, asset, pool_type, shape, spot, delta, fee_bps, protocol_bps, protocol
        );
    }

    public fun new(
        owner: &signer,
        collection: Object<Collection>,
        asset: Object<Metadata>,
        pool_type: u8,
        shape: u8,
        spot: u64,
        delta: u64,
        fee_bps: u64,
        protocol_bps: u64,
        protocol: address
    ): Object<Pool> {
        assert_valid_type(pool_type, fee_bps);
        let curve = nft_curve::new(shape, spot, delta, fee_bps, protocol_bps);
        open(owner, collection, asset, pool_type, curve, option::none(), protocol)
    }

    /// `create`, along a curve of a user's own. `delta` means what that curve makes of it.
    public entry fun create_with_curve(
        owner: &signer,
        collection: Object<Collection>,
        asset: Object<Metadata>,
        pool_type: u8,
        custom: Object<CustomCurve>,
        spot: u64,
        delta: u64,
        fee_bps: u64,
        protocol_bps: u64,
        protocol: address
    ) {
        new_with_curve(
            owner, collection, asset, pool_type, custom, spot, delta, fee_bps, protocol_bps,
            protocol
        );
    }

    public fun new_with_curve(
        owner: &signer,
        collection: Object<Collection>,
        asset: Object<Metadata>,
        pool_type: u8,
        custom: Object<CustomCurve>,
        spot: u64,
        delta: u64,
        fee_bps: u64,
        protocol_bps: u64,
        protocol: address
    ): Object<Pool> {
        assert_valid_type(pool_type, fee_bps);
        let curve = nft_curve::new_custom(spot, delta, fee_bps, protocol_bps);
        open(owner, collection, asset, pool_type, curve, option::some(custom), protocol)
    }

    /// Adds a pool that is older than the directory to the lists of pools. Anyone may call it.
    public entry fun list(pool: Object<Pool>) {
        let at = object::object_address(&pool);
        let collection = object::object_address(&Pool[at].collection);
        directory::add(&Pool[at], at, vector[directory::everyone(), collection]);
    }

    public entry fun set_prices(
        owner: &signer,
        pool: Object<Pool>,
        spot: u64,
        delta: u64,
        fee_bps: u64
    ) {
        let at = owned_by(owner, pool);
        let state = &mut Pool[at];
        assert_valid_type(state.pool_type, fee_bps);
        state.curve = state.curve.repriced(spot, delta, fee_bps);
        event::emit(Reconfigured { pool: at, curve: state.curve, recipient: state.recipient });
    }

    /// Has a token or NFT pool forward what it receives, or with none keep it.
    public entry fun set_recipient(owner: &signer, pool: Object<Pool>, recipient: Option<address>) {
        let at = owned_by(owner, pool);
        let state = &mut Pool[at];
        assert!(state.pool_type != TRADE, error::invalid_argument(EBAD_PARAMETER_RECIPIENT));
        state.recipient = recipient;
        event::emit(Reconfigured { pool: at, curve: state.curve, recipient });
    }

    public entry fun deposit(
        owner: &signer,
        pool: Object<Pool>,
        coins: u64,
        items: vector<address>
    ) {
        let at = owned_by(owner, pool);
        if (items.is_empty()) amounts::assert_positive(coins);
        let state = &mut Pool[at];
        state.escrow.make_room(state.asset, state.counted(), coins);
        state.coins = amounts::add(state.coins, coins);
        state.take_items(owner, items, option::none());
        state.escrow.collect(owner, state.asset, coins);
        event::emit(InventoryChanged { pool: at, is_deposit: true, coins, items });
    }

    /// Also recovers an item that was transferred to the escrow without a deposit.
    public entry fun withdraw(
        owner: &signer,
        pool: Object<Pool>,
        coins: u64,
        items: vector<address>
    ) {
        let at = owned_by(owner, pool);
        if (items.is_empty()) amounts::assert_positive(coins);
        let state = &mut Pool[at];
        assert!(coins <= state.coins, error::invalid_state(ENO_LIQUIDITY_COINS));
        state.coins -= coins;
        state.give_items(signer::address_of(owner), items);
        state.escrow.pay(signer::address_of(owner), state.asset, coins);
        event::emit(InventoryChanged { pool: at, is_deposit: false, coins, items });
    }

    /// Pays the protocol account the fees that it could not receive at the time, because its store
    /// was frozen or full. Anyone may call it.
    public entry fun release_protocol_fees(pool: Object<Pool>) {
        let amount = held_protocol_fees(pool);
        amounts::assert_positive(amount);
        let state = &Pool[object::object_address(&pool)];
        HeldFees[state.escrow.holder()].amount = 0;
        state.escrow.pay(state.protocol, state.asset, amount);
    }

    /// Buys the named items.
    public entry fun buy(
        trader: &signer,
        pool: Object<Pool>,
        items: vector<address>,
        max_total: u64,
        deadline: u64
    ) {
        offer::assert_in_time(deadline);
        let price = quote_buy(pool, items.length());
        offer::assert_at_most(price.total(), max_total);
        let (at, buyer) = (object::object_address(&pool), signer::address_of(trader));
        let state = &Pool[at];
        assert!(state.lists_all(&items), error::invalid_state(ENO_LIQUIDITY_ITEMS));
        state.escrow.make_room(state.asset, state.counted(), price.total());

        let trade = Traded { pool: at, trader: buyer, is_buy: true, items, price };
        let pass = state.gate.enter(b"buy", buyer, price.total(), bcs::to_bytes(&trade));
        let state = &mut Pool[at];
        state.curve.advance(&price);
        state.escrow.collect(trader, state.asset, price.total());
        state.pay_protocol(price.protocol_fee());
        let proceeds = price.total() - price.protocol_fee();
        let forwarded = state.recipient.any(|to| state.escrow.try_pay(*to, state.asset, proceeds));
        if (!forwarded) state.coins += proceeds;
        state.give_items(buyer, items);
        event::emit(trade);
        pass.leave();
    }

    /// Buys a number of items, of the pool's choosing.
    public entry fun buy_any(
        trader: &signer,
        pool: Object<Pool>,
        count: u64,
        max_total: u64,
        deadline: u64
    ) {
        quote_buy(pool, count);
        buy(trader, pool, pick(pool, count), max_total, deadline);
    }

    public entry fun sell(
        trader: &signer,
        pool: Object<Pool>,
        items: vector<address>,
        min_total: u64,
        deadline: u64
    ) {
        offer::assert_in_time(deadline);
        let price = quote_sell(pool, items.length());
        offer::assert_at_least(price.total(), min_total);
        let (at, seller) = (object::object_address(&pool), signer::address_of(trader));

        let trade = Traded { pool: at, trader: seller, is_buy: false, items, price };
        let pass = Pool[at].gate.enter(b"sell", seller, price.total(), bcs::to_bytes(&trade));
        let state = &mut Pool[at];
        state.curve.advance(&price);
        state.coins -= price.total() + price.protocol_fee();
        let recipient = state.recipient;
        state.take_items(trader, items, recipient);
        state.escrow.pay(seller, state.asset, price.total());
        state.pay_protocol(price.protocol_fee());
        event::emit(trade);
        pass.leave();
    }

    #[view]
    public fun quote_buy(pool: Object<Pool>, count: u64): Quote {
        let state = &Pool[object::object_address(&pool)];
        assert!(state.pool_type != TOKEN, error::invalid_state(EWRONG_POOL_TYPE));
        assert!(state.newest(count).length() == count, error::invalid_state(ENO_LIQUIDITY_ITEMS));
        let price = state.pricer(pool).buy(count);
        amounts::assert_sum_fits(state.counted(), price.total());
        price
    }

    #[view]
    public fun quote_sell(pool: Object<Pool>, count: u64): Quote {
        let state = &Pool[object::object_address(&pool)];
        assert!(state.pool_type != NFT, error::invalid_state(EWRONG_POOL_TYPE));
        let price = state.pricer(pool).sell(count);
        assert!(state.can_pay(&price), error::invalid_state(ENO_LIQUIDITY_COINS));
        price
    }

    #[view]
    /// The pool's coins, and the items that it has for sale, newest first. A frozen one is not.
    public fun inventory(pool: Object<Pool>): (u64, vector<address>) {
        let state = &Pool[object::object_address(&pool)];
        (state.coins, state.newest(state.items.length()))
    }

    #[view]
    public fun describe(pool: Object<Pool>): PoolView {
        let state = &Pool[object::object_address(&pool)];
        PoolView {
            pool_type: state.pool_type,
            collection: object::object_address(&state.collection),
            asset: object::object_address(&state.asset),
            curve: state.curve,
            recipient: state.recipient,
            protocol: state.protocol,
            owner: object::owner(pool),
            escrow: state.escrow.holder(),
        }
    }

    #[view]
    /// The pool's curve, if it is a user's own.
    public fun custom_curve(pool: Object<Pool>): Option<Object<CustomCurve>> {
        let at = object::object_address(&pool);
        if (exists<Custom>(at)) option::some(Custom[at].curve) else option::none()
    }

    #[view]
    /// What each of the next `count` purchases would cost, and each of as many sales would pay,
    /// whatever the pool's type and inventory. A list is shorter where the curve ends.
    public fun ladder(pool: Object<Pool>, count: u64): (vector<u64>, vector<u64>) {
        let pricer = Pool[object::object_address(&pool)].pricer(pool);
        (pricer.ladder(true, count), pricer.ladder(false, count))
    }

    #[view]
    public fun held_protocol_fees(pool: Object<Pool>): u64 {
        Pool[object::object_address(&pool)].held_fees()
    }

    #[view]
    /// Up to `limit` pools, oldest first, after skipping `start`.
    public fun pools(start: u64, limit: u64): vector<Listed<PoolView>> {
        pools_of(directory::everyone(), start, limit)
    }

    #[view]
    /// The same, of one collection.
    public fun pools_of(collection: address, start: u64, limit: u64): vector<Listed<PoolView>> {
        directory::page<Pool>(collection, start, limit)
            .map(|at| directory::listed(at, describe(object::address_to_object(at))))
    }

    package fun asset(pool: Object<Pool>): Object<Metadata> {
        Pool[object::object_address(&pool)].asset
    }

    /// The items that `buy_any` would choose, which are fewer than `count` if the pool lacks them.
    package fun pick(pool: Object<Pool>, count: u64): vector<address> {
        Pool[object::object_address(&pool)].newest(count)
    }

    /// What `buy` would charge, unless the pool's type, items, curve or a freeze rule it out.
    package fun try_quote_buy(pool: Object<Pool>, items: &vector<address>): Option<u64> {
        let state = &Pool[object::object_address(&pool)];
        if (state.refuses(TOKEN) || !state.lists_all(items)) return option::none();
        state.pricer(pool).try_buy(items.length())
            .map(|price| price.total())
            .filter(|total| amounts::fits((state.counted() as u256) + (*total as u256)))
    }

    /// What `sell` would pay, unless the pool's type, coins or curve, or the items, rule it out.
    package fun try_quote_sell(
        pool: Object<Pool>,
        seller: address,
        items: &vector<address>
    ): Option<u64> {
        let state = &Pool[object::object_address(&pool)];
        if (state.refuses(NFT) || !nft_items::can_give_all(seller, items)) return option::none();
        state.pricer(pool).try_sell(items.length())
            .filter(|price| state.can_pay(price))
            .map(|price| price.total())
    }

    fun open(
        owner: &signer,
        collection: Object<Collection>,
        asset: Object<Metadata>,
        pool_type: u8,
        curve: Curve,
        custom: Option<Object<CustomCurve>>,
        protocol: address
    ): Object<Pool> {
        let constructor = &object::create_object(signer::address_of(owner));
        let pool_signer = &object::generate_signer(constructor);
        move_to(pool_signer, Pool {
            pool_type,
            collection,
            asset,
            curve,
            recipient: option::none(),
            protocol,
            coins: 0,
            items: vector[],
            escrow: escrow::new(constructor),
            gate: guard::new_gate(pool_signer),
        });
        custom.for_each(|curve| move_to(pool_signer, Custom { curve }));
        event::emit(Created {
            pool: signer::address_of(pool_signer),
            pool_type,
            collection: object::object_address(&collection),
            asset: object::object_address(&asset),
        });
        let pool = object::object_from_constructor_ref(constructor);
        list(pool);
        pool
    }

    fun pricer(self: &Pool, pool: Object<Pool>): Pricer {
        self.curve.with(custom_curve(pool))
    }

    fun refuses(self: &Pool, wrong_type: u8): bool {
        self.pool_type == wrong_type || self.escrow.is_frozen(self.asset)
    }

    fun pay_protocol(self: &Pool, fee: u64) {
        if (self.escrow.try_pay(self.protocol, self.asset, fee)) return;
        let holder = self.escrow.holder();
        if (exists<HeldFees>(holder)) HeldFees[holder].amount += fee
        else move_to(&self.escrow.as_signer(), HeldFees { amount: fee });
    }

    fun held_fees(self: &Pool): u64 {
        let holder = self.escrow.holder();
        if (exists<HeldFees>(holder)) HeldFees[holder].amount else 0
    }

    /// All the coins in the escrow that are not gifts.
    fun counted(self: &Pool): u64 {
        self.coins + self.held_fees()
    }

    fun can_pay(self: &Pool, sale: &Quote): bool {
        sale.total() + sale.protocol_fee() <= self.coins
    }

    // A collection's creator may be able to burn, move or freeze an item that a pool lists, so the
    // list alone never counts as proof that the pool can sell it.

    fun newest(self: &Pool, count: u64): vector<address> {
        let (found, next, holder) = (vector[], self.items.length(), self.escrow.holder());
        while (next > 0 && found.length() < count) {
            next -= 1;
            if (nft_items::can_give(holder, self.items[next])) found.push_back(self.items[next]);
        };
        found
    }

    fun lists_all(self: &Pool, items: &vector<address>): bool {
        nft_items::can_give_all(self.escrow.holder(), items)
            && items.all(|item| self.items.contains(item))
    }

    fun take_items(
        self: &mut Pool,
        from: &signer,
        items: vector<address>,
        forward_to: Option<address>
    ) {
        assert!(nft_items::distinct(&items), error::permission_denied(ENOT_OWNER_OF_ITEM));
        let to = forward_to.get_with_default(self.escrow.holder());
        items.for_each(|item| {
            assert!(
                nft_items::holds(signer::address_of(from), item),
                error::permission_denied(ENOT_OWNER_OF_ITEM)
            );
            assert!(
                nft_items::collection_of(item) == self.collection,
                error::invalid_argument(EBAD_PARAMETER_ITEM)
            );
            transfer(from, item, to);
            if (forward_to.is_none() && !self.items.contains(&item)) self.items.push_back(item);
        });
    }

    fun give_items(self: &mut Pool, to: address, items: vector<address>) {
        let holder = &self.escrow.as_signer();
        items.for_each(|item| {
            assert!(
                nft_items::holds(signer::address_of(holder), item),
                error::invalid_state(ENO_LIQUIDITY_ITEMS)
            );
            self.items.remove_value(&item);
            transfer(holder, item, to);
        });
    }

    fun transfer(from: &signer, item: address, to: address) {
        assert!(!nft_items::is_frozen(item), error::invalid_state(EFROZEN_ITEM));
        object::transfer_raw(from, item, to);
    }

    /// The pool's address, once the signer is known to own it.
    fun owned_by(owner: &signer, pool: Object<Pool>): address {
        assert!(
            object::owns(pool, signer::address_of(owner)), error::permission_denied(ENOT_OWNER)
        );
        object::object_address(&pool)
    }

    fun assert_valid_type(pool_type: u8, fee_bps: u64) {
        assert!(pool_type <= TRADE, error::invalid_argument(EBAD_PARAMETER_TYPE));
        assert!(pool_type == TRADE || fee_bps == 0, error::invalid_argument(EBAD_PARAMETER_FEE));
    }
}
