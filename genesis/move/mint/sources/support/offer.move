/// The terms that a caller sets on a trade: a deadline and a limit. Equality meets both.
module treadmill::offer {
    use std::error;
    use aptos_framework::timestamp;

    /// The deadline has passed. It is in seconds since 1970, on the chain's clock.
    const EEXPIRED: u64 = 1;
    /// The trade gives less than your minimum, or costs more than your maximum. Get a new quote.
    const ESLIPPAGE: u64 = 2;

    public fun assert_in_time(deadline_seconds: u64) {
        assert!(timestamp::now_seconds() <= deadline_seconds, error::invalid_state(EEXPIRED));
    }

    public fun assert_at_least(received: u64, minimum: u64) {
        assert!(received >= minimum, error::invalid_state(ESLIPPAGE));
    }

    public fun assert_at_most(paid: u64, maximum: u64) {
        assert!(paid <= maximum, error::invalid_state(ESLIPPAGE));
    }
}
