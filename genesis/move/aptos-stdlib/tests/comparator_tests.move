#[test_only]
module aptos_std::comparator_tests {
    use aptos_std::comparator;

    #[test]
    fun orders_by_encoding_not_by_value() {
        assert!(comparator::compare(&256u64, &1).is_smaller_than());
        assert!(comparator::compare_u8_vector(x"0100", x"01").is_greater_than());
        assert!(comparator::compare(&@0xa, &@0xa).is_equal());
    }
}
