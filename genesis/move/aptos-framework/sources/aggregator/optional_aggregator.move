/// A counter that is either an `Aggregator` or a plain integer. A coin's supply is one.
module aptos_framework::optional_aggregator {
    use std::error;
    use std::option::{Self, Option};
    use aptos_framework::aggregator::{Self, Aggregator};
    use aptos_framework::aggregator_factory;

    /// The sum would exceed the counter's limit.
    const EAGGREGATOR_OVERFLOW: u64 = 1;
    /// The difference would fall below zero.
    const EAGGREGATOR_UNDERFLOW: u64 = 2;
    /// A counter can no longer change its kind.
    const ESWITCH_DEPRECATED: u64 = 3;

    const MAX_U128: u128 = 0xffffffffffffffffffffffffffffffff;

    /// Exactly one of the fields holds a value.
    struct OptionalAggregator has store {
        aggregator: Option<Aggregator>,
        integer: Option<Integer>,
    }

    struct Integer has store {
        value: u128,
        limit: u128,
    }

    package fun new(parallelizable: bool): OptionalAggregator {
        let counter = OptionalAggregator { aggregator: option::none(), integer: option::none() };
        if (parallelizable) {
            counter.aggregator.fill(aggregator_factory::create_aggregator_internal());
        } else {
            counter.integer.fill(Integer { value: 0, limit: MAX_U128 });
        };
        counter
    }

    /// Whether the counter is an `Aggregator`.
    public fun is_parallelizable(optional_aggregator: &OptionalAggregator): bool {
        optional_aggregator.aggregator.is_some()
    }

    /// The present value.
    public fun read(optional_aggregator: &OptionalAggregator): u128 {
        if (is_parallelizable(optional_aggregator)) {
            aggregator::read(optional_aggregator.aggregator.borrow())
        } else {
            optional_aggregator.integer.borrow().value
        }
    }

    /// Adds `value`. Aborts above the limit.
    public fun add(optional_aggregator: &mut OptionalAggregator, value: u128) {
        optional_aggregator.aggregator.for_each_mut(|shared| aggregator::add(shared, value));
        optional_aggregator.integer.for_each_mut(|plain| {
            assert!(plain.limit - plain.value >= value, error::out_of_range(EAGGREGATOR_OVERFLOW));
            plain.value += value;
        });
    }

    /// Subtracts `value`. Aborts below zero.
    public fun sub(optional_aggregator: &mut OptionalAggregator, value: u128) {
        optional_aggregator.aggregator.for_each_mut(|shared| aggregator::sub(shared, value));
        optional_aggregator.integer.for_each_mut(|plain| {
            assert!(plain.value >= value, error::out_of_range(EAGGREGATOR_UNDERFLOW));
            plain.value -= value;
        });
    }

    /// Deletes the counter.
    public fun destroy(optional_aggregator: OptionalAggregator) {
        let OptionalAggregator { aggregator: shared, integer } = optional_aggregator;
        shared.destroy(|counter| aggregator::destroy(counter));
        integer.destroy(|counter| {
            let Integer { .. } = counter;
        });
    }

    /// Always aborts.
    public fun switch(_optional_aggregator: &mut OptionalAggregator) {
        abort error::invalid_state(ESWITCH_DEPRECATED)
    }
}
