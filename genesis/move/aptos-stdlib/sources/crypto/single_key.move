/// A public key of any scheme, tagged with which.
module aptos_std::single_key {
    use std::bcs;
    use std::error;
    use std::hash;
    use aptos_std::bcs_stream::{Self, BCSStream};
    use aptos_std::ed25519;
    use aptos_std::federated_keyless;
    use aptos_std::keyless;
    use aptos_std::secp256k1;
    use aptos_std::secp256r1;

    /// The first byte of the public key names no known scheme.
    const E_INVALID_PUBLIC_KEY_TYPE: u64 = 1;
    /// Bytes are left over after the public key.
    const E_INVALID_SINGLE_KEY_EXTRA_BYTES: u64 = 2;

    const SIGNATURE_SCHEME_ID: u8 = 2;

    // The indices of the variants in BCS. Ed25519 is 0.
    const SECP256K1: u8 = 1;
    const SECP256R1: u8 = 2;
    const KEYLESS: u8 = 3;
    const FEDERATED_KEYLESS: u8 = 4;

    enum AnyPublicKey has copy, drop, store {
        Ed25519 { pk: ed25519::UnvalidatedPublicKey },
        Secp256k1Ecdsa { pk: secp256k1::ECDSARawPublicKey },
        Secp256r1Ecdsa { pk: secp256r1::ECDSARawPublicKey },
        Keyless { pk: keyless::PublicKey },
        FederatedKeyless { pk: federated_keyless::PublicKey },
    }

    /// Decodes exactly one key, without checking that it lies on its curve.
    public fun new_public_key_from_bytes(bytes: vector<u8>): AnyPublicKey {
        let stream = &mut bcs_stream::new(bytes);
        let key = deserialize_any_public_key(stream);
        assert!(
            !bcs_stream::has_remaining(stream),
            error::invalid_argument(E_INVALID_SINGLE_KEY_EXTRA_BYTES)
        );
        key
    }

    /// Reads a key from `stream`.
    public fun deserialize_any_public_key(stream: &mut BCSStream): AnyPublicKey {
        let variant = bcs_stream::deserialize_u8(stream);
        assert!(variant <= FEDERATED_KEYLESS, error::invalid_argument(E_INVALID_PUBLIC_KEY_TYPE));
        if (variant == KEYLESS) {
            return AnyPublicKey::Keyless { pk: keyless::deserialize_public_key(stream) }
        };
        if (variant == FEDERATED_KEYLESS) {
            let pk = federated_keyless::deserialize_public_key(stream);
            return AnyPublicKey::FederatedKeyless { pk }
        };
        let raw = bcs_stream::deserialize_vector(stream, |s| bcs_stream::deserialize_u8(s));
        if (variant == SECP256K1) {
            AnyPublicKey::Secp256k1Ecdsa { pk: secp256k1::ecdsa_raw_public_key_from_64_bytes(raw) }
        } else if (variant == SECP256R1) {
            AnyPublicKey::Secp256r1Ecdsa { pk: secp256r1::ecdsa_raw_public_key_from_64_bytes(raw) }
        } else {
            AnyPublicKey::Ed25519 { pk: ed25519::new_unvalidated_public_key_from_bytes(raw) }
        }
    }

    /// Tags an Ed25519 key.
    public fun from_ed25519_public_key_unvalidated(
        pk: ed25519::UnvalidatedPublicKey
    ): AnyPublicKey {
        AnyPublicKey::Ed25519 { pk }
    }

    /// Whether the key signs through an OpenID provider.
    public fun is_keyless_or_federated_keyless_public_key(pk: &AnyPublicKey): bool {
        (pk is AnyPublicKey::Keyless) || (pk is AnyPublicKey::FederatedKeyless)
    }

    /// The authentication key of an account that this key controls.
    public fun to_authentication_key(self: &AnyPublicKey): vector<u8> {
        let preimage = bcs::to_bytes(self);
        preimage.push_back(SIGNATURE_SCHEME_ID);
        hash::sha3_256(preimage)
    }
}
