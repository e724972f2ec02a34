/// A vector that keeps its first elements inline and the rest in a `BigVector`, so that it is cheap
/// while small and has no limit.
module aptos_std::smart_vector {
    use std::bcs;
    use std::error;
    use std::option::{Self, Option};
    use aptos_std::big_vector::{Self, BigVector};
    use aptos_std::math64;

    /// The index is past the end of the vector.
    const EINDEX_OUT_OF_BOUNDS: u64 = 1;
    /// The vector still has elements.
    const EVECTOR_NOT_EMPTY: u64 = 2;
    /// The vector has no element to take.
    const EVECTOR_EMPTY: u64 = 3;
    /// A bucket must have room for at least one element.
    const EZERO_BUCKET_SIZE: u64 = 4;
    /// The two vectors must have the same length.
    const ESMART_VECTORS_LENGTH_MISMATCH: u64 = 0x20005;

    // Without a configuration, the sizes of the first elements decide the layout.
    const INLINE_BYTES: u64 = 150;
    const BUCKET_BYTES: u64 = 1024;

    /// `big_vec` is present only while it has elements.
    struct SmartVector<T> has store {
        inline_vec: vector<T>,
        big_vec: Option<BigVector<T>>,
        inline_capacity: Option<u64>,
        bucket_size: Option<u64>,
    }

    /// An empty vector that chooses its own layout.
    public fun new<T: store>(): SmartVector<T> {
        SmartVector {
            inline_vec: vector[],
            big_vec: option::none(),
            inline_capacity: option::none(),
            bucket_size: option::none()
        }
    }

    #[deprecated]
    /// The former name of `new`.
    public fun empty<T: store>(): SmartVector<T> {
        new()
    }

    /// An empty vector with room for `inline_capacity` elements inline and `bucket_size` in each
    /// bucket.
    public fun empty_with_config<T: store>(inline_capacity: u64, bucket_size: u64): SmartVector<T> {
        assert!(bucket_size != 0, error::invalid_argument(EZERO_BUCKET_SIZE));
        let configured = new();
        configured.inline_capacity.fill(inline_capacity);
        configured.bucket_size.fill(bucket_size);
        configured
    }

    /// A vector of just `element`.
    public fun singleton<T: store>(element: T): SmartVector<T> {
        let single = new();
        single.push_back(element);
        single
    }

    /// The number of elements.
    public fun length<T>(self: &SmartVector<T>): u64 {
        let spilled = if (self.big_vec.is_some()) self.big_vec.borrow().length() else 0;
        self.inline_vec.length() + spilled
    }

    /// Whether there are no elements.
    public fun is_empty<T>(self: &SmartVector<T>): bool {
        self.length() == 0
    }

    /// The element at `i`.
    public fun borrow<T>(self: &SmartVector<T>, i: u64): &T {
        let (is_inline, at) = self.locate(i);
        if (is_inline) self.inline_vec.borrow(at) else self.big_vec.borrow().borrow(at)
    }

    /// The element at `i`, to change in place.
    public fun borrow_mut<T>(self: &mut SmartVector<T>, i: u64): &mut T {
        let (is_inline, at) = self.locate(i);
        if (is_inline) self.inline_vec.borrow_mut(at) else self.big_vec.borrow_mut().borrow_mut(at)
    }

    /// `(true, i)` for the first element that equals `val`, or else `(false, 0)`.
    public fun index_of<T>(self: &SmartVector<T>, val: &T): (bool, u64) {
        let (found, at) = self.inline_vec.index_of(val);
        if (found || self.big_vec.is_none()) return (found, at);
        (found, at) = self.big_vec.borrow().index_of(val);
        (found, if (found) self.inline_vec.length() + at else 0)
    }

    /// Whether an element equals `val`.
    public fun contains<T>(self: &SmartVector<T>, val: &T): bool {
        let (found, _) = self.index_of(val);
        found
    }

    /// A copy of all elements.
    public fun to_vector<T: store + copy>(self: &SmartVector<T>): vector<T> {
        let all = self.inline_vec;
        self.big_vec.for_each_ref(|spilled| all.append(spilled.to_vector()));
        all
    }

    /// Adds `val` at the end.
    public fun push_back<T: store>(self: &mut SmartVector<T>, val: T) {
        if (self.big_vec.is_none()) {
            if (self.fits_inline(&val)) return self.inline_vec.push_back(val);
            let bucket_size = self.choose_bucket_size(&val);
            self.big_vec.fill(big_vector::empty(bucket_size));
        };
        self.big_vec.borrow_mut().push_back(val);
    }

    /// Adds `vals` at the end.
    public fun add_all<T: store>(self: &mut SmartVector<T>, vals: vector<T>) {
        vals.for_each(|val| self.push_back(val));
    }

    /// Adds the elements of `other` at the end.
    public fun append<T: store>(self: &mut SmartVector<T>, other: SmartVector<T>) {
        self.add_all(other.drain());
        other.destroy_empty();
    }

