/// Lets an account name Move functions that may authorise its transactions, beside its key.
///
/// Such a function is a public `(account: signer, data: AbstractionAuthData): signer`. It returns
/// the signer to accept the transaction, and aborts to refuse it.
module aptos_framework::account_abstraction {
    use std::bcs;
    use std::error;
    use std::hash;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::{Self, String};
    use aptos_framework::auth_data::AbstractionAuthData;
    use aptos_framework::big_ordered_map::{Self, BigOrderedMap};
    use aptos_framework::create_signer;
    use aptos_framework::event;
    use aptos_framework::function_info::{Self, FunctionInfo};
    use aptos_framework::object;
    use aptos_framework::ordered_map::{Self, OrderedMap};
    use aptos_framework::system_addresses;
    use aptos_framework::util;
    #[test_only]
    use aptos_framework::auth_data;

    /// The account has not enabled any authentication function.
    const EDISPATCHABLE_AUTHENTICATOR_IS_NOT_USED: u64 = 1;
    /// The authentication function is not enabled for the account, or, when adding it, is enabled
    /// already.
    const EFUNCTION_INFO_EXISTENCE: u64 = 2;
    /// An authentication function must be a public `(signer, AbstractionAuthData): signer`.
    const EAUTH_FUNCTION_SIGNATURE_MISMATCH: u64 = 3;
    /// The authentication is for another account than the one that has to sign.
    const EINCONSISTENT_SIGNER_ADDRESS: u64 = 5;
    /// This function has been replaced by one without `dispatchable` in its name.
    const EDEPRECATED_FUNCTION: u64 = 6;
    /// No authentication function for derivable accounts is registered on this chain.
    const EDERIVABLE_AA_NOT_INITIALIZED: u64 = 7;

    /// Ends the preimage of a derivable account's address, which keeps it apart from any key's.
    const DERIVABLE_ABSTRACTION_DERIVED_SCHEME: u8 = 5;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// An account's functions. It shares a state item with the account's APT store, which a
    /// transaction reads anyway.
    enum DispatchableAuthenticator has key, copy, drop {
        V1 { auth_functions: OrderedMap<FunctionInfo, bool> },
    }

    /// The functions that the framework account has registered for derivable accounts.
    enum DerivableDispatchableAuthenticator has key {
        V1 { auth_functions: BigOrderedMap<FunctionInfo, DerivableRegisterValue> },
    }

    enum DerivableRegisterValue has store {
        Empty,
    }

    #[event]
    /// `update` is "add" or "remove".
    struct UpdateDispatchableAuthenticator has store, drop {
        account: address,
        update: vector<u8>,
        auth_function: FunctionInfo,
    }

    #[event]
    struct RemoveDispatchableAuthenticator has store, drop {
        account: address,
    }

    #[view]
    /// Whether the account has enabled any function.
    public fun using_dispatchable_authenticator(addr: address): bool {
        exists<DispatchableAuthenticator>(home(addr))
    }

    #[view]
    /// The account's functions, if it has any.
    public fun dispatchable_authenticator(addr: address): Option<vector<FunctionInfo>> {
        if (!using_dispatchable_authenticator(addr)) return option::none();
        option::some(DispatchableAuthenticator[home(addr)].auth_functions.keys())
    }

    /// Lets a function authorise any transaction of the account.
    entry fun add_authentication_function(
        account: &signer,
        module_address: address,
        module_name: String,
        function_name: String
    ) {
        let auth_function = checked_function(module_address, module_name, function_name);
        let account = signer::address_of(account);
        let at = home(account);
        if (!exists<DispatchableAuthenticator>(at)) {
            let no_functions = DispatchableAuthenticator::V1 { auth_functions: ordered_map::new() };
            move_to(&create_signer::create_signer(at), no_functions);
        };
        let earlier = DispatchableAuthenticator[at].auth_functions.upsert(auth_function, true);
        assert!(earlier.is_none(), error::already_exists(EFUNCTION_INFO_EXISTENCE));
        event::emit(UpdateDispatchableAuthenticator { account, auth_function, update: b"add" });
    }

