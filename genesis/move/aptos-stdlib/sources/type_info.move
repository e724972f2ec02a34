/// The names of types, at run time.
module aptos_std::type_info {
    use std::bcs;
    use std::error;
    use std::features;
    use std::string::String;

    /// The feature of this function is off.
    const E_NATIVE_FUN_NOT_AVAILABLE: u64 = 1;

    /// Where a struct is declared. `struct_name` includes the type arguments.
    struct TypeInfo has copy, drop, store {
        account_address: address,
        module_name: vector<u8>,
        struct_name: vector<u8>,
    }

    /// Describes `T`, which must be a struct.
    public native fun type_of<T>(): TypeInfo;

    /// The name of any type, such as `vector<0x1::string::String>`.
    public native fun type_name<T>(): String;

    /// The address of the declaring module.
    public fun account_address(self: &TypeInfo): address {
        self.account_address
    }

    /// The name of the declaring module.
    public fun module_name(self: &TypeInfo): vector<u8> {
        self.module_name
    }

    /// The struct's name with its type arguments.
    public fun struct_name(self: &TypeInfo): vector<u8> {
        self.struct_name
    }

    /// The id of this chain.
    public fun chain_id(): u8 {
        assert!(
            features::aptos_stdlib_chain_id_enabled(),
            error::invalid_state(E_NATIVE_FUN_NOT_AVAILABLE)
        );
        chain_id_internal()
    }

    /// The length of a value's BCS encoding.
    public fun size_of_val<T>(val_ref: &T): u64 {
        bcs::serialized_size(val_ref)
    }

    native fun chain_id_internal(): u8;
}
