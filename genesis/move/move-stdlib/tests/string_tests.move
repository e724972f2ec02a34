#[test_only]
module std::string_tests {
    use std::string;

    #[test]
    fun positions_count_bytes() {
        let text = string::utf8(x"61c3a962");
        assert!(text.length() == 4 && *text.sub_string(1, 3).bytes() == x"c3a9");
        text.insert(3, string::utf8(b"--"));
        text.append_utf8(b"!");
        assert!(*text.bytes() == x"61c3a92d2d6221");
    }

    #[test]
    fun index_of_recovers_from_a_partial_match() {
        let text = string::utf8(b"aabaabaaab");
        assert!(text.index_of(&string::utf8(b"aabaaab")) == 3);
        assert!(text.index_of(&string::utf8(b"")) == 0);
        assert!(text.index_of(&string::utf8(b"bb")) == text.length());
    }

    #[test]
    fun overlong_forms_and_surrogates_are_not_utf8() {
        let malformed = vector[x"c080", x"eda080", x"f4908080", x"e282", x"80"];
        assert!(malformed.all(|bytes| string::try_utf8(*bytes).is_none()));
        assert!(string::try_utf8(x"f09f9880").is_some());
    }

    #[test]
    #[expected_failure(abort_code = 2, location = std::string)]
    fun cutting_a_character_aborts() {
        string::utf8(x"c3a9").sub_string(0, 1);
    }

    #[test]
    #[expected_failure(abort_code = 1, location = std::string)]
    fun malformed_bytes_abort() {
        string::utf8(x"ff");
    }
}
