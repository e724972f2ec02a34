/// K-of-N public keys whose members may be of different schemes.
module aptos_std::multi_key {
    use std::bcs;
    use std::error;
    use std::hash;
    use aptos_std::bcs_stream::{Self, BCSStream};
    use aptos_std::single_key;

    /// A multi-key needs at least one key.
    const E_INVALID_MULTI_KEY_NO_KEYS: u64 = 1;
    /// A multi-key may have 32 keys at most.
    const E_INVALID_MULTI_KEY_TOO_MANY_KEYS: u64 = 2;
    /// More signatures are required than there are keys.
    const E_INVALID_MULTI_KEY_SIGNATURES_REQUIRED: u64 = 3;
    /// Bytes are left over after the multi-key.
    const E_INVALID_MULTI_KEY_EXTRA_BYTES: u64 = 4;

    const SIGNATURE_SCHEME_ID: u8 = 3;
    const MAX_KEYS: u64 = 32;

    struct MultiKey has copy, drop, store {
        public_keys: vector<single_key::AnyPublicKey>,
        signatures_required: u8,
    }

    /// The key that any `signatures_required` of `single_keys` sign for.
    public fun new_multi_key_from_single_keys(
        single_keys: vector<single_key::AnyPublicKey>,
        signatures_required: u8
    ): MultiKey {
        let count = single_keys.length();
        assert!(count != 0, error::invalid_argument(E_INVALID_MULTI_KEY_NO_KEYS));
        assert!(count <= MAX_KEYS, error::invalid_argument(E_INVALID_MULTI_KEY_TOO_MANY_KEYS));
        assert!(
            count >= (signatures_required as u64),
            error::invalid_argument(E_INVALID_MULTI_KEY_SIGNATURES_REQUIRED)
        );
        MultiKey { public_keys: single_keys, signatures_required }
    }

    /// Decodes exactly one multi-key.
    public fun new_public_key_from_bytes(bytes: vector<u8>): MultiKey {
        let stream = &mut bcs_stream::new(bytes);
        let key = deserialize_multi_key(stream);
        assert!(
            !bcs_stream::has_remaining(stream),
            error::invalid_argument(E_INVALID_MULTI_KEY_EXTRA_BYTES)
        );
        key
    }

    /// Reads a multi-key from `stream`.
    public fun deserialize_multi_key(stream: &mut BCSStream): MultiKey {
        let public_keys =
            bcs_stream::deserialize_vector(stream, |s| single_key::deserialize_any_public_key(s));
        MultiKey { public_keys, signatures_required: bcs_stream::deserialize_u8(stream) }
    }

    /// The authentication key of an account that this key controls.
    public fun to_authentication_key(self: &MultiKey): vector<u8> {
        let preimage = bcs::to_bytes(self);
        preimage.push_back(SIGNATURE_SCHEME_ID);
        hash::sha3_256(preimage)
    }
}
