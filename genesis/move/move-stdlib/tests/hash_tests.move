#[test_only]
module std::hash_tests {
    use std::hash;

    #[test]
    fun digests_match_the_standards() {
        assert!(
            hash::sha2_256(
                b"abc"
            ) == x"ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
        );
        assert!(
            hash::sha3_256(
                b"abc"
            ) == x"3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532"
        );
    }
}