    /// Stops a function from authorising the account's transactions.
    entry fun remove_authentication_function(
        account: &signer,
        module_address: address,
        module_name: String,
        function_name: String
    ) {
        let auth_function = checked_function(module_address, module_name, function_name);
        let addr = signer::address_of(account);
        assert!(using_dispatchable_authenticator(addr), error::not_found(EFUNCTION_INFO_EXISTENCE));
        let enabled = &mut DispatchableAuthenticator[home(addr)].auth_functions;
        assert!(
            enabled.remove_or_none(&auth_function).is_some(),
            error::not_found(EFUNCTION_INFO_EXISTENCE)
        );
        event::emit(
            UpdateDispatchableAuthenticator { account: addr, auth_function, update: b"remove" }
        );
        if (enabled.is_empty()) remove_authenticator(account);
    }

    /// Removes all of the account's functions.
    entry fun remove_authenticator(account: &signer) {
        let account = signer::address_of(account);
        if (!using_dispatchable_authenticator(account)) return;
        move_from<DispatchableAuthenticator>(home(account));
        event::emit(RemoveDispatchableAuthenticator { account });
    }

    /// The derivable account that a function authenticates for an identity.
    public fun derive_account_address(
        derivable_func_info: FunctionInfo,
        abstract_public_key: &vector<u8>
    ): address {
        let preimage = bcs::to_bytes(&derivable_func_info);
        preimage.append(bcs::to_bytes(abstract_public_key));
        preimage.push_back(DERIVABLE_ABSTRACTION_DERIVED_SCHEME);
        util::address_from_bytes(hash::sha3_256(preimage))
    }

    #[view]
    /// `derive_account_address`, for a function given by name.
    public fun derive_account_address_view(
        module_address: address,
        module_name: String,
        function_name: String,
        abstract_public_key: vector<u8>
    ): address {
        let function = function_info::new_function_info_from_address(
            module_address, module_name, function_name
        );
        derive_account_address(function, &abstract_public_key)
    }

    /// Publishes the empty register of functions for derivable accounts.
    public entry fun initialize(aptos_framework: &signer) {
        system_addresses::assert_aptos_framework(aptos_framework);
        let auth_functions = big_ordered_map::new_with_config(0, 0, false);
        move_to(aptos_framework, DerivableDispatchableAuthenticator::V1 { auth_functions });
    }

    /// Registers a function for derivable accounts.
    public entry fun register_derivable_authentication_function(
        aptos_framework: &signer,
        module_address: address,
        module_name: String,
        function_name: String
    ) {
        system_addresses::assert_aptos_framework(aptos_framework);
        let function = function_info::new_function_info_from_address(
            module_address, module_name, function_name
        );
        let register = &mut DerivableDispatchableAuthenticator[@aptos_framework].auth_functions;
        register.add(function, DerivableRegisterValue::Empty);
    }

    /// Registers the functions for derivable accounts that Aptos's genesis does, where missing.
    package fun register_standard_functions() {
        let register = &mut DerivableDispatchableAuthenticator[@aptos_framework].auth_functions;
        let owners = vector[@aptos_framework, @aptos_framework, @aptos_framework, @0x7];
        let modules = vector[
            b"ethereum_derivable_account",
            b"solana_derivable_account",
            b"sui_derivable_account",
            b"test_derivable_account_abstraction_ed25519_hex"
        ];
        owners.zip(modules, |owner, name| {
            let function = function_info::new_function_info_from_address(
                owner, string::utf8(name), string::utf8(b"authenticate")
            );
            if (!register.contains(&function)) {
                register.add(function, DerivableRegisterValue::Empty);
            };
        });
    }

    #[deprecated]
    /// Always aborts. Use `add_authentication_function`.
    public entry fun add_dispatchable_authentication_function(
        _account: &signer,
        _module_address: address,
        _module_name: String,
        _function_name: String
    ) {
        abort error::unavailable(EDEPRECATED_FUNCTION)
    }

