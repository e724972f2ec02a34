/// Decoding that only the framework may do.
module aptos_framework::util {
    /// The address with these 32 bytes.
    public fun address_from_bytes(bytes: vector<u8>): address {
        from_bytes(bytes)
    }

    /// Decodes any type, and so could forge one.
    package native fun from_bytes<T>(bytes: vector<u8>): T;
}
