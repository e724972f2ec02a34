#[test_only]
module aptos_std::bulletproofs_tests {
    use aptos_std::ristretto255::{Self, Scalar};
    use aptos_std::ristretto255_bulletproofs::{Self as bulletproofs, RangeProof};
    use aptos_std::ristretto255_pedersen::{Self as pedersen, Commitment};

    const DOMAIN: vector<u8> = b"treadmill";

    // That 200, blinded with 7, has 8 bits. Aptos's verifier accepts this proof.
    const PROOF: vector<vector<u8>> = vector[
        x"9a5e5fac08bd10f6859c0c88a8a7d69830e06ff8ce01ec293e15f7efc367650d",
        x"5eafb118ba40b81c4a1b656c0b4175dc93111669a596366289bfdffe85a0986a",
        x"4c99fae5002746254be69283d28bfea2d62cc5edab4c4f09105b307868da4066",
        x"ae943e44072861eaa3e3b9bcb0b02304166459d42fe1c7e420eca93fafae0675",
        x"087f896895607906860d4f839774dd73884491a7ab5d9f38dfda219b23edc000",
        x"b07e3a93635b89b0a31f3342df7b1340af3b88eaa65591c66b4cc5956583c40d",
        x"f53c2d684d820505be03555b63143474469538114e72000d481a1991ec55f00c",
        x"b01cb83c67d83e7979777f5ccc5151b3d030bc9b48986b03b974865bd7830956",
        x"209126219fe1acaa4f1f5f51fa9b8ace8c9e01bbb994824c7a011b6b26555638",
        x"d4523cc45f0e731072ce82f63aaaf2a3ba3663702373d6ff4366af3db35c6d67",
        x"92d7f64a7057c5ebff4f0af10febc7678c1e73db19c1c5d33755d43e9d9de469",
        x"82d94d1176832dfcf947eb99296840ff64dd0ad4a5d28f3baf485b3b244c8360",
        x"4c0e51ab2c4c51f70d1f559280a7f7abc5c505f55de05cdef229aec8f626cc1f",
        x"e42c8c8a287cf599ae3b0c032a2803580db7d1736ac6c53f2441ef8e21b8b40b",
        x"a6fbc45a732af47d5e6a46a4c19fde7aaa12dbadc2c4b61415651120165c340a"
    ];

    fun proof_of(words: vector<vector<u8>>): RangeProof {
        let bytes = vector[];
        words.for_each(|word| bytes.append(word));
        bulletproofs::range_proof_from_bytes(bytes)
    }

    fun scalars(numbers: vector<u64>): vector<Scalar> {
        numbers.map(|number| ristretto255::new_scalar_from_u64(number))
    }

    fun commitment(value: u64): Commitment {
        let opening = scalars(vector[value, 7]);
        pedersen::new_commitment_for_bulletproof(&opening[0], &opening[1])
    }

    fun verifies(value: u64, words: vector<vector<u8>>, bits: u64, domain: vector<u8>): bool {
        let proof = &proof_of(words);
        bulletproofs::verify_range_proof_pedersen(&commitment(value), proof, bits, domain)
    }

    #[test]
    fun a_proof_holds_for_its_own_commitment_range_and_domain_only() {
        assert!(verifies(200, PROOF, 8, DOMAIN));
        assert!(!verifies(201, PROOF, 8, DOMAIN));
        assert!(!verifies(200, PROOF, 16, DOMAIN));
        assert!(!verifies(200, PROOF, 8, b"another"));
    }

    #[test]
    fun every_word_of_a_proof_matters() {
        for (index in 0..PROOF.length()) {
            let words = PROOF;
            words[index][1] ^= 1;
            assert!(!verifies(200, words, 8, DOMAIN), index);
        }
    }

    #[test]
    fun a_batch_verifies_only_if_all_its_values_are_in_range() {
        vector[255, 256].for_each(|last| {
            let (proof, commitments) = bulletproofs::prove_batch_range_pedersen(
                &scalars(vector[0, last]), &scalars(vector[3, 4]), 8, DOMAIN
            );
            let verified =
                bulletproofs::verify_batch_range_proof_pedersen(&commitments, &proof, 8, DOMAIN);
            assert!(verified == (last == 255));
        });
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = bulletproofs)]
    fun a_proof_that_lacks_a_word_aborts() {
        verifies(200, PROOF.slice(0, 14), 8, DOMAIN);
    }

    #[test]
    #[expected_failure(abort_code = 0x10003, location = bulletproofs)]
    fun an_unsupported_range_aborts() {
        verifies(200, PROOF, 12, DOMAIN);
    }

    #[test]
    #[expected_failure(abort_code = 0x10004, location = bulletproofs)]
    fun a_batch_of_three_aborts() {
        let commitments = vector[1, 2, 3].map(|value| commitment(value));
        bulletproofs::verify_batch_range_proof_pedersen(&commitments, &proof_of(PROOF), 8, DOMAIN);
    }
}
