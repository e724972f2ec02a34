#[test_only]
module aptos_std::smart_vector_tests {
    use std::vector;
    use aptos_std::smart_vector::{Self, SmartVector};

    /// Two elements inline and three to a bucket, so that every path through `big_vector` is near.
    fun filled(count: u64): SmartVector<u64> {
        let numbers = smart_vector::empty_with_config(2, 3);
        numbers.add_all(vector::range(0, count));
        numbers
    }

    #[test]
    fun behaves_like_a_vector() {
        let (actual, model) = (filled(11), vector::range(0, 11));
        for (step in 0..120) {
            let (i, j) = (step * 7 % model.length(), step * 11 % model.length());
            let kind = step % 5;
            if (kind == 0) assert!(actual.remove(i) == model.remove(i));
            if (kind == 1) assert!(actual.swap_remove(j) == model.swap_remove(j));
            if (kind == 2) {
                actual.swap(i, j);
                model.swap(i, j);
            };
            if (kind > 2) {
                actual.push_back(100 + step);
                model.push_back(100 + step);
            };
            assert!(actual.to_vector() == model, step);
        };
        actual.destroy();
    }

    #[test]
    fun finds_elements_in_either_part() {
        let numbers = filled(9);
        let (found, at) = numbers.index_of(&7);
        assert!(found && at == 7 && numbers.contains(&1) && !numbers.contains(&9));
        numbers.destroy();
    }

    #[test]
    fun reverses_and_appends() {
        let numbers = filled(6);
        numbers.reverse();
        numbers.append(filled(3));
        assert!(numbers.to_vector() == vector[5, 4, 3, 2, 1, 0, 0, 1, 2]);
        numbers.clear();
        numbers.destroy_empty();
    }

    #[test]
    fun lambdas_visit_in_order() {
        let doubled = filled(5).zip_map(filled(5), |a, b| a + b).filter(|n| *n != 4);
        doubled.for_each_mut(|n| *n += 1);
        assert!(doubled.fold(0, |digits, n| digits * 10 + n) == 1379);
    }

    #[test]
    fun large_elements_spill_without_a_configuration() {
        let rows = smart_vector::singleton(vector::range(0, 200));
        rows.push_back(vector[7]);
        assert!(rows.length() == 2 && rows.pop_back() == vector[7]);
        rows.destroy();
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::smart_vector)]
    fun an_index_past_the_end_aborts() {
        let numbers = filled(4);
        numbers.borrow(4);
        numbers.destroy();
    }

    #[test]
    #[expected_failure(abort_code = 0x10002, location = aptos_std::smart_vector)]
    fun only_an_empty_vector_is_destroyed() {
        filled(1).destroy_empty();
    }
}
