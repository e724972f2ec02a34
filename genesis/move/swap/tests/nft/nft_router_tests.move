#[test_only]
module treadmill::nft_router_tests {
    use aptos_framework::object::object_address;
    use treadmill::amounts;
    use treadmill::cats;
    use treadmill::creeping_curve;
    use treadmill::nft_pool;
    use treadmill::nft_router;
    use treadmill::nft_scene::{Self, Scene, alice, bob};
    use treadmill::offer;
    use treadmill::token;
    use treadmill::world;

    const MAX: u64 = 0xffffffffffffffff;

    fun twice(s: &Scene): vector<address> {
        vector[s.at(), s.at()]
    }

    /// Sells Bob's two cats for 190, and buys one for 90.
    fun trade_down(s: &Scene, max_extra: u64, min_change: u64, deadline: u64) {
        let (offered, wanted) = (vector[s.just(3), s.just(4)], vector[s.just(0)]);
        nft_router::sell_and_buy(
            &bob(), twice(s), offered, vector[s.at()], wanted, max_extra, min_change, deadline
        );
    }

    /// Sells one cat for 100, and buys two for 210.
    fun trade_up(s: &Scene, max_extra: u64, min_change: u64, deadline: u64) {
        nft_router::sell_and_buy_any(
            &bob(), vector[s.at()], vector[s.just(3)], twice(s), vector[1, 1],
            max_extra, min_change, deadline
        );
    }

    fun foreign_pool(s: &Scene): address {
        let other = world::new_asset(b"OTHER");
        object_address(&nft_pool::new(&alice(), s.collection(), other, 2, 0, 1, 1, 0, 0, @0xfee))
    }

    #[test]
    fun every_limit_is_met_by_equality() {
        let s = &nft_scene::new();
        let had = world::balance(&bob(), s.coin());
        nft_router::buy(&bob(), twice(s), vector[s.just(0), s.just(1)], 230, 0);
        nft_router::sell(&bob(), twice(s), vector[s.just(0), s.just(1)], 230, 0);
        nft_router::buy_any(&bob(), twice(s), vector[1, 2], 360, 0);
        assert!(world::balance(&bob(), s.coin()) == had - 360);
    }

    #[test]
    fun a_sale_pays_for_a_purchase_and_leaves_change() {
        let s = &nft_scene::new();
        let had = world::balance(&bob(), s.coin());
        trade_down(s, 0, 100, 0);
        assert!(world::balance(&bob(), s.coin()) == had + 100 && cats::owner(s.item(0)) == @0xb0b);
    }

    #[test]
    fun a_purchase_for_nothing_leaves_all_as_change() {
        let s = &nft_scene::new();
        nft_pool::set_prices(&alice(), s.pool(), 0, 0, 0);
        let (had, buyer) = (world::balance(&bob(), s.coin()), object_address(&s.other(0, 0)));
        nft_router::sell_and_buy_any(
            &bob(), vector[buyer], vector[s.just(3)], vector[s.at()], vector[1], 0, 100, 0
        );
        assert!(world::balance(&bob(), s.coin()) == had + 100);
    }

    #[test]
    fun a_trader_adds_what_a_sale_lacks() {
        let s = &nft_scene::new();
        let had = world::balance(&bob(), s.coin());
        trade_up(s, 110, 0, 0);
        assert!(world::balance(&bob(), s.coin()) == had - 110);
    }

    #[test]
    fun a_robust_purchase_skips_what_is_frozen_dear_or_beyond_the_budget() {
        let s = &nft_scene::new();
        let (at, had) = (s.at(), world::balance(&bob(), s.coin()));
        cats::freeze_item(s.item(0));
        let wanted = vector[s.just(0), s.just(2), s.just(1), s.just(2)];
        let limits = vector[MAX, 109, 110, MAX];
        nft_router::robust_buy(&bob(), vector[at, at, at, at], wanted, limits, 229, 0);
        assert!(world::balance(&bob(), s.coin()) == had - 110 && cats::owner(s.item(1)) == @0xb0b);

        nft_router::robust_buy_any(&bob(), vector[at], vector[1], vector[119], MAX, 0);
        nft_router::robust_buy_any(&bob(), vector[at], vector[1], vector[MAX], 119, 0);
        assert!(world::balance(&bob(), s.coin()) == had - 110);
        nft_router::robust_buy_any(&bob(), twice(s), vector[2, 1], vector[MAX, 120], 120, 0);
        assert!(world::balance(&bob(), s.coin()) == had - 230);
    }

