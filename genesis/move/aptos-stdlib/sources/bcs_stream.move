/// Reads BCS-encoded values from a byte string, one after another.
module aptos_std::bcs_stream {
    use std::error;
    use std::option::{Self, Option};
    use std::string::{Self, String};
    use aptos_std::from_bcs;

    /// The bytes are not the canonical encoding of the value being read.
    const EMALFORMED_DATA: u64 = 1;
    /// The stream ends in the middle of the value being read.
    const EOUT_OF_BYTES: u64 = 2;

    /// The bytes, and the position of the first unread one.
    struct BCSStream has drop {
        data: vector<u8>,
        cur: u64,
    }

    /// A stream at the start of `data`.
    public fun new(data: vector<u8>): BCSStream {
        BCSStream { data, cur: 0 }
    }

    /// Whether any byte is unread.
    public fun has_remaining(stream: &mut BCSStream): bool {
        stream.cur < stream.data.length()
    }

    /// Reads a length or a variant's index, which must be in its shortest form and fit a u64.
    public fun deserialize_uleb128(stream: &mut BCSStream): u64 {
        let (value, shift) = (0u64, 0u8);
        loop {
            let byte = deserialize_u8(stream);
            // The tenth byte has room for the top bit alone.
            assert!(shift < 63 || byte <= 1, error::invalid_argument(EMALFORMED_DATA));
            value |= ((byte & 0x7f) as u64) << shift;
            if (byte < 0x80) {
                assert!(byte != 0 || shift == 0, error::invalid_argument(EMALFORMED_DATA));
                return value
            };
            shift += 7;
        }
    }

    /// Reads a bool.
    public fun deserialize_bool(stream: &mut BCSStream): bool {
        let byte = deserialize_u8(stream);
        assert!(byte <= 1, error::invalid_argument(EMALFORMED_DATA));
        byte == 1
    }

    /// Reads an address.
    public fun deserialize_address(stream: &mut BCSStream): address {
        from_bcs::to_address(take(stream, 32))
    }

    /// Reads a u8.
    public fun deserialize_u8(stream: &mut BCSStream): u8 {
        let at = advance(stream, 1);
        stream.data[at]
    }

    /// Reads a u16.
    public fun deserialize_u16(stream: &mut BCSStream): u16 {
        from_bcs::to_u16(take(stream, 2))
    }

    /// Reads a u32.
    public fun deserialize_u32(stream: &mut BCSStream): u32 {
        from_bcs::to_u32(take(stream, 4))
    }

    /// Reads a u64.
    public fun deserialize_u64(stream: &mut BCSStream): u64 {
        let at = advance(stream, 8);
        (half(stream, at + 4) << 32) | half(stream, at)
    }

    /// Reads a u128.
    public fun deserialize_u128(stream: &mut BCSStream): u128 {
        let low = deserialize_u64(stream) as u128;
        ((deserialize_u64(stream) as u128) << 64) | low
    }

    /// Reads a u256.
    public fun deserialize_u256(stream: &mut BCSStream): u256 {
        let low = deserialize_u128(stream) as u256;
        ((deserialize_u128(stream) as u256) << 128) | low
    }

    /// Aborts unless `data` has a u256 at `cursor`.
    public entry fun deserialize_u256_entry(data: vector<u8>, cursor: u64) {
        deserialize_u256(&mut BCSStream { data, cur: cursor });
    }

    /// Reads a string.
    public fun deserialize_string(stream: &mut BCSStream): String {
        let length = deserialize_uleb128(stream);
        string::utf8(take(stream, length))
    }

    /// Reads a vector, each element with `elem_deserializer`.
    public inline fun deserialize_vector<E>(
        stream: &mut BCSStream,
        elem_deserializer: |&mut BCSStream| E
    ): vector<E> {
        let elements = vector<E>[];
        let count = deserialize_uleb128(stream);
        while (elements.length() < count) {
            elements.push_back(elem_deserializer(stream));
        };
        elements
    }

    /// Reads an option, its value with `elem_deserializer`.
    public inline fun deserialize_option<E>(
        stream: &mut BCSStream,
        elem_deserializer: |&mut BCSStream| E
    ): Option<E> {
        if (deserialize_bool(stream)) option::some(elem_deserializer(stream)) else option::none<E>()
    }

    /// The number in the four bytes from `at` on.
    inline fun half(stream: &BCSStream, at: u64): u64 {
        let data = &stream.data;
        (data[at] as u64)
            | ((data[at + 1] as u64) << 8)
            | ((data[at + 2] as u64) << 16)
            | ((data[at + 3] as u64) << 24)
    }

    fun take(stream: &mut BCSStream, count: u64): vector<u8> {
        let start = advance(stream, count);
        stream.data.slice(start, start + count)
    }

    /// Marks `count` bytes as read, and returns where they start.
    fun advance(stream: &mut BCSStream, count: u64): u64 {
        let start = stream.cur;
        assert!(start + count <= stream.data.length(), error::out_of_range(EOUT_OF_BYTES));
        stream.cur = start + count;
        start
    }
}
