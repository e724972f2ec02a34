#[test_only]
module treadmill::bonding_curve_tests {
    use treadmill::bonding_curve::{Self, calculate_buy_amount_in, calculate_k, calculate_price};

    #[test]
    fun the_least_goal_opens_a_pool_and_all_but_the_last_token_has_a_price() {
        assert!(calculate_k(1, 4, 3001) == 1001 * 4004);
        assert!(calculate_buy_amount_in(9, 10, 100) == 90);
    }

    #[test, expected_failure(abort_code = 0x10002, location = bonding_curve)]
    fun a_goal_is_enough_for_a_pool() {
        calculate_k(1, 4, 3000);
    }

    #[test, expected_failure(abort_code = 0x10001, location = bonding_curve)]
    fun a_price_is_above_zero() {
        calculate_k(0, 1, 3000000);
    }

    #[test, expected_failure(abort_code = 0x10001, location = bonding_curve)]
    fun k_is_above_zero() {
        calculate_price(10, 0);
    }

    #[test, expected_failure(abort_code = 0x20003, location = bonding_curve)]
    fun the_whole_supply_has_no_price() {
        calculate_buy_amount_in(10, 10, 100);
    }
}
