/// BLS signatures, with 48-byte keys in G1 and 96-byte signatures in G2 of the curve BLS12-381.
///
/// Signatures can be added up and checked as one. That is safe only with keys whose owners have
/// shown that they know the secret, so those keys have a type of their own, `PublicKeyWithPoP`.
module aptos_std::bls12381 {
    use std::error;
    use std::option::{Self, Option};

    /// There is no key to aggregate. Pass at least one.
    const EZERO_PUBKEYS: u64 = 1;
    /// An aggregate signature has 96 bytes.
    const EWRONG_SIZE: u64 = 2;
    /// Each signer needs exactly one message.
    const E_NUM_SIGNERS_MUST_EQ_NUM_MESSAGES: u64 = 3;

    const SIGNATURE_SIZE: u64 = 96;

    /// A point of G1 other than the neutral one.
    struct PublicKey has copy, drop, store {
        bytes: vector<u8>,
    }

    /// What claims to be a key's signature of itself.
    struct ProofOfPossession has copy, drop, store {
        bytes: vector<u8>,
    }

    /// A key that came with a valid proof of possession.
    struct PublicKeyWithPoP has copy, drop, store {
        bytes: vector<u8>,
    }

    /// The sum of such keys.
    struct AggrPublicKeysWithPoP has copy, drop, store {
        bytes: vector<u8>,
    }

    /// One signer's signature. Nothing about it is checked until it is used.
    struct Signature has copy, drop, store {
        bytes: vector<u8>,
    }

    /// The sum of signatures: of one message for a multisignature, of several for an aggregate.
    struct AggrOrMultiSignature has copy, drop, store {
        bytes: vector<u8>,
    }

    /// None if the point is off the curve, outside the group, or neutral.
    public fun public_key_from_bytes(bytes: vector<u8>): Option<PublicKey> {
        if (!validate_pubkey_internal(bytes)) return option::none();
        option::some(PublicKey { bytes })
    }

    /// None unless the key is valid and `pop` was made with its secret.
    public fun public_key_from_bytes_with_pop(
        pk_bytes: vector<u8>,
        pop: &ProofOfPossession
    ): Option<PublicKeyWithPoP> {
        if (!verify_proof_of_possession_internal(pk_bytes, pop.bytes)) return option::none();
        option::some(PublicKeyWithPoP { bytes: pk_bytes })
    }

    /// Forgets the proof.
    public fun public_key_with_pop_to_normal(pkpop: &PublicKeyWithPoP): PublicKey {
        PublicKey { bytes: pkpop.bytes }
    }

    /// Wraps `bytes` unchecked.
    public fun proof_of_possession_from_bytes(bytes: vector<u8>): ProofOfPossession {
        ProofOfPossession { bytes }
    }

    /// Wraps `bytes` unchecked.
    public fun signature_from_bytes(bytes: vector<u8>): Signature {
        Signature { bytes }
    }

    /// Wraps `bytes`, checking only their number.
    public fun aggr_or_multi_signature_from_bytes(bytes: vector<u8>): AggrOrMultiSignature {
        if (bytes.length() != SIGNATURE_SIZE) abort error::invalid_argument(EWRONG_SIZE);
        AggrOrMultiSignature { bytes }
    }

    public fun public_key_to_bytes(pk: &PublicKey): vector<u8> {
        pk.bytes
    }

    public fun public_key_with_pop_to_bytes(pk: &PublicKeyWithPoP): vector<u8> {
        pk.bytes
    }

    public fun aggregate_pubkey_to_bytes(apk: &AggrPublicKeysWithPoP): vector<u8> {
        apk.bytes
    }

    public fun proof_of_possession_to_bytes(pop: &ProofOfPossession): vector<u8> {
        pop.bytes
    }

    public fun signature_to_bytes(sig: &Signature): vector<u8> {
        sig.bytes
    }

    public fun aggr_or_multi_signature_to_bytes(sig: &AggrOrMultiSignature): vector<u8> {
        sig.bytes
    }

    /// Whether it is a point of G2 other than the neutral one. Verifying checks the group too.
    public fun signature_subgroup_check(signature: &Signature): bool {
        signature_subgroup_check_internal(signature.bytes)
    }

    /// As `signature_subgroup_check`.
    public fun aggr_or_multi_signature_subgroup_check(signature: &AggrOrMultiSignature): bool {
        signature_subgroup_check_internal(signature.bytes)
    }

    /// The key against which the owners' multisignature verifies.
    public fun aggregate_pubkeys(public_keys: vector<PublicKeyWithPoP>): AggrPublicKeysWithPoP {
        let (sum, added) = aggregate_pubkeys_internal(public_keys);
        if (!added) abort error::invalid_argument(EZERO_PUBKEYS);
        AggrPublicKeysWithPoP { bytes: sum }
    }

    /// None if there is no signature, or one of them is not on the curve.
    public fun aggregate_signatures(signatures: vector<Signature>): Option<AggrOrMultiSignature> {
        let (sum, added) = aggregate_signatures_internal(signatures);
        if (added) option::some(AggrOrMultiSignature { bytes: sum }) else option::none()
    }

    /// Whether the key's owner signed `message`.
    public fun verify_normal_signature(
        signature: &Signature,
        public_key: &PublicKey,
        message: vector<u8>
    ): bool {
        verify_normal_signature_internal(signature.bytes, public_key.bytes, message)
    }