    #[deprecated]
    /// Always aborts. Use `remove_authentication_function`.
    public entry fun remove_dispatchable_authentication_function(
        _account: &signer,
        _module_address: address,
        _module_name: String,
        _function_name: String
    ) {
        abort error::unavailable(EDEPRECATED_FUNCTION)
    }

    #[deprecated]
    /// Always aborts. Use `remove_authenticator`.
    public entry fun remove_dispatchable_authenticator(_account: &signer) {
        abort error::unavailable(EDEPRECATED_FUNCTION)
    }

    /// The node calls this for each signer that brings a function instead of a signature.
    package fun authenticate(
        account: signer,
        func_info: FunctionInfo,
        signing_data: AbstractionAuthData
    ): signer {
        let addr = signer::address_of(&account);
        if (signing_data.is_derivable()) {
            let derived =
                derive_account_address(func_info, signing_data.derivable_abstract_public_key());
            assert!(derived == addr, error::invalid_state(EINCONSISTENT_SIGNER_ADDRESS));
            assert_registered(&func_info);
        } else {
            assert_enabled(addr, &func_info);
        };
        function_info::load_module_from_function(&func_info);
        let authorised = dispatchable_authenticate(account, signing_data, &func_info);
        assert!(
            signer::address_of(&authorised) == addr,
            error::invalid_state(EINCONSISTENT_SIGNER_ADDRESS)
        );
        authorised
    }

    fun assert_enabled(account: address, function: &FunctionInfo) {
        let at = home(account);
        assert!(
            exists<DispatchableAuthenticator>(at),
            error::not_found(EDISPATCHABLE_AUTHENTICATOR_IS_NOT_USED)
        );
        assert!(
            DispatchableAuthenticator[at].auth_functions.contains(function),
            error::not_found(EFUNCTION_INFO_EXISTENCE)
        );
    }

    fun assert_registered(function: &FunctionInfo) {
        assert!(
            exists<DerivableDispatchableAuthenticator>(@aptos_framework),
            error::not_found(EDERIVABLE_AA_NOT_INITIALIZED)
        );
        let register = &DerivableDispatchableAuthenticator[@aptos_framework].auth_functions;
        assert!(register.contains(function), error::not_found(EFUNCTION_INFO_EXISTENCE));
    }

    fun checked_function(
        module_address: address,
        module_name: String,
        function_name: String
    ): FunctionInfo {
        let function = function_info::new_function_info_from_address(
            module_address, module_name, function_name
        );
        let fits = function_info::fits_dispatcher(
            &function, b"account_abstraction", b"dispatchable_authenticate"
        );
        assert!(fits, error::invalid_argument(EAUTH_FUNCTION_SIGNATURE_MISMATCH));
        function
    }

    /// The address of the account's primary APT store.
    fun home(account: address): address {
        object::create_user_derived_object_address(account, @aptos_fungible_asset)
    }

    /// Calls `function` with the other arguments.
    native fun dispatchable_authenticate(
        account: signer,
        signing_data: AbstractionAuthData,
        function: &FunctionInfo
    ): signer;

    // The private entry functions can only be tested from in here. The other tests are in tests/.

    #[test(alice = @0xa11ce)]
    fun a_function_signs_from_when_it_is_added_until_it_is_removed(alice: &signer) {
        let (module_name, name) = (string::utf8(b"password"), string::utf8(b"check"));
        let check = function_info::new_function_info_from_address(@0x1, module_name, name);
        add_authentication_function(alice, @0x1, module_name, name);
        assert!(dispatchable_authenticator(@0xa11ce) == option::some(vector[check]));
        let proof = auth_data::create_auth_data(b"digest", b"sesame");
        let signed = authenticate(create_signer::create_signer(@0xa11ce), check, proof);
        assert!(signer::address_of(&signed) == @0xa11ce);
        remove_authentication_function(alice, @0x1, module_name, name);
        assert!(!using_dispatchable_authenticator(@0xa11ce));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10003, location = Self)]
    fun a_function_of_another_shape_is_refused(alice: &signer) {
        add_authentication_function(
            alice, @0x1, string::utf8(b"signer"), string::utf8(b"address_of")
        );
    }
}
