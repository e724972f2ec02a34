#[test_only]
module treadmill::altbc_tests {
    use std::bcs::to_bytes;
    use std::hash;
    use aptos_framework::event;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use aptos_framework::transaction_context;
    use treadmill::altbc::{Self, CurveState, Pool, Position};
    use treadmill::altbc_book;
    use treadmill::altbc_curve;
    use treadmill::amounts;
    use treadmill::offer;
    use treadmill::spy;
    use treadmill::token;
    use treadmill::world;

    const MAX: u64 = 0xffffffffffffffff;
    const E18: u128 = 1000000000000000000;

    struct Scene has drop {
        alice: signer,
        bob: signer,
        x: Object<Metadata>,
        y: Object<Metadata>,
        pool: Object<Pool>,
        founder: Object<Position>,
        inactive: Object<Position>,
    }

    /// Alice's pool of 1,000 units. Without fees, the first 200 X cost 450 Y, and then fetch 425.
    fun opened(inactive_units: u64, lp_fee_bps: u64, protocol_fee_bps: u64): Scene {
        let (alice, bob, x, _) = world::begin();
        let y = world::new_asset(b"Y");
        let (pool, founder, inactive) = altbc::new(
            &alice, x, y, E18, E18, 100, 100,
            1000, inactive_units, lp_fee_bps, protocol_fee_bps, @0xa11ce
        );
        Scene { alice, bob, x, y, pool, founder, inactive }
    }

    fun scene(): Scene {
        opened(100, 0, 0)
    }

    /// Bob has bought 200 X. Now 100 units are backed by 80 X and 43.47 Y, and Alice's founder
    /// position has earned 15.
    fun begun(): Scene {
        let s = scene();
        altbc::buy_exact_out(&s.bob, s.pool, 200, 450, 0);
        s
    }

    fun emptied(): Scene {
        let s = begun();
        altbc::withdraw_all(&s.alice, s.inactive, 0, 0, 0);
        altbc::withdraw_all_to(&s.alice, s.founder, @0xca7, 0, 0, 0);
        s
    }

    /// The address of the next object, which a stranger can work out from a pending transaction.
    fun next_object(): address {
        let (last, count) = (transaction_context::generate_auid_address(), 1);
        while (object_number(count) != last) count += 1;
        object_number(count + 1)
    }

    fun object_number(count: u64): address {
        let preimage = transaction_context::get_transaction_hash();
        preimage.append(to_bytes(&count));
        preimage.push_back(0xfb);
        aptos_std::from_bcs::to_address(hash::sha3_256(preimage))
    }

    fun create(v: u128, c: u64, units: u64) {
        let (alice, _, x, y) = world::begin();
        altbc::create(&alice, x, y, E18, v, c, 100, units, 0, 0, 0, @0xa11ce);
    }

    #[test]
    fun an_exact_output_meets_its_limit_by_equality_and_layers_see_each_trade() {
        let s = scene();
        spy::watch(&s.alice, s.pool);
        altbc::buy_exact_out(&s.bob, s.pool, 200, 450, 0);
        altbc::sell_exact_out(&s.bob, s.pool, 425, 200, 0);

        spy::assert_saw(b"buy", @0xb0b, 450);
        spy::assert_saw(b"sell", @0xb0b, 425);
        spy::assert_saw_no_more();
    }

    #[test]
    fun an_exact_input_meets_its_limit_by_equality_and_a_round_trip_raises_the_price() {
        let s = scene();
        let before = altbc::spot_price(s.pool);
        altbc::buy_exact_in(&s.bob, s.pool, 450, 200, 0);
        altbc::sell_exact_in(&s.bob, s.pool, 200, 425, 0);
        assert!(before == 175 * (E18 as u256) / 100 && altbc::spot_price(s.pool) > before);
    }

