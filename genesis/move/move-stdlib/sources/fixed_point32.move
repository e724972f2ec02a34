/// Unsigned numbers with 32 integer bits and 32 fractional bits. Every operation rounds down unless
/// its name says otherwise.
module std::fixed_point32 {
    /// The denominator of a ratio is zero.
    const EDENOMINATOR: u64 = 0x10001;
    /// The quotient does not fit in a u64.
    const EDIVISION: u64 = 0x20002;
    /// The product does not fit in a u64.
    const EMULTIPLICATION: u64 = 0x20003;
    /// The divisor is zero.
    const EDIVISION_BY_ZERO: u64 = 0x10004;
    /// The number is too large, or too close to zero, for 32.32 fixed point.
    const ERATIO_OUT_OF_RANGE: u64 = 0x20005;

    const FRACTION_BITS: u8 = 32;
    const ONE: u128 = 1 << 32;
    const MAX_U64: u128 = 0xffffffffffffffff;

    /// The number `value / 2^32`.
    struct FixedPoint32 has copy, drop, store {
        value: u64,
    }

    /// `val * multiplier`, as an integer.
    public fun multiply_u64(val: u64, multiplier: FixedPoint32): u64 {
        narrow((val as u128) * (multiplier.value as u128) / ONE, EMULTIPLICATION)
    }

    /// `val / divisor`, as an integer.
    public fun divide_u64(val: u64, divisor: FixedPoint32): u64 {
        assert!(divisor.value != 0, EDIVISION_BY_ZERO);
        narrow((val as u128) * ONE / (divisor.value as u128), EDIVISION)
    }

    /// `numerator / denominator`. Aborts if a ratio other than zero would round to zero.
    public fun create_from_rational(numerator: u64, denominator: u64): FixedPoint32 {
        assert!(denominator > 0, EDENOMINATOR);
        let value = narrow((numerator as u128) * ONE / (denominator as u128), ERATIO_OUT_OF_RANGE);
        assert!(value > 0 || numerator == 0, ERATIO_OUT_OF_RANGE);
        FixedPoint32 { value }
    }

    /// The number `value / 2^32`.
    public fun create_from_raw_value(value: u64): FixedPoint32 {
        FixedPoint32 { value }
    }

    /// The whole number `val`.
    public fun create_from_u64(val: u64): FixedPoint32 {
        FixedPoint32 { value: narrow((val as u128) * ONE, ERATIO_OUT_OF_RANGE) }
    }

    /// The number times 2^32.
    public fun get_raw_value(self: FixedPoint32): u64 {
        self.value
    }

    /// Whether the number is zero.
    public fun is_zero(self: FixedPoint32): bool {
        self.value == 0
    }

    /// The smaller of two numbers.
    public fun min(num1: FixedPoint32, num2: FixedPoint32): FixedPoint32 {
        if (num2.value < num1.value) num2 else num1
    }

    /// The larger of two numbers.
    public fun max(num1: FixedPoint32, num2: FixedPoint32): FixedPoint32 {
        if (num2.value > num1.value) num2 else num1
    }

    /// The nearest integer that is not larger.
    public fun floor(self: FixedPoint32): u64 {
        self.value >> FRACTION_BITS
    }

    /// The nearest integer that is not smaller.
    public fun ceil(self: FixedPoint32): u64 {
        self.floor_after_adding(ONE - 1)
    }

    /// The nearest integer; halves go up.
    public fun round(self: FixedPoint32): u64 {
        self.floor_after_adding(ONE / 2)
    }

    fun floor_after_adding(self: FixedPoint32, raw: u128): u64 {
        ((((self.value as u128) + raw) / ONE) as u64)
    }

    inline fun narrow(wide: u128, overflow_code: u64): u64 {
        assert!(wide <= MAX_U64, overflow_code);
        (wide as u64)
    }
}
