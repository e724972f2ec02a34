#[test_only]
module aptos_std::simple_map_tests {
    use std::option;
    use aptos_std::simple_map;

    #[test]
    fun the_last_entry_fills_a_gap() {
        let map = simple_map::new_from(vector[1, 2, 3], vector[10, 20, 30]);
        let (key, value) = map.remove(&1);
        assert!(key == 1 && value == 10 && map.keys() == vector[3, 2]);
        *map.borrow_mut(&2) += 1;
        assert!(map.values() == vector[30, 21]);
    }

    #[test]
    fun upsert_returns_what_it_displaced() {
        let map = simple_map::new();
        let (_, first) = map.upsert(1, 10);
        let (_, second) = map.upsert(1, 11);
        assert!(first.is_none() && second == option::some(10) && *map.borrow(&1) == 11);
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::simple_map)]
    fun a_key_is_added_once() {
        simple_map::new_from(vector[1, 1], vector[1, 2]);
    }

    #[test]
    #[expected_failure(abort_code = 0x10002, location = aptos_std::simple_map)]
    fun a_missing_key_aborts() {
        simple_map::new<u8, u8>().borrow(&1);
    }
}
