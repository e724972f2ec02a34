#[test_only]
module aptos_token_objects::property_map_tests {
    use std::string::{Self, String};
    use aptos_framework::object::{Self, Object, ObjectCore};
    use aptos_token_objects::property_map;

    fun text(bytes: vector<u8>): String {
        string::utf8(bytes)
    }

    fun with_level(
        type: vector<u8>,
        value: vector<u8>
    ): (property_map::MutatorRef, Object<ObjectCore>) {
        let home = &object::create_object(@0xa11ce);
        let properties =
            property_map::prepare_input(vector[text(b"level")], vector[text(type)], vector[value]);
        property_map::init(home, properties);
        (property_map::generate_mutator_ref(home), object::object_from_constructor_ref(home))
    }

    #[test]
    fun properties_keep_their_types() {
        let (ref, holder) = with_level(b"u16", x"0700");
        property_map::add_typed(&ref, text(b"title"), text(b"Sir"));
        assert!(property_map::read_u16(&holder, &text(b"level")) == 7);
        assert!(property_map::read_string(&holder, &text(b"title")) == text(b"Sir"));
        property_map::update_typed(&ref, &text(b"level"), true);
        property_map::remove(&ref, &text(b"title"));
        let (type, bytes) = property_map::read(&holder, &text(b"level"));
        assert!(type == text(b"bool") && bytes == x"01" && property_map::length(&holder) == 1);
    }

    #[test]
    #[expected_failure(abort_code = 0x10006, location = aptos_token_objects::property_map)]
    fun a_property_is_read_as_what_it_is() {
        let (_, holder) = with_level(b"u8", x"01");
        property_map::read_bool(&holder, &text(b"level"));
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::from_bcs)]
    fun a_value_must_decode_as_its_type() {
        with_level(b"u16", x"07");
    }

    #[test]
    #[expected_failure(abort_code = 0x10007, location = aptos_token_objects::property_map)]
    fun an_unknown_type_is_refused() {
        with_level(b"float", x"07");
    }
}
