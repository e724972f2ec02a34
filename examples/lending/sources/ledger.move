/// Credit against deposits: an account may owe up to half of what it has deposited.
///
/// It has a planted bug, which its unit tests miss and its invariant finds. Do not deploy it.
module lending::ledger {
    use std::error;
    use std::signer;
    use aptos_std::table::{Self, Table};

    /// The account has not deposited that much.
    const EINSUFFICIENT_DEPOSIT: u64 = 1;
    /// The account would owe more than half of its deposit. Repay some, or deposit more.
    const EUNDERCOLLATERALIZED: u64 = 2;

    struct Position has copy, drop, store {
        deposit: u64,
        debt: u64,
    }

    struct Ledger has key {
        positions: Table<address, Position>,
    }

    fun init_module(publisher: &signer) {
        move_to(publisher, Ledger { positions: table::new() });
    }

    public entry fun deposit(owner: &signer, amount: u64) acquires Ledger {
        position(signer::address_of(owner)).deposit += amount;
    }

    public entry fun withdraw(owner: &signer, amount: u64) acquires Ledger {
        let position = position(signer::address_of(owner));
        position.debit(amount);
        position.assert_covered();
    }

    public entry fun borrow(owner: &signer, amount: u64) acquires Ledger {
        let position = position(signer::address_of(owner));
        position.debt += amount;
        position.assert_covered();
    }

    public entry fun repay(owner: &signer, amount: u64) acquires Ledger {
        let position = position(signer::address_of(owner));
        position.debt -= if (amount < position.debt) amount else position.debt;
    }

    /// Moves a part of a deposit to another account.
    public entry fun transfer(owner: &signer, to: address, amount: u64) acquires Ledger {
        // The bug: unlike `withdraw`, this does not call `assert_covered`.
        position(signer::address_of(owner)).debit(amount);
        position(to).deposit += amount;
    }

    #[view]
    /// An account's deposit, and its debt.
    public fun balances(owner: address): (u64, u64) acquires Ledger {
        let position = Ledger[@lending].positions.borrow_with_default(owner, &Position { deposit: 0, debt: 0 });
        (position.deposit, position.debt)
    }

    /// The most that may be owed against a deposit.
    public fun credit_limit(deposit: u64): u64 {
        deposit / 2
    }

    inline fun position(owner: address): &mut Position {
        Ledger[@lending].positions.borrow_mut_with_default(owner, Position { deposit: 0, debt: 0 })
    }

    fun debit(self: &mut Position, amount: u64) {
        assert!(amount <= self.deposit, error::invalid_argument(EINSUFFICIENT_DEPOSIT));
        self.deposit -= amount;
    }

    fun assert_covered(self: &Position) {
        assert!(self.debt <= credit_limit(self.deposit), error::invalid_state(EUNDERCOLLATERALIZED));
    }

    #[test_only]
    public fun init_for_test(publisher: &signer) {
        init_module(publisher);
    }
}
