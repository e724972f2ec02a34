#[test_only]
module aptos_std::string_utils_tests {
    use std::option::{Self, Option};
    use std::string::{Self, String};
    use aptos_std::string_utils;

    struct Shape has copy, drop { name: String, corners: vector<u64>, owner: Option<address> }

    enum Framed has drop { Empty, Around(Shape) }

    fun area(width: u64, height: u64): u64 {
        width * height
    }

    fun shape(): Shape {
        Shape { name: string::utf8(b"a\"b"), corners: vector[1, 2], owner: option::some(@0xa) }
    }

    #[test]
    fun formats_on_one_line() {
        let expected = b"Shape { name: \"a\\\"b\", corners: [ 1, 2 ], owner: Some(@0xa) }";
        assert!(*string_utils::to_string(&shape()).bytes() == expected);
        assert!(*string_utils::to_string(&vector[x"01ff", x""]).bytes() == b"[ 0x01ff, 0x ]");
        assert!(string_utils::to_string_with_canonical_addresses(&@0xa).length() == 65);
    }

    #[test]
    fun debug_output_is_indented() {
        let expected =
            string::utf8(b"[\n  0x1::string_utils_tests::Shape {\n    name: \"a\\\"b\",\n");
        expected.append_utf8(b"    corners: [ 1, 2 ],\n    owner: Some(@0xa)\n  }\n]");
        assert!(string_utils::debug_string(&vector[shape()]) == expected);
    }

    #[test]
    fun nothing_inside_an_enum_has_a_name() {
        let framed = Framed::Around(shape());
        assert!(
            *string_utils::to_string(
                &framed
            ).bytes() == b"#1{ { { 0x612262 }, [ 1, 2 ], #1{ @0xa } } }"
        );
    }

    #[test]
    fun a_function_value_shows_what_it_captured() {
        let height = 5;
        let at_height: |u64| u64 has drop = |width| area(width, height);
        let text = string_utils::to_string(&at_height);
        assert!(
            *text.sub_string(66, text.length()).bytes() == b"::string_utils_tests::area(_, 5, ..)"
        );
    }

    #[test]
    fun fills_placeholders_and_unescapes_braces() {
        assert!(*string_utils::format2(&b"{{{}}} = {}", 1, true).bytes() == b"{1} = true");
    }

    #[test]
    #[expected_failure(abort_code = 1, location = aptos_std::string_utils)]
    fun every_value_needs_a_placeholder() {
        string_utils::format2(&b"{}", 1, 2);
    }

    #[test]
    #[expected_failure(abort_code = 1, location = aptos_std::string_utils)]
    fun every_placeholder_needs_a_value() {
        string_utils::format1(&b"{} {}", 1);
    }

    #[test]
    #[expected_failure(abort_code = 2, location = aptos_std::string_utils)]
    fun a_stray_brace_aborts() {
        string_utils::format1(&b"{} }", 1);
    }
}
