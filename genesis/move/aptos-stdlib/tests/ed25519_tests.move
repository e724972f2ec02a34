#[test_only]
module aptos_std::ed25519_tests {
    use std::bcs;
    use aptos_std::ed25519;
    use aptos_std::multi_ed25519;

    struct Greeting has drop { n: u8 }

    struct Farewell has drop { n: u8 }

    #[test]
    fun a_signature_fits_only_its_message_and_key() {
        let (secret, key) = ed25519::generate_keys();
        let (_, other_key) = ed25519::generate_keys();
        let signature = &ed25519::sign_arbitrary_bytes(&secret, b"hi");
        let key = &ed25519::public_key_into_unvalidated(key);
        let other_key = &ed25519::public_key_into_unvalidated(other_key);
        assert!(ed25519::signature_verify_strict(signature, key, b"hi"));
        assert!(!ed25519::signature_verify_strict(signature, key, b"ho"));
        assert!(!ed25519::signature_verify_strict(signature, other_key, b"hi"));
    }

    #[test]
    fun a_signed_struct_is_bound_to_its_type() {
        let (secret, key) = ed25519::generate_keys();
        let key = &ed25519::public_key_into_unvalidated(key);
        let signature = &ed25519::sign_struct(&secret, Greeting { n: 1 });
        assert!(ed25519::signature_verify_strict_t(signature, key, Greeting { n: 1 }));
        assert!(!ed25519::signature_verify_strict_t(signature, key, Farewell { n: 1 }));
    }

    #[test]
    fun the_identity_point_is_no_key() {
        assert!(ed25519::new_validated_public_key_from_bytes(bcs::to_bytes(&1u256)).is_none());
        assert!(ed25519::new_validated_public_key_from_bytes(x"01").is_none());
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::ed25519)]
    fun a_key_has_32_bytes() {
        ed25519::new_unvalidated_public_key_from_bytes(x"01");
    }

    #[test]
    fun a_threshold_of_signers_suffices() {
        let (secret, key) = multi_ed25519::generate_keys(2, 3);
        assert!(multi_ed25519::validated_public_key_threshold(&key) == 2);
        assert!(multi_ed25519::validated_public_key_num_sub_pks(&key) == 3);
        let key = &multi_ed25519::public_key_into_unvalidated(key);
        let signature = multi_ed25519::sign_struct(&secret, Greeting { n: 1 });
        assert!(multi_ed25519::signature_verify_strict_t(&signature, key, Greeting { n: 1 }));
        multi_ed25519::maul_first_signature(&mut signature);
        assert!(!multi_ed25519::signature_verify_strict_t(&signature, key, Greeting { n: 1 }));
    }

    #[test]
    fun only_the_second_validation_checks_the_threshold() {
        let (_, key) = multi_ed25519::generate_keys(1, 1);
        let bytes = multi_ed25519::validated_public_key_to_bytes(&key);
        bytes[32] = 2;
        assert!(multi_ed25519::new_validated_public_key_from_bytes(bytes).is_some());
        assert!(multi_ed25519::new_validated_public_key_from_bytes_v2(bytes).is_none());
        assert!(multi_ed25519::check_and_get_threshold(bytes).is_none());
    }
}
