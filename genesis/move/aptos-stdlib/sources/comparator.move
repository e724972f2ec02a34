/// Orders values by their BCS bytes. Integers are little-endian there, so this is not their numeric
/// order; for that, see `std::cmp`.
module aptos_std::comparator {
    use std::bcs;
    use std::cmp;

    const EQUAL: u8 = 0;
    const SMALLER: u8 = 1;
    const GREATER: u8 = 2;

    /// How the left value relates to the right one.
    struct Result has drop {
        inner: u8,
    }

    /// Compares the encodings of two values.
    public fun compare<T>(left: &T, right: &T): Result {
        compare_u8_vector(bcs::to_bytes(left), bcs::to_bytes(right))
    }

    /// Compares two byte strings lexicographically.
    public fun compare_u8_vector(left: vector<u8>, right: vector<u8>): Result {
        let order = cmp::compare(&left, &right);
        Result { inner: if (order.is_lt()) SMALLER else if (order.is_gt()) GREATER else EQUAL }
    }

    /// Whether left == right.
    public fun is_equal(self: &Result): bool {
        self.inner == EQUAL
    }

    /// Whether left < right.
    public fun is_smaller_than(self: &Result): bool {
        self.inner == SMALLER
    }

    /// Whether left > right.
    public fun is_greater_than(self: &Result): bool {
        self.inner == GREATER
    }
}
