/// A table whose entries can be visited in the order of their keys, as `std::cmp::compare` has it.
///
/// Each value is a state item of its own, and a B+ tree holds the keys. A step of an iterator reads
/// one path of the tree and one value, however large the table is.
///
/// An iterator holds no reference, only the last key that it yielded, and each step takes the table
/// again. So a value's reference is an ordinary borrow of the table, and entries may be added and
/// removed between steps.
module treadmill::iterable_table {
    use std::cmp;
    use std::error;
    use std::option::{Self, Option};
    use aptos_std::table_with_length::{Self, TableWithLength};
    use aptos_framework::big_ordered_map::{Self, BigOrderedMap};

    /// The table has this key already.
    const EKEY_EXISTS: u64 = 1;
    /// The table does not have this key.
    const EKEY_NOT_FOUND: u64 = 2;
    /// The table still has entries.
    const ENOT_EMPTY: u64 = 3;
    /// The order must be 1 (ascending) or 2 (descending).
    const EINVALID_ORDER: u64 = 4;
    /// Each `next` needs a call of `prepare` before it that returned true.
    const ENOT_PREPARED: u64 = 5;

    const ASCENDING: u8 = 1;
    const DESCENDING: u8 = 2;

    struct IterableTable<K: copy + drop + store, phantom V> has store {
        values: TableWithLength<K, V>,
        /// A set: the map's values mean nothing.
        keys: BigOrderedMap<K, bool>,
    }

    /// A walk through a range of keys.
    struct Iterator<K> has copy, drop {
        /// The walk goes on from the first key beyond this one.
        passed: Option<K>,
        end: Option<K>,
        ascending: bool,
        /// The key that `prepare` found, until `next` yields it.
        prepared: Option<K>,
    }

    /// An empty table. A key may take up to 5 KiB in BCS.
    public fun new<K: copy + drop + store, V: store>(): IterableTable<K, V> {
        IterableTable {
            values: table_with_length::new(),
            keys: big_ordered_map::new_with_config(0, 0, false)
        }
    }

    /// Disposes of a table without entries.
    public fun destroy_empty<K: copy + drop + store, V>(self: IterableTable<K, V>) {
        assert!(self.is_empty(), error::invalid_state(ENOT_EMPTY));
        let IterableTable { values, keys } = self;
        values.destroy_empty();
        keys.destroy_empty();
    }

    /// The number of entries.
    public fun length<K: copy + drop + store, V>(self: &IterableTable<K, V>): u64 {
        self.values.length()
    }

    /// Whether there are no entries.
    public fun is_empty<K: copy + drop + store, V>(self: &IterableTable<K, V>): bool {
        self.values.empty()
    }

    /// Whether `key` has an entry.
    public fun contains<K: copy + drop + store, V>(self: &IterableTable<K, V>, key: K): bool {
        self.values.contains(key)
    }

    /// Adds an entry under a key that the table does not have yet.
    public fun add<K: copy + drop + store, V>(self: &mut IterableTable<K, V>, key: K, value: V) {
        assert!(!self.contains(key), error::already_exists(EKEY_EXISTS));
        self.values.add(key, value);
        self.keys.add(key, true);
    }

    /// Sets the value under `key`, whether or not there was one.
    public fun upsert<K: copy + drop + store, V: drop>(
        self: &mut IterableTable<K, V>,
        key: K,
        value: V
    ) {
        if (self.contains(key)) *self.values.borrow_mut(key) = value else self.add(key, value);
    }

    /// The value under `key`, which must exist.
    public fun borrow<K: copy + drop + store, V>(self: &IterableTable<K, V>, key: K): &V {
        assert!(self.contains(key), error::not_found(EKEY_NOT_FOUND));
        self.values.borrow(key)
    }

    /// The value under `key`, which must exist, to change in place.
    public fun borrow_mut<K: copy + drop + store, V>(
        self: &mut IterableTable<K, V>,
        key: K
    ): &mut V {
        assert!(self.contains(key), error::not_found(EKEY_NOT_FOUND));
        self.values.borrow_mut(key)
    }

