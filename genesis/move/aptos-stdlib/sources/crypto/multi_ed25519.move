/// K-of-N Ed25519 signatures.
///
/// A public key is N keys followed by the byte K. A signature is the signers' signatures, in the
/// order of their keys, followed by a four-byte bitmap of who signed.
module aptos_std::multi_ed25519 {
    use std::bcs;
    use std::error;
    use std::hash;
    use std::option::{Self, Option};
    use aptos_std::ed25519;

    /// A public key is at most 32 keys of 32 bytes, and one byte for the threshold.
    const E_WRONG_PUBKEY_SIZE: u64 = 1;
    /// A signature is some signatures of 64 bytes, and a bitmap of 4.
    const E_WRONG_SIGNATURE_SIZE: u64 = 2;
    /// The threshold must lie between 1 and the number of keys, which is 32 at most.
    const E_INVALID_THRESHOLD_OR_NUMBER_OF_SIGNERS: u64 = 3;

    const SIGNATURE_SCHEME_ID: u8 = 1;
    const KEY_BYTES: u64 = 32;
    const SIGNATURE_BYTES: u64 = 64;
    const BITMAP_BYTES: u64 = 4;
    const MAX_KEYS: u64 = 32;

    /// Bytes of a plausible length for a key.
    struct UnvalidatedPublicKey has copy, drop, store {
        bytes: vector<u8>,
    }

    /// A key whose parts are all sound.
    struct ValidatedPublicKey has copy, drop, store {
        bytes: vector<u8>,
    }

    struct Signature has copy, drop, store {
        bytes: vector<u8>,
    }

    /// Wraps `bytes`, checking only their number.
    public fun new_unvalidated_public_key_from_bytes(bytes: vector<u8>): UnvalidatedPublicKey {
        assert!(has_key_length(&bytes), error::invalid_argument(E_WRONG_PUBKEY_SIZE));
        UnvalidatedPublicKey { bytes }
    }

    /// Checks the parts but not the threshold. Prefer `new_validated_public_key_from_bytes_v2`.
    public fun new_validated_public_key_from_bytes(bytes: vector<u8>): Option<ValidatedPublicKey> {
        validated_if(has_key_length(&bytes) && public_key_validate_internal(bytes), bytes)
    }

    /// The key with these bytes, if its parts and its threshold are sound.
    public fun new_validated_public_key_from_bytes_v2(
        bytes: vector<u8>
    ): Option<ValidatedPublicKey> {
        validated_if(public_key_validate_v2_internal(bytes), bytes)
    }

    /// Wraps `bytes`, checking only their number.
    public fun new_signature_from_bytes(bytes: vector<u8>): Signature {
        assert!(
            bytes.length() % SIGNATURE_BYTES == BITMAP_BYTES,
            error::invalid_argument(E_WRONG_SIGNATURE_SIZE)
        );
        Signature { bytes }
    }

    /// Checks the parts but not the threshold. Prefer `public_key_validate_v2`.
    public fun public_key_validate(pk: &UnvalidatedPublicKey): Option<ValidatedPublicKey> {
        new_validated_public_key_from_bytes(pk.bytes)
    }

    /// The same key, if its parts and its threshold are sound.
    public fun public_key_validate_v2(pk: &UnvalidatedPublicKey): Option<ValidatedPublicKey> {
        new_validated_public_key_from_bytes_v2(pk.bytes)
    }

    /// A copy of the key in the form that verification takes.
    public fun public_key_to_unvalidated(pk: &ValidatedPublicKey): UnvalidatedPublicKey {
        UnvalidatedPublicKey { bytes: pk.bytes }
    }

    /// The key in the form that verification takes.
    public fun public_key_into_unvalidated(pk: ValidatedPublicKey): UnvalidatedPublicKey {
        public_key_to_unvalidated(&pk)
    }

    /// The key's bytes.
    public fun unvalidated_public_key_to_bytes(pk: &UnvalidatedPublicKey): vector<u8> {
        pk.bytes
    }

    /// The key's bytes.
    public fun validated_public_key_to_bytes(pk: &ValidatedPublicKey): vector<u8> {
        pk.bytes
    }

    /// The signature's bytes.
    public fun signature_to_bytes(sig: &Signature): vector<u8> {
        sig.bytes
    }

    /// The authentication key of an account that this key controls.
    public fun unvalidated_public_key_to_authentication_key(pk: &UnvalidatedPublicKey): vector<u8> {
        authentication_key(pk.bytes)
    }

