#[test_only]
module lending::properties {
    use std::signer;
    use lending::ledger;

    /// The abort code that tells the fuzzer to try another input.
    const DISCARD: u64 = 0xD15CA2D;

    #[fuzz_setup(publisher = @lending)]
    fun setup(publisher: &signer) {
        ledger::init_for_test(publisher);
    }

    #[fuzz]
    fun a_withdrawal_leaves_the_rest(owner: &signer, deposited: u64, withdrawn: u64) {
        assert!(withdrawn <= deposited, DISCARD);
        ledger::deposit(owner, deposited);
        ledger::withdraw(owner, withdrawn);
        let (left, _) = ledger::balances(signer::address_of(owner));
        assert!(left == deposited - withdrawn);
    }

    #[fuzz_action]
    fun deposit(owner: &signer, amount: u64) {
        ledger::deposit(owner, amount);
    }

    #[fuzz_action]
    fun withdraw(owner: &signer, amount: u64) {
        ledger::withdraw(owner, amount);
    }

    #[fuzz_action]
    fun borrow(owner: &signer, amount: u64) {
        ledger::borrow(owner, amount);
    }

    #[fuzz_action]
    fun repay(owner: &signer, amount: u64) {
        ledger::repay(owner, amount);
    }

    #[fuzz_action]
    fun transfer(owner: &signer, to: address, amount: u64) {
        ledger::transfer(owner, to, amount);
    }

    #[fuzz_invariant]
    /// These are the three signers that recur in every sequence.
    fun every_debt_is_covered() {
        vector[@0xa1, @0xb0b, @0xca01].for_each(|owner| {
            let (deposit, debt) = ledger::balances(owner);
            assert!(debt <= ledger::credit_limit(deposit));
        });
    }
}
