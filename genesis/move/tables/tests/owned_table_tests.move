#[test_only]
module treadmill::owned_table_tests {
    use aptos_framework::account::create_signer_for_test;
    use aptos_framework::object::{Self, Object};
    use treadmill::owned_table::{Self, OwnedTable};

    /// Alice, Bob, and a table with 10 under the key 1, which she has given him.
    fun given(): (signer, signer, Object<OwnedTable<u8, u64>>) {
        let (alice, table) = (create_signer_for_test(@0xa11ce), owned_table::new(@0xa11ce));
        owned_table::add(&alice, table, 1, 10);
        object::transfer(&alice, table, @0xb0b);
        (alice, create_signer_for_test(@0xb0b), table)
    }

    #[test]
    fun the_new_owner_has_every_entry() {
        let (_, bob, table) = given();
        owned_table::borrow_mut(&bob, table, 1, |value| *value += 1);
        assert!(owned_table::borrow(&bob, table, 1, |value| *value) == 11);
        assert!(owned_table::contains(table, 1) && owned_table::length(table) == 1);
        assert!(owned_table::remove(&bob, table, 1) == 11 && owned_table::is_empty(table));
    }

    #[test]
    fun unwrapping_deletes_the_object_and_keeps_the_entries() {
        let (_, bob, table) = given();
        let entries = owned_table::unwrap(&bob, table);
        assert!(!object::is_object(object::object_address(&table)) && *entries.borrow(1) == 10);
        entries.drop();
    }

    #[test, expected_failure(abort_code = 0x50001, location = owned_table)]
    fun the_old_owner_cannot_add() {
        let (alice, _, table) = given();
        owned_table::add(&alice, table, 2, 20);
    }

    #[test, expected_failure(abort_code = 0x50001, location = owned_table)]
    fun the_old_owner_cannot_remove() {
        let (alice, _, table) = given();
        owned_table::remove(&alice, table, 1);
    }

    #[test, expected_failure(abort_code = 0x50001, location = owned_table)]
    fun the_old_owner_cannot_read() {
        let (alice, _, table) = given();
        owned_table::borrow(&alice, table, 1, |value| *value);
    }

    #[test, expected_failure(abort_code = 0x50001, location = owned_table)]
    fun the_old_owner_cannot_write() {
        let (alice, _, table) = given();
        owned_table::borrow_mut(&alice, table, 1, |value| *value = 0);
    }

    #[test, expected_failure(abort_code = 0x50001, location = owned_table)]
    fun the_old_owner_cannot_unwrap() {
        let (alice, _, table) = given();
        owned_table::unwrap(&alice, table).drop();
    }
}
