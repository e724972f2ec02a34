/// APT that its owner cannot touch until a time of their choosing.
module timelock::savings {
    use std::error;
    use std::signer;
    use aptos_framework::aptos_coin::AptosCoin;
    use aptos_framework::coin::{Self, Coin};
    use aptos_framework::timestamp;

    /// The savings are still locked. Wait until the time that `unlocks_at` gives.
    const ESTILL_LOCKED: u64 = 1;

    struct Savings has key {
        coins: Coin<AptosCoin>,
        unlocks_at_seconds: u64
    }

    public entry fun lock(owner: &signer, octas: u64, seconds: u64) {
        let unlocks_at_seconds = timestamp::now_seconds() + seconds;
        move_to(owner, Savings { coins: coin::withdraw(owner, octas), unlocks_at_seconds });
    }

    public entry fun unlock(owner: &signer) {
        let at = signer::address_of(owner);
        let Savings { coins, unlocks_at_seconds } = move_from<Savings>(at);
        assert!(timestamp::now_seconds() >= unlocks_at_seconds, error::invalid_state(ESTILL_LOCKED));
        coin::deposit(at, coins);
    }

    #[view]
    public fun locked(owner: address): u64 {
        if (exists<Savings>(owner)) coin::value(&Savings[owner].coins) else 0
    }

    #[view]
    public fun unlocks_at(owner: address): u64 {
        Savings[owner].unlocks_at_seconds
    }
}
