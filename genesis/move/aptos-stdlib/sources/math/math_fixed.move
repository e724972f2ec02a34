/// Roots, powers and logarithms of `FixedPoint32` numbers.
module aptos_std::math_fixed {
    use std::error;
    use std::fixed_point32::{Self, FixedPoint32};
    use aptos_std::fixed_point64::{Self, FixedPoint64};
    use aptos_std::math128;
    use aptos_std::math64;
    use aptos_std::math_fixed64;

    /// The result of `exp` would not fit: the argument must be below 32 ln 2, about 22.18.
    const EOVERFLOW_EXP: u64 = 1;

    const ONE: u128 = 1 << 32;
    /// ln 2 with 32 fractional bits, rounded to the nearest.
    const LN2: u128 = 2977044472;
    /// 32 ln 2 with 32 fractional bits, rounded up.
    const EXP_LIMIT: u64 = 95265423099;

    /// `x * y / z`, even if the product alone would overflow.
    public fun mul_div(x: FixedPoint32, y: FixedPoint32, z: FixedPoint32): FixedPoint32 {
        let raw = math64::mul_div(x.get_raw_value(), y.get_raw_value(), z.get_raw_value());
        fixed_point32::create_from_raw_value(raw)
    }

    /// The square root.
    public fun sqrt(x: FixedPoint32): FixedPoint32 {
        from_raw(math128::sqrt(raw(x) * ONE))
    }

    /// `x` to the power of `n`.
    public fun pow(x: FixedPoint32, n: u64): FixedPoint32 {
        narrow(math_fixed64::pow(widen(x), n))
    }

    /// e to the power of `x`.
    public fun exp(x: FixedPoint32): FixedPoint32 {
        assert!(x.get_raw_value() < EXP_LIMIT, error::invalid_state(EOVERFLOW_EXP));
        narrow(math_fixed64::exp(widen(x)))
    }

    /// `log2(x) + 32`, which is never negative.
    public fun log2_plus_32(x: FixedPoint32): FixedPoint32 {
        math128::log2(raw(x))
    }

    /// `ln(x) + 32 ln 2`, which is never negative.
    public fun ln_plus_32ln2(x: FixedPoint32): FixedPoint32 {
        from_raw(raw(log2_plus_32(x)) * LN2 / ONE)
    }

    inline fun raw(x: FixedPoint32): u128 {
        (x.get_raw_value() as u128)
    }

    inline fun from_raw(raw: u128): FixedPoint32 {
        fixed_point32::create_from_raw_value((raw as u64))
    }

    inline fun widen(x: FixedPoint32): FixedPoint64 {
        fixed_point64::create_from_raw_value(raw(x) * ONE)
    }

    inline fun narrow(x: FixedPoint64): FixedPoint32 {
        from_raw(x.get_raw_value() / ONE)
    }
}
