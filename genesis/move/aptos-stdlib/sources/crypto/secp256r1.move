/// Public keys on NIST P-256, the curve of passkeys.
module aptos_std::secp256r1 {
    use std::error;

    /// A raw P-256 public key has 64 bytes.
    const E_DESERIALIZE: u64 = 1;

    const RAW_PUBLIC_KEY_NUM_BYTES: u64 = 64;

    /// The coordinates x and y, without a prefix.
    struct ECDSARawPublicKey has copy, drop, store {
        bytes: vector<u8>,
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
}
