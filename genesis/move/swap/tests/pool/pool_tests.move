#[test_only]
module treadmill::pool_tests {
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use treadmill::amounts;
    use treadmill::constant_product;
    use treadmill::offer;
    use treadmill::pool::{Self, Pool};
    use treadmill::spy;
    use treadmill::world;

    const MAX: u64 = 0xffffffffffffffff;

    struct Scene has drop {
        alice: signer,
        bob: signer,
        a: Object<Metadata>,
        b: Object<Metadata>,
        pool: Object<Pool>,
    }

    /// Alice's pool of 10,000 A and 40,000 B, in which 1,000 A buy 3,626 B, and she has 19,000 of
    /// the 20,000 shares.
    fun scene(): Scene {
        let (alice, bob, a, _) = world::begin();
        let b = world::new_asset(b"B");
        pool::create(&alice, a, b, 10000, 40000, 30);
        let pool = object::address_to_object(pool::pool_address(@0xa11ce, a, b, 30));
        Scene { alice, bob, a, b, pool }
    }

    #[test]
    fun every_limit_is_met_by_equality_and_layers_see_each_call() {
        let s = scene();
        spy::watch(&s.alice, s.pool);
        pool::add_liquidity(&s.bob, s.pool, 100, 999, 200, 0);
        pool::remove_liquidity(&s.bob, s.pool, 200, 100, 400, 0);
        pool::swap_exact_in(&s.bob, s.pool, s.a, 1000, 3626, 0);
        pool::swap_exact_out(&s.bob, s.pool, s.b, 1000, 3649, 0);

        spy::assert_saw(b"add_liquidity", @0xb0b, 200);
        spy::assert_saw(b"remove_liquidity", @0xb0b, 200);
        spy::assert_saw(b"swap", @0xb0b, 1000);
        spy::assert_saw(b"swap", @0xb0b, 3649);
        spy::assert_saw_no_more();
    }

    #[test]
    fun gifts_that_fill_the_escrow_stop_nothing_and_move_no_price() {
        let s = scene();
        let escrow = world::escrow_of(s.pool);
        vector[s.a, s.b].for_each(|asset| world::fill(escrow, asset));
        pool::add_liquidity(&s.bob, s.pool, 100, 400, 200, 0);
        pool::remove_liquidity(&s.bob, s.pool, 200, 100, 400, 0);
        world::fill(escrow, s.a);
        pool::swap_exact_in(&s.bob, s.pool, s.a, 1000, 3626, 0);
        assert!(world::escrowed(s.pool, s.a) == 11000 && world::escrowed(s.pool, s.b) == 36374);
    }

    #[test]
    fun a_deposit_keeps_to_its_maximum_of_b() {
        let s = scene();
        pool::add_liquidity(&s.bob, s.pool, 999, 400, 0, 0);
        assert!(pool::shares(s.pool, @0xb0b) == 200);
    }

    #[test]
    fun the_list_has_each_pool_in_order() {
        let s = scene();
        let second = pool::new(&s.bob, s.a, s.b, 1001, 1001, 1000);
        assert!(pool::pools(0, 9) == vector[pool::describe(s.pool), pool::describe(second)]);
        assert!(pool::pools(1, 9).length() == 1 && pool::pools(3, 9).is_empty());
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_swap_gives_its_minimum() {
        let s = scene();
        pool::swap_exact_in(&s.bob, s.pool, s.a, 1000, 3627, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_swap_costs_no_more_than_its_maximum() {
        let s = scene();
        pool::swap_exact_out(&s.bob, s.pool, s.a, 3626, 999, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_deposit_earns_its_minimum() {
        let s = scene();
        pool::add_liquidity(&s.bob, s.pool, 100, 400, 201, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_removal_gives_its_minimum_of_a() {
        let s = scene();
        pool::remove_liquidity(&s.alice, s.pool, 200, 101, 400, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_removal_gives_its_minimum_of_b() {
        let s = scene();
        pool::remove_liquidity(&s.alice, s.pool, 200, 100, 401, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_swap_of_an_exact_input_expires() {
        let s = scene();
        pool::swap_exact_in(&s.bob, s.pool, s.a, 1000, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_swap_for_an_exact_output_expires() {
        let s = scene();
        pool::swap_exact_out(&s.bob, s.pool, s.a, 1000, MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_deposit_expires() {
        let s = scene();
        pool::add_liquidity(&s.bob, s.pool, 100, 400, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_removal_expires() {
        let s = scene();
        pool::remove_liquidity(&s.alice, s.pool, 200, 0, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x10004, location = pool)]
    fun nobody_redeems_more_shares_than_they_hold() {
        let s = scene();
        pool::remove_liquidity(&s.alice, s.pool, 19001, 0, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = pool)]
    fun the_assets_differ() {
        let s = scene();
        pool::create(&s.bob, s.a, s.a, 10000, 10000, 30);
    }

    #[test, expected_failure(abort_code = 0x10002, location = pool)]
    fun a_pool_trades_only_its_assets() {
        let s = scene();
        pool::quote_exact_in(s.pool, world::new_asset(b"C"), 100);
    }

    #[test, expected_failure(abort_code = 0x80003, location = pool)]
    fun a_creator_has_one_pool_of_a_pair_and_fee() {
        let s = scene();
        pool::create(&s.alice, s.a, s.b, 10000, 10000, 30);
    }

    #[test, expected_failure(abort_code = 0x10002, location = constant_product)]
    fun the_fee_is_a_tenth_at_most() {
        let s = scene();
        pool::create(&s.bob, s.a, s.b, 10000, 10000, 1001);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun the_first_deposit_earns_more_than_the_locked_shares() {
        let s = scene();
        pool::create(&s.bob, s.a, s.b, 1000, 1000, 30);
    }

    #[test, expected_failure(abort_code = 0x20002, location = amounts)]
    fun an_input_fits_beside_its_reserve() {
        pool::get_amount_out(2, MAX - 1, MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x20002, location = amounts)]
    fun the_cost_of_an_output_fits_beside_its_reserve() {
        pool::get_amount_in(1, MAX - 1, MAX, 30);
    }

    #[test, expected_failure(abort_code = 0x20002, location = amounts)]
    fun a_deposit_of_a_fits_beside_its_reserve() {
        let s = scene();
        pool::quote_add_liquidity(pool::new(&s.bob, s.b, s.a, 40000, 10000, 0), MAX, MAX);
    }

    #[test, expected_failure(abort_code = 0x20002, location = amounts)]
    fun a_deposit_of_b_fits_beside_its_reserve() {
        pool::quote_add_liquidity(scene().pool, MAX, MAX);
    }
}
