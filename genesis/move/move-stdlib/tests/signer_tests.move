#[test_only]
module std::signer_tests {
    use std::signer;
    use std::unit_test;

    #[test(alice = @0xa11ce)]
    fun a_signer_knows_its_address(alice: &signer) {
        assert!(
            signer::address_of(alice) == @0xa11ce && *signer::borrow_address(alice) == @0xa11ce
        );
    }

    #[test]
    fun test_signers_are_distinct() {
        let signers = unit_test::create_signers_for_testing(2);
        assert!(signer::address_of(&signers[0]) != signer::address_of(&signers[1]));
    }
}
