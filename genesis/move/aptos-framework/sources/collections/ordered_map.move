/// A map held in one vector, sorted by `std::cmp::compare` of its keys. For more than one state
/// item can hold, see `big_ordered_map`.
///
/// An iterator is a position. Any addition or removal invalidates it.
module aptos_framework::ordered_map {
    use std::cmp;
    use std::error;
    use std::option::{Self, Option};
    #[test_only]
    use std::vector;

    friend aptos_framework::big_ordered_map;

    /// The map has this key already.
    const EKEY_ALREADY_EXISTS: u64 = 1;
    /// The map does not have this key.
    const EKEY_NOT_FOUND: u64 = 2;
    /// The iterator is at the end of the map, or would move before its start.
    const EITER_OUT_OF_BOUNDS: u64 = 3;
    /// The key does not belong at the iterator's position.
    const ENEW_KEY_NOT_IN_ORDER: u64 = 4;

    struct Entry<K, V> has drop, copy, store {
        key: K,
        value: V,
    }

    enum OrderedMap<K, V> has drop, copy, store {
        SortedVectorMap { entries: vector<Entry<K, V>> },
    }

    enum IteratorPtr has copy, drop {
        End,
        Position { index: u64 },
    }

    /// An empty map.
    public fun new<K, V>(): OrderedMap<K, V> {
        OrderedMap::SortedVectorMap { entries: vector[] }
    }

    /// A map from each of `keys` to the value at the same index.
    public fun new_from<K, V>(keys: vector<K>, values: vector<V>): OrderedMap<K, V> {
        let map = new();
        map.add_all(keys, values);
        map
    }

    // Reading

    /// The number of entries.
    public fun length<K, V>(self: &OrderedMap<K, V>): u64 {
        self.entries.length()
    }

    /// Whether there are no entries.
    public fun is_empty<K, V>(self: &OrderedMap<K, V>): bool {
        self.entries.is_empty()
    }

    /// Whether `key` has an entry.
    public fun contains<K, V>(self: &OrderedMap<K, V>, key: &K): bool {
        self.has_at(self.rank(key), key)
    }

    /// The value under `key`, which must exist.
    public fun borrow<K, V>(self: &OrderedMap<K, V>, key: &K): &V {
        self.internal_find(key).iter_borrow(self)
    }

    /// The value under `key`, which must exist, to change in place.
    public fun borrow_mut<K, V>(self: &mut OrderedMap<K, V>, key: &K): &mut V {
        self.internal_find(key).iter_borrow_mut(self)
    }

    /// A copy of the value under `key`, if there is one.
    public fun get<K: copy + drop + store, V: copy + store>(
        self: &OrderedMap<K, V>,
        key: &K
    ): Option<V> {
        let at = self.rank(key);
        if (self.has_at(at, key)) option::some(self.entries[at].value) else option::none()
    }

    /// The entry with the smallest key.
    public fun borrow_front<K, V>(self: &OrderedMap<K, V>): (&K, &V) {
        self.entry_at(0)
    }

    /// The entry with the largest key.
    public fun borrow_back<K, V>(self: &OrderedMap<K, V>): (&K, &V) {
        self.entry_at(self.length() - 1)
    }

    /// The largest key below `key`, which need not be in the map itself.
    public fun prev_key<K: copy, V>(self: &OrderedMap<K, V>, key: &K): Option<K> {
        let at = self.rank(key);
        if (at == 0) option::none() else option::some(self.entries[at - 1].key)
    }

    /// The smallest key above `key`, which need not be in the map itself.
    public fun next_key<K: copy, V>(self: &OrderedMap<K, V>, key: &K): Option<K> {
        let at = self.rank(key);
        if (self.has_at(at, key)) at += 1;
        if (at == self.length()) option::none() else option::some(self.entries[at].key)
    }

    /// A copy of the keys, in order.
    public fun keys<K: copy, V>(self: &OrderedMap<K, V>): vector<K> {
        self.entries.map_ref(|entry| entry.key)
    }

    /// A copy of the values, in the order of their keys.
    public fun values<K, V: copy>(self: &OrderedMap<K, V>): vector<V> {
        self.entries.map_ref(|entry| entry.value)
    }

