#[test_only]
module aptos_framework::big_ordered_map_tests {
    use std::vector;
    use aptos_framework::big_ordered_map::{Self, BigOrderedMap};
    use aptos_framework::ordered_map;

    /// The smallest nodes allowed, so that a few entries make a deep tree.
    fun narrow<V: store>(reuse: bool): BigOrderedMap<u64, V> {
        big_ordered_map::new_with_config(4, 3, reuse)
    }

    fun evens(count: u64): BigOrderedMap<u64, u64> {
        let map = narrow(false);
        for (n in 0..count) {
            map.add(2 * n, n);
        };
        map
    }

    /// Adds, replaces and removes scattered keys, comparing with an `OrderedMap` all along.
    fun churn(map: BigOrderedMap<u64, u64>) {
        let (model, seed) = (ordered_map::new(), 1);
        for (step in 0..300) {
            seed = seed * 48271 % 2147483647;
            let key = seed / 7 % 90;
            let growing = step < 150;
            if ((seed % 4 != 0) == growing) {
                assert!(map.upsert(key, step) == model.upsert(key, step));
            } else {
                assert!(map.remove_or_none(&key) == model.remove_or_none(&key));
            };
            assert!(
                map.next_key(&key) == model.next_key(&key)
                    && map.prev_key(&key) == model.prev_key(&key)
            );
            if (step % 10 == 0) big_ordered_map::validate_map(&map);
        };
        assert!(map.to_ordered_map() == model && map.compute_length() == model.length());
        map.destroy(|_value| {});
    }

    #[test]
    fun agrees_with_an_ordered_map() {
        churn(narrow(false));
    }

    #[test]
    fun agrees_when_reusing_nodes() {
        churn(narrow(true));
    }

    #[test]
    fun agrees_with_odd_degrees() {
        churn(big_ordered_map::new_with_config(5, 4, false));
    }

    #[test]
    fun shrinks_from_both_ends_to_nothing() {
        let map = evens(40);
        for (n in 0..20) {
            let (_, first) = map.pop_front();
            let (_, last) = map.pop_back();
            assert!(first == n && last == 39 - n);
            big_ordered_map::validate_map(&map);
        };
        map.destroy_empty();
    }

    #[test]
    fun iterators_cross_leaves_backwards() {
        let map = evens(20);
        map.for_each_mut(|key, value| *value += *key);
        let (cursor, expected) = (map.internal_new_end_iter(), 60);
        while (!cursor.iter_is_begin(&map)) {
            cursor = cursor.iter_prev(&map);
            expected -= 3;
            assert!(*cursor.iter_borrow(&map) == expected);
        };
        assert!(expected == 0 && *map.internal_lower_bound(&7).iter_borrow_key() == 8);
        map.destroy(|_value| {});
    }

    #[test]
    fun a_value_of_any_size_can_be_modified() {
        let map = narrow(false);
        map.add(1, b"a");
        let length = map.internal_find(&1).iter_modify(&mut map, |text: &mut vector<u8>| {
            text.append(b"bc");
            text.length()
        });
        assert!(length == 3 && map.remove(&1) == b"abc");
        map.destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x1000e, location = aptos_framework::big_ordered_map)]
    fun but_not_borrowed_mutably() {
        let map = narrow(false);
        map.add(1, b"a");
        map.borrow_mut(&1);
        map.destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x1000d, location = aptos_framework::big_ordered_map)]
    fun a_full_leaf_must_fit_in_storage() {
        let map = big_ordered_map::new_with_config(0, 4096, false);
        map.add(1, vector::range(0, 20));
        map.destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x10010, location = aptos_framework::big_ordered_map)]
    fun variable_sizes_need_a_configuration() {
        big_ordered_map::new<u64, vector<u8>>().destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_framework::big_ordered_map)]
    fun a_key_is_added_once() {
        let map = evens(10);
        map.add(4, 0);
        map.destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x1000c, location = aptos_framework::big_ordered_map)]
    fun only_an_empty_map_is_destroyed() {
        evens(1).destroy_empty();
    }
}
