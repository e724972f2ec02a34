/// Like `any`, for values that can be copied.
module aptos_std::copyable_any {
    use std::bcs;
    use std::error;
    use std::string::String;
    use aptos_std::from_bcs;
    use aptos_std::type_info;

    /// The packed value is of another type than the one asked for.
    const ETYPE_MISMATCH: u64 = 0;

    struct Any has drop, store, copy {
        type_name: String,
        data: vector<u8>,
    }

    /// Wraps `x`.
    public fun pack<T: drop + store + copy>(x: T): Any {
        Any { type_name: type_info::type_name<T>(), data: bcs::to_bytes(&x) }
    }

    /// Recovers the value, which must be a `T`.
    public fun unpack<T>(self: Any): T {
        let Any { type_name, data } = self;
        assert!(type_name == type_info::type_name<T>(), error::invalid_argument(ETYPE_MISMATCH));
        from_bcs::from_bytes(data)
    }

    /// The name of the packed value's type.
    public fun type_name(self: &Any): &String {
        &self.type_name
    }
}
