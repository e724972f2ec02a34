/// The plainest derivable account, which the SDKs' tests use. Its identity is an Ed25519 key, and
/// that key signs the transaction's digest as text: 0x and 64 lower-case digits.
module aptos_experimental::test_derivable_account_abstraction_ed25519_hex {
    use std::error;
    use aptos_std::ed25519;
    use aptos_std::string_utils;
    use aptos_framework::auth_data::AbstractionAuthData;

    /// The account's key did not sign this transaction's digest.
    const EINVALID_SIGNATURE: u64 = 1;

    /// Accepts the running transaction if the key signed it.
    public fun authenticate(account: signer, aa_auth_data: AbstractionAuthData): signer {
        let data = &aa_auth_data;
        let key =
            ed25519::new_unvalidated_public_key_from_bytes(*data.derivable_abstract_public_key());
        let proof = ed25519::new_signature_from_bytes(*data.derivable_abstract_signature());
        let text = *string_utils::to_string(data.digest()).bytes();
        if (!ed25519::signature_verify_strict(&proof, &key, text)) {
            abort error::permission_denied(EINVALID_SIGNATURE)
        };
        account
    }
}
