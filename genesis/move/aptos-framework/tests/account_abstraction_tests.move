#[test_only]
module aptos_framework::account_abstraction_tests {
    use std::signer;
    use std::string;
    use aptos_framework::account;
    use aptos_framework::account_abstraction;
    use aptos_framework::auth_data;
    use aptos_framework::function_info::{Self, FunctionInfo};

    fun function(name: vector<u8>): FunctionInfo {
        let (module_name, name) = (string::utf8(b"password"), string::utf8(name));
        function_info::new_function_info_from_address(@0x1, module_name, name)
    }

    /// Registers a function for derivable accounts, and signs in with it to the account that it
    /// derives for "alice".
    fun sign_in(name: vector<u8>, identity: vector<u8>, proof: vector<u8>): bool {
        let framework = &account::create_signer_for_test(@0x1);
        account_abstraction::initialize(framework);
        account_abstraction::register_derivable_authentication_function(
            framework, @0x1, string::utf8(b"password"), string::utf8(name)
        );
        let addr = account_abstraction::derive_account_address(function(name), &b"alice");
        let data = auth_data::create_derivable_auth_data(b"digest", proof, identity);
        let claimed = account::create_signer_for_test(addr);
        signer::address_of(
            &account_abstraction::authenticate(claimed, function(name), data)
        ) == addr
    }

    #[test]
    fun the_function_admits_the_right_proof() {
        assert!(sign_in(b"check", b"alice", b"sesame"));
    }

    #[test]
    #[expected_failure(abort_code = 7, location = aptos_framework::password)]
    fun the_function_refuses_a_wrong_proof() {
        sign_in(b"check", b"alice", b"barley");
    }

    #[test]
    #[expected_failure(abort_code = 0x30005, location = aptos_framework::account_abstraction)]
    fun an_identity_opens_only_its_own_account() {
        sign_in(b"check", b"eve", b"sesame");
    }

    #[test]
    #[expected_failure(abort_code = 0x30005, location = aptos_framework::account_abstraction)]
    fun the_function_cannot_swap_the_signer() {
        sign_in(b"impersonate", b"alice", b"");
    }

    #[test]
    #[expected_failure(abort_code = 0x60001, location = aptos_framework::account_abstraction)]
    fun an_account_must_have_opted_in() {
        assert!(account_abstraction::dispatchable_authenticator(@0xa11ce).is_none());
        let data = auth_data::create_auth_data(b"digest", b"sesame");
        account_abstraction::authenticate(
            account::create_signer_for_test(@0xa11ce), function(b"check"), data
        );
    }
}
