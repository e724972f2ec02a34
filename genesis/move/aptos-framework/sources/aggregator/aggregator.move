/// A bounded counter whose value is a state item of its own. New code uses `aggregator_v2`.
module aptos_framework::aggregator {
    /// The sum would exceed the aggregator's limit.
    const EAGGREGATOR_OVERFLOW: u64 = 1;
    /// The difference would fall below zero.
    const EAGGREGATOR_UNDERFLOW: u64 = 2;

    /// The value is the entry under `key` in the table `handle`.
    struct Aggregator has store {
        handle: address,
        key: address,
        limit: u128,
    }

    /// The largest value that the aggregator can hold.
    public fun limit(aggregator: &Aggregator): u128 {
        aggregator.limit
    }

    /// Adds `value`. Aborts above the limit.
    public native fun add(aggregator: &mut Aggregator, value: u128);

    /// Subtracts `value`. Aborts below zero.
    public native fun sub(aggregator: &mut Aggregator, value: u128);

    /// The present value.
    public native fun read(aggregator: &Aggregator): u128;

    /// Deletes the aggregator and its value.
    public native fun destroy(aggregator: Aggregator);
}
