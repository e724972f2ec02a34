/// A sized table that is an object: `0x1::object::transfer` hands it over with all its entries.
///
/// Anyone may ask its size and its keys' presence. A value may be a capability, so only the owner
/// reaches one, even to read it.
module treadmill::owned_table {
    use std::error;
    use std::signer;
    use aptos_framework::object::{Self, DeleteRef, Object};
    use treadmill::sized_table::{Self, SizedTable};

    /// Only the owner of the table's object may reach its values, change it or dispose of it.
    const ENOT_OWNER: u64 = 1;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct OwnedTable<phantom K: copy + drop, phantom V> has key {
        entries: SizedTable<K, V>,
        deletion: DeleteRef,
    }

    /// An empty table that belongs to `owner`.
    public fun new<K: copy + drop, V: store>(owner: address): Object<OwnedTable<K, V>> {
        wrap(owner, sized_table::new())
    }

    /// Makes an object of a table, at a cost that does not depend on its size.
    public fun wrap<K: copy + drop, V>(
        owner: address,
        entries: SizedTable<K, V>
    ): Object<OwnedTable<K, V>> {
        let constructor = &object::create_object(owner);
        let deletion = object::generate_delete_ref(constructor);
        move_to(&object::generate_signer(constructor), OwnedTable { entries, deletion });
        object::object_from_constructor_ref(constructor)
    }

    /// Deletes the object, and returns its table to keep, to `drop` or to `destroy_empty`.
    public fun unwrap<K: copy + drop, V>(
        owner: &signer,
        table: Object<OwnedTable<K, V>>
    ): SizedTable<K, V> {
        let OwnedTable { entries, deletion } = move_from<OwnedTable<K, V>>(owned_by(owner, table));
        object::delete(deletion);
        entries
    }

    #[view]
    /// The number of entries.
    public fun length<K: copy + drop, V>(table: Object<OwnedTable<K, V>>): u64 {
        OwnedTable<K, V>[object::object_address(&table)].entries.length()
    }

    #[view]
    /// Whether there are no entries.
    public fun is_empty<K: copy + drop, V>(table: Object<OwnedTable<K, V>>): bool {
        length(table) == 0
    }

    /// Whether `key` has an entry.
    public fun contains<K: copy + drop, V>(table: Object<OwnedTable<K, V>>, key: K): bool {
        OwnedTable<K, V>[object::object_address(&table)].entries.contains(key)
    }

    /// Adds an entry under a key that the table does not have yet.
    public fun add<K: copy + drop, V>(
        owner: &signer,
        table: Object<OwnedTable<K, V>>,
        key: K,
        value: V
    ) {
        OwnedTable<K, V>[owned_by(owner, table)].entries.add(key, value);
    }

    /// Takes out the value under `key`, which must exist.
    public fun remove<K: copy + drop, V>(
        owner: &signer,
        table: Object<OwnedTable<K, V>>,
        key: K
    ): V {
        OwnedTable<K, V>[owned_by(owner, table)].entries.remove(key)
    }

    // Move cannot return a reference into an object, so these two lend it to a function.

    /// What `reader` makes of the value under `key`, which must exist.
    public fun borrow<K: copy + drop, V, R>(
        owner: &signer,
        table: Object<OwnedTable<K, V>>,
        key: K,
        reader: |&V| R
    ): R {
        reader(OwnedTable<K, V>[owned_by(owner, table)].entries.borrow(key))
    }

    /// Lets `writer` change the value under `key`, which must exist.
    public fun borrow_mut<K: copy + drop, V>(
        owner: &signer,
        table: Object<OwnedTable<K, V>>,
        key: K,
        writer: |&mut V|
    ) {
        writer(OwnedTable<K, V>[owned_by(owner, table)].entries.borrow_mut(key))
    }

    /// The table's address, once the signer is known to own it.
    fun owned_by<K: copy + drop, V>(owner: &signer, table: Object<OwnedTable<K, V>>): address {
        assert!(
            object::owns(table, signer::address_of(owner)), error::permission_denied(ENOT_OWNER)
        );
        object::object_address(&table)
    }
}
