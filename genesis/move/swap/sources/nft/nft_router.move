/// Trades with several NFT pools in one transaction. Leg `i` is entry `i` of each list.
///
/// The normal functions run every leg or none, under one limit on the total. The robust ones give
/// each leg its own limit, and skip a leg that misses it or that its pool cannot fill. Coins leave
/// the trader leg by leg, so there is never change to return.
module treadmill::nft_router {
    use std::error;
    use std::signer;
    use aptos_std::math64;
    use aptos_framework::event;
    use aptos_framework::object::{Self, Object};
    use treadmill::amounts;
    use treadmill::nft_pool::{Self, Pool};
    use treadmill::offer;

    /// Each list must have one entry for each pool.
    const EBAD_PARAMETER_LEGS: u64 = 1;
    /// An address is not that of an NFT pool.
    const EBAD_PARAMETER_POOL: u64 = 2;
    /// All the pools must trade for one asset, or their total would mean nothing.
    const EBAD_PARAMETER_ASSET: u64 = 3;

    const MAX_AMOUNT: u64 = 0xffffffffffffffff;

    #[event]
    struct Routed has drop, store {
        trader: address,
        executed: vector<bool>,
        total: u64,
    }

    public entry fun buy(
        trader: &signer,
        pools: vector<address>,
        items: vector<vector<address>>,
        budget: u64,
        deadline: u64
    ) {
        let route = begin(trader, deadline);
        legs(pools, vector[items.length()]).zip(items, |pool, wanted| {
            let cost = route.cost_within(pool, wanted.length(), budget);
            nft_pool::buy(trader, pool, wanted, cost, deadline);
            route.record(cost);
        });
        event::emit(route);
    }

    public entry fun buy_any(
        trader: &signer,
        pools: vector<address>,
        counts: vector<u64>,
        budget: u64,
        deadline: u64
    ) {
        let route = begin(trader, deadline);
        legs(pools, vector[counts.length()]).zip(counts, |pool, count| {
            let cost = route.cost_within(pool, count, budget);
            nft_pool::buy_any(trader, pool, count, cost, deadline);
            route.record(cost);
        });
        event::emit(route);
    }

    public entry fun sell(
        trader: &signer,
        pools: vector<address>,
        items: vector<vector<address>>,
        min_total: u64,
        deadline: u64
    ) {
        offer::assert_at_least(sell_all(trader, pools, items, deadline), min_total);
    }

    /// Sells, and then buys with the proceeds. The trader adds at most `max_extra` to them, and of
    /// the two together keeps at least `min_change`. Each half has its own event.
    public entry fun sell_and_buy(
        trader: &signer,
        sell_pools: vector<address>,
        offered: vector<vector<address>>,
        buy_pools: vector<address>,
        wanted: vector<vector<address>>,
        max_extra: u64,
        min_change: u64,
        deadline: u64
    ) {
        let proceeds = sell_all(trader, sell_pools, offered, deadline);
        let budget = budget(sell_pools, buy_pools, proceeds, max_extra, min_change);
        buy(trader, buy_pools, wanted, budget, deadline);
    }

    /// `sell_and_buy`, of items of the pools' choosing.
    public entry fun sell_and_buy_any(
        trader: &signer,
        sell_pools: vector<address>,
        offered: vector<vector<address>>,
        buy_pools: vector<address>,
        counts: vector<u64>,
        max_extra: u64,
        min_change: u64,
        deadline: u64
    ) {
        let proceeds = sell_all(trader, sell_pools, offered, deadline);
        let budget = budget(sell_pools, buy_pools, proceeds, max_extra, min_change);
        buy_any(trader, buy_pools, counts, budget, deadline);
    }

    public entry fun robust_buy(
        trader: &signer,
        pools: vector<address>,
        items: vector<vector<address>>,
        max_costs: vector<u64>,
        budget: u64,
        deadline: u64
    ) {
        let route = begin(trader, deadline);
        legs(pools, vector[items.length(), max_costs.length()]).enumerate_ref(|i, pool| {
            route.try_buy_leg(trader, *pool, items[i], max_costs[i], budget, deadline)
        });
        event::emit(route);
    }

