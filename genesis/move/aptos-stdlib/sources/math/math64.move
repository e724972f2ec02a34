/// Arithmetic on u64. Results are rounded down unless a name says otherwise.
module aptos_std::math64 {
    use std::error;
    use std::fixed_point32::FixedPoint32;
    use aptos_std::math128;

    /// Zero has no logarithm.
    const EINVALID_ARG_FLOOR_LOG2: u64 = 1;

    /// The divisor is zero.
    const EDIVISION_BY_ZERO: u64 = 4;

    /// The larger of two numbers.
    public fun max(a: u64, b: u64): u64 {
        if (a < b) b else a
    }

    /// The smaller of two numbers.
    public fun min(a: u64, b: u64): u64 {
        if (a > b) b else a
    }

    /// `x`, or the nearer bound if it lies outside them.
    public fun clamp(x: u64, lower: u64, upper: u64): u64 {
        min(max(x, lower), upper)
    }

    /// The mean of two numbers, even if their sum would overflow.
    public fun average(a: u64, b: u64): u64 {
        (a & b) + (a ^ b) / 2
    }

    /// The greatest common divisor.
    public inline fun gcd(a: u64, b: u64): u64 {
        let (divisor, remainder) = (a, b);
        while (remainder > 0) {
            (divisor, remainder) = (remainder, divisor % remainder);
        };
        divisor
    }

    /// The least common multiple, or zero if either number is.
    public inline fun lcm(a: u64, b: u64): u64 {
        if (a == 0) 0 else b / gcd(a, b) * a
    }

    /// `a * b / c`, even if the product alone would overflow.
    public inline fun mul_div(a: u64, b: u64, c: u64): u64 {
        assert!(c > 0, error::invalid_argument(EDIVISION_BY_ZERO));
        (((a as u128) * (b as u128) / (c as u128)) as u64)
    }

    /// `x / y`, rounded up.
    public inline fun ceil_div(x: u64, y: u64): u64 {
        assert!(x > 0 || y > 0, error::invalid_argument(EDIVISION_BY_ZERO));
        x / y + (if (x % y > 0) 1 else 0)
    }

    /// `n` to the power of `e`.
    public fun pow(n: u64, e: u64): u64 {
        let result = 1;
        loop {
            if (e % 2 == 1) result *= n;
            e /= 2;
            if (e == 0) return result;
            n *= n;
        }
    }

    /// The square root.
    public fun sqrt(x: u64): u64 {
        (math128::sqrt((x as u128)) as u64)
    }

    /// The position of the highest set bit of `x`, which must not be zero.
    public fun floor_log2(x: u64): u8 {
        assert!(x > 0, error::invalid_argument(EINVALID_ARG_FLOOR_LOG2));
        let (position, step) = (0u8, 32u8);
        while (step > 0) {
            if (x >> (position + step) > 0) position += step;
            step /= 2;
        };
        position
    }

    /// The base-2 logarithm of `x`, which must not be zero.
    public fun log2(x: u64): FixedPoint32 {
        assert!(x > 0, error::invalid_argument(EINVALID_ARG_FLOOR_LOG2));
        math128::log2((x as u128))
    }
}
