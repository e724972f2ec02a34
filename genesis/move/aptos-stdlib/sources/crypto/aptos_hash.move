/// Hash functions beyond the two in `std::hash`.
module aptos_std::aptos_hash {
    use std::bcs;
    use std::error;
    use std::features;

    /// The feature of this hash function is off.
    const E_NATIVE_FUN_NOT_AVAILABLE: u64 = 1;

    /// SipHash-2-4 under the zero key: quick, and no defence against chosen collisions.
    public native fun sip_hash(bytes: vector<u8>): u64;

    /// The `sip_hash` of a value's BCS encoding.
    public fun sip_hash_from_value<MoveValue>(v: &MoveValue): u64 {
        sip_hash(bcs::to_bytes(v))
    }

    /// The 32-byte Keccak digest, as Ethereum uses it.
    public native fun keccak256(bytes: vector<u8>): vector<u8>;

    /// The 64-byte SHA-512 digest.
    public fun sha2_512(bytes: vector<u8>): vector<u8> {
        assert_on(features::sha_512_and_ripemd_160_enabled());
        sha2_512_internal(bytes)
    }

    /// The 64-byte SHA3-512 digest.
    public fun sha3_512(bytes: vector<u8>): vector<u8> {
        assert_on(features::sha_512_and_ripemd_160_enabled());
        sha3_512_internal(bytes)
    }

    /// The 20-byte RIPEMD-160 digest.
    public fun ripemd160(bytes: vector<u8>): vector<u8> {
        assert_on(features::sha_512_and_ripemd_160_enabled());
        ripemd160_internal(bytes)
    }

    /// The 32-byte BLAKE2b digest.
    public fun blake2b_256(bytes: vector<u8>): vector<u8> {
        assert_on(features::blake2b_256_enabled());
        blake2b_256_internal(bytes)
    }

    inline fun assert_on(feature: bool) {
        assert!(feature, error::invalid_state(E_NATIVE_FUN_NOT_AVAILABLE));
    }

    native fun sha2_512_internal(bytes: vector<u8>): vector<u8>;

    native fun sha3_512_internal(bytes: vector<u8>): vector<u8>;

    native fun ripemd160_internal(bytes: vector<u8>): vector<u8>;

    native fun blake2b_256_internal(bytes: vector<u8>): vector<u8>;
}
