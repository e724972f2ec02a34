#[test_only]
module std::cmp_tests {
    use std::cmp;

    enum Size has drop { Small(u64), Large(u64) }

    #[test]
    fun numbers_compare_by_value() {
        assert!(cmp::compare(&255u64, &256).is_lt());
        assert!(cmp::compare(&0xffffffffffffffffu64, &1).is_gt());
        assert!(cmp::compare(&7u256, &7).is_eq());
    }

    #[test]
    fun vectors_compare_lexicographically() {
        assert!(cmp::compare(&b"ab", &b"b").is_le() && cmp::compare(&b"ab", &b"a").is_ge());
    }

    #[test]
    fun the_variant_decides_before_its_fields() {
        let order = cmp::compare(&Size::Small(9), &Size::Large(1));
        assert!(order.is_lt() && order.is_ne());
    }
}
