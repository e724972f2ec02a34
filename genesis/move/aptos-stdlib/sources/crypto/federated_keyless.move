/// A keyless public key whose provider's keys are published at an address of its choice.
module aptos_std::federated_keyless {
    use std::error;
    use aptos_std::bcs_stream::{Self, BCSStream};
    use aptos_std::keyless;

    /// Bytes are left over after the federated keyless public key.
    const E_INVALID_FEDERATED_KEYLESS_PUBLIC_KEY_EXTRA_BYTES: u64 = 1;

    struct PublicKey has copy, drop, store {
        jwk_address: address,
        keyless_public_key: keyless::PublicKey,
    }

    /// The key that trusts the provider keys at `jwk_address`.
    public fun new(keyless_public_key: keyless::PublicKey, jwk_address: address): PublicKey {
        PublicKey { jwk_address, keyless_public_key }
    }

    /// Decodes exactly one key.
    public fun new_public_key_from_bytes(bytes: vector<u8>): PublicKey {
        let stream = &mut bcs_stream::new(bytes);
        let key = deserialize_public_key(stream);
        assert!(
            !bcs_stream::has_remaining(stream),
            error::invalid_argument(E_INVALID_FEDERATED_KEYLESS_PUBLIC_KEY_EXTRA_BYTES)
        );
        key
    }

    /// Reads a key from `stream`.
    public fun deserialize_public_key(stream: &mut BCSStream): PublicKey {
        let jwk_address = bcs_stream::deserialize_address(stream);
        new(keyless::deserialize_public_key(stream), jwk_address)
    }
}
