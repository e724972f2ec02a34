/// ECDSA on the curve of Bitcoin and Ethereum.
module aptos_std::secp256k1 {
    use std::error;
    use std::option::{Self, Option};

    /// A key or a signature has 64 bytes, and a message digest 32.
    const E_DESERIALIZE: u64 = 1;
    /// The recovery id must be 0, 1, 2 or 3.
    const E_BAD_RECOVERY_ID: u64 = 2;

    const RAW_PUBLIC_KEY_NUM_BYTES: u64 = 64;
    const SIGNATURE_NUM_BYTES: u64 = 64;

    /// The coordinates x and y, without a prefix.
    struct ECDSARawPublicKey has copy, drop, store {
        bytes: vector<u8>,
    }

    /// The scalars r and s.
    struct ECDSASignature has copy, drop, store {
        bytes: vector<u8>,
    }

    /// Wraps `bytes`, checking only their number.
    public fun ecdsa_signature_from_bytes(bytes: vector<u8>): ECDSASignature {
        assert!(bytes.length() == SIGNATURE_NUM_BYTES, error::invalid_argument(E_DESERIALIZE));
        ECDSASignature { bytes }
    }

    /// Wraps `bytes`, checking only their number.
    public fun ecdsa_raw_public_key_from_64_bytes(bytes: vector<u8>): ECDSARawPublicKey {
        assert!(bytes.length() == RAW_PUBLIC_KEY_NUM_BYTES, error::invalid_argument(E_DESERIALIZE));
        ECDSARawPublicKey { bytes }
    }

    /// The key's 64 bytes.
    public fun ecdsa_raw_public_key_to_bytes(pk: &ECDSARawPublicKey): vector<u8> {
        pk.bytes
    }

    /// The signature's 64 bytes.
    public fun ecdsa_signature_to_bytes(sig: &ECDSASignature): vector<u8> {
        sig.bytes
    }

    /// The key under which `signature` is valid for the digest `message`. Nearly any input yields
    /// some key: compare it with the one you expect.
    public fun ecdsa_recover(
        message: vector<u8>,
        recovery_id: u8,
        signature: &ECDSASignature
    ): Option<ECDSARawPublicKey> {
        assert!(recovery_id < 4, error::invalid_argument(E_BAD_RECOVERY_ID));
        let (bytes, recovered) = ecdsa_recover_internal(message, recovery_id, signature.bytes);
        if (recovered) option::some(ECDSARawPublicKey { bytes }) else option::none()
    }

    native fun ecdsa_recover_internal(
        message: vector<u8>,
        recovery_id: u8,
        signature: vector<u8>
    ): (vector<u8>, bool);
}
