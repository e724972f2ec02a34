/// Decodes BCS into primitive types. Each function aborts unless the bytes are exactly one value.
///
/// Decoding into any type is for friends alone, since it could forge a struct of another module.
module aptos_std::from_bcs {
    use std::string::{Self, String};

    friend aptos_std::any;
    friend aptos_std::copyable_any;

    /// The decoded bytes are not valid UTF-8.
    const EINVALID_UTF8: u64 = 0x1;

    /// Decodes a bool.
    public fun to_bool(v: vector<u8>): bool {
        from_bytes(v)
    }

    /// Decodes a u8.
    public fun to_u8(v: vector<u8>): u8 {
        from_bytes(v)
    }

    /// Decodes a u16.
    public fun to_u16(v: vector<u8>): u16 {
        from_bytes(v)
    }

    /// Decodes a u32.
    public fun to_u32(v: vector<u8>): u32 {
        from_bytes(v)
    }

    /// Decodes a u64.
    public fun to_u64(v: vector<u8>): u64 {
        from_bytes(v)
    }

    /// Decodes a u128.
    public fun to_u128(v: vector<u8>): u128 {
        from_bytes(v)
    }

    /// Decodes a u256.
    public fun to_u256(v: vector<u8>): u256 {
        from_bytes(v)
    }

    /// Decodes an address.
    public fun to_address(v: vector<u8>): address {
        from_bytes(v)
    }

    /// Decodes a byte vector, which starts with its length.
    public fun to_bytes(v: vector<u8>): vector<u8> {
        from_bytes(v)
    }

    /// Decodes a string, which starts with its length.
    public fun to_string(v: vector<u8>): String {
        let text = string::try_utf8(to_bytes(v));
        assert!(text.is_some(), EINVALID_UTF8);
        text.destroy_some()
    }

    friend native fun from_bytes<T>(bytes: vector<u8>): T;
}