    #[test]
    fun a_robust_sale_skips_what_is_frozen_or_cheap_and_a_pool_that_cannot_pay() {
        let s = &nft_scene::new();
        let (at, had, iced) = (s.at(), world::balance(&bob(), s.coin()), s.other(2, 0));
        token::set_frozen(&world::issuer(), s.coin(), world::escrow_of(iced), true);
        cats::freeze_item(s.item(4));
        let pools = vector[object_address(&iced), at, at];
        let offered = vector[s.just(3), s.just(4), s.just(3)];
        nft_router::robust_sell(&bob(), pools, offered, vector[0, 0, 101], 0);
        assert!(world::balance(&bob(), s.coin()) == had);
        nft_router::robust_sell(&bob(), vector[at], vector[s.just(3)], vector[100], 0);
        assert!(world::balance(&bob(), s.coin()) == had + 100);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_curve_that_is_not_pure_cannot_charge_more_than_the_route_counts() {
        let s = &nft_scene::new();
        let curve = creeping_curve::new();
        let pool = nft_pool::new_with_curve(
            &alice(), s.collection(), s.coin(), 2, curve, 99, 0, 0, 0, @0xfee
        );
        s.restock(pool);
        nft_router::buy(&bob(), vector[object_address(&pool)], vector[s.just(0)], MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun purchases_keep_to_their_budget() {
        let s = &nft_scene::new();
        nft_router::buy(&bob(), twice(s), vector[s.just(0), s.just(1)], 229, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun purchases_of_any_keep_to_their_budget() {
        nft_router::buy_any(&bob(), twice(&nft_scene::new()), vector[1, 1], 229, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun sales_pay_their_minimum() {
        let s = &nft_scene::new();
        nft_router::sell(&bob(), twice(s), vector[s.just(3), s.just(4)], 191, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_trader_keeps_its_change() {
        trade_down(&nft_scene::new(), 0, 101, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_trader_adds_no_more_than_it_offers() {
        trade_up(&nft_scene::new(), 109, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun change_beyond_all_funds_is_a_missed_limit_too() {
        trade_down(&nft_scene::new(), 0, 191, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun change_counts_against_what_a_trader_adds() {
        let s = &nft_scene::new();
        trade_up(s, 110, 1, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun purchases_expire() {
        let s = &nft_scene::new();
        nft_router::buy(&bob(), vector[s.at()], vector[s.just(0)], MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun purchases_of_any_expire() {
        let s = &nft_scene::new();
        nft_router::buy_any(&bob(), vector[s.at()], vector[1], MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun sales_expire() {
        let s = &nft_scene::new();
        nft_router::sell(&bob(), vector[s.at()], vector[s.just(3)], 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_sale_and_purchase_expires() {
        let s = &nft_scene::new();
        trade_down(s, MAX, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_sale_and_purchase_of_any_expires() {
        let s = &nft_scene::new();
        trade_up(s, MAX, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun robust_purchases_expire() {
        let s = &nft_scene::new();
        let (pools, wanted) = (vector[s.at()], vector[s.just(0)]);
        nft_router::robust_buy(&bob(), pools, wanted, vector[MAX], MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun robust_sales_expire() {
        let s = &nft_scene::new();
        let (pools, offered) = (vector[s.at()], vector[s.just(3)]);
        nft_router::robust_sell(&bob(), pools, offered, vector[0], world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_route_expires_even_if_it_would_skip_every_leg() {
        let s = &nft_scene::new();
        nft_router::robust_buy_any(&bob(), twice(s), vector[9, 9], vector[0, 0], 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_route_has_a_leg() {
        nft_scene::new();
        nft_router::buy_any(&bob(), vector[], vector[], MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = nft_router)]
    fun the_lists_match() {
        nft_router::buy_any(&bob(), twice(&nft_scene::new()), vector[1], MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x60002, location = nft_router)]
    fun a_route_is_of_pools() {
        nft_scene::new();
        nft_router::buy_any(&bob(), vector[@0xb0b], vector[1], MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x10003, location = nft_router)]
    fun the_pools_trade_for_one_asset() {
        let s = &nft_scene::new();
        nft_router::buy_any(&bob(), vector[s.at(), foreign_pool(s)], vector[1, 1], MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x10003, location = nft_router)]
    fun a_sale_and_its_purchase_are_for_one_asset() {
        let s = &nft_scene::new();
        let (sold_to, bought_from) = (vector[s.at()], vector[foreign_pool(s)]);
        nft_router::sell_and_buy_any(
            &bob(), sold_to, vector[s.just(3)], bought_from, vector[1], MAX, 0, 0
        );
    }
}
