#[test_only]
module lending::unit_tests {
    use lending::ledger;

    #[test(publisher = @lending, alice = @0xa)]
    fun a_repaid_deposit_can_be_withdrawn(publisher: &signer, alice: &signer) {
        ledger::init_for_test(publisher);
        ledger::deposit(alice, 100);
        ledger::borrow(alice, 50);
        ledger::repay(alice, 60);
        ledger::withdraw(alice, 100);
        let (deposit, debt) = ledger::balances(@0xa);
        assert!(deposit == 0 && debt == 0);
    }

    #[test(publisher = @lending, alice = @0xa)]
    #[expected_failure(abort_code = 0x30002, location = ledger)]
    fun collateral_cannot_be_withdrawn(publisher: &signer, alice: &signer) {
        ledger::init_for_test(publisher);
        ledger::deposit(alice, 100);
        ledger::borrow(alice, 50);
        ledger::withdraw(alice, 1);
    }
}
