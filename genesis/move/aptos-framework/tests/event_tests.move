#[test_only]
module aptos_framework::event_tests {
    use aptos_framework::account;
    use aptos_framework::event;

    #[event]
    struct Ping has drop, store { n: u64 }

    #[test]
    fun module_events_keep_their_order() {
        event::emit(Ping { n: 1 });
        event::emit(Ping { n: 2 });
        assert!(event::emitted_events<Ping>() == vector[Ping { n: 1 }, Ping { n: 2 }]);
        assert!(!event::was_event_emitted(&Ping { n: 3 }));
    }

    #[test(alice = @0xa11ce)]
    fun streams_are_counted_apart(alice: &signer) {
        let used = account::new_event_handle<u64>(alice);
        let unused = account::new_event_handle<u64>(alice);
        event::emit_event(&mut used, 7);
        assert!(event::counter(&used) == 1 && event::was_event_emitted_by_handle(&used, &7));
        assert!(
            event::counter(&unused) == 0 && event::emitted_events_by_handle(&unused).is_empty()
        );
        event::destroy_handle(used);
        event::destroy_handle(unused);
    }
}
