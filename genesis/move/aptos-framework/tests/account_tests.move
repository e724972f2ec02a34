#[test_only]
module aptos_framework::account_tests {
    use std::bcs;
    use std::option;
    use std::signer;
    use std::string;
    use aptos_std::ed25519;
    use aptos_std::type_info;
    use aptos_framework::account;
    use aptos_framework::chain_id;
    use aptos_framework::event;
    use aptos_framework::guid;

    /// An account and the key that controls it.
    fun keyed(): (signer, ed25519::SecretKey, vector<u8>) {
        let (secret, key) = ed25519::generate_keys();
        let key = ed25519::validated_public_key_to_bytes(&key);
        (account::create_account_from_ed25519_public_key(key), secret, key)
    }

    /// Signs a challenge, which only `account` can construct, given its fields in BCS.
    fun sign<Challenge>(secret: &ed25519::SecretKey, fields: vector<vector<u8>>): vector<u8> {
        let message = bcs::to_bytes(&type_info::type_of<Challenge>());
        fields.for_each(|field| message.append(field));
        ed25519::signature_to_bytes(&ed25519::sign_arbitrary_bytes(secret, message))
    }

    fun rotation_proof(
        secret: &ed25519::SecretKey,
        addr: address,
        new_key: vector<u8>
    ): vector<u8> {
        let current = account::get_authentication_key(addr);
        let fields =
            vector[bcs::to_bytes(&0), bcs::to_bytes(&addr), current, bcs::to_bytes(&new_key)];
        sign<account::RotationProofChallenge>(secret, fields)
    }

    #[test]
    fun an_unused_address_is_an_account() {
        assert!(account::exists_at(@0xa11ce) && account::get_sequence_number(@0xa11ce) == 0);
        assert!(account::get_authentication_key(@0xa11ce) == bcs::to_bytes(&@0xa11ce));
        assert!(!account::is_signer_capability_offered(@0xa11ce));
    }

    #[test(alice = @0xa11ce)]
    fun the_first_guid_follows_the_two_built_in_streams(alice: &signer) {
        let id = account::create_guid(alice);
        assert!(guid::eq_id(&id, &guid::create_id(@0xa11ce, 2)));
        assert!(account::get_guid_next_creation_num(@0xa11ce) == 3);
    }

    #[test]
    #[expected_failure(abort_code = 0x10005, location = aptos_framework::account)]
    fun reserved_addresses_get_no_account() {
        account::create_account_if_does_not_exist(@0x3);
    }

    #[test(framework = @0x1)]
    fun a_proven_rotation_can_be_traced_back(framework: &signer) {
        account::initialize(framework);
        let (alice, old_secret, old_key) = keyed();
        let (next, new_secret, new_key) = keyed();
        let (addr, new_auth_key) = (signer::address_of(&alice), signer::address_of(&next));
        let by_old = rotation_proof(&old_secret, addr, new_key);
        let by_new = rotation_proof(&new_secret, addr, new_key);
        account::rotate_authentication_key(&alice, 0, old_key, 0, new_key, by_old, by_new);
        assert!(account::get_authentication_key(addr) == bcs::to_bytes(&new_auth_key));
        assert!(account::originating_address(new_auth_key) == option::some(addr));
        assert!(event::emitted_events<account::KeyRotationToPublicKey>().length() == 1);
    }

    #[test(framework = @0x1)]
    #[expected_failure(abort_code = 0x10008, location = aptos_framework::account)]
    fun the_new_key_must_sign_too(framework: &signer) {
        account::initialize(framework);
        let (alice, old_secret, old_key) = keyed();
        let (_, _, new_key) = keyed();
        let by_old = rotation_proof(&old_secret, signer::address_of(&alice), new_key);
        account::rotate_authentication_key(&alice, 0, old_key, 0, new_key, by_old, by_old);
    }

    #[test(framework = @0x1, bob = @0xb0b)]
    fun a_delegate_can_rotate_once_offered(framework: &signer, bob: &signer) {
        account::initialize(framework);
        chain_id::initialize_for_test(framework, 4);
        let (alice, secret, key) = keyed();
        let (next, new_secret, new_key) = keyed();
        let addr = signer::address_of(&alice);
        let fields = vector[x"04", bcs::to_bytes(&0), bcs::to_bytes(&addr), bcs::to_bytes(&@0xb0b)];
        let consent = sign<account::RotationCapabilityOfferProofChallengeV2>(&secret, fields);
        account::offer_rotation_capability(&alice, consent, 0, key, @0xb0b);
        let proof = rotation_proof(&new_secret, addr, new_key);
        account::rotate_authentication_key_with_rotation_capability(bob, addr, 0, new_key, proof);
        assert!(account::get_authentication_key(addr) == bcs::to_bytes(&signer::address_of(&next)));
    }

    #[test(bob = @0xb0b)]
    fun an_offered_signer_works_until_revoked(bob: &signer) {
        let (alice, secret, key) = keyed();
        let addr = signer::address_of(&alice);
        let challenge = account::get_signer_capability_offer_proof_challenge_v2(addr, @0xb0b);
        let consent = ed25519::signature_to_bytes(&ed25519::sign_struct(&secret, challenge));
        account::offer_signer_capability(&alice, consent, 0, key, @0xb0b);
        assert!(signer::address_of(&account::create_authorized_signer(bob, addr)) == addr);
        account::revoke_signer_capability(&alice, @0xb0b);
        assert!(!account::is_signer_capability_offered(addr));
    }

    #[test(eve = @0xe7e)]
    #[expected_failure(abort_code = 0x6000e, location = aptos_framework::account)]
    fun an_offer_is_for_its_recipient_alone(eve: &signer) {
        account::create_account_for_test(@0xa11ce);
        account::set_signer_capability_offer(@0xa11ce, @0xb0b);
        account::create_authorized_signer(eve, @0xa11ce);
    }

    #[test]
    #[expected_failure(abort_code = 0x10007, location = aptos_framework::account)]
    fun another_key_cannot_speak_for_an_account() {
        let (_, secret, key) = keyed();
        let signature = ed25519::sign_struct(&secret, string::utf8(b"hi"));
        let signature = ed25519::signature_to_bytes(&signature);
        account::verify_signed_message(@0xa11ce, 0, key, signature, string::utf8(b"hi"));
    }

    #[test(alice = @0xa11ce)]
    fun no_key_controls_a_resource_account(alice: &signer) {
        let (resource, capability) = account::create_resource_account(alice, b"seed");
        let addr = account::create_resource_address(&@0xa11ce, b"seed");
        assert!(signer::address_of(&resource) == addr);
        assert!(signer::address_of(&account::create_signer_with_capability(&capability)) == addr);
        assert!(account::get_authentication_key(addr) == bcs::to_bytes(&@0x0));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x8000f, location = aptos_framework::account)]
    fun a_seed_is_used_once(alice: &signer) {
        account::create_resource_account(alice, b"seed");
        account::create_resource_account(alice, b"seed");
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    #[expected_failure(abort_code = 0x50002, location = aptos_framework::permissioned_signer)]
    fun permissions_cannot_be_granted(alice: &signer, bob: &signer) {
        account::grant_key_rotation_permission(alice, bob);
    }
}
