#[test_only]
module std::fixed_point32_tests {
    use std::fixed_point32;

    #[test]
    fun arithmetic_rounds_down() {
        let third = fixed_point32::create_from_rational(1, 3);
        assert!(
            fixed_point32::multiply_u64(9, third) == 2 && fixed_point32::divide_u64(9, third) == 27
        );
    }

    #[test]
    fun rounding_goes_three_ways() {
        let half = fixed_point32::create_from_rational(5, 2);
        assert!(half.floor() == 2 && half.round() == 3 && half.ceil() == 3);
        assert!(fixed_point32::create_from_u64(4).ceil() == 4);
        assert!(fixed_point32::create_from_raw_value(0xffffffffffffffff).ceil() == 1 << 32);
    }

    #[test]
    #[expected_failure(abort_code = 0x20005, location = std::fixed_point32)]
    fun a_ratio_may_not_vanish() {
        fixed_point32::create_from_rational(1, 1 << 33);
    }

    #[test]
    #[expected_failure(abort_code = 0x20003, location = std::fixed_point32)]
    fun a_product_may_not_overflow() {
        fixed_point32::multiply_u64(1 << 63, fixed_point32::create_from_u64(2));
    }
}