    // Changing

    /// Adds an entry under a key that the map does not have yet.
    public fun add<K, V>(self: &mut OrderedMap<K, V>, key: K, value: V) {
        let at = self.rank(&key);
        assert!(!self.has_at(at, &key), error::invalid_argument(EKEY_ALREADY_EXISTS));
        self.insert_at(at, key, value);
    }

    /// Adds each of `keys` with the value at the same index.
    public fun add_all<K, V>(self: &mut OrderedMap<K, V>, keys: vector<K>, values: vector<V>) {
        keys.zip(values, |key, value| self.add(key, value));
    }

    /// Sets the value under `key`, and returns the one that it displaced, if any.
    public fun upsert<K: drop, V>(self: &mut OrderedMap<K, V>, key: K, value: V): Option<V> {
        let at = self.rank(&key);
        if (!self.has_at(at, &key)) {
            self.insert_at(at, key, value);
            return option::none()
        };
        let Entry { value: displaced, .. } = self.entries.replace(at, Entry { key, value });
        option::some(displaced)
    }

    /// Sets each of `keys` to the value at the same index.
    public fun upsert_all<K: drop, V: drop>(
        self: &mut OrderedMap<K, V>,
        keys: vector<K>,
        values: vector<V>
    ) {
        keys.zip(values, |key, value| {
            self.upsert(key, value);
        });
    }

    /// Takes in the entries of `other`, whose values win where both have a key.
    public fun append<K: drop, V: drop>(self: &mut OrderedMap<K, V>, other: OrderedMap<K, V>) {
        other.for_each(|key, value| {
            self.upsert(key, value);
        });
    }

    /// Takes in the entries of `other`, which must share no key with this map.
    public fun append_disjoint<K, V>(self: &mut OrderedMap<K, V>, other: OrderedMap<K, V>) {
        other.for_each(|key, value| self.add(key, value));
    }

    /// Takes out the value under `key`, which must exist.
    public fun remove<K: drop, V>(self: &mut OrderedMap<K, V>, key: &K): V {
        let removed = self.remove_or_none(key);
        assert!(removed.is_some(), error::invalid_argument(EKEY_NOT_FOUND));
        removed.destroy_some()
    }

    /// Takes out the value under `key`, if there is one.
    public fun remove_or_none<K: drop, V>(self: &mut OrderedMap<K, V>, key: &K): Option<V> {
        let at = self.rank(key);
        self.remove_if_at(at, key)
    }

    /// Takes out the entry with the smallest key.
    public fun pop_front<K, V>(self: &mut OrderedMap<K, V>): (K, V) {
        self.remove_at(0)
    }

    /// Takes out the entry with the largest key.
    public fun pop_back<K, V>(self: &mut OrderedMap<K, V>): (K, V) {
        let Entry { key, value } = self.entries.pop_back();
        (key, value)
    }

    /// Keeps the first `at` entries, and returns the rest as a map.
    public fun trim<K, V>(self: &mut OrderedMap<K, V>, at: u64): OrderedMap<K, V> {
        OrderedMap::SortedVectorMap { entries: self.entries.trim(at) }
    }

    // Visiting and taking apart

    /// Takes the map apart into its keys and its values, in order.
    public fun to_vec_pair<K, V>(self: OrderedMap<K, V>): (vector<K>, vector<V>) {
        let (keys, values) = (vector[], vector[]);
        self.into_entries().for_each(|entry| {
            let Entry { key, value } = entry;
            keys.push_back(key);
            values.push_back(value);
        });
        (keys, values)
    }

    /// Disposes of a map without entries.
    public fun destroy_empty<K, V>(self: OrderedMap<K, V>) {
        self.into_entries().destroy_empty();
    }

    /// Disposes of the map, with `dk` disposing of the keys and `dv` of the values.
    public inline fun destroy<K, V>(self: OrderedMap<K, V>, dk: |K|, dv: | V|) {
        let (keys, values) = self.to_vec_pair();
        keys.destroy(|key| dk(key));
        values.destroy(|value| dv(value));
    }

