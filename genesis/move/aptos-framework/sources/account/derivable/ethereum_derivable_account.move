/// An account that an Ethereum wallet controls through one site, by signing an EIP-4361 message
/// whose nonce is the transaction's digest.
module aptos_framework::ethereum_derivable_account {
    use std::string::{Self, String};
    use aptos_std::aptos_hash;
    use aptos_std::bcs_stream;
    use aptos_std::secp256k1;
    use aptos_framework::auth_data::AbstractionAuthData;
    use aptos_framework::base16;
    use aptos_framework::chain_id;
    use aptos_framework::common_account_abstractions_utils::{Self as wallet, join, text};

    /// No key can be recovered from the signature, or the transaction is a script, which an
    /// Ethereum wallet cannot authorise.
    const EINVALID_SIGNATURE: u64 = 1;
    /// The abstract signature must begin with the byte 1.
    const EINVALID_SIGNATURE_TYPE: u64 = 3;
    /// Another Ethereum account signed, or it signed another message than this transaction's.
    const EADDR_MISMATCH: u64 = 4;
    /// The signature's 65th byte must be 27 or 28.
    const EUNEXPECTED_V: u64 = 5;

    /// What Ethereum adds to a signature's recovery id.
    const FIRST_V: u8 = 27;

    struct SIWEAbstractPublicKey has drop {
        ethereum_address: vector<u8>,
        domain: vector<u8>,
    }

    /// The first version lacks the site's scheme, and is no longer accepted.
    enum SIWEAbstractSignature has drop {
        MessageV1 { issued_at: String, signature: vector<u8> },
        MessageV2 { scheme: String, issued_at: String, signature: vector<u8> },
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
        let signed = read_signature(data.derivable_abstract_signature());
        let message = join(vector[
            wallet::request(b"Ethereum", owner, domain, *function),
            b"URI: ", *signed.scheme.bytes(), b"://", domain,
            b"\nVersion: 1\nChain ID: ", text(&chain_id::get()),
            b"\nNonce: ", text(data.digest()),
            b"\nIssued At: ", *signed.issued_at.bytes()
        ]);
        let recovered = recover_address(message, signed.signature);
        let digits = owner.slice(2, owner.length());
        assert!(recovered == base16::base16_utf8_to_vec_u8(digits), EADDR_MISMATCH);
    }

    fun read_signature(bytes: &vector<u8>): SIWEAbstractSignature {
        let stream = &mut bcs_stream::new(*bytes);
        let variant = bcs_stream::deserialize_u8(stream);
        assert!(variant <= 1, EINVALID_SIGNATURE_TYPE);
        let first = string::utf8(wallet::read_bytes(stream));
        let second = wallet::read_bytes(stream);
        if (variant == 0) {
            return SIWEAbstractSignature::MessageV1 { issued_at: first, signature: second }
        };
        let signature = wallet::read_bytes(stream);
        SIWEAbstractSignature::MessageV2 {
            scheme: first, issued_at: string::utf8(second), signature
        }
    }

    /// The 20 bytes of the account that made `signature` with EIP-191's `personal_sign`.
    fun recover_address(message: vector<u8>, signature: vector<u8>): vector<u8> {
        let scalars = secp256k1::ecdsa_signature_from_bytes(signature.slice(0, 64));
        let v = signature[64];
        assert!(v == FIRST_V || v == FIRST_V + 1, EUNEXPECTED_V);
        let framed =
            join(vector[b"\x19Ethereum Signed Message:\n", text(&message.length()), message]);
        let key = secp256k1::ecdsa_recover(aptos_hash::keccak256(framed), v - FIRST_V, &scalars);
        assert!(key.is_some(), EINVALID_SIGNATURE);
        aptos_hash::keccak256(secp256k1::ecdsa_raw_public_key_to_bytes(key.borrow())).slice(12, 32)
    }
}