    /// Takes off the last element.
    public fun pop_back<T>(self: &mut SmartVector<T>): T {
        let length = self.length();
        assert!(length != 0, error::invalid_state(EVECTOR_EMPTY));
        self.remove(length - 1)
    }

    /// Takes out the element at `i`, moving later elements down.
    public fun remove<T>(self: &mut SmartVector<T>, i: u64): T {
        let (is_inline, at) = self.locate(i);
        if (is_inline) return self.inline_vec.remove(at);
        let removed = self.big_vec.borrow_mut().remove(at);
        self.release_if_unused();
        removed
    }

    /// Takes out the element at `i`, putting the last one in its place.
    public fun swap_remove<T>(self: &mut SmartVector<T>, i: u64): T {
        let (is_inline, at) = self.locate(i);
        if (is_inline) {
            let last = self.pop_back();
            self.inline_vec.push_back(last);
            return self.inline_vec.swap_remove(at)
        };
        let removed = self.big_vec.borrow_mut().swap_remove(at);
        self.release_if_unused();
        removed
    }

    /// Exchanges the elements at `i` and `j`.
    public fun swap<T: store>(self: &mut SmartVector<T>, i: u64, j: u64) {
        let (low, high) = if (i < j) (i, j) else (j, i);
        let (high_is_inline, high) = self.locate(high);
        if (high_is_inline) return self.inline_vec.swap(low, high);
        let inlined = self.inline_vec.length();
        let spilled = self.big_vec.borrow_mut();
        if (low >= inlined) return spilled.swap(low - inlined, high);
        spilled.push_back(self.inline_vec.remove(low));
        self.inline_vec.insert(low, spilled.swap_remove(high));
    }

    /// Reverses the order of the elements.
    public fun reverse<T: store>(self: &mut SmartVector<T>) {
        if (self.big_vec.is_none()) return self.inline_vec.reverse();
        // The last elements take the place of the inline ones, and those then go to the end.
        let front = vector[];
        for (_place in 0..self.inline_vec.length()) {
            front.push_back(self.pop_back());
        };
        self.big_vec.for_each_mut(|spilled| spilled.reverse());
        let back = self.inline_vec.trim(0);
        self.inline_vec.append(front);
        back.for_each_reverse(|element| self.push_back(element));
    }

    /// Drops all elements.
    public fun clear<T: drop>(self: &mut SmartVector<T>) {
        self.inline_vec = vector[];
        if (self.big_vec.is_some()) self.big_vec.extract().destroy();
    }

    /// Disposes of a vector without elements.
    public fun destroy_empty<T>(self: SmartVector<T>) {
        assert!(self.is_empty(), error::invalid_argument(EVECTOR_NOT_EMPTY));
        let SmartVector { inline_vec, big_vec, .. } = self;
        big_vec.destroy_none();
        inline_vec.destroy_empty();
    }

    /// Disposes of the vector and its elements.
    public fun destroy<T: drop>(self: SmartVector<T>) {
        self.clear();
        self.destroy_empty();
    }

    /// Hands each element to `f`, first to last.
    public inline fun for_each<T: store>(self: SmartVector<T>, f: |T|) {
        let backwards = vector<T>[];
        self.for_each_reverse(|element| backwards.push_back(element));
        backwards.for_each_reverse(|element| f(element));
    }

    /// Hands each element to `f`, last to first.
    public inline fun for_each_reverse<T>(self: SmartVector<T>, f: |T|) {
        let pending = self;
        while (!pending.is_empty()) {
            f(pending.pop_back());
        };
        pending.destroy_empty();
    }

    /// Shows each element to `f`.
    public inline fun for_each_ref<T>(self: &SmartVector<T>, f: |&T|) {
        self.enumerate_ref(|_i, element| f(element));
    }

    /// Lets `f` change each element.
    public inline fun for_each_mut<T>(self: &mut SmartVector<T>, f: |&mut T|) {
        self.enumerate_mut(|_i, element| f(element));
    }

    /// Shows each index and element to `f`.
    public inline fun enumerate_ref<T>(self: &SmartVector<T>, f: |u64, &T|) {
        for (i in 0..self.length()) {
            f(i, self.borrow(i));
        };
    }

    /// Lets `f` change each element, given its index.
    public inline fun enumerate_mut<T>(self: &mut SmartVector<T>, f: |u64, &mut T|) {
        for (i in 0..self.length()) {
            f(i, self.borrow_mut(i));
        };
    }

    /// Combines the elements into one value, starting from the first.
    public inline fun fold<Accumulator, T: store>(
        self: SmartVector<T>,
        init: Accumulator,
        f: |Accumulator, T| Accumulator
    ): Accumulator {
        let total = init;
        self.for_each(|element| total = f(total, element));
        total
    }

    /// Combines the elements into one value, starting from the last.
    public inline fun foldr<Accumulator, T>(
        self: SmartVector<T>,
        init: Accumulator,
        f: |T, Accumulator| Accumulator
    ): Accumulator {
        let total = init;
        self.for_each_reverse(|element| total = f(element, total));
        total
    }

