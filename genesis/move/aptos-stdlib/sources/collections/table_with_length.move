/// A `Table` that counts its entries, and so can be destroyed once empty.
module aptos_std::table_with_length {
    use std::error;
    use aptos_std::table::{Self, Table};

    /// The table still has entries.
    const ENOT_EMPTY: u64 = 102;

    struct TableWithLength<phantom K: copy + drop, phantom V> has store {
        inner: Table<K, V>,
        length: u64,
    }

    /// An empty table.
    public fun new<K: copy + drop, V: store>(): TableWithLength<K, V> {
        TableWithLength { inner: table::new(), length: 0 }
    }

    /// Disposes of a table without entries.
    public fun destroy_empty<K: copy + drop, V>(self: TableWithLength<K, V>) {
        let TableWithLength { inner, length } = self;
        assert!(length == 0, error::invalid_state(ENOT_EMPTY));
        table::destroy_known_empty_unsafe(inner);
    }

    /// The number of entries.
    public fun length<K: copy + drop, V>(self: &TableWithLength<K, V>): u64 {
        self.length
    }

    /// Whether there are no entries.
    public fun empty<K: copy + drop, V>(self: &TableWithLength<K, V>): bool {
        self.length == 0
    }

    /// Whether `key` has an entry.
    public fun contains<K: copy + drop, V>(self: &TableWithLength<K, V>, key: K): bool {
        self.inner.contains(key)
    }

    /// Adds an entry under a key that the table does not have yet.
    public fun add<K: copy + drop, V>(self: &mut TableWithLength<K, V>, key: K, val: V) {
        self.inner.add(key, val);
        self.length += 1;
    }

    /// The value under `key`, which must exist.
    public fun borrow<K: copy + drop, V>(self: &TableWithLength<K, V>, key: K): &V {
        self.inner.borrow(key)
    }

    /// The value under `key`, which must exist, to change in place.
    public fun borrow_mut<K: copy + drop, V>(self: &mut TableWithLength<K, V>, key: K): &mut V {
        self.inner.borrow_mut(key)
    }

    /// The value under `key`, which is first set to `default` if it is missing.
    public fun borrow_mut_with_default<K: copy + drop, V: drop>(
        self: &mut TableWithLength<K, V>,
        key: K,
        default: V
    ): &mut V {
        if (!self.contains(key)) self.add(key, default);
        self.borrow_mut(key)
    }

    /// Sets the value under `key`, whether or not there was one.
    public fun upsert<K: copy + drop, V: drop>(self: &mut TableWithLength<K, V>, key: K, value: V) {
        if (self.contains(key)) *self.borrow_mut(key) = value else self.add(key, value);
    }

    /// Takes out the value under `key`, which must exist.
    public fun remove<K: copy + drop, V>(self: &mut TableWithLength<K, V>, key: K): V {
        let value = self.inner.remove(key);
        self.length -= 1;
        value
    }

    #[test_only]
    /// Disposes of a table, whatever it holds.
    public fun drop_unchecked<K: copy + drop, V>(self: TableWithLength<K, V>) {
        let TableWithLength { inner, length: _ } = self;
        inner.drop_unchecked();
    }
}
