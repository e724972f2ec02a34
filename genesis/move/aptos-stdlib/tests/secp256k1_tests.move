#[test_only]
module aptos_std::secp256k1_tests {
    use std::bcs;
    use std::option::{Self, Option};
    use aptos_std::secp256k1;

    // With the private key 1 and the nonce 1, both the public key and the point behind r are the
    // generator, and s is the digest plus r.
    const GENERATOR_X: vector<u8> =
        x"79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
    const GENERATOR_Y: vector<u8> =
        x"483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8";
    const DIGEST: vector<u8> = x"0000000000000000000000000000000000000000000000000000000000000001";
    const S_FOR_DIGEST: vector<u8> =
        x"79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81799";

    fun joined(first: vector<u8>, second: vector<u8>): vector<u8> {
        first.append(second);
        first
    }

    fun recover(digest: vector<u8>, id: u8, s: vector<u8>): Option<vector<u8>> {
        let signature = secp256k1::ecdsa_signature_from_bytes(joined(GENERATOR_X, s));
        let key = secp256k1::ecdsa_recover(digest, id, &signature);
        key.map(|key| secp256k1::ecdsa_raw_public_key_to_bytes(&key))
    }

    #[test]
    fun the_right_id_recovers_the_signer() {
        let signer_key = option::some(joined(GENERATOR_X, GENERATOR_Y));
        assert!(recover(DIGEST, 0, S_FOR_DIGEST) == signer_key);
        assert!(recover(DIGEST, 1, S_FOR_DIGEST) != signer_key);
    }

    #[test]
    fun impossible_signatures_recover_nothing() {
        assert!(recover(DIGEST, 2, S_FOR_DIGEST).is_none());
        assert!(recover(DIGEST, 0, bcs::to_bytes(&0u256)).is_none());
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::secp256k1)]
    fun a_digest_has_32_bytes() {
        recover(b"not hashed", 0, S_FOR_DIGEST);
    }

    #[test]
    #[expected_failure(abort_code = 0x10002, location = aptos_std::secp256k1)]
    fun there_are_four_ids() {
        recover(DIGEST, 4, S_FOR_DIGEST);
    }
}
