/// The public key of an account that signs in through an OpenID provider. This chain can name such
/// keys, but accepts no transaction signed with one.
module aptos_std::keyless {
    use std::error;
    use std::string::String;
    use aptos_std::bcs_stream::{Self, BCSStream};

    /// Bytes are left over after the keyless public key.
    const E_INVALID_KEYLESS_PUBLIC_KEY_EXTRA_BYTES: u64 = 1;
    /// An identity commitment has 32 bytes.
    const E_INVALID_ID_COMMITMENT_BYTES_LENGTH: u64 = 2;
    /// The issuer may have 120 bytes at most.
    const E_INVALID_ISSUER_UTF8_BYTES_LENGTH: u64 = 3;

    const ID_COMMITMENT_BYTES: u64 = 32;
    const MAX_ISSUER_BYTES: u64 = 120;

    /// The provider, and a commitment to the user's identity there.
    struct PublicKey has copy, drop, store {
        iss: String,
        idc: vector<u8>,
    }

    /// The key for an issuer and an identity commitment.
    public fun new(iss: String, idc: vector<u8>): PublicKey {
        assert!(
            iss.length() <= MAX_ISSUER_BYTES,
            error::invalid_argument(E_INVALID_ISSUER_UTF8_BYTES_LENGTH)
        );
        assert!(
            idc.length() == ID_COMMITMENT_BYTES,
            error::invalid_argument(E_INVALID_ID_COMMITMENT_BYTES_LENGTH)
        );
        PublicKey { iss, idc }
    }

    /// Decodes exactly one key.
    public fun new_public_key_from_bytes(bytes: vector<u8>): PublicKey {
        let stream = &mut bcs_stream::new(bytes);
        let key = deserialize_public_key(stream);
        assert!(
            !bcs_stream::has_remaining(stream),
            error::invalid_argument(E_INVALID_KEYLESS_PUBLIC_KEY_EXTRA_BYTES)
        );
        key
    }

    /// Reads a key from `stream`.
    public fun deserialize_public_key(stream: &mut BCSStream): PublicKey {
        let issuer = bcs_stream::deserialize_string(stream);
        new(issuer, bcs_stream::deserialize_vector(stream, |s| bcs_stream::deserialize_u8(s)))
    }
}
