#[test_only]
module treadmill::iterable_table_tests {
    use std::option::{Option, none, some};
    use std::string;
    use std::vector;
    use treadmill::iterable_table::{Self, IterableTable, ascending, descending};

    /// 100, 200, 300 and 400, added out of order. By their BCS bytes they would sort otherwise.
    fun sample(): IterableTable<u64, vector<u8>> {
        let table = iterable_table::new();
        vector[300, 100, 400, 200].for_each(|key| table.add(key, b""));
        table
    }

    fun walk<V>(
        table: &IterableTable<u64, V>,
        start: Option<u64>,
        end: Option<u64>,
        order: u8
    ): vector<u64> {
        let (keys, cursor) = (vector[], table.iter(start, end, order));
        while (cursor.prepare(table)) {
            let (key, _) = cursor.next(table);
            keys.push_back(key);
        };
        keys
    }

    fun dispose<K: copy + drop + store, V: drop>(table: IterableTable<K, V>) {
        let cursor = table.iter(none(), none(), ascending());
        while (cursor.prepare(&table)) {
            let (key, _) = cursor.next(&table);
            table.remove(key);
        };
        table.destroy_empty();
    }

    #[test]
    fun walks_in_numeric_order_both_ways() {
        let table = sample();
        assert!(walk(&table, none(), none(), ascending()) == vector[100, 200, 300, 400]);
        assert!(walk(&table, none(), none(), descending()) == vector[400, 300, 200, 100]);
        dispose(table);
    }

    #[test]
    fun a_range_leaves_out_its_start_and_takes_in_its_end() {
        let table = sample();
        assert!(walk(&table, some(100), some(300), ascending()) == vector[200, 300]);
        assert!(walk(&table, some(300), some(100), descending()) == vector[200, 100]);
        assert!(walk(&table, some(150), some(350), ascending()) == vector[200, 300]);
        assert!(walk(&table, some(300), some(100), ascending()).is_empty());
        assert!(walk(&table, some(400), none(), ascending()).is_empty());
        dispose(table);
    }

    #[test]
    fun values_of_any_size_change_in_place() {
        let table = sample();
        let cursor = table.iter(some(200), none(), ascending());
        while (cursor.prepare(&table)) {
            let (_, value) = cursor.next_mut(&mut table);
            value.append(b"seen");
        };
        assert!(*table.borrow(200) == b"" && *table.borrow(400) == b"seen");
        dispose(table);
    }

    #[test]
    fun an_entry_added_ahead_is_visited() {
        let table = sample();
        let cursor = table.iter(none(), none(), ascending());
        cursor.prepare(&table);
        cursor.next(&table);
        table.upsert(150, b"new");
        table.borrow_mut_with_default(50, b"behind");
        assert!(cursor.prepare(&table));
        let (key, value) = cursor.next(&table);
        assert!(key == 150 && *value == b"new" && table.length() == 6);
        dispose(table);
    }

    #[test]
    fun a_walk_crosses_the_nodes_of_a_large_table() {
        let table = iterable_table::new();
        for (n in 0..500) {
            table.add(n * 211 % 500, true);
        };
        assert!(walk(&table, some(99), some(399), ascending()) == vector::range(100, 400));
        dispose(table);
    }

    #[test]
    fun strings_are_keys_too() {
        let table = iterable_table::new();
        vector[b"b", b"ab", b"a"].for_each(|key| table.add(string::utf8(key), 0));
        let cursor = table.iter(some(string::utf8(b"a")), none(), ascending());
        assert!(cursor.prepare(&table));
        let (key, _) = cursor.next(&table);
        assert!(*key.bytes() == b"ab");
        dispose(table);
    }

    #[test]
    #[expected_failure(abort_code = 0x30005, location = treadmill::iterable_table)]
    fun each_step_must_be_prepared() {
        let table = sample();
        let cursor = table.iter(none(), none(), ascending());
        cursor.prepare(&table);
        cursor.next(&table);
        cursor.next(&table);
        dispose(table);
    }

    #[test]
    #[expected_failure(abort_code = 0x10004, location = treadmill::iterable_table)]
    fun there_are_two_orders() {
        let table = sample();
        table.iter(none(), none(), 3);
        dispose(table);
    }

    #[test]
    #[expected_failure(abort_code = 0x30003, location = treadmill::iterable_table)]
    fun only_an_empty_table_is_destroyed() {
        sample().destroy_empty();
    }

    #[test]
    fun a_mutable_walk_changes_the_values_in_its_range() {
        let table = sample();
        let cursor = table.iter_mut(some(400), some(200), descending());
        while (cursor.prepare_mut(&mut table)) {
            let (_, value) = cursor.next_mut(&mut table);
            value.push_back(7);
        };
        let values = vector[100, 200, 300, 400].map(|key| *table.borrow(key));
        assert!(values == vector[x"", x"07", x"07", x""]);
        dispose(table);
    }

    #[test, expected_failure(abort_code = 0x80001, location = iterable_table)]
    fun a_key_is_added_once() {
        let table = sample();
        table.add(100, b"");
        dispose(table);
    }

    #[test, expected_failure(abort_code = 0x60002, location = iterable_table)]
    fun a_missing_key_cannot_be_read() {
        let table = sample();
        table.borrow(1);
        dispose(table);
    }

    #[test, expected_failure(abort_code = 0x60002, location = iterable_table)]
    fun a_missing_key_cannot_be_changed() {
        let table = sample();
        table.borrow_mut(1);
        dispose(table);
    }

    #[test, expected_failure(abort_code = 0x60002, location = iterable_table)]
    fun a_missing_key_cannot_be_removed() {
        let table = sample();
        table.remove(1);
        dispose(table);
    }
}