    #[test]
    fun liquidity_meets_its_limits_by_equality_and_no_layer_sees_it_leave() {
        let s = begun();
        spy::watch(&s.alice, s.pool);
        altbc::open_position_within(&s.bob, s.pool, 80, MAX, 80, 44, 100, 0);
        let position = object::address_to_object(altbc::positions(s.pool, 2, 1)[0].at());
        altbc::withdraw_to(&s.bob, position, 100, @0xca7, 80, 43, 0);
        altbc::claim_revenue_to(&s.alice, s.founder, 15, @0xca7);

        assert!(token::balance(@0xca7, s.x) == 80 && token::balance(@0xca7, s.y) == 58);
        spy::assert_saw(b"deposit", @0xb0b, 100);
        spy::assert_saw_no_more();
    }

    #[test]
    fun the_curves_state_is_shown_and_follows_each_change() {
        let s = begun();
        // x, x_min, x_max and C; then V, the price, and the line 1.625 + x / 400.
        let expected = to_bytes(&vector<u64>[300, 100, 1100, 100]).slice(1, 33);
        let milli = (E18 as u256) / 1000;
        let prices = vector[1000 * milli, 2375 * milli, 1625 * milli, 2500 * milli * milli];
        prices.for_each(|price| expected.append(to_bytes(&price)));
        assert!(to_bytes(&altbc::curve_state(s.pool)) == expected);

        altbc::open_position(&s.bob, s.pool, 80, MAX, 0, 0);
        altbc::withdraw(&s.alice, s.founder, 1, 0, 0, 0);
        let announced = event::emitted_events<CurveState>();
        let now = to_bytes(&s.pool);
        now.append(to_bytes(&altbc::curve_state(s.pool)));
        now.append(to_bytes(&altbc::revenue_per_unit(s.pool)));
        assert!(announced.length() == 4 && to_bytes(&announced[3]) == now);
    }

    #[test]
    fun a_closed_pool_is_still_listed() {
        let s = emptied();
        assert!(altbc::pools(0, 9)[0].at() == object::object_address(&s.pool));
        assert!(altbc::positions(s.pool, 0, 9).length() == 2);
    }

    #[test]
    fun gifts_that_fill_the_escrow_stop_nothing() {
        let s = scene();
        let escrow = world::escrow_of(s.pool);
        vector[s.x, s.y].for_each(|asset| world::fill(escrow, asset));
        altbc::buy_exact_out(&s.bob, s.pool, 200, 450, 0);
        world::fill(escrow, s.y);
        altbc::open_position(&s.bob, s.pool, 80, MAX, 100, 0);
        world::fill(escrow, s.x);
        altbc::sell_exact_in(&s.bob, s.pool, 100, 0, 0);

        let (x, y, _) = altbc::balances(s.pool);
        assert!(world::escrowed(s.pool, s.x) == x && world::escrowed(s.pool, s.y) == y);
    }

    #[test]
    fun a_gift_that_is_there_before_the_pool_stops_nothing() {
        let (alice, _, x, y) = world::begin();
        let escrow = object::create_object_address(&next_object(), b"escrow");
        world::fill(escrow, x);
        altbc::create(&alice, x, y, E18, E18, 100, 100, 1000, 0, 0, 0, @0xa11ce);
        assert!(token::balance(escrow, x) == 1000);
    }

    #[test]
    fun a_deposit_keeps_to_its_maximum_of_y() {
        let s = begun();
        let had = world::balance(&s.bob, s.y);
        altbc::open_position(&s.bob, s.pool, 800, 44, 0, 0);
        altbc::open_position_within(&s.bob, s.pool, 800, 44, 0, 0, 0, 0);
        assert!(world::balance(&s.bob, s.y) == had - 88);
    }

    #[test]
    fun all_that_is_left_can_be_bought_and_paid_out() {
        let s = begun();
        assert!(altbc::quote_buy_exact_out(s.pool, 800).y() == 2700);
        assert!(altbc::quote_buy_exact_in(s.pool, 2700).x() == 800);
        let book = altbc::book(s.pool).with_balances(800, 425);
        assert!(book.sell_exact_in(200).y() == 425);
    }

