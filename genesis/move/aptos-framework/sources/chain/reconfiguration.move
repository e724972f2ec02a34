/// The epoch. With one validator that never changes, a chain stays in the one that genesis begins;
/// only a test can move on.
module aptos_framework::reconfiguration {
    use std::features;
    use aptos_framework::account;
    use aptos_framework::event::{Self, EventHandle};
    #[test_only]
    use aptos_framework::chain_status;
    #[test_only]
    use aptos_framework::system_addresses;
    #[test_only]
    use aptos_framework::timestamp;

    /// Clients look for new epochs on this event stream of 0x1.
    const STREAM: u64 = 2;

    struct Configuration has key {
        epoch: u64,
        last_reconfiguration_time: u64,
        events: EventHandle<NewEpochEvent>,
    }

    /// While the framework account holds this, the epoch stands still.
    struct DisableReconfiguration has key {}

    #[event]
    struct NewEpoch has drop, store {
        epoch: u64,
    }

    #[event]
    struct NewEpochEvent has drop, store {
        epoch: u64,
    }

    /// The number of the present epoch. Genesis is 0.
    public fun current_epoch(): u64 {
        Configuration[@aptos_framework].epoch
    }

    /// When the present epoch began, in microseconds since 1970. It is zero in the first.
    public fun last_reconfiguration_time(): u64 {
        Configuration[@aptos_framework].last_reconfiguration_time
    }

    /// Starts at epoch 0, on the stream that genesis has kept free. Does nothing a second time.
    package fun initialize(framework: &signer) {
        if (exists<Configuration>(@aptos_framework)) return;
        let events = account::reserved_event_handle(@aptos_framework, STREAM);
        move_to(framework, Configuration { events, epoch: 0, last_reconfiguration_time: 0 });
    }

    /// Leaves epoch 0, unless the chain has left it.
    package fun leave_genesis() {
        if (current_epoch() != 0) return;
        Configuration[@aptos_framework].epoch = 1;
        announce();
    }

    fun announce() {
        let epoch = current_epoch();
        if (features::module_event_migration_enabled()) event::emit(NewEpoch { epoch });
        event::emit_event(&mut Configuration[@aptos_framework].events, NewEpochEvent { epoch });
    }

    // For tests

    #[test_only]
    /// Starts at epoch 0.
    public fun initialize_for_test(account: &signer) {
        system_addresses::assert_aptos_framework(account);
        let events = account::new_event_handle(account);
        move_to(account, Configuration { events, epoch: 0, last_reconfiguration_time: 0 });
    }

    #[test_only]
    /// Begins and announces the next epoch, if genesis is over and time has passed in this one.
    public fun reconfigure_for_test() {
        let may_advance = chain_status::is_operating()
            && !exists<DisableReconfiguration>(@aptos_framework)
            && timestamp::now_microseconds() != 0;
        if (may_advance && advance()) announce();
    }

    #[test_only]
    /// Begins the next epoch, silently and even during genesis, if time has passed in this one.
    public fun reconfigure_for_test_custom() {
        advance();
    }

    #[test_only]
    fun advance(): bool {
        let now = timestamp::now_microseconds();
        if (now == last_reconfiguration_time()) return false;
        Configuration[@aptos_framework].last_reconfiguration_time = now;
        Configuration[@aptos_framework].epoch += 1;
        true
    }
}
