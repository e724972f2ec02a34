#[test_only]
/// There is no staking here. These are the helpers of Aptos's module that tests borrow to get APT
/// and a clock.
module aptos_framework::stake {
    use aptos_framework::aptos_coin::{Self, AptosCoin};
    use aptos_framework::coin::{Self, Coin};
    use aptos_framework::system_addresses;
    use aptos_framework::timestamp;

    const EPOCH_SECONDS: u64 = 60;

    /// Starts the clock and defines APT, unless that is done.
    public fun initialize_for_test(aptos_framework: &signer) {
        system_addresses::assert_aptos_framework(aptos_framework);
        timestamp::set_time_has_started_for_testing(aptos_framework);
        aptos_coin::ensure_initialized_with_apt_fa_metadata_for_test();
    }

    /// `amount` new octas.
    public fun mint_coins(amount: u64): Coin<AptosCoin> {
        aptos_coin::mint_for_test(amount)
    }

    /// Creates `amount` octas in the signer's account.
    public fun mint(account: &signer, amount: u64) {
        coin::deposit_with_signer(account, mint_coins(amount));
    }

    /// Moves the clock on by the minute that an epoch lasts in Aptos's tests.
    public fun end_epoch() {
        timestamp::fast_forward_seconds(EPOCH_SECONDS);
    }
}
