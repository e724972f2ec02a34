#[test_only]
module aptos_std::pool_tests {
    use aptos_std::pool_u64;
    use aptos_std::pool_u64_unbound;

    #[test]
    fun gains_are_shared_in_proportion() {
        let pool = pool_u64::new(2);
        pool.buy_in(@0xa, 100);
        pool.update_total_coins(200);
        assert!(pool.buy_in(@0xb, 100) == 50 && pool.balance(@0xa) == 200);
        pool.transfer_shares(@0xa, @0xb, 100);
        assert!(pool.shareholders() == vector[@0xb] && pool.redeem_shares(@0xb, 150) == 300);
        pool.destroy_empty();
    }

    #[test]
    fun rounding_favours_the_pool() {
        let pool = pool_u64_unbound::create_with_scaling_factor(3);
        assert!(pool.buy_in(@0xa, 10) == 30 && pool.redeem_shares(@0xa, 2) == 0);
        assert!(pool.redeem_shares(@0xa, 28) == 10 && pool.shareholders_count() == 0);
        pool.destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x30002, location = aptos_std::pool_u64)]
    fun the_shareholders_are_limited() {
        let pool = pool_u64::new(1);
        pool.buy_in(@0xa, 1);
        pool.buy_in(@0xb, 1);
        pool.destroy_pool();
    }

    #[test]
    #[expected_failure(abort_code = 0x10004, location = aptos_std::pool_u64_unbound)]
    fun no_one_redeems_more_than_they_hold() {
        let pool = pool_u64_unbound::new();
        pool.buy_in(@0xa, 1);
        pool.redeem_shares(@0xa, 2);
        pool.destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x10004, location = pool_u64)]
    fun dividing_by_zero_aborts() {
        let pool = pool_u64::new(2);
        pool.multiply_then_divide(1, 1, 0);
        pool.destroy_empty();
    }
}
