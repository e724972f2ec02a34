#[test_only]
module treadmill::nft_curve_tests {
    use std::option::{none, some};
    use std::string::utf8;
    use aptos_framework::object::{Self, Object};
    use treadmill::amounts;
    use treadmill::custom_curve::{Self, checked_step};
    use treadmill::nft_curve::{Self, quote_buy, quote_sell};
    use treadmill::nft_pool::{Self, Pool};
    use treadmill::nft_scene::{Self, Scene, alice, bob};

    const MAX: u64 = 0xffffffffffffffff;
    const LINEAR: u8 = 0;
    const EXPONENTIAL: u8 = 1;

    /// `delta` holds the two steps, three digits each, as 100 more than they are: 105095 is +5, -5.
    public fun by(spot: u64, delta: u64, is_up: bool): u128 {
        (spot as u128) + ((if (is_up) delta / 1000 else delta % 1000) as u128) - 100
    }

    fun own_pool(s: &Scene, pool_type: u8, spot: u64, delta: u64): Object<Pool> {
        let curve = custom_curve::new(&bob(), utf8(b"By"), by);
        nft_pool::create_with_curve(
            &alice(), s.collection(), s.coin(), pool_type, curve, spot, delta, 0, 0, @0xfee
        );
        let pool = object::address_to_object(nft_pool::pools(1, 1)[0].at());
        assert!(nft_pool::custom_curve(pool) == some(curve));
        s.restock(pool);
        pool
    }

    #[fuzz(runs = 100)]
    fun one_trade_equals_as_many_single_ones(
        is_linear: bool,
        spot: u32,
        delta: u32,
        items: u8,
        is_buy: bool
    ) {
        let (spot, delta) = (100 + (spot as u64), (delta as u64) >> 4);
        let items = 1 + (items as u64) % 8;
        let curve =
            if (is_linear) nft_curve::new(LINEAR, spot, delta, 0, 0)
            else nft_curve::new(EXPONENTIAL, spot, 101000000 + delta, 0, 0);
        let pricer = curve.with(none());
        let whole = if (is_buy) pricer.buy(items) else pricer.sell(items);
        assert!(pricer.ladder(is_buy, items).fold(0, |sum, total| sum + total) == whole.total());
    }

    #[test]
    fun the_highest_fees_and_prices_are_taken() {
        assert!(quote_buy(LINEAR, 10000, 0, 8999, 1000, 1).total() == 19999);
        assert!(quote_sell(LINEAR, MAX, 7, 0, 0, 1).new_spot() == MAX - 7);
        assert!(quote_buy(EXPONENTIAL, 100, 101000000, 0, 0, 1).total() == 101);
    }

    #[test]
    fun a_step_must_go_its_way_and_not_undercut_the_pool() {
        let curve = custom_curve::new(&alice(), utf8(b"By"), by);
        assert!(custom_curve::name(curve) == utf8(b"By"));
        assert!(checked_step(curve, 500, 105095, true) == some(505));
        assert!(checked_step(curve, 500, 105095, false) == some(495));
        assert!(checked_step(curve, 500, 100100, true) == some(500));
        // Up is down; down is up; a round trip raises the bid; one lowers the ask.
        assert!(checked_step(curve, 500, 099095, true).is_none());
        assert!(checked_step(curve, 500, 105101, false).is_none());
        assert!(checked_step(curve, 500, 105096, true).is_none());
        assert!(checked_step(curve, 500, 105094, false).is_none());
        assert!(checked_step(curve, MAX, 101099, true).is_none());
    }

    #[test]
    fun a_pool_trades_along_its_own_curve_until_that_ends() {
        let s = nft_scene::new();
        let pool = own_pool(&s, 2, 500, 105095);
        nft_pool::buy_any(&bob(), pool, 2, 1015, 0);
        nft_pool::sell(&bob(), pool, s.just(3), 510, 0);

        nft_pool::set_prices(&alice(), pool, MAX - 7, 105094, 0);
        let (asks, bids) = nft_pool::ladder(pool, 3);
        assert!(asks == vector[MAX - 2] && bids.is_empty());
    }

    #[test, expected_failure(abort_code = 0x20005, location = nft_curve)]
    fun a_step_that_breaks_a_rule_is_no_price() {
        nft_pool::quote_buy(own_pool(&nft_scene::new(), 2, 500, 099095), 1);
    }

    #[test, expected_failure(abort_code = 0x10003, location = nft_pool)]
    fun a_pool_with_its_own_curve_has_a_type_too() {
        own_pool(&nft_scene::new(), 3, 500, 105095);
    }

    #[test, expected_failure(abort_code = 0x10001, location = nft_curve)]
    fun only_two_shapes_need_no_function() {
        quote_buy(2, 100, 1, 0, 0, 1);
    }

    #[test, expected_failure(abort_code = 0x10002, location = nft_curve)]
    fun an_exponential_step_raises_the_price() {
        quote_buy(EXPONENTIAL, 100, 100999999, 0, 0, 1);
    }

    #[test, expected_failure(abort_code = 0x10003, location = nft_curve)]
    fun the_trade_fee_is_under_nine_tenths() {
        quote_buy(LINEAR, 100, 1, 9000, 0, 1);
    }

    #[test, expected_failure(abort_code = 0x10003, location = nft_curve)]
    fun the_protocol_fee_is_a_tenth_at_most() {
        quote_buy(LINEAR, 100, 1, 0, 1001, 1);
    }

    #[test, expected_failure(abort_code = 0x20004, location = nft_curve)]
    fun a_price_fits_with_its_fees() {
        quote_buy(LINEAR, MAX, 0, 1, 0, 1);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_purchase_is_of_something() {
        quote_buy(LINEAR, 100, 1, 0, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_sale_is_of_something() {
        quote_sell(LINEAR, 100, 1, 0, 0, 0);
    }
}
