#[test_only]
module aptos_std::aptos_hash_tests {
    use aptos_std::aptos_hash;

    #[test]
    fun digests_match_the_standards() {
        assert!(
            aptos_hash::keccak256(
                b""
            ) == x"c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470"
        );
        assert!(aptos_hash::ripemd160(b"abc") == x"8eb208f7e05d987a9b044a8e98c6b087f15a0bfc");
        assert!(
            aptos_hash::blake2b_256(
                b"abc"
            ) == x"bddd813c634239723171ef3fee98579b94964e3bb1cb3e427262c8c068d52319"
        );
        assert!(aptos_hash::sha2_512(b"abc").slice(56, 64) == x"2a9ac94fa54ca49f");
        assert!(aptos_hash::sha3_512(b"abc").slice(56, 64) == x"6592f8274eec53f0");
    }

    #[test]
    fun sip_hash_uses_the_zero_key() {
        assert!(aptos_hash::sip_hash(b"") == 2202906307356721367);
        assert!(aptos_hash::sip_hash_from_value(&7u16) == aptos_hash::sip_hash(x"0700"));
    }
}
