/// Ed25519 signatures, verified as strictly as those on transactions.
module aptos_std::ed25519 {
    use std::bcs;
    use std::error;
    use std::hash;
    use std::option::{Self, Option};
    use aptos_std::type_info::{Self, TypeInfo};

    /// An Ed25519 public key has 32 bytes.
    const E_WRONG_PUBKEY_SIZE: u64 = 1;
    /// An Ed25519 signature has 64 bytes.
    const E_WRONG_SIGNATURE_SIZE: u64 = 2;

    const SIGNATURE_SCHEME_ID: u8 = 0;
    const PUBLIC_KEY_NUM_BYTES: u64 = 32;
    const SIGNATURE_NUM_BYTES: u64 = 64;

    /// A value with its type, so that a signature over one type is useless for another.
    struct SignedMessage<MessageType> has drop {
        type_info: TypeInfo,
        inner: MessageType,
    }

    /// 32 bytes that may or may not be a point of the curve.
    struct UnvalidatedPublicKey has copy, drop, store {
        bytes: vector<u8>,
    }

    /// A point of the curve that is not of small order.
    struct ValidatedPublicKey has copy, drop, store {
        bytes: vector<u8>,
    }

    struct Signature has copy, drop, store {
        bytes: vector<u8>,
    }

    /// Wraps `bytes`, checking only their number.
    public fun new_unvalidated_public_key_from_bytes(bytes: vector<u8>): UnvalidatedPublicKey {
        assert!(
            bytes.length() == PUBLIC_KEY_NUM_BYTES, error::invalid_argument(E_WRONG_PUBKEY_SIZE)
        );
        UnvalidatedPublicKey { bytes }
    }

    /// The key with these bytes, if they are a sound one.
    public fun new_validated_public_key_from_bytes(bytes: vector<u8>): Option<ValidatedPublicKey> {
        if (!public_key_validate_internal(bytes)) return option::none();
        option::some(ValidatedPublicKey { bytes })
    }

    /// Wraps `bytes`, checking only their number.
    public fun new_signature_from_bytes(bytes: vector<u8>): Signature {
        assert!(
            bytes.length() == SIGNATURE_NUM_BYTES, error::invalid_argument(E_WRONG_SIGNATURE_SIZE)
        );
        Signature { bytes }
    }

    /// What is signed, in BCS, to vouch for `data`.
    public fun new_signed_message<T: drop>(data: T): SignedMessage<T> {
        SignedMessage { type_info: type_info::type_of<T>(), inner: data }
    }

    /// The same key, if it is a sound one.
    public fun public_key_validate(pk: &UnvalidatedPublicKey): Option<ValidatedPublicKey> {
        new_validated_public_key_from_bytes(pk.bytes)
    }

    /// A copy of the key in the form that verification takes.
    public fun public_key_to_unvalidated(pk: &ValidatedPublicKey): UnvalidatedPublicKey {
        UnvalidatedPublicKey { bytes: pk.bytes }
    }

    /// The key in the form that verification takes.
    public fun public_key_into_unvalidated(pk: ValidatedPublicKey): UnvalidatedPublicKey {
        public_key_to_unvalidated(&pk)
    }

    /// The key's 32 bytes.
    public fun unvalidated_public_key_to_bytes(pk: &UnvalidatedPublicKey): vector<u8> {
        pk.bytes
    }

    /// The key's 32 bytes.
    public fun validated_public_key_to_bytes(pk: &ValidatedPublicKey): vector<u8> {
        pk.bytes
    }

    /// The signature's 64 bytes.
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

    /// Whether the key is sound and has signed `message`.
    public fun signature_verify_strict(
        signature: &Signature,
        public_key: &UnvalidatedPublicKey,
        message: vector<u8>
    ): bool {
        signature_verify_strict_internal(signature.bytes, public_key.bytes, message)
    }

    /// Whether the key is sound and has signed `new_signed_message(data)`.
    public fun signature_verify_strict_t<T: drop>(
        signature: &Signature,
        public_key: &UnvalidatedPublicKey,
        data: T
    ): bool {
        signature_verify_strict(signature, public_key, bcs::to_bytes(&new_signed_message(data)))
    }

    fun authentication_key(key: vector<u8>): vector<u8> {
        key.push_back(SIGNATURE_SCHEME_ID);
        hash::sha3_256(key)
    }

    native fun public_key_validate_internal(bytes: vector<u8>): bool;

    native fun signature_verify_strict_internal(
        signature: vector<u8>,
        public_key: vector<u8>,
        message: vector<u8>
    ): bool;

    #[test_only]
    struct SecretKey has drop {
        bytes: vector<u8>,
    }

    #[test_only]
    /// A fresh key pair.
    public fun generate_keys(): (SecretKey, ValidatedPublicKey) {
        let (secret, bytes) = generate_keys_internal();
        (SecretKey { bytes: secret }, ValidatedPublicKey { bytes })
    }

    #[test_only]
    /// Signs for `signature_verify_strict`.
    public fun sign_arbitrary_bytes(sk: &SecretKey, msg: vector<u8>): Signature {
        Signature { bytes: sign_internal(sk.bytes, msg) }
    }

    #[test_only]
    /// Signs for `signature_verify_strict_t`.
    public fun sign_struct<T: drop>(sk: &SecretKey, data: T): Signature {
        sign_arbitrary_bytes(sk, bcs::to_bytes(&new_signed_message(data)))
    }

    #[test_only]
    native fun generate_keys_internal(): (vector<u8>, vector<u8>);

    #[test_only]
    native fun sign_internal(sk: vector<u8>, msg: vector<u8>): vector<u8>;
}