    /// Checks one signer's part before it is added to the others.
    public fun verify_signature_share(
        signature_share: &Signature,
        public_key: &PublicKeyWithPoP,
        message: vector<u8>
    ): bool {
        verify_signature_share_internal(signature_share.bytes, public_key.bytes, message)
    }

    /// Whether all owners of the aggregated keys signed `message`.
    public fun verify_multisignature(
        multisig: &AggrOrMultiSignature,
        aggr_public_key: &AggrPublicKeysWithPoP,
        message: vector<u8>
    ): bool {
        verify_multisignature_internal(multisig.bytes, aggr_public_key.bytes, message)
    }

    /// Whether each key's owner signed the message at the same position.
    public fun verify_aggregate_signature(
        aggr_sig: &AggrOrMultiSignature,
        public_keys: vector<PublicKeyWithPoP>,
        messages: vector<vector<u8>>
    ): bool {
        verify_aggregate_signature_internal(aggr_sig.bytes, public_keys, messages)
    }

    native fun validate_pubkey_internal(key: vector<u8>): bool;

    native fun signature_subgroup_check_internal(signature: vector<u8>): bool;

    native fun aggregate_pubkeys_internal(keys: vector<PublicKeyWithPoP>): (vector<u8>, bool);

    native fun aggregate_signatures_internal(signatures: vector<Signature>): (vector<u8>, bool);

    native fun verify_proof_of_possession_internal(key: vector<u8>, proof: vector<u8>): bool;

    native fun verify_normal_signature_internal(
        signature: vector<u8>,
        key: vector<u8>,
        message: vector<u8>
    ): bool;

    native fun verify_signature_share_internal(
        signature: vector<u8>,
        key: vector<u8>,
        message: vector<u8>
    ): bool;

    native fun verify_multisignature_internal(
        signature: vector<u8>,
        key: vector<u8>,
        message: vector<u8>
    ): bool;

    native fun verify_aggregate_signature_internal(
        signature: vector<u8>,
        keys: vector<PublicKeyWithPoP>,
        messages: vector<vector<u8>>
    ): bool;

    #[test_only]
    struct SecretKey has copy, drop {
        bytes: vector<u8>,
    }

    #[test_only]
    /// A new pair, from the machine's randomness.
    public fun generate_keys(): (SecretKey, PublicKeyWithPoP) {
        let (secret, key) = generate_keys_internal();
        (SecretKey { bytes: secret }, PublicKeyWithPoP { bytes: key })
    }

    #[test_only]
    public fun generate_proof_of_possession(sk: &SecretKey): ProofOfPossession {
        proof_of_possession_from_bytes(generate_proof_of_possession_internal(sk.bytes))
    }

    #[test_only]
    public fun sign_arbitrary_bytes(signing_key: &SecretKey, message: vector<u8>): Signature {
        signature_from_bytes(sign_internal(signing_key.bytes, message))
    }

    #[test_only]
    /// All keys sign the one message.
    public fun multi_sign_arbitrary_bytes(
        signing_keys: &vector<SecretKey>,
        message: vector<u8>
    ): AggrOrMultiSignature {
        aggr_sign_arbitrary_bytes(signing_keys, &signing_keys.map_ref(|_| message))
    }

    #[test_only]
    /// Each key signs the message at its position.
    public fun aggr_sign_arbitrary_bytes(
        signing_keys: &vector<SecretKey>,
        messages: &vector<vector<u8>>
    ): AggrOrMultiSignature {
        if (signing_keys.length() != messages.length()) {
            abort error::invalid_argument(E_NUM_SIGNERS_MUST_EQ_NUM_MESSAGES)
        };
        let shares =
            signing_keys.zip_map_ref(messages, |key, text| sign_arbitrary_bytes(key, *text));
        aggregate_signatures(shares).destroy_some()
    }

    #[test_only]
    /// A copy with every bit of the first byte flipped. The other `maul_` functions do the same.
    public fun maul_bytes(bytes: &vector<u8>): vector<u8> {
        let damaged = *bytes;
        damaged[0] = 255 - damaged[0];
        damaged
    }

    #[test_only]
    public fun maul_signature(sig: &Signature): Signature {
        Signature { bytes: maul_bytes(&sig.bytes) }
    }

    #[test_only]
    public fun maul_aggr_or_multi_signature(sig: &AggrOrMultiSignature): AggrOrMultiSignature {
        AggrOrMultiSignature { bytes: maul_bytes(&sig.bytes) }
    }

    #[test_only]
    public fun maul_public_key(pk: &PublicKey): PublicKey {
        PublicKey { bytes: maul_bytes(&pk.bytes) }
    }

    #[test_only]
    public fun maul_public_key_with_pop(pk: &PublicKeyWithPoP): PublicKeyWithPoP {
        PublicKeyWithPoP { bytes: maul_bytes(&pk.bytes) }
    }

    #[test_only]
    public fun maul_aggregated_public_key(pk: &AggrPublicKeysWithPoP): AggrPublicKeysWithPoP {
        AggrPublicKeysWithPoP { bytes: maul_bytes(&pk.bytes) }
    }

    #[test_only]
    public fun maul_proof_of_possession(pop: &ProofOfPossession): ProofOfPossession {
        ProofOfPossession { bytes: maul_bytes(&pop.bytes) }
    }

    #[test_only]
    native fun generate_keys_internal(): (vector<u8>, vector<u8>);

    #[test_only]
    native fun generate_proof_of_possession_internal(secret: vector<u8>): vector<u8>;

    #[test_only]
    native fun sign_internal(secret: vector<u8>, message: vector<u8>): vector<u8>;
}