    /// The value under `key`, or else `default`.
    public fun borrow_with_default<K: copy + drop + store, V>(
        self: &IterableTable<K, V>,
        key: K,
        default: &V
    ): &V {
        if (self.contains(key)) self.values.borrow(key) else default
    }

    /// The value under `key`, which is first set to `default` if it is missing.
    public fun borrow_mut_with_default<K: copy + drop + store, V: drop>(
        self: &mut IterableTable<K, V>,
        key: K,
        default: V
    ): &mut V {
        if (!self.contains(key)) self.add(key, default);
        self.values.borrow_mut(key)
    }

    /// Takes out the value under `key`, which must exist.
    public fun remove<K: copy + drop + store, V>(self: &mut IterableTable<K, V>, key: K): V {
        assert!(self.contains(key), error::not_found(EKEY_NOT_FOUND));
        self.keys.remove(&key);
        self.values.remove(key)
    }

    /// The `order` of an iterator that goes from small keys to large ones.
    public fun ascending(): u8 {
        ASCENDING
    }

    /// The `order` of an iterator that goes from large keys to small ones.
    public fun descending(): u8 {
        DESCENDING
    }

    /// An iterator that walks in `order` from just beyond `start` up to and including `end`. So the
    /// last key of one page is the `start` of the next. Neither key need be in the table, and
    /// without one the walk is open on that side.
    public fun iter<K: copy + drop + store, V>(
        self: &IterableTable<K, V>,
        start: Option<K>,
        end: Option<K>,
        order: u8
    ): Iterator<K> {
        assert!(order == ASCENDING || order == DESCENDING, error::invalid_argument(EINVALID_ORDER));
        Iterator { passed: start, end, ascending: order == ASCENDING, prepared: option::none() }
    }

    /// `iter`, for a walk that changes values with `prepare_mut` and `next_mut`.
    public fun iter_mut<K: copy + drop + store, V>(
        self: &mut IterableTable<K, V>,
        start: Option<K>,
        end: Option<K>,
        order: u8
    ): Iterator<K> {
        self.iter(start, end, order)
    }

    /// Looks for the iterator's next entry, and tells whether there is one.
    public fun prepare<K: copy + drop + store, V>(
        self: &mut Iterator<K>,
        table: &IterableTable<K, V>
    ): bool {
        self.prepared = self.following_key(&table.keys).filter(|key| self.reaches(key));
        self.prepared.is_some()
    }

    /// `prepare`, before a `next_mut`.
    public fun prepare_mut<K: copy + drop + store, V>(
        self: &mut Iterator<K>,
        table: &mut IterableTable<K, V>
    ): bool {
        self.prepare(table)
    }

    /// Yields the entry that `prepare` found.
    public fun next<K: copy + drop + store, V>(
        self: &mut Iterator<K>,
        table: &IterableTable<K, V>
    ): (K, &V) {
        let key = self.advance();
        (key, table.borrow(key))
    }

    /// Yields the entry that `prepare` found, with its value to change in place.
    public fun next_mut<K: copy + drop + store, V>(
        self: &mut Iterator<K>,
        table: &mut IterableTable<K, V>
    ): (K, &mut V) {
        let key = self.advance();
        (key, table.borrow_mut(key))
    }

    fun following_key<K: copy + drop + store>(
        self: &Iterator<K>,
        keys: &BigOrderedMap<K, bool>
    ): Option<K> {
        if (self.passed.is_some()) {
            let passed = self.passed.borrow();
            return if (self.ascending) keys.next_key(passed) else keys.prev_key(passed)
        };
        if (keys.is_empty()) return option::none();
        let (first, _) = if (self.ascending) keys.borrow_front() else keys.borrow_back();
        option::some(first)
    }

    fun reaches<K>(self: &Iterator<K>, key: &K): bool {
        if (self.end.is_none()) return true;
        let order = cmp::compare(key, self.end.borrow());
        if (self.ascending) order.is_le() else order.is_ge()
    }

    fun advance<K: copy + drop>(self: &mut Iterator<K>): K {
        assert!(self.prepared.is_some(), error::invalid_state(ENOT_PREPARED));
        self.passed = self.prepared;
        self.prepared.extract()
    }
}