    /// Turns each element into another.
    public inline fun map<T1: store, T2: store>(
        self: SmartVector<T1>,
        f: |T1| T2
    ): SmartVector<T2> {
        let mapped = new<T2>();
        self.for_each(|element| mapped.push_back(f(element)));
        mapped
    }

    /// Derives a new element from a reference to each.
    public inline fun map_ref<T1, T2: store>(self: &SmartVector<T1>, f: |&T1| T2): SmartVector<T2> {
        let mapped = new<T2>();
        self.for_each_ref(|element| mapped.push_back(f(element)));
        mapped
    }

    /// The elements that `p` accepts, in their order.
    public inline fun filter<T: store + drop>(self: SmartVector<T>, p: |&T| bool): SmartVector<T> {
        let kept = new<T>();
        self.for_each(|element| if (p(&element)) kept.push_back(element));
        kept
    }

    /// Hands the elements of two equally long vectors to `f` in pairs, first to last.
    public inline fun zip<T1: store, T2: store>(
        self: SmartVector<T1>,
        v2: SmartVector<T2>,
        f: |T1, T2|
    ) {
        let (firsts, seconds) = (vector<T1>[], vector<T2>[]);
        self.zip_reverse(v2, |first, second| {
            firsts.push_back(first);
            seconds.push_back(second);
        });
        firsts.zip_reverse(seconds, |first, second| f(first, second));
    }

    /// Hands the elements of two equally long vectors to `f` in pairs, last to first.
    public inline fun zip_reverse<T1, T2>(self: SmartVector<T1>, v2: SmartVector<T2>, f: |T1, T2|) {
        let (firsts, seconds) = (self, v2);
        assert!(firsts.length() == seconds.length(), ESMART_VECTORS_LENGTH_MISMATCH);
        firsts.for_each_reverse(|first| f(first, seconds.pop_back()));
        seconds.destroy_empty();
    }

    /// Shows the elements of two equally long vectors to `f` in pairs.
    public inline fun zip_ref<T1, T2>(self: &SmartVector<T1>, v2: &SmartVector<T2>, f: |&T1, &T2|) {
        assert!(self.length() == v2.length(), ESMART_VECTORS_LENGTH_MISMATCH);
        self.enumerate_ref(|i, first| f(first, v2.borrow(i)));
    }

    /// Lets `f` change the elements of two equally long vectors in pairs.
    public inline fun zip_mut<T1, T2>(
        self: &mut SmartVector<T1>,
        v2: &mut SmartVector<T2>,
        f: |&mut T1, &mut T2|
    ) {
        assert!(self.length() == v2.length(), ESMART_VECTORS_LENGTH_MISMATCH);
        self.enumerate_mut(|i, first| f(first, v2.borrow_mut(i)));
    }

    /// Turns each pair of elements of two equally long vectors into one.
    public inline fun zip_map<T1: store, T2: store, NewT: store>(
        self: SmartVector<T1>,
        v2: SmartVector<T2>,
        f: |T1, T2| NewT
    ): SmartVector<NewT> {
        let mapped = new<NewT>();
        self.zip(v2, |first, second| mapped.push_back(f(first, second)));
        mapped
    }

    /// Derives a new element from references to each pair in two equally long vectors.
    public inline fun zip_map_ref<T1, T2, NewT: store>(
        self: &SmartVector<T1>,
        v2: &SmartVector<T2>,
        f: |&T1, &T2| NewT
    ): SmartVector<NewT> {
        let mapped = new<NewT>();
        self.zip_ref(v2, |first, second| mapped.push_back(f(first, second)));
        mapped
    }

    /// Whether element `i` is inline, and its index in the part that holds it.
    inline fun locate<T>(self: &SmartVector<T>, i: u64): (bool, u64) {
        assert!(i < self.length(), error::invalid_argument(EINDEX_OUT_OF_BOUNDS));
        let inlined = self.inline_vec.length();
        if (i < inlined) (true, i) else (false, i - inlined)
    }

    fun fits_inline<T>(self: &SmartVector<T>, val: &T): bool {
        let count = self.inline_vec.length() + 1;
        if (self.inline_capacity.is_some()) return count <= *self.inline_capacity.borrow();
        count * bcs::serialized_size(val) < INLINE_BYTES
    }

    fun choose_bucket_size<T>(self: &SmartVector<T>, val: &T): u64 {
        if (self.bucket_size.is_some()) return *self.bucket_size.borrow();
        let bytes = bcs::serialized_size(&self.inline_vec) + bcs::serialized_size(val);
        let typical = bytes / (self.inline_vec.length() + 1);
        math64::max(BUCKET_BYTES / typical, 1)
    }

    fun release_if_unused<T>(self: &mut SmartVector<T>) {
        if (self.big_vec.borrow().is_empty()) self.big_vec.extract().destroy_empty();
    }

    /// Takes out all elements, in their order.
    fun drain<T>(self: &mut SmartVector<T>): vector<T> {
        let all = vector[];
        while (!self.is_empty()) {
            all.push_back(self.pop_back());
        };
        all.reverse();
        all
    }
}
