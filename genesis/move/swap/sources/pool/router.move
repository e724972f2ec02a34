/// Swaps along a route: a list of pools, each of which trades what the one before it gave.
///
/// Each hop is an ordinary swap of the trader's, so each pool's guard layers see the true sender.
module treadmill::router {
    use std::error;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use treadmill::offer;
    use treadmill::pool::{Self, Pool};

    /// A route needs at least one pool, and may not pass through a pool twice.
    const EBAD_PARAMETER_ROUTE: u64 = 1;
    /// An address in the route is not that of a pool.
    const EBAD_PARAMETER_POOL: u64 = 2;

    struct Hop has copy, drop {
        pool: Object<Pool>,
        asset_in: Object<Metadata>,
    }

    public entry fun swap_exact_in(
        trader: &signer,
        route: vector<address>,
        asset_in: Object<Metadata>,
        amount_in: u64,
        min_out: u64,
        deadline: u64
    ) {
        let hops = hops(route, asset_in);
        let amounts = forward(&hops, amount_in);
        offer::assert_at_least(amounts[hops.length()], min_out);
        hops.enumerate_ref(|i, hop| {
            pool::swap_exact_in(
                trader, hop.pool, hop.asset_in, amounts[i], amounts[i + 1], deadline
            )
        });
    }

    public entry fun swap_exact_out(
        trader: &signer,
        route: vector<address>,
        asset_in: Object<Metadata>,
        amount_out: u64,
        max_in: u64,
        deadline: u64
    ) {
        let hops = hops(route, asset_in);
        let amounts = backward(hops, amount_out);
        offer::assert_at_most(amounts[0], max_in);
        hops.enumerate_ref(|i, hop| {
            pool::swap_exact_out(
                trader, hop.pool, hop.asset_in, amounts[i + 1], amounts[i], deadline
            )
        });
    }

    #[view]
    /// The amount that enters each pool, and last the amount that leaves the route.
    public fun quote_exact_in(
        route: vector<address>,
        asset_in: Object<Metadata>,
        amount_in: u64
    ): vector<u64> {
        forward(&hops(route, asset_in), amount_in)
    }

    #[view]
    /// The same list, worked out from its end.
    public fun quote_exact_out(
        route: vector<address>,
        asset_in: Object<Metadata>,
        amount_out: u64
    ): vector<u64> {
        backward(hops(route, asset_in), amount_out)
    }

    /// A pool visited twice would have moved in between, and the quote would not be the trade.
    fun hops(route: vector<address>, asset_in: Object<Metadata>): vector<Hop> {
        assert!(!route.is_empty(), error::invalid_argument(EBAD_PARAMETER_ROUTE));
        let hops = vector<Hop>[];
        route.for_each(|at| {
            assert!(object::object_exists<Pool>(at), error::not_found(EBAD_PARAMETER_POOL));
            let pool = object::address_to_object(at);
            assert!(
                hops.all(|hop| hop.pool != pool), error::invalid_argument(EBAD_PARAMETER_ROUTE)
            );
            hops.push_back(Hop { pool, asset_in });
            asset_in = pool::other_asset(pool, asset_in);
        });
        hops
    }

    fun forward(hops: &vector<Hop>, amount: u64): vector<u64> {
        let amounts = vector[amount];
        hops.for_each_ref(|hop| {
            amount = pool::quote_exact_in(hop.pool, hop.asset_in, amount);
            amounts.push_back(amount);
        });
        amounts
    }

    fun backward(hops: vector<Hop>, amount: u64): vector<u64> {
        let amounts = vector[amount];
        hops.for_each_reverse(|hop| {
            amount = pool::quote_exact_out(hop.pool, hop.asset_in, amount);
            amounts.push_back(amount);
        });
        amounts.reverse();
        amounts
    }
}
