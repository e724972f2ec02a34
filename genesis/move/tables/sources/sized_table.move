/// A table that knows its size and can be disposed of. Each entry is a state item of its own.
module treadmill::sized_table {
    use std::error;
    use aptos_std::table_with_length::{Self, TableWithLength};
    use aptos_framework::object;

    /// The table has this key already.
    const EKEY_EXISTS: u64 = 1;
    /// The table does not have this key.
    const EKEY_NOT_FOUND: u64 = 2;
    /// The table still has entries. Remove them first, or use `drop`.
    const ENOT_EMPTY: u64 = 3;

    struct SizedTable<phantom K: copy + drop, phantom V> has store {
        entries: TableWithLength<K, V>,
    }

    /// Where the handle of a dropped table ends up. Nothing reads it again.
    struct Dropped<phantom K: copy + drop, phantom V> has key {
        entries: TableWithLength<K, V>,
    }

    /// An empty table.
    public fun new<K: copy + drop, V: store>(): SizedTable<K, V> {
        SizedTable { entries: table_with_length::new() }
    }

    /// The number of entries.
    public fun length<K: copy + drop, V>(self: &SizedTable<K, V>): u64 {
        self.entries.length()
    }

    /// Whether there are no entries.
    public fun is_empty<K: copy + drop, V>(self: &SizedTable<K, V>): bool {
        self.entries.empty()
    }

    /// Whether `key` has an entry.
    public fun contains<K: copy + drop, V>(self: &SizedTable<K, V>, key: K): bool {
        self.entries.contains(key)
    }

    /// Adds an entry under a key that the table does not have yet.
    public fun add<K: copy + drop, V>(self: &mut SizedTable<K, V>, key: K, value: V) {
        assert!(!self.contains(key), error::already_exists(EKEY_EXISTS));
        self.entries.add(key, value);
    }

    /// Sets the value under `key`, whether or not there was one.
    public fun upsert<K: copy + drop, V: drop>(self: &mut SizedTable<K, V>, key: K, value: V) {
        self.entries.upsert(key, value);
    }

    /// The value under `key`, which must exist.
    public fun borrow<K: copy + drop, V>(self: &SizedTable<K, V>, key: K): &V {
        self.assert_contains(key);
        self.entries.borrow(key)
    }

    /// The value under `key`, which must exist, to change in place.
    public fun borrow_mut<K: copy + drop, V>(self: &mut SizedTable<K, V>, key: K): &mut V {
        self.assert_contains(key);
        self.entries.borrow_mut(key)
    }

    /// Takes out the value under `key`, which must exist.
    public fun remove<K: copy + drop, V>(self: &mut SizedTable<K, V>, key: K): V {
        self.assert_contains(key);
        self.entries.remove(key)
    }

    /// Disposes of a table without entries.
    public fun destroy_empty<K: copy + drop, V>(self: SizedTable<K, V>) {
        assert!(self.is_empty(), error::invalid_state(ENOT_EMPTY));
        let SizedTable { entries } = self;
        entries.destroy_empty();
    }

    /// Disposes of a table at a cost that does not depend on its size. Its entries become
    /// unreachable, but stay in storage, so their deposits are not refunded.
    public fun drop<K: copy + drop, V: drop>(self: SizedTable<K, V>) {
        if (self.is_empty()) return self.destroy_empty();
        // Aptos cannot destroy a table that has entries, so the handle is left at an address that
        // no one can sign for.
        let SizedTable { entries } = self;
        let nowhere = &object::create_object(@treadmill);
        move_to(&object::generate_signer(nowhere), Dropped { entries });
        object::delete(object::generate_delete_ref(nowhere));
    }

    fun assert_contains<K: copy + drop, V>(self: &SizedTable<K, V>, key: K) {
        assert!(self.contains(key), error::not_found(EKEY_NOT_FOUND));
    }
}