    /// Hands each entry to `f`, in order.
    public inline fun for_each<K, V>(self: OrderedMap<K, V>, f: |K, V|) {
        let (keys, values) = self.to_vec_pair();
        keys.zip(values, |key, value| f(key, value));
    }

    /// Shows each entry to `f`, in order.
    public inline fun for_each_ref<K: copy + drop, V>(self: &OrderedMap<K, V>, f: |&K, &V|) {
        let cursor = self.internal_new_begin_iter();
        for (visited in 0..self.length()) {
            f(cursor.iter_borrow_key(self), cursor.iter_borrow(self));
            cursor = cursor.iter_next(self);
        };
    }

    /// Lets `f` change each value, in order.
    public inline fun for_each_mut<K: copy + drop, V>(
        self: &mut OrderedMap<K, V>,
        f: |&K, &mut V|
    ) {
        let cursor = self.internal_new_begin_iter();
        for (visited in 0..self.length()) {
            let key = *cursor.iter_borrow_key(self);
            f(&key, cursor.iter_borrow_mut(self));
            cursor = cursor.iter_next(self);
        };
    }

    // Iterators

    /// The position of the smallest key, or the end if there is none.
    public fun internal_new_begin_iter<K, V>(self: &OrderedMap<K, V>): IteratorPtr {
        self.iter_at(0)
    }

    /// The position after the largest key.
    public fun internal_new_end_iter<K, V>(self: &OrderedMap<K, V>): IteratorPtr {
        IteratorPtr::End
    }

    /// The position of the smallest key that is not below `key`, or else the end.
    public fun internal_lower_bound<K, V>(self: &OrderedMap<K, V>, key: &K): IteratorPtr {
        self.iter_at(self.rank(key))
    }

    /// The position of `key`, or else the end.
    public fun internal_find<K, V>(self: &OrderedMap<K, V>, key: &K): IteratorPtr {
        let index = self.rank(key);
        if (self.has_at(index, key)) IteratorPtr::Position { index } else IteratorPtr::End
    }

    /// Whether no entry comes before this position.
    public fun iter_is_begin<K, V>(self: &IteratorPtr, map: &OrderedMap<K, V>): bool {
        self.offset(map) == 0
    }

    /// `iter_is_begin`, for a map that is known to have entries.
    public fun iter_is_begin_from_non_empty(self: &IteratorPtr): bool {
        *self == IteratorPtr::Position { index: 0 }
    }

    /// Whether this is the position after the largest key.
    public fun iter_is_end<K, V>(self: &IteratorPtr, _map: &OrderedMap<K, V>): bool {
        self is IteratorPtr::End
    }

    /// The following position.
    public fun iter_next<K, V>(self: IteratorPtr, map: &OrderedMap<K, V>): IteratorPtr {
        map.iter_at(self.entry_index() + 1)
    }

    /// The preceding position.
    public fun iter_prev<K, V>(self: IteratorPtr, map: &OrderedMap<K, V>): IteratorPtr {
        let offset = self.offset(map);
        assert!(offset != 0, error::invalid_argument(EITER_OUT_OF_BOUNDS));
        IteratorPtr::Position { index: offset - 1 }
    }

    /// The key at this position.
    public fun iter_borrow_key<K, V>(self: &IteratorPtr, map: &OrderedMap<K, V>): &K {
        &map.entries[self.entry_index()].key
    }

    /// The value at this position.
    public fun iter_borrow<K, V>(self: IteratorPtr, map: &OrderedMap<K, V>): &V {
        &map.entries[self.entry_index()].value
    }

    /// The value at this position, to change in place.
    public fun iter_borrow_mut<K, V>(self: IteratorPtr, map: &mut OrderedMap<K, V>): &mut V {
        &mut map.entries[self.entry_index()].value
    }

    /// Takes out the value at this position.
    public fun iter_remove<K: drop, V>(self: IteratorPtr, map: &mut OrderedMap<K, V>): V {
        let (_, value) = map.remove_at(self.entry_index());
        value
    }

