#[test_only]
module std::option_tests {
    use std::option;

    #[test]
    fun values_go_in_and_out() {
        let slot = option::none();
        assert!(slot.is_none() && slot.get_with_default(7) == 7);
        slot.fill(1);
        assert!(slot.swap(2) == 1 && slot.contains(&2));
        assert!(slot.swap_or_fill(3) == option::some(2));
        assert!(slot.extract() == 3 && slot.to_vec().is_empty());
    }

    #[test]
    fun lambdas_run_only_on_a_value() {
        assert!(option::some(2).map(|n| n * 2) == option::some(4));
        assert!(option::none<u64>().map_ref(|n| *n / 0).is_none());
        assert!(option::some(2).filter(|n| *n > 2).is_none());
        assert!(option::some(2).fold(1, |total, n| total + n) == 3);
        assert!(!option::none<u64>().any(|_n| true));
    }

    #[test]
    #[expected_failure(abort_code = 0x40000, location = std::option)]
    fun filling_twice_aborts() {
        option::some(1).fill(2);
    }

    #[test]
    #[expected_failure(abort_code = 0x40001, location = std::option)]
    fun borrowing_nothing_aborts() {
        option::none<u8>().borrow();
    }

    #[test]
    #[expected_failure(abort_code = 0x40002, location = std::option)]
    fun two_elements_are_no_option() {
        option::from_vec(vector[1, 2]);
    }
}
