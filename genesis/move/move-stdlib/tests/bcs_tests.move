#[test_only]
module std::bcs_tests {
    use std::bcs;
    use std::option;

    struct Pair has drop { flag: bool, count: u32 }

    enum Either has drop { Left(u8), Right(u8) }

    #[test]
    fun encodes_little_endian_with_lengths() {
        assert!(bcs::to_bytes(&Pair { flag: true, count: 258 }) == x"0102010000");
        assert!(bcs::to_bytes(&vector[Either::Right(7), Either::Left(8)]) == x"0201070008");
        assert!(bcs::serialized_size(&vector[1u16, 2]) == 5);
    }

    #[test]
    fun only_plain_types_have_a_constant_size() {
        assert!(bcs::constant_serialized_size<Pair>() == option::some(5));
        assert!(bcs::constant_serialized_size<address>() == option::some(32));
        assert!(bcs::constant_serialized_size<Either>().is_none());
        assert!(bcs::constant_serialized_size<vector<u8>>().is_none());
    }
}
