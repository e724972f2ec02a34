#[test_only]
module aptos_std::any_key_tests {
    use std::bcs;
    use std::hash;
    use std::string;
    use std::vector;
    use aptos_std::federated_keyless;
    use aptos_std::keyless;
    use aptos_std::multi_key;
    use aptos_std::single_key::{Self, AnyPublicKey};

    fun encoded(variant: u8, key_bytes: u64): vector<u8> {
        let bytes = vector[variant];
        bytes.append(bcs::to_bytes(&vector::range(0, key_bytes).map(|i| (i as u8))));
        bytes
    }

    fun keyless_key(): AnyPublicKey {
        let bytes = x"03";
        bytes.append(bcs::to_bytes(&keyless::new(string::utf8(b"issuer"), bcs::to_bytes(&@0xa))));
        single_key::new_public_key_from_bytes(bytes)
    }

    #[test]
    fun each_scheme_encodes_back_to_its_bytes() {
        vector[encoded(0, 32), encoded(1, 64), encoded(2, 64)].for_each(|bytes| {
            let key = single_key::new_public_key_from_bytes(bytes);
            assert!(bcs::to_bytes(&key) == bytes);
            assert!(!single_key::is_keyless_or_federated_keyless_public_key(&key));
            bytes.push_back(2);
            assert!(key.to_authentication_key() == hash::sha3_256(bytes));
        });
    }

    #[test]
    fun a_federated_key_starts_with_its_address() {
        let inner = keyless::new(string::utf8(b"issuer"), bcs::to_bytes(&@0xa));
        let key = federated_keyless::new(inner, @0xb);
        assert!(federated_keyless::new_public_key_from_bytes(bcs::to_bytes(&key)) == key);
    }

    #[test]
    fun a_multi_key_mixes_schemes() {
        let members = vector[keyless_key(), single_key::new_public_key_from_bytes(encoded(0, 32))];
        let key = multi_key::new_multi_key_from_single_keys(members, 1);
        let bytes = bcs::to_bytes(&key);
        assert!(multi_key::new_public_key_from_bytes(bytes) == key);
        bytes.push_back(3);
        assert!(key.to_authentication_key() == hash::sha3_256(bytes));
    }

    #[test]
    #[expected_failure(abort_code = 0x10001, location = aptos_std::single_key)]
    fun an_unknown_scheme_aborts() {
        single_key::new_public_key_from_bytes(encoded(5, 32));
    }

    #[test]
    #[expected_failure(abort_code = 0x10003, location = aptos_std::multi_key)]
    fun a_threshold_must_be_attainable() {
        multi_key::new_multi_key_from_single_keys(vector[keyless_key()], 2);
    }
}
