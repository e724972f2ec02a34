#[test_only]
module aptos_framework::ordered_map_tests {
    use std::option;
    use aptos_framework::ordered_map::{Self, OrderedMap};

    fun sample(): OrderedMap<u64, u8> {
        ordered_map::new_from(vector[300, 100, 200], vector[3, 1, 2])
    }

    #[test]
    fun keys_stay_sorted() {
        let map = ordered_map::new();
        ordered_map::large_dataset_shuffled().for_each(|n| {
            map.upsert(n, n);
        });
        map.validate_ordered();
        assert!(ordered_map::large_dataset().all(|n| map.get(n) == option::some(*n)));
    }

    #[test]
    fun neighbours_are_found_from_any_key() {
        let map = sample();
        assert!(map.next_key(&100) == option::some(200) && map.next_key(&150) == option::some(200));
        assert!(map.prev_key(&200) == option::some(100) && map.prev_key(&100).is_none());
        assert!(map.next_key(&300).is_none());
    }

    #[test]
    fun appending_prefers_the_newcomer() {
        let map = sample();
        map.append(ordered_map::new_from(vector[200, 50], vector[9, 5]));
        map.for_each_mut(|_key, value| *value += 1);
        assert!(map.values() == vector[6, 2, 10, 4]);
        assert!(map.trim(3).keys() == vector[300] && map.remove_or_none(&300).is_none());
    }

    #[test]
    fun iterators_walk_and_edit() {
        let map = sample();
        let last = map.internal_new_end_iter().iter_prev(&map);
        assert!(last.iter_replace(&mut map, 7) == 3 && last.iter_next(&map).iter_is_end(&map));
        map.internal_lower_bound(&150).iter_add(&mut map, 150, 0);
        assert!(map.internal_new_begin_iter().iter_remove(&mut map) == 1);
        assert!(map.keys() == vector[150, 200, 300] && map.values() == vector[0, 2, 7]);
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_framework::ordered_map)]
    fun a_key_is_added_once() {
        sample().append_disjoint(sample());
    }

    #[test]
    #[expected_failure(abort_code = 0x10002, location = aptos_framework::ordered_map)]
    fun a_missing_key_cannot_be_removed() {
        sample().remove(&150);
    }

    #[test]
    #[expected_failure(abort_code = 0x10004, location = aptos_framework::ordered_map)]
    fun an_iterator_adds_only_in_order() {
        let map = sample();
        map.internal_new_begin_iter().iter_add(&mut map, 150, 0);
    }
}
