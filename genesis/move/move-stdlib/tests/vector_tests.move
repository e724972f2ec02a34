#[test_only]
module std::vector_tests {
    use std::vector;

    struct Token { id: u64 }

    fun tokens(ids: vector<u64>): vector<Token> {
        ids.map(|id| Token { id })
    }

    fun ids(tokens: vector<Token>): vector<u64> {
        tokens.map(|token| {
            let Token { id } = token;
            id
        })
    }

    #[test]
    fun insert_and_remove_keep_order() {
        let v = tokens(vector[1, 3]);
        v.insert(1, Token { id: 2 });
        v.insert(3, Token { id: 4 });
        let Token { id } = v.remove(0);
        assert!(id == 1 && ids(v) == vector[2, 3, 4]);
    }

    #[test]
    fun swap_remove_moves_the_last_element_in() {
        let v = vector[1, 2, 3, 4];
        assert!(v.swap_remove(0) == 1 && v == vector[4, 2, 3]);
        assert!(v.replace(1, 9) == 2 && v == vector[4, 9, 3]);
    }

    #[test]
    fun remove_value_takes_only_the_first_match() {
        let v = vector[5, 6, 5];
        assert!(v.remove_value(&5) == vector[5] && v == vector[6, 5]);
        assert!(v.remove_value(&7).is_empty());
    }

    #[test]
    fun trim_and_append_are_opposites() {
        let v = vector::range(0, 5);
        let tail = v.trim_reverse(2);
        assert!(v == vector[0, 1] && tail == vector[4, 3, 2]);
        v.reverse_append(tail);
        assert!(v == vector::range(0, 5) && v.slice(1, 3) == vector[1, 2]);
    }

    #[test]
    fun rotation_reports_the_seam() {
        let v = vector::range(0, 6);
        assert!(v.rotate(2) == 4 && v == vector[2, 3, 4, 5, 0, 1]);
        assert!(v.rotate_slice(1, 2, 4) == 3 && v == vector[2, 4, 5, 3, 0, 1]);
    }

    #[test]
    fun ranges_step_and_may_be_empty() {
        assert!(vector::range_with_step(1, 8, 3) == vector[1, 4, 7]);
        assert!(vector::range(3, 3).is_empty() && vector::range(4, 3).is_empty());
    }

    #[test]
    fun searches_stop_at_the_first_match() {
        let v = vector[1, 4, 6];
        let seen = 0;
        let (found, at) = v.find(|n| {
            seen += 1;
            *n % 2 == 0
        });
        assert!(found && at == 1 && seen == 2);
        assert!(v.any(|n| *n == 6) && !v.all(|n| *n > 1) && !v.contains(&5));
    }

    #[test]
    fun folds_go_from_either_end() {
        assert!(vector[1, 2, 3].fold(0, |total, n| total * 10 + n) == 123);
        assert!(vector[1, 2, 3].foldr(0, |n, total| total * 10 + n) == 321);
    }

    #[test]
    fun partitions_count_the_accepted() {
        let v = vector::range(1, 7);
        assert!(v.stable_partition(|n| *n % 2 == 0) == 3 && v == vector[2, 4, 6, 1, 3, 5]);
        assert!(v.partition(|n| *n > 4) == 2 && v.slice(0, 2) == vector[6, 5]);
        assert!(v.filter(|n| *n > 4) == vector[6, 5]);
    }

    #[test]
    fun zips_pair_by_index() {
        let (a, b) = (vector[1, 2], vector[10, 20]);
        a.zip_mut(&mut b, |x, y| *y += *x);
        assert!(a.zip_map_ref(&b, |x, y| *y - *x) == vector[10, 20]);
        assert!(a.zip_map(b, |x, y| x * y) == vector[11, 44]);
    }

    #[test]
    #[expected_failure(abort_code = 0x20002, location = Self)]
    fun zip_needs_equal_lengths() {
        vector[1].zip(vector[1, 2], |_a, _b| {});
    }

    #[test]
    #[expected_failure(abort_code = 0x20000, location = std::vector)]
    fun insert_past_the_end_aborts() {
        vector[1].insert(2, 0);
    }

    #[test]
    #[expected_failure(abort_code = 0x20004, location = std::vector)]
    fun slice_past_the_end_aborts() {
        vector[1].slice(0, 2);
    }

    #[test]
    #[expected_failure(abort_code = 0x20003, location = std::vector)]
    fun a_step_of_zero_aborts() {
        vector::range_with_step(0, 1, 0);
    }
}
