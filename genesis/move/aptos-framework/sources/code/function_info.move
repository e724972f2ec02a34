/// Names a public function, so that the framework can call it later as a hook.
module aptos_framework::function_info {
    use std::error;
    use std::features;
    use std::signer;
    use std::string::{Self, String};

    friend aptos_framework::account_abstraction;
    friend aptos_framework::dispatchable_fungible_asset;
    friend aptos_framework::fungible_asset;

    /// The name of the module or of the function is not a Move identifier.
    const EINVALID_IDENTIFIER: u64 = 1;
    /// No such function is published.
    const EINVALID_FUNCTION: u64 = 2;
    /// The feature of hooks is off.
    const ENOT_ACTIVATED: u64 = 3;

    struct FunctionInfo has copy, drop, store {
        module_address: address,
        module_name: String,
        function_name: String,
    }

    /// Names a function of a module at the signer's address.
    public fun new_function_info(
        module_signer: &signer,
        module_name: String,
        function_name: String
    ): FunctionInfo {
        new_function_info_from_address(
            signer::address_of(module_signer), module_name, function_name
        )
    }

    /// Names a function, which need not exist yet.
    public fun new_function_info_from_address(
        module_address: address,
        module_name: String,
        function_name: String
    ): FunctionInfo {
        assert!(
            is_identifier(module_name.bytes()) && is_identifier(function_name.bytes()),
            EINVALID_IDENTIFIER
        );
        FunctionInfo { module_address, module_name, function_name }
    }

    /// Whether `target` can be called through the framework's native `module_name::native_name`,
    /// whose last parameter is the `FunctionInfo` and whose others are the target's.
    friend fun fits_dispatcher(
        target: &FunctionInfo,
        module_name: vector<u8>,
        native_name: vector<u8>
    ): bool {
        assert!(features::dispatchable_fungible_asset_enabled(), error::aborted(ENOT_ACTIVATED));
        let dispatcher = FunctionInfo {
            module_address: @aptos_framework,
            module_name: string::utf8(module_name),
            function_name: string::utf8(native_name)
        };
        load_function_impl(target);
        check_dispatch_type_compatibility_impl(&dispatcher, target)
    }

    /// Pays for loading the function's module. This must precede every dispatch.
    friend fun load_module_from_function(f: &FunctionInfo) {
        load_function_impl(f);
    }

    native fun check_dispatch_type_compatibility_impl(lhs: &FunctionInfo, r: &FunctionInfo): bool;

    native fun is_identifier(s: &vector<u8>): bool;

    native fun load_function_impl(f: &FunctionInfo);

    #[test]
    #[expected_failure(abort_code = 2, location = Self)]
    fun a_dispatcher_must_exist() {
        let (module_name, name) = (string::utf8(b"signer"), string::utf8(b"address_of"));
        let target = new_function_info_from_address(@std, module_name, name);
        fits_dispatcher(&target, b"signer", b"absent");
    }
}
