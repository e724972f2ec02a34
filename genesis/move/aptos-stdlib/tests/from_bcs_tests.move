#[test_only]
module aptos_std::from_bcs_tests {
    use std::bcs;
    use std::string;
    use aptos_std::from_bcs;

    #[test]
    fun decodes_primitives() {
        assert!(from_bcs::to_u16(x"0102") == 0x0201 && from_bcs::to_bool(x"01"));
        assert!(from_bcs::to_address(bcs::to_bytes(&@0xa)) == @0xa);
        assert!(from_bcs::to_string(x"026869") == string::utf8(b"hi"));
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::from_bcs)]
    fun trailing_bytes_abort() {
        from_bcs::to_u8(x"0102");
    }

    #[test]
    #[expected_failure(abort_code = 1, location = aptos_std::from_bcs)]
    fun a_string_must_be_utf8() {
        from_bcs::to_string(x"01ff");
    }
}
