#[test_only]
module aptos_std::math_tests {
    use std::fixed_point32;
    use aptos_std::fixed_point64;
    use aptos_std::math128;
    use aptos_std::math64;
    use aptos_std::math_fixed;
    use aptos_std::math_fixed64;

    const MAX_U64: u64 = 0xffffffffffffffff;
    const MAX_U128: u128 = 0xffffffffffffffffffffffffffffffff;

    #[test]
    fun intermediate_results_do_not_overflow() {
        assert!(math64::average(MAX_U64, MAX_U64 - 3) == MAX_U64 - 2);
        assert!(math64::mul_div(MAX_U64, 6, 12) == MAX_U64 / 2);
        assert!(math128::mul_div(MAX_U128, MAX_U128, MAX_U128) == MAX_U128);
        assert!(math64::ceil_div(MAX_U64, 2) == 1 << 63 && math128::ceil_div(0, 5) == 0);
        assert!(math64::pow(2, 63) == 1 << 63 && math128::pow(0, 0) == 1);
    }

    #[test]
    fun divisors_multiples_and_bounds() {
        assert!(math64::gcd(54, 24) == 6 && math64::gcd(0, 5) == 5 && math128::lcm(4, 6) == 12);
        assert!(
            math64::lcm(0, 0) == 0 && math64::clamp(9, 1, 5) == 5 && math128::clamp(0, 1, 5) == 1
        );
    }

    #[test]
    fun roots_and_logarithms_round_down_at_every_power_of_two() {
        for (bit in 1..64) {
            let root = 1u128 << bit;
            assert!(
                math128::sqrt(root * root) == root && math128::sqrt(root * root - 1) == root - 1
            );
            assert!(
                math128::floor_log2(root * root) == 2 * bit
                    && math64::floor_log2(((root - 1) as u64)) == bit - 1
            );
        };
        assert!(
            math64::sqrt(MAX_U64) == 0xffffffff && math128::sqrt(MAX_U128) == (MAX_U64 as u128)
        );
    }

    #[test]
    fun log2_has_a_fraction() {
        // log2(3) = 1.584962500...
        assert!(fixed_point32::multiply_u64(1000000, math64::log2(3)) == 1584962);
        assert!(fixed_point64::multiply_u128(1000000000000, math128::log2_64(3)) == 1584962500721);
    }

    #[test]
    fun exp_is_exact_to_the_last_bit() {
        // e = 0x2.b7e151628aed2a6abf71...
        assert!(
            math_fixed64::exp(
                fixed_point64::create_from_u128(1)
            ).get_raw_value() == 0x2b7e151628aed2a6a
        );
        assert!(math_fixed::exp(fixed_point32::create_from_u64(1)).get_raw_value() == 0x2b7e15162);
        assert!(math_fixed::exp(fixed_point32::create_from_u64(22)).floor() == 3584912846);
        assert!(math_fixed64::exp(fixed_point64::create_from_u128(0)).get_raw_value() == 1 << 64);
    }

    #[test]
    fun fixed_point_powers_and_roots() {
        let x = fixed_point32::create_from_rational(3, 2);
        assert!(math_fixed::pow(x, 4) == fixed_point32::create_from_rational(81, 16));
        assert!(math_fixed::sqrt(math_fixed::pow(x, 2)) == x);
        assert!(math_fixed::log2_plus_32(fixed_point32::create_from_rational(1, 4)).floor() == 30);
        assert!(
            math_fixed64::sqrt(
                fixed_point64::create_from_u128(2)
            ).get_raw_value() == 0x16a09e667f3bcc909
        );
    }

    #[test]
    fun fixed_point64_adds_and_compares() {
        let (a, b) =
            (fixed_point64::create_from_rational(7, 2), fixed_point64::create_from_u128(1));
        assert!(a.add(b).round() == 5 && a.sub(b).ceil() == 3 && a.greater(b));
        assert!(b.almost_equal(a, a) && !a.almost_equal(b, b));
    }

    #[test]
    #[expected_failure(abort_code = 0x10006, location = aptos_std::fixed_point64)]
    fun fixed_point64_has_no_negatives() {
        fixed_point64::create_from_u128(1).sub(fixed_point64::create_from_u128(2));
    }

    #[test]
    #[expected_failure(abort_code = 0x30001, location = aptos_std::math_fixed)]
    fun exp_reports_overflow() {
        math_fixed::exp(fixed_point32::create_from_u64(23));
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::math64)]
    fun zero_has_no_logarithm() {
        math64::log2(0);
    }

    #[test]
    #[expected_failure(abort_code = 0x10004, location = Self)]
    fun mul_div_refuses_zero() {
        math64::mul_div(1, 1, 0);
    }
}
