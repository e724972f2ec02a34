#[test_only]
module std::acl_tests {
    use std::acl;

    #[test]
    fun admits_only_who_was_added() {
        let list = acl::empty();
        list.add(@0xa);
        list.add(@0xb);
        list.remove(@0xa);
        assert!(!list.contains(@0xa) && list.contains(@0xb));
    }

    #[test]
    #[expected_failure(abort_code = 0x10000, location = std::acl)]
    fun adding_twice_aborts() {
        let list = acl::empty();
        list.add(@0xa);
        list.add(@0xa);
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = std::acl)]
    fun a_stranger_fails_the_check() {
        acl::empty().assert_contains(@0xa);
    }
}