    public entry fun robust_buy_any(
        trader: &signer,
        pools: vector<address>,
        counts: vector<u64>,
        max_costs: vector<u64>,
        budget: u64,
        deadline: u64
    ) {
        let route = begin(trader, deadline);
        legs(pools, vector[counts.length(), max_costs.length()]).enumerate_ref(|i, pool| {
            let wanted = nft_pool::pick(*pool, counts[i]);
            if (wanted.length() < counts[i]) route.executed.push_back(false)
            else route.try_buy_leg(trader, *pool, wanted, max_costs[i], budget, deadline)
        });
        event::emit(route);
    }

    public entry fun robust_sell(
        trader: &signer,
        pools: vector<address>,
        items: vector<vector<address>>,
        min_proceeds: vector<u64>,
        deadline: u64
    ) {
        let route = begin(trader, deadline);
        legs(pools, vector[items.length(), min_proceeds.length()]).enumerate_ref(|i, pool| {
            let proceeds = nft_pool::try_quote_sell(*pool, route.trader, &items[i]);
            if (proceeds.any(|total| *total >= min_proceeds[i])) {
                route.sell_leg(trader, *pool, items[i], proceeds.destroy_some(), deadline)
            } else {
                route.executed.push_back(false)
            }
        });
        event::emit(route);
    }

    /// Returns the proceeds.
    fun sell_all(
        trader: &signer,
        pools: vector<address>,
        items: vector<vector<address>>,
        deadline: u64
    ): u64 {
        let route = begin(trader, deadline);
        legs(pools, vector[items.length()]).zip(items, |pool, offered| {
            let proceeds = nft_pool::quote_sell(pool, offered.length()).total();
            route.sell_leg(trader, pool, offered, proceeds, deadline)
        });
        let total = route.total;
        event::emit(route);
        total
    }

    /// What the second half of a sale and purchase may spend, once both are known to use one asset.
    fun budget(
        sell_pools: vector<address>,
        buy_pools: vector<address>,
        proceeds: u64,
        max_extra: u64,
        min_change: u64
    ): u64 {
        sell_pools.append(buy_pools);
        legs(sell_pools, vector[]);
        let funds = proceeds + math64::min(max_extra, MAX_AMOUNT - proceeds);
        offer::assert_at_least(funds, min_change);
        funds - min_change
    }

    fun begin(trader: &signer, deadline: u64): Routed {
        offer::assert_in_time(deadline);
        Routed { trader: signer::address_of(trader), executed: vector[], total: 0 }
    }

    /// The pools, once they are known to match the other lists and each other.
    fun legs(addresses: vector<address>, list_lengths: vector<u64>): vector<Object<Pool>> {
        amounts::assert_positive(addresses.length());
        assert!(
            list_lengths.all(|length| *length == addresses.length()),
            error::invalid_argument(EBAD_PARAMETER_LEGS)
        );
        let pools = addresses.map(|at| {
            assert!(object::object_exists<Pool>(at), error::not_found(EBAD_PARAMETER_POOL));
            object::address_to_object<Pool>(at)
        });
        let asset = nft_pool::asset(pools[0]);
        assert!(
            pools.all(|pool| nft_pool::asset(*pool) == asset),
            error::invalid_argument(EBAD_PARAMETER_ASSET)
        );
        pools
    }

    // A pool's own curve might answer differently each time that it is asked. So the limit of each
    // leg is the very price that the route has judged and counted.

    fun try_buy_leg(
        self: &mut Routed,
        trader: &signer,
        pool: Object<Pool>,
        items: vector<address>,
        max_cost: u64,
        budget: u64,
        deadline: u64
    ) {
        let cost = nft_pool::try_quote_buy(pool, &items);
        if (cost.any(|total| *total <= max_cost && *total <= budget - self.total)) {
            nft_pool::buy(trader, pool, items, *cost.borrow(), deadline);
            self.record(*cost.borrow())
        } else {
            self.executed.push_back(false)
        }
    }

    fun cost_within(self: &Routed, pool: Object<Pool>, count: u64, budget: u64): u64 {
        let cost = nft_pool::quote_buy(pool, count).total();
        offer::assert_at_most(cost, budget - self.total);
        cost
    }

    fun sell_leg(
        self: &mut Routed,
        trader: &signer,
        pool: Object<Pool>,
        items: vector<address>,
        proceeds: u64,
        deadline: u64
    ) {
        nft_pool::sell(trader, pool, items, proceeds, deadline);
        self.record(proceeds);
    }

    fun record(self: &mut Routed, amount: u64) {
        self.executed.push_back(true);
        self.total = amounts::add(self.total, amount);
    }
}
