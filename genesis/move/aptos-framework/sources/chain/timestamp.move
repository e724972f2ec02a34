/// The chain's clock, which every block sets and which never runs backwards.
module aptos_framework::timestamp {
    use std::error;
    use aptos_framework::system_addresses;

    friend aptos_framework::block;
    friend aptos_framework::genesis;

    /// The new time must be later than the present one.
    const EINVALID_TIMESTAMP: u64 = 2;

    const MICROSECONDS_PER_SECOND: u64 = 1000000;

    struct CurrentTimeMicroseconds has key {
        microseconds: u64,
    }

    #[view]
    /// The time of the present block, in microseconds since 1970.
    public fun now_microseconds(): u64 {
        CurrentTimeMicroseconds[@aptos_framework].microseconds
    }

    #[view]
    /// The time of the present block, in whole seconds since 1970.
    public fun now_seconds(): u64 {
        now_microseconds() / MICROSECONDS_PER_SECOND
    }

    /// Sets the clock for the VM. Time must advance, except in a block without a proposer, where it
    /// must not.
    public fun update_global_time(account: &signer, proposer: address, timestamp: u64) {
        system_addresses::assert_vm(account);
        let unchanged = timestamp == now_microseconds();
        assert!(
            unchanged == system_addresses::is_vm_address(proposer),
            error::invalid_argument(EINVALID_TIMESTAMP)
        );
        advance_to(timestamp);
    }

    friend fun set_time_has_started(aptos_framework: &signer) {
        system_addresses::assert_aptos_framework(aptos_framework);
        move_to(aptos_framework, CurrentTimeMicroseconds { microseconds: 0 });
    }

    /// Blocks here can follow each other within a microsecond, so the time may stay as it is.
    friend fun advance_to(microseconds: u64) {
        let clock = &mut CurrentTimeMicroseconds[@aptos_framework];
        assert!(clock.microseconds <= microseconds, error::invalid_argument(EINVALID_TIMESTAMP));
        clock.microseconds = microseconds;
    }

    #[test_only]
    /// Starts the clock at zero, unless it is running.
    public fun set_time_has_started_for_testing(account: &signer) {
        if (!exists<CurrentTimeMicroseconds>(@aptos_framework)) set_time_has_started(account);
    }

    #[test_only]
    /// Sets the clock to a later time, in microseconds.
    public fun update_global_time_for_test(timestamp_microsecs: u64) {
        assert!(
            timestamp_microsecs != now_microseconds(), error::invalid_argument(EINVALID_TIMESTAMP)
        );
        advance_to(timestamp_microsecs);
    }

    #[test_only]
    /// Sets the clock to a later time, in seconds.
    public fun update_global_time_for_test_secs(timestamp_seconds: u64) {
        update_global_time_for_test(timestamp_seconds * MICROSECONDS_PER_SECOND);
    }

    #[test_only]
    /// Moves the clock on by whole seconds.
    public fun fast_forward_seconds(timestamp_seconds: u64) {
        update_global_time_for_test_secs(now_seconds() + timestamp_seconds);
    }
}
