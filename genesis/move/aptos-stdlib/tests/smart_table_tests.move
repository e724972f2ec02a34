#[test_only]
module aptos_std::smart_table_tests {
    use std::option;
    use std::vector;
    use aptos_std::smart_table::{Self, SmartTable};

    fun squares(count: u64): SmartTable<u64, u64> {
        let squares = smart_table::new_with_config(0, 0, 4);
        for (n in 0..count) {
            squares.add(n, n * n);
        };
        squares
    }

    #[test]
    fun entries_survive_growth() {
        let squares = squares(100);
        assert!(squares.num_buckets() == 34 && squares.load_factor() < 75);
        for (n in 0..100) {
            assert!(squares.remove(n) == n * n && !squares.contains(n));
        };
        squares.destroy_empty();
    }

    #[test]
    fun pages_add_up_to_all_keys() {
        let squares = squares(30);
        let (paged, bucket, at) = (vector[], option::some(0), option::some(0));
        while (bucket.is_some()) {
            let page;
            (page, bucket, at) = squares.keys_paginated(bucket.extract(), at.extract(), 7);
            paged.append(page);
        };
        assert!(paged.length() == 30 && paged == squares.keys());
        squares.destroy();
    }

    #[test]
    fun lambdas_see_every_entry() {
        let squares = squares(10);
        squares.for_each_mut(|n, square| *square -= *n);
        assert!(
            squares.any(|n, value| *n == 9
                && *value == 72)
                && !squares.any(|_n, value| *value == 81)
        );
        assert!(squares.to_simple_map().length() == 10);
        squares.destroy();
    }

    #[test]
    fun a_cleared_table_grows_again() {
        let squares = squares(20);
        squares.clear();
        squares.add_all(vector::range(0, 20), vector::range(20, 40));
        squares.upsert(3, 0);
        assert!(squares.length() == 20 && *squares.borrow(19) == 39 && *squares.borrow(3) == 0);
        squares.destroy();
    }

    #[test]
    #[expected_failure(abort_code = 0x10004, location = aptos_std::smart_table)]
    fun a_key_is_added_once() {
        let squares = squares(2);
        squares.add(1, 0);
        squares.destroy();
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::smart_table)]
    fun a_missing_key_aborts() {
        let squares = squares(2);
        squares.remove(2);
        squares.destroy();
    }

    #[test]
    fun the_largest_bucket_size_does_not_overflow() {
        let roomy = smart_table::new_with_config(2, 0, 0xffffffffffffffff);
        roomy.add(1u64, 1u64);
        assert!(roomy.load_factor() == 0);
        roomy.destroy();
    }
}
