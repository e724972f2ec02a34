#[test_only]
module treadmill::constant_product_tests {
    use treadmill::amounts;
    use treadmill::constant_product::{Self, amount_in, amount_out, deposit, withdrawal};

    const DISCARD: u64 = 0xD15CA2D;

    #[fuzz(runs = 300)]
    fun an_output_is_the_most_that_keeps_the_product(input: u64, x: u64, y: u64, fee_bps: u16) {
        let fee_bps = (fee_bps as u64) % 1001;
        assert!(x != 0 && y != 0 && keeps_product(input, 1, x, y, fee_bps), DISCARD);
        let output = amount_out(input, x as u128, y as u128, fee_bps);
        assert!(keeps_product(input, output, x, y, fee_bps));
        assert!(!keeps_product(input, output + 1, x, y, fee_bps));
    }

    fun keeps_product(input: u64, output: u64, x: u64, y: u64, fee_bps: u64): bool {
        let (x, y) = (x as u256, y as u256);
        let after_fee = x * 10000 + (input as u256) * (10000 - (fee_bps as u256));
        after_fee * (y - (output as u256)) >= x * y * 10000
    }

    #[test]
    fun all_but_the_last_unit_can_be_bought_and_all_shares_redeemed() {
        assert!(amount_in(99, 100, 100, 1000) == 11001);
        let (a, b) = withdrawal(10, 7, 9, 10);
        assert!(a == 7 && b == 9);
    }

    #[test, expected_failure(abort_code = 0x30001, location = constant_product)]
    fun the_last_unit_is_not_for_sale() {
        amount_in(100, 100, 100, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = constant_product)]
    fun an_empty_pool_pays_nothing() {
        amount_out(1, 0, 100, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = constant_product)]
    fun shares_without_reserves_take_no_deposit() {
        deposit(1, 1, 0, 1, 1);
    }

    #[test, expected_failure(abort_code = 0x10003, location = constant_product)]
    fun there_are_no_more_shares_than_all() {
        withdrawal(11, 7, 9, 10);
    }

    #[test, expected_failure(abort_code = 0x10002, location = constant_product)]
    fun a_quote_checks_its_fee() {
        amount_out(100, 100, 100, 1001);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun no_input_is_the_mistake_even_in_an_empty_pool() {
        amount_out(0, 0, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun no_output_has_no_price() {
        amount_in(0, 100, 100, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun no_shares_are_the_mistake_even_in_an_empty_pool() {
        withdrawal(0, 0, 0, 0);
    }
}
