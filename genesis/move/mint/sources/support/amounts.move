/// Arithmetic on amounts. Markets compute in u256, and narrow once, here, at the end.
module treadmill::amounts {
    use std::error;

    /// An amount is zero, or the result rounds to zero. Use a larger amount.
    const EZERO_AMOUNT: u64 = 1;
    /// A result, a balance or a price would not fit in 64 bits. Use a smaller amount.
    const EOVERFLOW: u64 = 2;

    const MAX_AMOUNT: u256 = 0xffffffffffffffff;

    public fun assert_positive(amount: u64) {
        assert!(amount != 0, error::invalid_argument(EZERO_AMOUNT));
    }

    public fun fits(value: u256): bool {
        value <= MAX_AMOUNT
    }

    public fun narrow(value: u256): u64 {
        assert!(fits(value), error::out_of_range(EOVERFLOW));
        value as u64
    }

    /// Narrows a result that must not have rounded to zero.
    public fun positive(value: u256): u64 {
        let amount = narrow(value);
        assert_positive(amount);
        amount
    }

    /// `a + b`, with an error that explains itself in the place of an arithmetic failure.
    public fun add(a: u64, b: u64): u64 {
        narrow((a as u256) + (b as u256))
    }

    public fun assert_sum_fits(a: u64, b: u64) {
        add(a, b);
    }

    public fun ceil_div(numerator: u256, denominator: u256): u256 {
        if (numerator == 0) 0 else (numerator - 1) / denominator + 1
    }

    public fun min(a: u256, b: u256): u256 {
        if (a < b) a else b
    }

    /// `a - b`, or 0 if `b` is the larger.
    public fun excess(a: u256, b: u256): u256 {
        if (a > b) a - b else 0
    }
}
