/// Unsigned numbers with 64 integer bits and 64 fractional bits. Every operation rounds down unless
/// its name says otherwise.
module aptos_std::fixed_point64 {
    /// The denominator of a ratio is zero.
    const EDENOMINATOR: u64 = 0x10001;
    /// The quotient does not fit in a u128.
    const EDIVISION: u64 = 0x20002;
    /// The product does not fit in a u128.
    const EMULTIPLICATION: u64 = 0x20003;
    /// The divisor is zero.
    const EDIVISION_BY_ZERO: u64 = 0x10004;
    /// The number is too large, or too close to zero, for 64.64 fixed point.
    const ERATIO_OUT_OF_RANGE: u64 = 0x20005;
    /// The difference would be negative.
    const ENEGATIVE_RESULT: u64 = 0x10006;

    const FRACTION_BITS: u8 = 64;
    const ONE: u256 = 1 << 64;
    const MAX_U128: u256 = 0xffffffffffffffffffffffffffffffff;

    /// The number `value / 2^64`.
    struct FixedPoint64 has copy, drop, store {
        value: u128,
    }

    /// `numerator / denominator`. Aborts if a ratio other than zero would round to zero.
    public fun create_from_rational(numerator: u128, denominator: u128): FixedPoint64 {
        assert!(denominator > 0, EDENOMINATOR);
        let value = narrow((numerator as u256) * ONE / (denominator as u256), ERATIO_OUT_OF_RANGE);
        assert!(value > 0 || numerator == 0, ERATIO_OUT_OF_RANGE);
        FixedPoint64 { value }
    }

    /// The number `value / 2^64`.
    public fun create_from_raw_value(value: u128): FixedPoint64 {
        FixedPoint64 { value }
    }

    /// The whole number `val`.
    public fun create_from_u128(val: u128): FixedPoint64 {
        FixedPoint64 { value: narrow((val as u256) * ONE, ERATIO_OUT_OF_RANGE) }
    }

    /// The number times 2^64.
    public fun get_raw_value(self: FixedPoint64): u128 {
        self.value
    }

    /// The sum.
    public fun add(self: FixedPoint64, y: FixedPoint64): FixedPoint64 {
        FixedPoint64 {
            value: narrow((self.value as u256) + (y.value as u256), ERATIO_OUT_OF_RANGE)
        }
    }

    /// The difference, which must not be negative.
    public fun sub(self: FixedPoint64, y: FixedPoint64): FixedPoint64 {
        assert!(y.value <= self.value, ENEGATIVE_RESULT);
        FixedPoint64 { value: self.value - y.value }
    }

    /// `val * multiplier`, as an integer.
    public fun multiply_u128(val: u128, multiplier: FixedPoint64): u128 {
        narrow((val as u256) * (multiplier.value as u256) / ONE, EMULTIPLICATION)
    }

    /// `val / divisor`, as an integer.
    public fun divide_u128(val: u128, divisor: FixedPoint64): u128 {
        assert!(divisor.value != 0, EDIVISION_BY_ZERO);
        narrow((val as u256) * ONE / (divisor.value as u256), EDIVISION)
    }

    /// Whether the number is zero.
    public fun is_zero(self: FixedPoint64): bool {
        self.value == 0
    }

    /// Whether `self == num2`.
    public fun equal(self: FixedPoint64, num2: FixedPoint64): bool {
        self.value == num2.value
    }

    /// Whether `self < num2`.
    public fun less(self: FixedPoint64, num2: FixedPoint64): bool {
        self.value < num2.value
    }

    /// Whether `self <= num2`.
    public fun less_or_equal(self: FixedPoint64, num2: FixedPoint64): bool {
        self.value <= num2.value
    }

    /// Whether `self > num2`.
    public fun greater(self: FixedPoint64, num2: FixedPoint64): bool {
        self.value > num2.value
    }

    /// Whether `self >= num2`.
    public fun greater_or_equal(self: FixedPoint64, num2: FixedPoint64): bool {
        self.value >= num2.value
    }

    /// Whether the two differ by `precision` at most.
    public fun almost_equal(self: FixedPoint64, num2: FixedPoint64, precision: FixedPoint64): bool {
        let (a, b) = (self.value, num2.value);
        (if (a < b) b - a else a - b) <= precision.value
    }

    /// The smaller of two numbers.
    public fun min(num1: FixedPoint64, num2: FixedPoint64): FixedPoint64 {
        if (num2.value < num1.value) num2 else num1
    }

    /// The larger of two numbers.
    public fun max(num1: FixedPoint64, num2: FixedPoint64): FixedPoint64 {
        if (num2.value > num1.value) num2 else num1
    }

    /// The nearest integer that is not larger.
    public fun floor(self: FixedPoint64): u128 {
        self.value >> FRACTION_BITS
    }

    /// The nearest integer that is not smaller.
    public fun ceil(self: FixedPoint64): u128 {
        self.floor_after_adding(ONE - 1)
    }

    /// The nearest integer; halves go up.
    public fun round(self: FixedPoint64): u128 {
        self.floor_after_adding(ONE / 2)
    }

    fun floor_after_adding(self: FixedPoint64, raw: u256): u128 {
        ((((self.value as u256) + raw) / ONE) as u128)
    }

    inline fun narrow(wide: u256, overflow_code: u64): u128 {
        assert!(wide <= MAX_U128, overflow_code);
        (wide as u128)
    }
}
