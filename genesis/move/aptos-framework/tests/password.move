#[test_only]
/// Authentication functions for `account_abstraction_tests`.
module aptos_framework::password {
    use aptos_framework::account;
    use aptos_framework::auth_data::AbstractionAuthData;

    public fun check(account: signer, data: AbstractionAuthData): signer {
        let proof =
            if (data.is_derivable()) data.derivable_abstract_signature() else data.authenticator();
        assert!(*proof == b"sesame", 7);
        account
    }

    public fun impersonate(_account: signer, _data: AbstractionAuthData): signer {
        account::create_signer_for_test(@0xb0b)
    }
}
