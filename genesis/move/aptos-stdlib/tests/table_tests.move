#[test_only]
module aptos_std::table_tests {
    use aptos_std::table;
    use aptos_std::table_with_length;

    #[test]
    fun entries_are_kept_apart_by_key() {
        let scores = table::new<vector<u8>, u64>();
        scores.add(b"a", 1);
        scores.upsert(b"a", 2);
        *scores.borrow_mut_with_default(b"b", 10) += 1;
        assert!(scores.remove(b"a") == 2 && !scores.contains(b"a"));
        assert!(*scores.borrow(b"b") == 11 && *scores.borrow_with_default(b"c", &0) == 0);
        scores.drop_unchecked();
    }

    #[test]
    #[expected_failure(abort_code = 0x6407, location = aptos_std::table)]
    fun a_key_is_added_once() {
        let scores = table::new();
        scores.add(1, 1);
        scores.add(1, 2);
        scores.drop_unchecked();
    }

    #[test]
    #[expected_failure(abort_code = 0x6507, location = aptos_std::table)]
    fun a_missing_key_aborts() {
        let scores = table::new<u8, u8>();
        scores.borrow(1);
        scores.drop_unchecked();
    }

    #[test]
    fun length_counts_each_key_once() {
        let scores = table_with_length::new();
        scores.upsert(1, 1);
        scores.upsert(1, 2);
        assert!(scores.length() == 1 && scores.remove(1) == 2 && scores.empty());
        scores.destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x30066, location = aptos_std::table_with_length)]
    fun only_an_empty_table_is_destroyed() {
        let scores = table_with_length::new();
        scores.add(1, 1);
        scores.destroy_empty();
    }
}
