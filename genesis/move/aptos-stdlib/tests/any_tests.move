#[test_only]
module aptos_std::any_tests {
    use aptos_std::any;
    use aptos_std::copyable_any;

    #[test]
    fun a_value_comes_back_as_its_type() {
        let packed = any::pack(vector[1u16, 2]);
        assert!(*packed.type_name().bytes() == b"vector<u16>");
        assert!(packed.unpack<vector<u16>>() == vector[1, 2]);
        let shared = copyable_any::pack(@0xa);
        assert!(shared.unpack<address>() == shared.unpack<address>());
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::any)]
    fun the_same_bytes_are_no_other_type() {
        any::pack(1u8).unpack<bool>();
    }

    #[test]
    #[expected_failure(abort_code = 0x10000, location = aptos_std::copyable_any)]
    fun nor_are_they_when_copyable() {
        copyable_any::pack(1u8).unpack<bool>();
    }
}
