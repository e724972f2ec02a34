#[test_only]
module treadmill::guard_tests {
    use std::bcs;
    use std::signer;
    use std::string::utf8;
    use aptos_framework::object;
    use treadmill::guard::{Self, Gate};
    use treadmill::recorder;

    fun guarded(owner: &signer, marks: vector<u8>): Gate {
        recorder::open_journal(owner);
        let gate = guard::new_gate(owner);
        marks.for_each(|mark| guard::attach(owner, @0xa11ce, recorder::layer(mark)));
        gate
    }

    fun enter(gate: &Gate): guard::Pass {
        gate.enter(b"work", @0xb0b, 7, bcs::to_bytes(&@0xa11ce))
    }

    fun journal_of_a_call(gate: &Gate): vector<u8> {
        enter(gate).leave();
        recorder::take_journal()
    }

    #[test(owner = @0xa11ce)]
    fun before_hooks_run_in_order_and_after_hooks_in_reverse(owner: &signer) {
        assert!(journal_of_a_call(&guarded(owner, b"abc")) == b"abcCBA");
    }

    #[test(owner = @0xa11ce)]
    fun the_owner_reorders_replaces_and_detaches(owner: &signer) {
        let gate = guarded(owner, b"abc");
        guard::reposition(owner, @0xa11ce, utf8(b"c"), 0);
        guard::attach(owner, @0xa11ce, recorder::layer(97));
        assert!(journal_of_a_call(&gate) == b"cabBAC");
        guard::detach(owner, @0xa11ce, utf8(b"a"));
        assert!(journal_of_a_call(&gate) == b"cbBC");
        guard::reposition(owner, @0xa11ce, utf8(b"c"), 1);
        assert!(journal_of_a_call(&gate) == b"bcCB");
        assert!(guard::layers(@0xa11ce).length() == 2 && !guard::has_layer(@0xa11ce, utf8(b"a")));
    }

    #[test(owner = @0xa11ce)]
    fun nested_calls_each_run_every_hook(owner: &signer) {
        let gate = guarded(owner, b"ab");
        let outer = enter(&gate);
        enter(&gate).leave();
        outer.leave();
        assert!(recorder::take_journal() == b"ababBABA");
        guard::detach(owner, @0xa11ce, utf8(b"a"));
    }

    #[test(owner = @0xa11ce)]
    #[expected_failure(abort_code = 0x30005, location = treadmill::guard)]
    fun a_layer_cannot_be_detached_to_skip_its_after_hook(owner: &signer) {
        let gate = guarded(owner, b"a");
        let outer = enter(&gate);
        enter(&gate).leave();
        guard::detach(owner, @0xa11ce, utf8(b"a"));
        outer.leave();
    }

    #[test(owner = @0xa11ce)]
    fun a_first_layer_attached_during_a_call_applies_from_the_next(owner: &signer) {
        let gate = guarded(owner, b"");
        let pass = enter(&gate);
        guard::attach(owner, @0xa11ce, recorder::layer(97));
        pass.leave();
        assert!(journal_of_a_call(&gate) == b"aA");
    }

    #[test(owner = @0xa11ce, stranger = @0xbad)]
    #[expected_failure(abort_code = 0x50002, location = treadmill::guard)]
    fun strangers_cannot_change_the_layers(owner: &signer, stranger: &signer) {
        guarded(owner, b"a");
        guard::detach(stranger, @0xa11ce, utf8(b"a"));
    }

    #[test(seller = @0xa11ce, buyer = @0xb0b)]
    #[expected_failure(abort_code = 0x50002, location = treadmill::guard)]
    fun an_objects_layers_follow_its_owner(seller: &signer, buyer: &signer) {
        let created = object::create_object(@0xa11ce);
        let subject = signer::address_of(&object::generate_signer(&created));
        guard::new_gate(&object::generate_signer(&created));
        guard::attach(seller, subject, recorder::layer(97));
        object::transfer_raw(seller, subject, @0xb0b);
        guard::detach(buyer, subject, utf8(b"a"));
        guard::attach(seller, subject, recorder::layer(97));
    }

    #[test(owner = @0xa11ce)]
    #[expected_failure(abort_code = 0x60001, location = treadmill::guard)]
    fun layers_cannot_be_attached_where_nothing_would_run_them(owner: &signer) {
        guard::attach(owner, @0xa11ce, recorder::layer(97));
    }

    #[test(owner = @0xa11ce)]
    #[expected_failure(abort_code = 0x60003, location = treadmill::guard)]
    fun detaching_an_unknown_layer_aborts(owner: &signer) {
        guarded(owner, b"a");
        guard::detach(owner, @0xa11ce, utf8(b"b"));
    }

    #[test(owner = @0xa11ce)]
    #[expected_failure(abort_code = 0x20006, location = treadmill::guard)]
    fun a_layer_cannot_move_past_the_end(owner: &signer) {
        guarded(owner, b"ab");
        guard::reposition(owner, @0xa11ce, utf8(b"a"), 2);
    }

    #[test(owner = @0xa11ce)]
    #[expected_failure(abort_code = 0x20004, location = treadmill::guard)]
    fun the_seventeenth_layer_is_refused(owner: &signer) {
        guarded(owner, b"abcdefghijklmnopq");
    }
}