    /// The authentication key of an account that this key controls.
    public fun validated_public_key_to_authentication_key(pk: &ValidatedPublicKey): vector<u8> {
        authentication_key(pk.bytes)
    }

    /// N, the number of keys.
    public fun unvalidated_public_key_num_sub_pks(pk: &UnvalidatedPublicKey): u8 {
        ((pk.bytes.length() / KEY_BYTES) as u8)
    }

    /// N, the number of keys.
    public fun validated_public_key_num_sub_pks(pk: &ValidatedPublicKey): u8 {
        ((pk.bytes.length() / KEY_BYTES) as u8)
    }

    /// K, the number of signatures needed, if it lies between 1 and N.
    public fun unvalidated_public_key_threshold(pk: &UnvalidatedPublicKey): Option<u8> {
        check_and_get_threshold(pk.bytes)
    }

    /// K, the number of signatures needed.
    public fun validated_public_key_threshold(pk: &ValidatedPublicKey): u8 {
        pk.bytes[pk.bytes.length() - 1]
    }

    /// K, if `bytes` have a key's length and K lies between 1 and N.
    public fun check_and_get_threshold(bytes: vector<u8>): Option<u8> {
        if (!has_key_length(&bytes)) return option::none();
        let threshold = bytes.pop_back();
        let attainable = threshold > 0 && (threshold as u64) <= bytes.length() / KEY_BYTES;
        if (attainable) option::some(threshold) else option::none()
    }

    /// Whether enough of the keys have signed `message`.
    public fun signature_verify_strict(
        multisignature: &Signature,
        public_key: &UnvalidatedPublicKey,
        message: vector<u8>
    ): bool {
        signature_verify_strict_internal(multisignature.bytes, public_key.bytes, message)
    }

    /// Whether enough of the keys have signed `ed25519::new_signed_message(data)`.
    public fun signature_verify_strict_t<T: drop>(
        multisignature: &Signature,
        public_key: &UnvalidatedPublicKey,
        data: T
    ): bool {
        let message = bcs::to_bytes(&ed25519::new_signed_message(data));
        signature_verify_strict(multisignature, public_key, message)
    }

    fun has_key_length(bytes: &vector<u8>): bool {
        bytes.length() % KEY_BYTES == 1 && bytes.length() / KEY_BYTES <= MAX_KEYS
    }

    fun validated_if(sound: bool, bytes: vector<u8>): Option<ValidatedPublicKey> {
        if (sound) option::some(ValidatedPublicKey { bytes }) else option::none()
    }

    fun authentication_key(key: vector<u8>): vector<u8> {
        key.push_back(SIGNATURE_SCHEME_ID);
        hash::sha3_256(key)
    }

    native fun public_key_validate_internal(bytes: vector<u8>): bool;

    native fun public_key_validate_v2_internal(bytes: vector<u8>): bool;

    native fun signature_verify_strict_internal(
        multisignature: vector<u8>,
        public_key: vector<u8>,
        message: vector<u8>
    ): bool;

    #[test_only]
    struct SecretKey has drop {
        bytes: vector<u8>,
    }

    #[test_only]
    /// `n` fresh key pairs, of which `threshold` must sign.
    public fun generate_keys(threshold: u8, n: u8): (SecretKey, ValidatedPublicKey) {
        let attainable = 0 < threshold && threshold <= n && (n as u64) <= MAX_KEYS;
        assert!(attainable, error::invalid_argument(E_INVALID_THRESHOLD_OR_NUMBER_OF_SIGNERS));
        let (secret, bytes) = generate_keys_internal(threshold, n);
        (SecretKey { bytes: secret }, ValidatedPublicKey { bytes })
    }

    #[test_only]
    /// Signs with the first K keys, for `signature_verify_strict`.
    public fun sign_arbitrary_bytes(sk: &SecretKey, msg: vector<u8>): Signature {
        Signature { bytes: sign_internal(sk.bytes, msg) }
    }

    #[test_only]
    /// Signs with the first K keys, for `signature_verify_strict_t`.
    public fun sign_struct<T: drop>(sk: &SecretKey, data: T): Signature {
        sign_arbitrary_bytes(sk, bcs::to_bytes(&ed25519::new_signed_message(data)))
    }

    #[test_only]
    /// Spoils a signature by flipping one bit.
    public fun maul_first_signature(sig: &mut Signature) {
        sig.bytes[0] ^= 1;
    }

    #[test_only]
    native fun generate_keys_internal(threshold: u8, n: u8): (vector<u8>, vector<u8>);

    #[test_only]
    native fun sign_internal(sk: vector<u8>, message: vector<u8>): vector<u8>;
}
