#[test_only]
module aptos_std::bcs_stream_tests {
    use std::bcs;
    use std::option::{Self, Option};
    use std::string::{Self, String};
    use aptos_std::bcs_stream;

    struct Order has drop { owner: address, note: Option<String>, sizes: vector<u32>, total: u256 }

    #[test]
    fun reads_back_what_bcs_wrote() {
        let note = option::some(string::utf8(b"hi"));
        let order = Order { owner: @0xa, note, sizes: vector[1, 70000], total: 1 << 200 };
        let stream = &mut bcs_stream::new(bcs::to_bytes(&order));
        let read = Order {
            owner: bcs_stream::deserialize_address(stream),
            note: bcs_stream::deserialize_option(stream, |s| bcs_stream::deserialize_string(s)),
            sizes: bcs_stream::deserialize_vector(stream, |s| bcs_stream::deserialize_u32(s)),
            total: bcs_stream::deserialize_u256(stream)
        };
        assert!(read == order && !bcs_stream::has_remaining(stream));
    }

    #[test]
    fun uleb128_reaches_the_largest_u64() {
        let stream = &mut bcs_stream::new(x"8001ffffffffffffffffff01");
        assert!(bcs_stream::deserialize_uleb128(stream) == 128);
        assert!(bcs_stream::deserialize_uleb128(stream) == 0xffffffffffffffff);
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::bcs_stream)]
    fun uleb128_may_not_overflow() {
        bcs_stream::deserialize_uleb128(&mut bcs_stream::new(x"ffffffffffffffffff02"));
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::bcs_stream)]
    fun uleb128_must_be_shortest() {
        bcs_stream::deserialize_uleb128(&mut bcs_stream::new(x"8000"));
    }

    #[test]
    #[expected_failure(abort_code = 0x20002, location = aptos_std::bcs_stream)]
    fun a_short_stream_aborts() {
        bcs_stream::deserialize_u64(&mut bcs_stream::new(x"01020304050607"));
    }
}
