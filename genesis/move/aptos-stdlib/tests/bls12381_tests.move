#[test_only]
module aptos_std::bls12381_tests {
    use std::vector;
    use aptos_std::bls12381 as bls;

    // From Ethereum's consensus tests, which use the same cipher suite.
    const KEY: vector<u8> =
        x"a491d1b0ecd9bb917989f0e74f0dea0422eac4a873e5e2644f368dffb9a6e20fd6e10c1b77654d067c0618f6e5a7f79a";
    const MESSAGE: vector<u8> = x"0000000000000000000000000000000000000000000000000000000000000000";
    const SIGNATURE: vector<u8> =
        x"b6ed936746e01f8ecf281f020953fbf1f01debd5657c4a383940b020b26507f6076334f91e2366c96e9ab279fb5158090352ea1c5b0c9274504f4f0e7053af24802e51e4568d164fe986834f41e55c8e850ce1f98458c0cfc9ab380b55285a55";

    /// A compressed point with the given flags and a small x.
    fun point(length: u64, flags: u8, x: u8): vector<u8> {
        vector::range(0, length).map(|at| if (at == 0) flags else if (at + 1 == length) x else 0)
    }

    #[test]
    fun the_published_signature_is_of_its_message_only() {
        let key = bls::public_key_from_bytes(KEY).extract();
        let signature = bls::signature_from_bytes(SIGNATURE);
        assert!(bls::verify_normal_signature(&signature, &key, MESSAGE));
        assert!(!bls::verify_normal_signature(&signature, &key, b"another"));
    }

    #[test]
    fun a_key_is_on_the_curve_in_the_group_and_not_neutral() {
        vector[point(48, 0x80, 1), point(48, 0x80, 4), point(48, 0xc0, 0), b""].for_each(|bytes| {
            assert!(bls::public_key_from_bytes(bytes).is_none())
        });
    }

    #[test]
    fun a_signature_outside_the_group_can_be_added_but_fails_the_check() {
        let stray = bls::signature_from_bytes(point(96, 0x80, 2));
        assert!(bls::aggregate_signatures(vector[stray]).is_some());
        assert!(!bls::signature_subgroup_check(&stray));
        assert!(bls::aggregate_signatures(vector[]).is_none());
    }

    #[test]
    fun a_proof_of_possession_is_no_signature_of_the_key() {
        let (secret, key) = bls::generate_keys();
        let bytes = bls::public_key_with_pop_to_bytes(&key);
        let proof = bls::generate_proof_of_possession(&secret);
        assert!(bls::public_key_from_bytes_with_pop(bytes, &proof).is_some());
        let signed = bls::signature_to_bytes(&bls::sign_arbitrary_bytes(&secret, bytes));
        let posing = bls::proof_of_possession_from_bytes(signed);
        assert!(bls::public_key_from_bytes_with_pop(bytes, &posing).is_none());
    }

    #[test]
    fun sums_of_signatures_verify() {
        let (alice, alice_key) = bls::generate_keys();
        let (bob, bob_key) = bls::generate_keys();
        let (secrets, keys) = (vector[alice, bob], vector[alice_key, bob_key]);
        let together = bls::multi_sign_arbitrary_bytes(&secrets, b"both");
        assert!(bls::verify_multisignature(&together, &bls::aggregate_pubkeys(keys), b"both"));
        let apart = bls::aggr_sign_arbitrary_bytes(&secrets, &vector[b"a", b"b"]);
        assert!(bls::verify_aggregate_signature(&apart, keys, vector[b"a", b"b"]));
        assert!(!bls::verify_aggregate_signature(&apart, keys, vector[b"a"]));
    }
}
