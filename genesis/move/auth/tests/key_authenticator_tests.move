#[test_only]
module treadmill::key_authenticator_tests {
    use std::bcs;
    use std::option;
    use aptos_std::ed25519::{Self, SecretKey};
    use aptos_framework::account;
    use aptos_framework::auth_data;
    use aptos_framework::timestamp;
    use treadmill::key_authenticator;

    const ALICE: address = @0xa11ce;
    const DIGEST: vector<u8> = b"a transaction";

    struct Key has drop {
        secret: SecretKey,
        bytes: vector<u8>,
    }

    fun alice(): signer {
        account::create_signer_for_test(ALICE)
    }

    fun key_permitted_until(expiry_seconds: u64): Key {
        timestamp::set_time_has_started_for_testing(&account::create_signer_for_test(@0x1));
        let (secret, validated) = ed25519::generate_keys();
        let bytes = ed25519::validated_public_key_to_bytes(&validated);
        key_authenticator::permit_until(&alice(), bytes, expiry_seconds);
        Key { secret, bytes }
    }

    fun prove(self: &Key, digest: vector<u8>): vector<u8> {
        let proof = bcs::to_bytes(&self.bytes);
        proof.append(bcs::to_bytes(&ed25519::sign_arbitrary_bytes(&self.secret, digest)));
        proof
    }

    fun authenticate(account: signer, proof: vector<u8>) {
        key_authenticator::authenticate(account, auth_data::create_auth_data(DIGEST, proof));
    }

    #[test]
    fun a_key_signs_until_its_expiry_which_can_be_lifted() {
        let key = key_permitted_until(100);
        timestamp::fast_forward_seconds(99);
        authenticate(alice(), key.prove(DIGEST));
        timestamp::fast_forward_seconds(1);
        assert!(!key_authenticator::is_permitted(ALICE, key.bytes));
        assert!(key_authenticator::expiry(ALICE, key.bytes) == option::some(100));
        key_authenticator::permit(&alice(), key.bytes);
        authenticate(alice(), key.prove(DIGEST));
    }

    #[test, expected_failure(abort_code = 0x50003, location = treadmill::key_authenticator)]
    fun an_expired_key_is_refused() {
        let key = key_permitted_until(100);
        timestamp::fast_forward_seconds(100);
        authenticate(alice(), key.prove(DIGEST));
    }

    #[test, expected_failure(abort_code = 0x50002, location = treadmill::key_authenticator)]
    fun a_revoked_key_is_refused() {
        let key = key_permitted_until(100);
        key_authenticator::revoke(&alice(), key.bytes);
        authenticate(alice(), key.prove(DIGEST));
    }

    #[test(carol = @0xca7)]
    #[expected_failure(abort_code = 0x50002, location = treadmill::key_authenticator)]
    fun a_key_signs_for_no_other_account(carol: signer) {
        authenticate(carol, key_permitted_until(100).prove(DIGEST));
    }

    #[test, expected_failure(abort_code = 0x40005, location = treadmill::key_authenticator)]
    fun a_signature_of_another_transaction_is_refused() {
        authenticate(alice(), key_permitted_until(100).prove(b"another"));
    }

    #[test, expected_failure(abort_code = 0x10004, location = treadmill::key_authenticator)]
    fun a_proof_with_bytes_to_spare_is_refused() {
        let proof = key_permitted_until(100).prove(DIGEST);
        proof.push_back(0);
        authenticate(alice(), proof);
    }

    #[test, expected_failure(abort_code = 0x10004, location = treadmill::key_authenticator)]
    fun a_short_proof_is_refused() {
        authenticate(alice(), b"short");
    }

    #[test, expected_failure(abort_code = 0x10004, location = treadmill::key_authenticator)]
    fun a_proof_with_a_wrong_length_inside_is_refused() {
        let proof = key_permitted_until(100).prove(DIGEST);
        proof[0] += 1;
        authenticate(alice(), proof);
    }

    #[test, expected_failure(abort_code = 0x60002, location = treadmill::key_authenticator)]
    fun only_a_permitted_key_is_revoked() {
        key_permitted_until(100);
        key_authenticator::revoke(&alice(), b"another");
    }

    #[test, expected_failure(abort_code = 0x10006, location = treadmill::key_authenticator)]
    fun an_expiry_in_the_past_is_refused() {
        key_permitted_until(0);
    }

    #[test(owner = @0xa11ce)]
    #[expected_failure(abort_code = 0x10001, location = treadmill::key_authenticator)]
    fun a_key_of_the_wrong_length_is_refused(owner: &signer) {
        key_authenticator::permit(owner, b"short");
    }
}
