/// An account that a Solana wallet controls through one site, by signing a "Sign in with Solana"
/// message whose nonce is the transaction's digest.
module aptos_framework::solana_derivable_account {
    use std::bcs;
    use aptos_std::bcs_stream;
    use aptos_std::ed25519;
    use aptos_framework::auth_data::AbstractionAuthData;
    use aptos_framework::common_account_abstractions_utils as wallet;

    /// The key did not sign this transaction's message, or the transaction is a script, which a
    /// Solana wallet cannot authorise.
    const EINVALID_SIGNATURE: u64 = 1;
    /// The Solana address has a character that Base58 lacks.
    const EINVALID_BASE_58_PUBLIC_KEY: u64 = 2;
    /// The abstract signature must begin with the byte 0.
    const EINVALID_SIGNATURE_TYPE: u64 = 4;
    /// The Solana address is no Ed25519 key that anyone could sign with.
    const EINVALID_PUBLIC_KEY: u64 = 5;
    /// A Solana address spells 32 bytes.
    const EINVALID_PUBLIC_KEY_LENGTH: u64 = 6;

    const BASE_58_DIGITS: vector<u8> =
        b"123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
    const KEY_BYTES: u64 = 32;
    const LARGEST_KEY: u256 = 0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff;

    enum SIWSAbstractSignature has drop {
        MessageV1 { signature: vector<u8> },
    }

    /// Accepts the running transaction if the wallet signed it.
    public fun authenticate(account: signer, aa_auth_data: AbstractionAuthData): signer {
        let function = wallet::called_function();
        assert!(!function.is_empty(), EINVALID_SIGNATURE);
        authenticate_auth_data(aa_auth_data, &function);
        account
    }

    package fun authenticate_auth_data(data: AbstractionAuthData, function: &vector<u8>) {
        let (owner, domain) = wallet::read_identity(data.derivable_abstract_public_key());
        let key = ed25519::new_validated_public_key_from_bytes(decode_key(&owner));
        assert!(key.is_some(), EINVALID_PUBLIC_KEY);
        let signed = read_signature(data.derivable_abstract_signature());
        let nonce = wallet::text(data.digest());
        let valid = ed25519::signature_verify_strict(
            &ed25519::new_signature_from_bytes(signed.signature),
            &ed25519::public_key_to_unvalidated(key.borrow()),
            wallet::construct_message(&b"Solana", &owner, &domain, function, &nonce)
        );
        assert!(valid, EINVALID_SIGNATURE);
    }

    fun read_signature(bytes: &vector<u8>): SIWSAbstractSignature {
        let stream = &mut bcs_stream::new(*bytes);
        assert!(bcs_stream::deserialize_u8(stream) == 0, EINVALID_SIGNATURE_TYPE);
        SIWSAbstractSignature::MessageV1 { signature: wallet::read_bytes(stream) }
    }

    /// Base58 spells a big-endian number, after one zero digit for each of its leading zero bytes.
    fun decode_key(text: &vector<u8>): vector<u8> {
        let alphabet = BASE_58_DIGITS;
        let digits = text.map_ref(|character| {
            let (known, digit) = alphabet.index_of(character);
            assert!(known, EINVALID_BASE_58_PUBLIC_KEY);
            digit as u256
        });
        let number = digits.fold(0u256, |number, digit| {
            assert!(number <= (LARGEST_KEY - digit) / 58, EINVALID_PUBLIC_KEY_LENGTH);
            58 * number + digit
        });
        let key = bcs::to_bytes(&number);
        key.reverse();
        let (_, zero_digits) = digits.find(|digit| *digit != 0);
        let (nonzero, zero_bytes) = key.find(|byte| *byte != 0);
        // Aptos spends one more byte on the number zero.
        let fits = if (nonzero) zero_digits == zero_bytes else digits.length() + 1 == KEY_BYTES;
        assert!(fits, EINVALID_PUBLIC_KEY_LENGTH);
        key
    }
}
