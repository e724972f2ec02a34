/// Bounded counters of u64 or u128.
///
/// On Aptos, transactions that change the same counter can run in parallel so long as none reads
/// it, and snapshots let them pass its value on unread. Here transactions run in turn, so the
/// results are the same and reading costs no throughput.
module aptos_framework::aggregator_v2 {
    use std::error;
    use std::string::String;

    /// The sum would exceed the aggregator's maximum.
    const EAGGREGATOR_OVERFLOW: u64 = 1;
    /// The difference would fall below zero.
    const EAGGREGATOR_UNDERFLOW: u64 = 2;
    /// A snapshot can only hold a u64 or a u128.
    const EUNSUPPORTED_AGGREGATOR_SNAPSHOT_TYPE: u64 = 5;
    /// An aggregator can only hold a u64 or a u128.
    const EUNSUPPORTED_AGGREGATOR_TYPE: u64 = 7;
    /// The text around a snapshot may have 1,024 bytes at most.
    const ECONCAT_STRING_LENGTH_TOO_LARGE: u64 = 8;
    /// This function has been withdrawn.
    const EAGGREGATOR_FUNCTION_NOT_YET_SUPPORTED: u64 = 9;

    /// A number from zero to `max_value`.
    struct Aggregator<IntElement> has store, drop {
        value: IntElement,
        max_value: IntElement,
    }

    /// An aggregator's value at one moment.
    struct AggregatorSnapshot<IntElement> has store, drop {
        value: IntElement,
    }

    /// Text made from a snapshot, padded to a size that does not depend on the number in it.
    struct DerivedStringSnapshot has store, drop {
        value: String,
        padding: vector<u8>,
    }

    /// An aggregator at zero that can reach `max_value`.
    public native fun create_aggregator<IntElement: copy + drop>(
        max_value: IntElement
    ): Aggregator<IntElement>;

    /// An aggregator at zero that can reach its type's largest value.
    public native fun create_unbounded_aggregator<Int: copy + drop>(): Aggregator<Int>;

    /// An aggregator at `start_value` that can reach `max_value`.
    public fun create_aggregator_with_value<IntElement: copy + drop>(
        start_value: IntElement,
        max_value: IntElement
    ): Aggregator<IntElement> {
        create_aggregator(max_value).starting_at(start_value)
    }

    /// An aggregator at `start_value` that can reach its type's largest value.
    public fun create_unbounded_aggregator_with_value<IntElement: copy + drop>(
        start_value: IntElement
    ): Aggregator<IntElement> {
        create_unbounded_aggregator<IntElement>().starting_at(start_value)
    }

    /// The largest value that the aggregator can hold.
    public fun max_value<IntElement: copy + drop>(self: &Aggregator<IntElement>): IntElement {
        self.max_value
    }

    /// Adds `value` if the sum is within the maximum, and tells whether it did.
    public native fun try_add<IntElement>(
        self: &mut Aggregator<IntElement>,
        value: IntElement
    ): bool;

    /// Subtracts `value` if the aggregator holds that much, and tells whether it did.
    public native fun try_sub<IntElement>(
        self: &mut Aggregator<IntElement>,
        value: IntElement
    ): bool;

    /// Adds `value`. Aborts above the maximum.
    public fun add<IntElement>(self: &mut Aggregator<IntElement>, value: IntElement) {
        assert!(self.try_add(value), error::out_of_range(EAGGREGATOR_OVERFLOW));
    }

    /// Subtracts `value`. Aborts below zero.
    public fun sub<IntElement>(self: &mut Aggregator<IntElement>, value: IntElement) {
        assert!(self.try_sub(value), error::out_of_range(EAGGREGATOR_UNDERFLOW));
    }

    /// Whether the value is `min_amount` or more.
    public fun is_at_least<IntElement>(
        self: &Aggregator<IntElement>,
        min_amount: IntElement
    ): bool {
        self.is_at_least_impl(min_amount)
    }

    /// The present value.
    public native fun read<IntElement>(self: &Aggregator<IntElement>): IntElement;

    /// The present value, as a snapshot.
    public native fun snapshot<IntElement>(
        self: &Aggregator<IntElement>
    ): AggregatorSnapshot<IntElement>;

    /// A snapshot of a known number.
    public native fun create_snapshot<IntElement: copy + drop>(
        value: IntElement
    ): AggregatorSnapshot<IntElement>;

    /// The number in a snapshot.
    public native fun read_snapshot<IntElement>(self: &AggregatorSnapshot<IntElement>): IntElement;

    /// The snapshot's number in decimal, between `before` and `after`.
    public native fun derive_string_concat<IntElement>(
        before: String,
        snapshot: &AggregatorSnapshot<IntElement>,
        after: String
    ): DerivedStringSnapshot;

    /// A derived string with known text.
    public native fun create_derived_string(value: String): DerivedStringSnapshot;

    /// The text of a derived string.
    public native fun read_derived_string(self: &DerivedStringSnapshot): String;

    #[deprecated]
    /// Always aborts.
    public native fun copy_snapshot<IntElement: copy + drop>(
        snapshot: &AggregatorSnapshot<IntElement>
    ): AggregatorSnapshot<IntElement>;

    #[deprecated]
    /// Always aborts. Use `derive_string_concat`.
    public native fun string_concat<IntElement>(
        before: String,
        snapshot: &AggregatorSnapshot<IntElement>,
        after: String
    ): AggregatorSnapshot<String>;

    fun starting_at<IntElement>(
        self: Aggregator<IntElement>,
        value: IntElement
    ): Aggregator<IntElement> {
        self.add(value);
        self
    }

    native fun is_at_least_impl<IntElement>(
        self: &Aggregator<IntElement>,
        min_amount: IntElement
    ): bool;
}
