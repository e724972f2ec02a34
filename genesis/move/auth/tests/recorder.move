#[test_only]
/// A layer that writes its mark in a journal before a call, and the mark's upper case after it.
module treadmill::recorder {
    use std::bcs;
    use std::string;
    use aptos_std::copyable_any::{Self, Any};
    use treadmill::guard::{Self, Layer};
    use treadmill::guarded_call::Call;

    struct Journal has key {
        entries: vector<u8>,
    }

    public fun layer(mark: u8): Layer {
        let (configuration, state) = (copyable_any::pack(mark), copyable_any::pack(false));
        guard::new_layer(string::utf8(vector[mark]), configuration, state, before, after)
    }

    public fun open_journal(owner: &signer) {
        move_to(owner, Journal { entries: vector[] });
    }

    public fun take_journal(): vector<u8> {
        Journal[@0xa11ce].entries.trim(0)
    }

    #[persistent]
    fun before(call: &Call, configuration: &Any, _state: &mut Any): vector<u8> {
        assert!(call.function() == b"work" && call.sender() == @0xb0b && call.value() == 7);
        assert!(call.data() == &bcs::to_bytes(&call.subject()));
        let mark = (*configuration).unpack<u8>();
        Journal[@0xa11ce].entries.push_back(mark);
        vector[mark - 32]
    }

    #[persistent]
    fun after(_call: &Call, _configuration: &Any, _state: &mut Any, note: vector<u8>) {
        Journal[@0xa11ce].entries.append(note);
    }
}
