/// Lets an account permit other Ed25519 keys to sign for it, for good or until a time.
///
/// The account enables `authenticate` with `0x1::account_abstraction::add_authentication_function`.
/// A permitted key has all of the account's authority, the managing of these keys included.
module treadmill::key_authenticator {
    use std::bcs;
    use std::error;
    use std::option::{Self, Option};
    use std::signer;
    use aptos_std::ed25519;
    use aptos_std::table::{Self, Table};
    use aptos_framework::auth_data::AbstractionAuthData;
    use aptos_framework::event;
    use aptos_framework::timestamp;

    /// An Ed25519 public key has 32 bytes.
    const EMALFORMED_KEY: u64 = 1;
    /// The account has not permitted this key, or has revoked it.
    const EKEY_NOT_PERMITTED: u64 = 2;
    /// The time until which the account permitted this key has passed.
    const EKEY_EXPIRED: u64 = 3;
    /// The authenticator must be a 32-byte public key and then a 64-byte signature, each as a BCS
    /// byte vector.
    const EMALFORMED_PROOF: u64 = 4;
    /// The signature is not this key's signature of the transaction's digest.
    const EINVALID_SIGNATURE: u64 = 5;
    /// The expiry has passed already. Give it in seconds since 1970, by the chain's clock.
    const EEXPIRY_IN_PAST: u64 = 6;

    const KEY_LENGTH: u64 = 32;
    const SIGNATURE_LENGTH: u64 = 64;
    const NEVER: u64 = 0xffffffffffffffff;

    /// A table, so that authentication costs the same however many keys there are.
    struct PermittedKeys has key {
        expiry_seconds: Table<vector<u8>, u64>,
    }

    #[event]
    struct KeyPermitted has drop, store {
        account: address,
        public_key: vector<u8>,
        expiry_seconds: u64,
    }

    #[event]
    struct KeyRevoked has drop, store {
        account: address,
        public_key: vector<u8>,
    }

    /// Lets a key sign for the account until it is revoked.
    public entry fun permit(owner: &signer, public_key: vector<u8>) {
        permit_until(owner, public_key, NEVER);
    }

    /// Lets a key sign while the chain's time is before `expiry_seconds`, in place of any earlier
    /// permission.
    public entry fun permit_until(owner: &signer, public_key: vector<u8>, expiry_seconds: u64) {
        assert!(public_key.length() == KEY_LENGTH, error::invalid_argument(EMALFORMED_KEY));
        assert!(is_ahead(expiry_seconds), error::invalid_argument(EEXPIRY_IN_PAST));
        let account = signer::address_of(owner);
        if (!exists<PermittedKeys>(account)) {
            move_to(owner, PermittedKeys { expiry_seconds: table::new() });
        };
        PermittedKeys[account].expiry_seconds.upsert(public_key, expiry_seconds);
        event::emit(KeyPermitted { account, public_key, expiry_seconds });
    }

    /// Withdraws a key's permission, expired or not.
    public entry fun revoke(owner: &signer, public_key: vector<u8>) {
        let account = signer::address_of(owner);
        assert!(expiry(account, public_key).is_some(), error::not_found(EKEY_NOT_PERMITTED));
        PermittedKeys[account].expiry_seconds.remove(public_key);
        event::emit(KeyRevoked { account, public_key });
    }

    #[view]
    /// When the key's permission ends or ended, if it has one. The largest u64 means never.
    public fun expiry(account: address, public_key: vector<u8>): Option<u64> {
        if (!exists<PermittedKeys>(account)) return option::none();
        let keys = &PermittedKeys[account].expiry_seconds;
        if (keys.contains(public_key)) option::some(*keys.borrow(public_key)) else option::none()
    }

    #[view]
    /// Whether the key can sign for the account now.
    public fun is_permitted(account: address, public_key: vector<u8>): bool {
        is_ahead(expiry(account, public_key).destroy_with_default(0))
    }

    /// The authentication function: accepts a permitted key's signature of the digest.
    public fun authenticate(account: signer, data: AbstractionAuthData): signer {
        let (public_key, signature) = split_proof(data.authenticator());
        let expiry = expiry(signer::address_of(&account), public_key);
        assert!(expiry.is_some(), error::permission_denied(EKEY_NOT_PERMITTED));
        assert!(is_ahead(expiry.destroy_some()), error::permission_denied(EKEY_EXPIRED));
        let signed = ed25519::signature_verify_strict(
            &ed25519::new_signature_from_bytes(signature),
            &ed25519::new_unvalidated_public_key_from_bytes(public_key),
            *data.digest()
        );
        assert!(signed, error::unauthenticated(EINVALID_SIGNATURE));
        account
    }

    /// Admits one encoding only, so that nobody can give a signed transaction another hash.
    fun split_proof(proof: &vector<u8>): (vector<u8>, vector<u8>) {
        let length = 1 + KEY_LENGTH + 1 + SIGNATURE_LENGTH;
        assert!(proof.length() == length, error::invalid_argument(EMALFORMED_PROOF));
        let public_key = proof.slice(1, 1 + KEY_LENGTH);
        let signature = proof.slice(length - SIGNATURE_LENGTH, length);
        let encoded = bcs::to_bytes(&public_key);
        encoded.append(bcs::to_bytes(&signature));
        assert!(&encoded == proof, error::invalid_argument(EMALFORMED_PROOF));
        (public_key, signature)
    }

    fun is_ahead(seconds: u64): bool {
        timestamp::now_seconds() < seconds
    }
}
