/// Arithmetic on u128. Results are rounded down unless a name says otherwise.
module aptos_std::math128 {
    use std::error;
    use std::fixed_point32::{Self, FixedPoint32};
    use aptos_std::fixed_point64::{Self, FixedPoint64};

    /// Zero has no logarithm.
    const EINVALID_ARG_FLOOR_LOG2: u64 = 1;

    /// The divisor is zero.
    const EDIVISION_BY_ZERO: u64 = 4;

    /// The larger of two numbers.
    public fun max(a: u128, b: u128): u128 {
        if (a < b) b else a
    }

    /// The smaller of two numbers.
    public fun min(a: u128, b: u128): u128 {
        if (a > b) b else a
    }

    /// `x`, or the nearer bound if it lies outside them.
    public fun clamp(x: u128, lower: u128, upper: u128): u128 {
        min(max(x, lower), upper)
    }

    /// The mean of two numbers, even if their sum would overflow.
    public fun average(a: u128, b: u128): u128 {
        (a & b) + (a ^ b) / 2
    }

    /// The greatest common divisor.
    public inline fun gcd(a: u128, b: u128): u128 {
        let (divisor, remainder) = (a, b);
        while (remainder > 0) {
            (divisor, remainder) = (remainder, divisor % remainder);
        };
        divisor
    }

    /// The least common multiple, or zero if either number is.
    public inline fun lcm(a: u128, b: u128): u128 {
        if (a == 0) 0 else b / gcd(a, b) * a
    }

    /// `a * b / c`, even if the product alone would overflow.
    public inline fun mul_div(a: u128, b: u128, c: u128): u128 {
        assert!(c > 0, error::invalid_argument(EDIVISION_BY_ZERO));
        (((a as u256) * (b as u256) / (c as u256)) as u128)
    }

    /// `x / y`, rounded up.
    public inline fun ceil_div(x: u128, y: u128): u128 {
        assert!(x > 0 || y > 0, error::invalid_argument(EDIVISION_BY_ZERO));
        x / y + (if (x % y > 0) 1 else 0)
    }

    /// `n` to the power of `e`.
    public fun pow(n: u128, e: u128): u128 {
        let result = 1;
        loop {
            if (e % 2 == 1) result *= n;
            e /= 2;
            if (e == 0) return result;
            n *= n;
        }
    }

    /// The square root.
    public fun sqrt(x: u128): u128 {
        if (x < 2) return x;
        // Newton's method falls steadily from any estimate that is too high, until it reaches the
        // root.
        let root = 1u128 << (floor_log2(x) / 2 + 1);
        loop {
            let better = (root + x / root) / 2;
            if (better >= root) return root;
            root = better;
        }
    }

    /// The position of the highest set bit of `x`, which must not be zero.
    public fun floor_log2(x: u128): u8 {
        assert!(x > 0, error::invalid_argument(EINVALID_ARG_FLOOR_LOG2));
        let (position, step) = (0u8, 64u8);
        while (step > 0) {
            if (x >> (position + step) > 0) position += step;
            step /= 2;
        };
        position
    }

    /// The base-2 logarithm of `x`, which must not be zero.
    public fun log2(x: u128): FixedPoint32 {
        fixed_point32::create_from_raw_value((fixed_log2(x, 32, 32) as u64))
    }

    /// Like `log2`, with 64 fractional bits.
    public fun log2_64(x: u128): FixedPoint64 {
        fixed_point64::create_from_raw_value(fixed_log2(x, 64, 63))
    }

    /// log2(x) with `fraction_bits` fractional bits, working on a mantissa of `precision`
    /// fractional bits. Squaring the mantissa doubles its logarithm, which shifts the next bit out
    /// in front of the point.
    fun fixed_log2(x: u128, fraction_bits: u8, precision: u8): u128 {
        let exponent = floor_log2(x);
        let mantissa = ((((x as u256) << precision) >> exponent) as u128);
        let two = 2 << precision;
        // A leading one shows when enough bits have been shifted in behind it.
        let (bits, full) = (1u128, 1 << fraction_bits);
        while (bits < full) {
            mantissa = (mantissa * mantissa) >> precision;
            bits = if (mantissa < two) bits * 2 else {
                mantissa /= 2;
                bits * 2 + 1
            };
        };
        (exponent as u128) * full + (bits - full)
    }
}
