/// Decoding that only the framework may do.
module aptos_framework::util {
    friend aptos_framework::code;
    friend aptos_framework::genesis;
    #[test_only]
    friend aptos_framework::code_tests;

    /// The address with these 32 bytes.
    public fun address_from_bytes(bytes: vector<u8>): address {
        from_bytes(bytes)
    }

    /// Decodes any type, and so could forge one.
    friend native fun from_bytes<T>(bytes: vector<u8>): T;
}
