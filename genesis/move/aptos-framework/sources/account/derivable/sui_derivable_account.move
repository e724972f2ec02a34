/// An account that a Sui wallet with an Ed25519 key controls through one site, by signing a
/// personal message whose nonce is the transaction's digest.
module aptos_framework::sui_derivable_account {
    use std::bcs;
    use aptos_std::aptos_hash;
    use aptos_std::bcs_stream;
    use aptos_std::ed25519;
    use aptos_framework::auth_data::AbstractionAuthData;
    use aptos_framework::common_account_abstractions_utils as wallet;

    /// A Sui wallet can only authorise a call of an entry function.
    const EMISSING_ENTRY_FUNCTION_PAYLOAD: u64 = 1;
    /// The abstract signature must begin with the byte 0.
    const EINVALID_SIGNATURE_TYPE: u64 = 2;
    /// Only Sui's scheme 0, Ed25519, is supported.
    const EINVALID_SIGNING_SCHEME_TYPE: u64 = 3;
    /// A Sui signature has 97 bytes: the scheme, 64 for the signature and 32 for the key.
    const EINVALID_SIGNATURE_LENGTH: u64 = 4;
    /// The key did not sign this transaction's message.
    const EINVALID_SIGNATURE: u64 = 5;
    /// The signature comes with no Ed25519 key that anyone could sign with.
    const EINVALID_PUBLIC_KEY: u64 = 6;
    /// The key belongs to another Sui account. Write the address in lower case, with all 64 digits.
    const EACCOUNT_ADDRESS_MISMATCH: u64 = 7;

    const KEY_START: u64 = 65;
    const SIGNATURE_BYTES: u64 = 97;

    struct SuiAbstractPublicKey has drop {
        sui_account_address: vector<u8>,
        domain: vector<u8>,
    }

    enum SuiAbstractSignature has drop {
        MessageV1 { signature: vector<u8> },
    }

    enum SuiSigningScheme has drop {
        ED25519,
    }

    /// What a Sui wallet hashes and signs: a value, after a statement of what kind it is.
    struct IntentMessage has copy, drop, store {
        intent: Intent,
        value: vector<u8>,
    }

    struct Intent has copy, drop, store {
        scope: IntentScope,
        version: IntentVersion,
        app_id: AppId,
    }

    enum IntentScope has copy, drop, store {
        TransactionData,
        TransactionEffects,
        CheckpointSummary,
        PersonalMessage,
    }

    enum IntentVersion has copy, drop, store {
        V0,
    }

    enum AppId has copy, drop, store {
        Sui,
    }

    /// Accepts the running transaction if the wallet signed it.
    public fun authenticate(account: signer, aa_auth_data: AbstractionAuthData): signer {
        let function = wallet::called_function();
        assert!(!function.is_empty(), EMISSING_ENTRY_FUNCTION_PAYLOAD);
        authenticate_auth_data(aa_auth_data, &function);
        account
    }

    /// Aborts unless the wallet signed the digest as a call of `entry_function_name`.
    public fun authenticate_auth_data(
        aa_auth_data: AbstractionAuthData,
        entry_function_name: &vector<u8>
    ) {
        let signed = read_signature(aa_auth_data.derivable_abstract_signature());
        let (scheme, signature, key) = split_signature_bytes(&signed.signature);
        let flag = bcs::to_bytes(&SuiSigningScheme::ED25519);
        assert!(scheme == flag[0], EINVALID_SIGNING_SCHEME_TYPE);
        let (owner, domain) = wallet::read_identity(aa_auth_data.derivable_abstract_public_key());
        let derived = aptos_hash::blake2b_256(wallet::join(vector[flag, key]));
        assert!(wallet::text(&derived) == owner, EACCOUNT_ADDRESS_MISMATCH);
        let key = ed25519::new_validated_public_key_from_bytes(key);
        assert!(key.is_some(), EINVALID_PUBLIC_KEY);
        let nonce = wallet::text(aa_auth_data.digest());
        let message =
            wallet::construct_message(&b"Sui", &owner, &domain, entry_function_name, &nonce);
        let valid = ed25519::signature_verify_strict(
            &ed25519::new_signature_from_bytes(signature),
            &ed25519::public_key_to_unvalidated(key.borrow()),
            hash_as_personal(message)
        );
        assert!(valid, EINVALID_SIGNATURE);
    }

    /// The scheme, the signature proper and the key.
    public fun split_signature_bytes(bytes: &vector<u8>): (u8, vector<u8>, vector<u8>) {
        assert!(bytes.length() == SIGNATURE_BYTES, EINVALID_SIGNATURE_LENGTH);
        (bytes[0], bytes.slice(1, KEY_START), bytes.slice(KEY_START, SIGNATURE_BYTES))
    }

    fun read_signature(bytes: &vector<u8>): SuiAbstractSignature {
        let stream = &mut bcs_stream::new(*bytes);
        assert!(bcs_stream::deserialize_u8(stream) == 0, EINVALID_SIGNATURE_TYPE);
        SuiAbstractSignature::MessageV1 { signature: wallet::read_bytes(stream) }
    }

    fun hash_as_personal(value: vector<u8>): vector<u8> {
        let intent = Intent {
            scope: IntentScope::PersonalMessage,
            version: IntentVersion::V0,
            app_id: AppId::Sui
        };
        aptos_hash::blake2b_256(bcs::to_bytes(&IntentMessage { intent, value }))
    }
}
