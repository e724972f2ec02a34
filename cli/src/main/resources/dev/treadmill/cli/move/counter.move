/// Keeps a count for each account.
module counter::counter {
    use std::error;
    use std::signer;
    use aptos_framework::event;

    /// The step is zero. Count up by at least one.
    const EZERO_STEP: u64 = 1;

    struct Counter has key {
        value: u64,
    }

    #[event]
    struct Counted has drop, store {
        owner: address,
        value: u64,
    }

    /// Adds `step` to the count of `account`.
    public entry fun increment(account: &signer, step: u64) {
        assert!(step > 0, error::invalid_argument(EZERO_STEP));
        let owner = signer::address_of(account);
        if (!exists<Counter>(owner)) {
            move_to(account, Counter { value: 0 });
        };
        Counter[owner].value += step;
        event::emit(Counted { owner, value: Counter[owner].value });
    }

    #[view]
    public fun value(owner: address): u64 {
        if (exists<Counter>(owner)) Counter[owner].value else 0
    }
}