    #[test]
    fun the_highest_fees_are_taken_and_a_pause_stops_no_exit() {
        let s = opened(990, 4980, 20);
        altbc::buy_exact_out(&s.bob, s.pool, 200, 904, 0);
        altbc::set_paused(&s.alice, s.pool, true);
        let had = world::balance(&s.alice, s.y);
        altbc::claim_protocol_fees(&s.alice, s.pool);
        altbc::claim_revenue(&s.alice, s.founder, 451);
        assert!(world::balance(&s.alice, s.y) == had + 453);
        altbc::withdraw_all(&s.alice, s.inactive, 792, 0, 0);
    }

    #[test]
    fun a_search_survives_distances_whose_cost_would_overflow() {
        let (owner, trader, x, y) = world::begin();
        let (pool, _, _) = altbc::new(&owner, x, y, 0, 1000 * E18, 1, 1, 1 << 62, 0, 0, 0, @0xb0b);
        let quote = altbc::quote_buy_exact_in(pool, 1000000000);
        assert!(altbc::quote_buy_exact_out(pool, quote.x()).y() <= 1000000000);
        assert!(altbc::quote_buy_exact_out(pool, quote.x() + 1).y() > 1000000000);
        altbc::buy_exact_in(&trader, pool, 1000000000, quote.x(), 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_purchase_gives_its_minimum() {
        let s = scene();
        altbc::buy_exact_in(&s.bob, s.pool, 450, 201, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_purchase_costs_no_more_than_its_maximum() {
        let s = scene();
        altbc::buy_exact_out(&s.bob, s.pool, 200, 449, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_sale_pays_its_minimum() {
        let s = begun();
        altbc::sell_exact_in(&s.bob, s.pool, 200, 426, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_sale_takes_no_more_than_its_maximum() {
        let s = begun();
        altbc::sell_exact_out(&s.bob, s.pool, 425, 199, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_deposit_earns_its_minimum() {
        let s = begun();
        altbc::open_position(&s.bob, s.pool, 80, MAX, 101, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_deposit_takes_its_minimum_of_x() {
        let s = begun();
        altbc::open_position_within(&s.bob, s.pool, 80, MAX, 81, 44, 100, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_deposit_takes_its_minimum_of_y() {
        let s = begun();
        altbc::open_position_within(&s.bob, s.pool, 80, MAX, 80, 45, 100, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_withdrawal_pays_its_minimum_of_x() {
        let s = begun();
        altbc::withdraw_all(&s.alice, s.inactive, 81, 43, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_withdrawal_pays_its_minimum_of_y() {
        let s = begun();
        altbc::withdraw_all_to(&s.alice, s.inactive, @0xca7, 80, 44, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_deposit_within_limits_earns_its_minimum() {
        let s = begun();
        altbc::open_position_within(&s.bob, s.pool, 80, MAX, 80, 44, 101, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_withdrawal_to_oneself_pays_its_minimum_of_y() {
        let s = begun();
        altbc::withdraw_all(&s.alice, s.inactive, 80, 44, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_withdrawal_to_another_pays_its_minimum_of_x() {
        let s = begun();
        altbc::withdraw_all_to(&s.alice, s.inactive, @0xca7, 81, 43, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_purchase_with_y_expires() {
        let s = scene();
        altbc::buy_exact_in(&s.bob, s.pool, 450, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_purchase_of_x_expires() {
        let s = begun();
        altbc::buy_exact_out(&s.bob, s.pool, 9, MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_sale_of_x_expires() {
        let s = begun();
        altbc::sell_exact_in(&s.bob, s.pool, 9, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_sale_for_y_expires() {
        let s = begun();
        altbc::sell_exact_out(&s.bob, s.pool, 9, MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_deposit_within_limits_expires() {
        let s = begun();
        altbc::open_position_within(&s.bob, s.pool, 80, MAX, 0, 0, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_withdrawal_to_another_expires() {
        let s = begun();
        altbc::withdraw_all_to(&s.alice, s.inactive, @0xca7, 0, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_deposit_expires() {
        let s = begun();
        altbc::open_position(&s.bob, s.pool, 80, MAX, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_withdrawal_expires() {
        let s = begun();
        altbc::withdraw_all(&s.alice, s.inactive, 0, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x50001, location = altbc)]
    fun only_the_owner_pauses() {
        let s = scene();
        altbc::set_paused(&s.bob, s.pool, true);
    }

    #[test, expected_failure(abort_code = 0x50002, location = altbc)]
    fun only_its_owner_deposits_to_a_position() {
        let s = begun();
        altbc::deposit(&s.bob, s.founder, 80, MAX, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x50002, location = altbc)]
    fun only_its_owner_withdraws_from_a_position() {
        let s = begun();
        altbc::withdraw(&s.bob, s.founder, 1, 0, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x50002, location = altbc)]
    fun only_its_owner_claims_a_positions_revenue() {
        let s = begun();
        altbc::claim_revenue(&s.bob, s.founder, 1);
    }

    #[test, expected_failure(abort_code = 0x50003, location = altbc)]
    fun only_the_protocol_takes_its_fees() {
        let s = begun();
        altbc::claim_protocol_fees(&s.bob, s.pool);
    }

    #[test, expected_failure(abort_code = 0x10004, location = altbc)]
    fun the_assets_differ() {
        let s = scene();
        altbc::create(&s.alice, s.x, s.x, E18, E18, 100, 100, 1000, 0, 0, 0, @0xa11ce);
    }

    #[test, expected_failure(abort_code = 0x30005, location = altbc)]
    fun a_pause_stops_trades() {
        let s = scene();
        altbc::set_paused(&s.alice, s.pool, true);
        altbc::buy_exact_in(&s.bob, s.pool, 450, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = altbc_book)]
    fun the_providers_fee_has_a_bound() {
        opened(0, 4981, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = altbc_book)]
    fun the_protocols_fee_has_a_bound() {
        opened(0, 0, 21);
    }

    #[test, expected_failure(abort_code = 0x10002, location = altbc_book)]
    fun the_inactive_units_are_part_of_the_deposit() {
        opened(1001, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x30003, location = altbc_book)]
    fun the_founder_begins_with_a_hundredth() {
        opened(991, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x30003, location = altbc_book)]
    fun the_founder_begins_with_something() {
        opened(1000, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x30003, location = altbc_book)]
    fun the_founder_keeps_a_hundredth() {
        let s = opened(990, 0, 0);
        altbc::withdraw(&s.alice, s.founder, 1, 0, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x10004, location = altbc_book)]
    fun the_inactive_position_takes_no_deposit() {
        let s = begun();
        altbc::deposit(&s.alice, s.inactive, 80, MAX, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x10004, location = altbc_book)]
    fun the_inactive_position_claims_nothing() {
        let s = begun();
        altbc::claim_revenue(&s.alice, s.inactive, 1);
    }

    #[test, expected_failure(abort_code = 0x10005, location = altbc_book)]
    fun no_more_units_leave_than_a_position_has() {
        altbc::simulate_withdrawal(begun().inactive, 101);
    }

    #[test, expected_failure(abort_code = 0x10005, location = altbc_book)]
    fun no_more_is_claimed_than_was_earned() {
        let s = begun();
        altbc::claim_revenue(&s.alice, s.founder, 16);
    }

    #[test, expected_failure(abort_code = 0x30006, location = altbc_book)]
    fun a_closed_pool_takes_no_y() {
        altbc::quote_buy_exact_in(emptied().pool, 9);
    }

    #[test, expected_failure(abort_code = 0x30006, location = altbc_book)]
    fun a_closed_pool_gives_no_x() {
        altbc::quote_buy_exact_out(emptied().pool, 9);
    }

    #[test, expected_failure(abort_code = 0x30006, location = altbc_book)]
    fun a_closed_pool_takes_no_x() {
        altbc::quote_sell_exact_in(emptied().pool, 9);
    }

    #[test, expected_failure(abort_code = 0x30006, location = altbc_book)]
    fun a_closed_pool_gives_no_y() {
        altbc::quote_sell_exact_out(emptied().pool, 9);
    }

    #[test, expected_failure(abort_code = 0x30006, location = altbc_book)]
    fun a_closed_pool_takes_no_deposit() {
        altbc::simulate_deposit(emptied().pool, 9, 9);
    }

    #[test, expected_failure(abort_code = 0x30006, location = altbc_book)]
    fun a_closed_pool_has_nothing_to_withdraw() {
        altbc::simulate_withdrawal(emptied().founder, 1);
    }

    #[test, expected_failure(abort_code = 0x30006, location = altbc_book)]
    fun a_closed_pool_has_no_price() {
        altbc::spot_price(emptied().pool);
    }

    #[test, expected_failure(abort_code = 0x30007, location = altbc_book)]
    fun no_more_x_is_paid_than_the_book_counts() {
        let book = altbc::book(scene().pool).with_balances(199, 0);
        book.buy_exact_out(200);
    }

    #[test, expected_failure(abort_code = 0x30007, location = altbc_book)]
    fun no_more_y_is_paid_than_the_book_counts() {
        let book = altbc::book(begun().pool).with_balances(800, 424);
        book.sell_exact_in(200);
    }

    #[test, expected_failure(abort_code = 0x10001, location = altbc_curve)]
    fun the_parameters_are_above_zero() {
        create(0, 100, 1000);
    }

    #[test, expected_failure(abort_code = 0x20003, location = altbc_curve)]
    fun v_is_under_a_billion() {
        create(1000000000 * E18, 1000, 1000);
    }

    #[test, expected_failure(abort_code = 0x20003, location = altbc_curve)]
    fun the_curve_ends_within_64_bits() {
        create(E18, MAX - 1099, 1000);
    }

    #[test, expected_failure(abort_code = 0x20003, location = altbc_curve)]
    fun a_deposit_cannot_stretch_the_curve_beyond_them() {
        let (alice, _, x, y) = world::begin();
        let (pool, _, _) = altbc::new(&alice, x, y, E18, E18, MAX - 1100, 100, 1000, 0, 0, 0, @0x0);
        altbc::simulate_deposit(pool, 1, 0);
    }

    #[test, expected_failure(abort_code = 0x20003, location = altbc_curve)]
    fun a_trade_cannot_raise_the_mean_price_to_a_billion() {
        let (alice, _, x, y) = world::begin();
        let (pool, _, _) = altbc::new(&alice, x, y, 999999999 * E18, E18, 1, 1, 9, 0, 0, 0, @0x0);
        altbc::quote_buy_exact_out(pool, 2);
    }

    #[test, expected_failure(abort_code = 0x20002, location = altbc_curve)]
    fun no_more_x_is_bought_than_is_left() {
        altbc::quote_buy_exact_out(begun().pool, 801);
    }

    #[test, expected_failure(abort_code = 0x20002, location = altbc_curve)]
    fun no_more_y_is_spent_than_all_that_is_left_costs() {
        altbc::quote_buy_exact_in(begun().pool, 2701);
    }

    #[test, expected_failure(abort_code = 0x20002, location = altbc_curve)]
    fun no_more_x_is_sold_than_was_bought() {
        altbc::quote_sell_exact_in(begun().pool, 201);
    }

    #[test, expected_failure(abort_code = 0x20002, location = altbc_curve)]
    fun no_more_y_is_fetched_than_all_that_was_bought_is_worth() {
        altbc::quote_sell_exact_out(begun().pool, 426);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_purchase_buys_something() {
        altbc::quote_buy_exact_in(scene().pool, 1);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_purchase_asks_for_something() {
        altbc::quote_buy_exact_out(scene().pool, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_sale_asks_for_something() {
        altbc::quote_sell_exact_out(begun().pool, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_withdrawal_is_of_something() {
        altbc::simulate_withdrawal(scene().founder, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_claim_is_of_something() {
        let s = begun();
        altbc::claim_revenue(&s.alice, s.founder, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun there_are_protocol_fees_to_take() {
        let s = begun();
        altbc::claim_protocol_fees(&s.alice, s.pool);
    }
}
