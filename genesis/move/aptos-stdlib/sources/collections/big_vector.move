/// A vector that is stored in buckets of a fixed size, so that a transaction loads only those it
/// touches. `smart_vector` is the way to get one.
module aptos_std::big_vector {
    use std::error;
    use aptos_std::table_with_length::{Self, TableWithLength};

    friend aptos_std::smart_vector;

    /// The index is past the end of the vector.
    const EINDEX_OUT_OF_BOUNDS: u64 = 1;
    /// The vector still has elements.
    const EVECTOR_NOT_EMPTY: u64 = 2;
    /// The vector has no element to take.
    const EVECTOR_EMPTY: u64 = 3;
    /// A bucket must have room for at least one element.
    const EZERO_BUCKET_SIZE: u64 = 4;

    /// Every bucket but the last is full, and none is empty. `end_index` is the length.
    struct BigVector<T> has store {
        buckets: TableWithLength<u64, vector<T>>,
        end_index: u64,
        bucket_size: u64,
    }

    friend fun empty<T: store>(bucket_size: u64): BigVector<T> {
        assert!(bucket_size != 0, error::invalid_argument(EZERO_BUCKET_SIZE));
        BigVector { bucket_size, end_index: 0, buckets: table_with_length::new() }
    }

    /// The number of elements.
    public fun length<T>(self: &BigVector<T>): u64 {
        self.end_index
    }

    /// Whether there are no elements.
    public fun is_empty<T>(self: &BigVector<T>): bool {
        self.end_index == 0
    }

    /// The element at `i`.
    public fun borrow<T>(self: &BigVector<T>, i: u64): &T {
        let (bucket, offset) = self.locate(i);
        self.buckets.borrow(bucket).borrow(offset)
    }

    /// The element at `i`, to change in place.
    public fun borrow_mut<T>(self: &mut BigVector<T>, i: u64): &mut T {
        let (bucket, offset) = self.locate(i);
        self.buckets.borrow_mut(bucket).borrow_mut(offset)
    }

    /// `(true, i)` for the first element that equals `val`, or else `(false, 0)`.
    public fun index_of<T>(self: &BigVector<T>, val: &T): (bool, u64) {
        for (bucket in 0..self.buckets.length()) {
            let (found, offset) = self.buckets.borrow(bucket).index_of(val);
            if (found) return (true, bucket * self.bucket_size + offset);
        };
        (false, 0)
    }

    /// Whether an element equals `val`.
    public fun contains<T>(self: &BigVector<T>, val: &T): bool {
        let (found, _) = self.index_of(val);
        found
    }

    /// A copy of all elements.
    public fun to_vector<T: copy>(self: &BigVector<T>): vector<T> {
        let all = vector[];
        for (bucket in 0..self.buckets.length()) {
            all.append(*self.buckets.borrow(bucket));
        };
        all
    }

    /// Adds `val` at the end.
    public fun push_back<T: store>(self: &mut BigVector<T>, val: T) {
        let bucket = self.end_index / self.bucket_size;
        if (bucket == self.buckets.length()) self.buckets.add(bucket, vector[]);
        self.buckets.borrow_mut(bucket).push_back(val);
        self.end_index += 1;
    }

    /// Takes off the last element.
    public fun pop_back<T>(self: &mut BigVector<T>): T {
        assert!(self.end_index != 0, error::invalid_state(EVECTOR_EMPTY));
        let (bucket, offset) = self.locate(self.end_index - 1);
        let last = self.buckets.borrow_mut(bucket).pop_back();
        if (offset == 0) self.buckets.remove(bucket).destroy_empty();
        self.end_index -= 1;
        last
    }

    /// Adds the elements of `other` at the end.
    public fun append<T: store>(self: &mut BigVector<T>, other: BigVector<T>) {
        let BigVector { buckets, .. } = other;
        for (bucket in 0..buckets.length()) {
            buckets.remove(bucket).for_each(|element| self.push_back(element));
        };
        buckets.destroy_empty();
    }

    /// Takes out the element at `i`, moving later elements down. This rewrites every later bucket.
    public fun remove<T>(self: &mut BigVector<T>, i: u64): T {
        let (first, offset) = self.locate(i);
        let carried = self.pop_back();
        if (i == self.end_index) return carried;
        // From the back, each bucket takes an element in at its end and passes its first one on.
        let bucket = self.buckets.length();
        while (bucket > first) {
            bucket -= 1;
            let elements = self.buckets.borrow_mut(bucket);
            elements.push_back(carried);
            carried = elements.remove(if (bucket == first) offset else 0);
        };
        carried
    }

    /// Takes out the element at `i`, putting the last one in its place.
    public fun swap_remove<T>(self: &mut BigVector<T>, i: u64): T {
        let (bucket, offset) = self.locate(i);
        let last = self.pop_back();
        if (i == self.end_index) last else self.buckets.borrow_mut(bucket).replace(offset, last)
    }

    /// Exchanges the elements at `i` and `j`.
    public fun swap<T>(self: &mut BigVector<T>, i: u64, j: u64) {
        let (bucket_i, offset_i) = self.locate(i);
        let (bucket_j, offset_j) = self.locate(j);
        if (bucket_i == bucket_j) return self.buckets.borrow_mut(bucket_i).swap(offset_i, offset_j);
        let at_i = self.buckets.borrow_mut(bucket_i).remove(offset_i);
        let at_j = self.buckets.borrow_mut(bucket_j).replace(offset_j, at_i);
        self.buckets.borrow_mut(bucket_i).insert(offset_i, at_j);
    }

    /// Reverses the order of the elements.
    public fun reverse<T>(self: &mut BigVector<T>) {
        let length = self.end_index;
        for (i in 0..(length / 2)) {
            self.swap(i, length - 1 - i);
        };
    }

    /// Disposes of a vector without elements.
    public fun destroy_empty<T>(self: BigVector<T>) {
        let BigVector { buckets, end_index, .. } = self;
        assert!(end_index == 0, error::invalid_argument(EVECTOR_NOT_EMPTY));
        buckets.destroy_empty();
    }

    /// Disposes of the vector and its elements.
    public fun destroy<T: drop>(self: BigVector<T>) {
        let BigVector { buckets, .. } = self;
        for (bucket in 0..buckets.length()) {
            buckets.remove(bucket);
        };
        buckets.destroy_empty();
    }

    /// The bucket of element `i`, and its place there.
    fun locate<T>(self: &BigVector<T>, i: u64): (u64, u64) {
        assert!(i < self.end_index, error::invalid_argument(EINDEX_OUT_OF_BOUNDS));
        (i / self.bucket_size, i % self.bucket_size)
    }
}
