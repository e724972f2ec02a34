/// Roots, powers and logarithms of `FixedPoint64` numbers.
module aptos_std::math_fixed64 {
    use std::error;
    use aptos_std::fixed_point64::{Self, FixedPoint64};
    use aptos_std::math128;

    /// The result of `exp` would not fit: the argument must be below 64 ln 2, about 44.36.
    const EOVERFLOW_EXP: u64 = 1;

    const ONE: u256 = 1 << 64;
    /// ln 2 with 64 fractional bits, rounded to the nearest.
    const LN2: u256 = 12786308645202655660;
    /// `exp` works with this many fractional bits, which leaves 56 to absorb rounding.
    const WORKING_BITS: u8 = 120;
    /// ln 2 with `WORKING_BITS` fractional bits.
    const WORKING_LN2: u256 = 0xb17217f7d1cf79abc9e3b39803f2f6;

    /// `x * y / z`, even if the product alone would overflow.
    public fun mul_div(x: FixedPoint64, y: FixedPoint64, z: FixedPoint64): FixedPoint64 {
        let raw = math128::mul_div(x.get_raw_value(), y.get_raw_value(), z.get_raw_value());
        fixed_point64::create_from_raw_value(raw)
    }

    /// The square root. As on Aptos, zero causes an arithmetic error.
    public fun sqrt(x: FixedPoint64): FixedPoint64 {
        // The integer root supplies the upper half of the bits, and a step of Newton's method the
        // rest.
        let estimate = (math128::sqrt(x.get_raw_value()) as u256) << 32;
        narrow((estimate + widen(x) * ONE / estimate) / 2)
    }

    /// `x` to the power of `n`.
    public fun pow(x: FixedPoint64, n: u64): FixedPoint64 {
        let (result, square) = (ONE, widen(x));
        while (n > 0) {
            if (n % 2 == 1) result = result * square / ONE;
            square = square * square / ONE;
            n /= 2;
        };
        narrow(result)
    }

    /// e to the power of `x`.
    public fun exp(x: FixedPoint64): FixedPoint64 {
        // e^x = 2^k * e^r with r below ln 2, where the Taylor series of e^r converges quickly.
        let exponent = widen(x) << (WORKING_BITS - 64);
        let (k, r) = (exponent / WORKING_LN2, exponent % WORKING_LN2);
        assert!(k < 64, error::invalid_state(EOVERFLOW_EXP));
        let (sum, term, n) = (0u256, 1u256 << WORKING_BITS, 0u256);
        while (term > 0) {
            sum += term;
            n += 1;
            term = ((term * r) >> WORKING_BITS) / n;
        };
        narrow((sum << (k as u8)) >> (WORKING_BITS - 64))
    }

    /// `log2(x) + 64`, which is never negative.
    public fun log2_plus_64(x: FixedPoint64): FixedPoint64 {
        math128::log2_64(x.get_raw_value())
    }

    /// `ln(x) + 64 ln 2`, despite the name, which is never negative.
    public fun ln_plus_32ln2(x: FixedPoint64): FixedPoint64 {
        narrow(widen(log2_plus_64(x)) * LN2 / ONE)
    }

    inline fun widen(x: FixedPoint64): u256 {
        (x.get_raw_value() as u256)
    }

    inline fun narrow(raw: u256): FixedPoint64 {
        fixed_point64::create_from_raw_value((raw as u128))
    }
}
