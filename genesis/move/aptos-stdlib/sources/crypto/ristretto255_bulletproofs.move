/// Checks proofs that Pedersen commitments hide values below 2^`num_bits`.
///
/// Proofs have the format of the Rust crate `bulletproofs`. `dst` is the label with which the
/// prover began its transcript.
module aptos_std::ristretto255_bulletproofs {
    use std::error;
    use std::features;
    use aptos_std::ristretto255::{Self, RistrettoPoint};
    use aptos_std::ristretto255_pedersen::{Self as pedersen, Commitment};
    #[test_only]
    use aptos_std::ristretto255::Scalar;

    /// The proof has a length that no proof has, or a scalar that is too large.
    const E_DESERIALIZE_RANGE_PROOF: u64 = 1;
    /// Only a value of up to 64 bits can be proved to be in range.
    const E_VALUE_OUTSIDE_RANGE: u64 = 2;
    /// The range must be of 8, 16, 32 or 64 bits.
    const E_RANGE_NOT_SUPPORTED: u64 = 3;
    /// A batch must have 1, 2, 4, 8 or 16 commitments.
    const E_BATCH_SIZE_NOT_SUPPORTED: u64 = 4;
    /// Each value needs exactly one blinding.
    const E_VECTOR_LENGTHS_MISMATCH: u64 = 5;
    /// The domain separation tag may have 256 bytes at most.
    const E_DST_TOO_LONG: u64 = 6;
    /// The feature flag for this kind of proof is off.
    const E_NATIVE_FUN_NOT_AVAILABLE: u64 = 7;

    const MAX_RANGE_BITS: u64 = 64;
    const MAX_DST_BYTES: u64 = 256;

    /// Nothing about it is checked until it is used.
    struct RangeProof has copy, drop, store {
        bytes: vector<u8>,
    }

    public fun get_max_range_bits(): u64 {
        MAX_RANGE_BITS
    }

    public fun range_proof_from_bytes(bytes: vector<u8>): RangeProof {
        RangeProof { bytes }
    }

    public fun range_proof_to_bytes(proof: &RangeProof): vector<u8> {
        proof.bytes
    }

    /// Whether `com` is v·`val_base` + r·`rand_base` for a v in range.
    public fun verify_range_proof(
        com: &RistrettoPoint,
        val_base: &RistrettoPoint,
        rand_base: &RistrettoPoint,
        proof: &RangeProof,
        num_bits: u64,
        dst: vector<u8>
    ): bool {
        admit(features::bulletproofs_enabled(), &dst);
        verify_range_proof_internal(encode(com), val_base, rand_base, proof.bytes, num_bits, dst)
    }

    /// For a commitment of `new_commitment_for_bulletproof`.
    public fun verify_range_proof_pedersen(
        com: &Commitment,
        proof: &RangeProof,
        num_bits: u64,
        dst: vector<u8>
    ): bool {
        let (g, h) = usual_bases();
        verify_range_proof(pedersen::commitment_as_point(com), &g, &h, proof, num_bits, dst)
    }

    /// Checks one proof for all commitments.
    public fun verify_batch_range_proof(
        comms: &vector<RistrettoPoint>,
        val_base: &RistrettoPoint,
        rand_base: &RistrettoPoint,
        proof: &RangeProof,
        num_bits: u64,
        dst: vector<u8>
    ): bool {
        admit(features::bulletproofs_batch_enabled(), &dst);
        let encoded = comms.map_ref(|point| encode(point));
        verify_batch_range_proof_internal(encoded, val_base, rand_base, proof.bytes, num_bits, dst)
    }

    /// For commitments of `new_commitment_for_bulletproof`.
    public fun verify_batch_range_proof_pedersen(
        comms: &vector<Commitment>,
        proof: &RangeProof,
        num_bits: u64,
        dst: vector<u8>
    ): bool {
        let (g, h) = usual_bases();
        let points =
            comms.map_ref(|each| pedersen::commitment_into_point(pedersen::commitment_clone(each)));
        verify_batch_range_proof(&points, &g, &h, proof, num_bits, dst)
    }

    fun admit(enabled: bool, dst: &vector<u8>) {
        if (!enabled) abort error::invalid_state(E_NATIVE_FUN_NOT_AVAILABLE);
        if (dst.length() > MAX_DST_BYTES) abort error::invalid_argument(E_DST_TOO_LONG);
    }

    fun usual_bases(): (RistrettoPoint, RistrettoPoint) {
        (ristretto255::basepoint(), pedersen::randomness_base_for_bulletproof())
    }

    fun encode(point: &RistrettoPoint): vector<u8> {
        ristretto255::compressed_point_to_bytes(ristretto255::point_compress(point))
    }

    native fun verify_range_proof_internal(
        commitment: vector<u8>,
        value_base: &RistrettoPoint,
        blinding_base: &RistrettoPoint,
        proof: vector<u8>,
        bits: u64,
        dst: vector<u8>
    ): bool;

    native fun verify_batch_range_proof_internal(
        commitments: vector<vector<u8>>,
        value_base: &RistrettoPoint,
        blinding_base: &RistrettoPoint,
        proof: vector<u8>,
        bits: u64,
        dst: vector<u8>
    ): bool;

    #[test_only]
    /// Commits to `val` with the blinding `r`. A value out of range gives a proof that fails.
    public fun prove_range(
        val: &Scalar,
        r: &Scalar,
        val_base: &RistrettoPoint,
        rand_base: &RistrettoPoint,
        num_bits: u64,
        dst: vector<u8>
    ): (RangeProof, Commitment) {
        let (proof, commitments) =
            prove_batch_range(&vector[*val], &vector[*r], val_base, rand_base, num_bits, dst);
        (proof, commitments.pop_back())
    }

    #[test_only]
    public fun prove_range_pedersen(
        val: &Scalar,
        r: &Scalar,
        num_bits: u64,
        dst: vector<u8>
    ): (RangeProof, Commitment) {
        let (g, h) = usual_bases();
        prove_range(val, r, &g, &h, num_bits, dst)
    }

    #[test_only]
    public fun prove_batch_range(
        vals: &vector<Scalar>,
        rs: &vector<Scalar>,
        val_base: &RistrettoPoint,
        rand_base: &RistrettoPoint,
        num_bits: u64,
        dst: vector<u8>
    ): (RangeProof, vector<Commitment>) {
        let (bytes, points) = prove_batch_range_internal(
            encode_all(vals), encode_all(rs), num_bits, dst, val_base, rand_base
        );
        let commitments =
            points.map(|each| pedersen::new_commitment_from_bytes(each).destroy_some());
        (RangeProof { bytes }, commitments)
    }

    #[test_only]
    public fun prove_batch_range_pedersen(
        vals: &vector<Scalar>,
        rs: &vector<Scalar>,
        num_bits: u64,
        dst: vector<u8>
    ): (RangeProof, vector<Commitment>) {
        let (g, h) = usual_bases();
        prove_batch_range(vals, rs, &g, &h, num_bits, dst)
    }

    #[test_only]
    fun encode_all(scalars: &vector<Scalar>): vector<vector<u8>> {
        scalars.map_ref(|scalar| ristretto255::scalar_to_bytes(scalar))
    }

    #[test_only]
    native fun prove_batch_range_internal(
        values: vector<vector<u8>>,
        blindings: vector<vector<u8>>,
        bits: u64,
        dst: vector<u8>,
        value_base: &RistrettoPoint,
        blinding_base: &RistrettoPoint
    ): (vector<u8>, vector<vector<u8>>);
}
