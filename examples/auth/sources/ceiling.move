/// A layer of one's own: no call may be about more than a set amount.
module example::ceiling {
    use std::error;
    use std::string;
    use aptos_std::copyable_any::{Self, Any};
    use treadmill::guard;
    use treadmill::guarded_call::Call;

    /// The amount is above the ceiling for one call.
    const EABOVE_CEILING: u64 = 1;

    public entry fun attach(owner: &signer, subject: address, ceiling: u64) {
        let (configuration, state) = (copyable_any::pack(ceiling), copyable_any::pack(false));
        let layer = guard::new_layer(string::utf8(b"ceiling"), configuration, state, before, after);
        guard::attach(owner, subject, layer);
    }

    #[persistent]
    fun before(call: &Call, configuration: &Any, _state: &mut Any): vector<u8> {
        assert!(call.value() <= (*configuration).unpack(), error::out_of_range(EABOVE_CEILING));
        vector[]
    }

    #[persistent]
    fun after(_call: &Call, _configuration: &Any, _state: &mut Any, _note: vector<u8>) {}
}
