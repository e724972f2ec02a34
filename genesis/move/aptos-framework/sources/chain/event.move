/// Events: what a transaction tells the world outside. Contracts cannot read them back.
module aptos_framework::event {
    use std::bcs;
    use aptos_framework::guid::GUID;

    friend aptos_framework::account;
    friend aptos_framework::object;

    /// The event could not be serialized.
    const ECANNOT_CREATE_EVENT: u64 = 1;

    #[deprecated]
    /// A numbered stream of events. New code emits an `#[event]` struct with `emit` instead.
    struct EventHandle<phantom T: drop + store> has store {
        counter: u64,
        guid: GUID,
    }

    /// Emits `msg`, whose struct must be marked `#[event]` in the calling module.
    public fun emit<T: store + drop>(msg: T) {
        write_module_event_to_store(msg);
    }

    #[deprecated]
    friend fun new_event_handle<T: drop + store>(guid: GUID): EventHandle<T> {
        EventHandle { guid, counter: 0 }
    }

    #[deprecated]
    /// Emits `msg` as the next event of a stream.
    public fun emit_event<T: drop + store>(handle_ref: &mut EventHandle<T>, msg: T) {
        let sequence_number = handle_ref.counter;
        handle_ref.counter = sequence_number + 1;
        write_to_event_store(bcs::to_bytes(&handle_ref.guid), sequence_number, msg);
    }

    #[deprecated]
    /// The stream's identifier.
    public fun guid<T: drop + store>(handle_ref: &EventHandle<T>): &GUID {
        &handle_ref.guid
    }

    #[deprecated]
    /// How many events the stream has had.
    public fun counter<T: drop + store>(handle_ref: &EventHandle<T>): u64 {
        handle_ref.counter
    }

    #[deprecated]
    /// Ends a stream.
    public fun destroy_handle<T: drop + store>(handle: EventHandle<T>) {
        let EventHandle { counter: _, guid: _ } = handle;
    }

    native fun write_module_event_to_store<T: drop + store>(msg: T);

    #[deprecated]
    native fun write_to_event_store<T: drop + store>(guid: vector<u8>, count: u64, msg: T);

    #[test_only]
    /// The events of type `T` that the test has emitted, oldest first.
    public native fun emitted_events<T: drop + store>(): vector<T>;

    #[deprecated]
    #[test_only]
    /// The events that the test has emitted on a stream, oldest first.
    public native fun emitted_events_by_handle<T: drop + store>(handle: &EventHandle<T>): vector<T>;

    #[test_only]
    /// Whether the test has emitted an event equal to `msg`.
    public fun was_event_emitted<T: drop + store>(msg: &T): bool {
        emitted_events<T>().contains(msg)
    }

    #[deprecated]
    #[test_only]
    /// Whether the test has emitted an event equal to `msg` on a stream.
    public fun was_event_emitted_by_handle<T: drop + store>(
        handle: &EventHandle<T>,
        msg: &T
    ): bool {
        emitted_events_by_handle(handle).contains(msg)
    }
}
