/// A guard layer that admits only the listed senders.
module treadmill::allow_list {
    use std::error;
    use std::string;
    use aptos_std::copyable_any::{Self, Any};
    use treadmill::guard;
    use treadmill::guarded_call::Call;

    /// The sender is not on the allow list. Ask the owner to add it.
    const ENOT_ALLOWED: u64 = 1;

    struct Allowed has copy, drop, store {
        senders: vector<address>,
    }

    /// Attaches the layer `allow_list`, or replaces its list. Every call reads the whole list.
    public entry fun attach(owner: &signer, subject: address, senders: vector<address>) {
        let layer = guard::new_layer(
            string::utf8(b"allow_list"),
            copyable_any::pack(Allowed { senders }),
            copyable_any::pack(false),
            before,
            after
        );
        guard::attach(owner, subject, layer);
    }

    #[persistent]
    fun before(call: &Call, configuration: &Any, _state: &mut Any): vector<u8> {
        let Allowed { senders } = (*configuration).unpack();
        assert!(senders.contains(&call.sender()), error::permission_denied(ENOT_ALLOWED));
        vector[]
    }

    #[persistent]
    fun after(_call: &Call, _configuration: &Any, _state: &mut Any, _note: vector<u8>) {}
}
