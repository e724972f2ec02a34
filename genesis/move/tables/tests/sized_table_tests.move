#[test_only]
module treadmill::sized_table_tests {
    use treadmill::sized_table;

    #[test]
    fun length_follows_additions_and_removals() {
        let scores = sized_table::new();
        scores.add(b"a", 1);
        scores.upsert(b"a", 2);
        scores.upsert(b"b", 3);
        *scores.borrow_mut(b"b") += 1;
        assert!(scores.length() == 2 && *scores.borrow(b"b") == 4);
        assert!(scores.remove(b"a") == 2 && scores.remove(b"b") == 4 && scores.is_empty());
        scores.destroy_empty();
    }

    #[test]
    fun tables_with_entries_can_be_dropped() {
        for (round in 0..2) {
            let scores = sized_table::new();
            assert!(!scores.contains(1));
            scores.add(1, round);
            scores.drop();
        };
    }

    #[test]
    #[expected_failure(abort_code = 0x30003, location = treadmill::sized_table)]
    fun but_not_destroyed_as_empty() {
        let scores = sized_table::new();
        scores.add(1, 1);
        scores.destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x80001, location = treadmill::sized_table)]
    fun a_key_is_added_once() {
        let scores = sized_table::new();
        scores.add(1, 1);
        scores.add(1, 2);
        scores.drop();
    }

    #[test]
    #[expected_failure(abort_code = 0x60002, location = treadmill::sized_table)]
    fun a_missing_key_aborts() {
        let scores = sized_table::new<u8, u8>();
        scores.remove(1);
        scores.drop();
    }

    #[test, expected_failure(abort_code = 0x60002, location = sized_table)]
    fun a_missing_key_cannot_be_read() {
        let table = sized_table::new<u8, u8>();
        table.borrow(1);
        table.drop();
    }

    #[test, expected_failure(abort_code = 0x60002, location = sized_table)]
    fun a_missing_key_cannot_be_changed() {
        let table = sized_table::new<u8, u8>();
        table.borrow_mut(1);
        table.drop();
    }
}