    /// Stores `value` at this position, and returns what was there.
    public fun iter_replace<K: copy + drop, V>(
        self: IteratorPtr,
        map: &mut OrderedMap<K, V>,
        value: V
    ): V {
        let at = self.entry_index();
        let (key, displaced) = map.remove_at(at);
        map.insert_at(at, key, value);
        displaced
    }

    /// Adds an entry before this position, which must be where its key belongs.
    public fun iter_add<K, V>(self: IteratorPtr, map: &mut OrderedMap<K, V>, key: K, value: V) {
        let at = self.offset(map);
        assert!(
            map.rank(&key) == at && !map.has_at(at, &key),
            error::invalid_argument(ENEW_KEY_NOT_IN_ORDER)
        );
        map.insert_at(at, key, value);
    }

    fun entry_index(self: &IteratorPtr): u64 {
        assert!(self is IteratorPtr::Position, error::invalid_argument(EITER_OUT_OF_BOUNDS));
        self.index
    }

    // Access by index, on which `big_ordered_map` builds its nodes

    /// How many keys are below `key`, which is the index where it is or belongs.
    friend fun rank<K, V>(self: &OrderedMap<K, V>, key: &K): u64 {
        let (low, high) = (0, self.entries.length());
        while (low < high) {
            let middle = (low + high) / 2;
            if (cmp::compare(&self.entries[middle].key, key).is_lt()) low =
                middle + 1 else high = middle;
        };
        low
    }

    friend fun has_at<K, V>(self: &OrderedMap<K, V>, at: u64, key: &K): bool {
        at < self.entries.length() && &self.entries[at].key == key
    }

    friend fun entry_at<K, V>(self: &OrderedMap<K, V>, at: u64): (&K, &V) {
        let entry = &self.entries[at];
        (&entry.key, &entry.value)
    }

    friend fun insert_at<K, V>(self: &mut OrderedMap<K, V>, at: u64, key: K, value: V) {
        self.entries.insert(at, Entry { key, value });
    }

    friend fun remove_at<K, V>(self: &mut OrderedMap<K, V>, at: u64): (K, V) {
        let Entry { key, value } = self.entries.remove(at);
        (key, value)
    }

    friend fun set_key_at<K: drop, V>(self: &mut OrderedMap<K, V>, at: u64, key: K) {
        self.entries[at].key = key;
    }

    /// Takes in a map whose keys are all above this one's.
    friend fun concatenate<K, V>(self: &mut OrderedMap<K, V>, above: OrderedMap<K, V>) {
        self.entries.append(above.into_entries());
    }

    friend fun iter_at<K, V>(self: &OrderedMap<K, V>, index: u64): IteratorPtr {
        if (index < self.length()) IteratorPtr::Position { index } else IteratorPtr::End
    }

    /// How many entries come before this position.
    friend fun offset<K, V>(self: &IteratorPtr, map: &OrderedMap<K, V>): u64 {
        if (self is IteratorPtr::End) map.length() else self.index
    }

    fun remove_if_at<K: drop, V>(self: &mut OrderedMap<K, V>, at: u64, key: &K): Option<V> {
        if (!self.has_at(at, key)) return option::none();
        let (_, value) = self.remove_at(at);
        option::some(value)
    }

    fun into_entries<K, V>(self: OrderedMap<K, V>): vector<Entry<K, V>> {
        let OrderedMap::SortedVectorMap { entries } = self;
        entries
    }

    // For tests

    #[test_only]
    /// Aborts unless the keys ascend.
    public fun validate_ordered<K, V>(self: &OrderedMap<K, V>) {
        for (i in 1..self.length()) {
            assert!(cmp::compare(&self.entries[i - 1].key, &self.entries[i].key).is_lt(), i);
        };
    }

    #[test_only]
    /// 200 scattered numbers below 1,000, some of them repeated.
    public fun large_dataset(): vector<u64> {
        vector::range(0, 200).map(|i| (i * i * 37 + i * 389) % 997)
    }

    #[test_only]
    /// The numbers of `large_dataset` in another order.
    public fun large_dataset_shuffled(): vector<u64> {
        let numbers = large_dataset();
        vector::range(0, 200).map(|i| numbers[(i * 73 + 11) % 200])
    }
}
