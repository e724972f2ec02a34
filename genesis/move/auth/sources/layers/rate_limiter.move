/// A guard layer that admits a number of calls to each function in one block.
module treadmill::rate_limiter {
    use std::error;
    use std::string;
    use aptos_std::copyable_any::{Self, Any};
    use aptos_std::simple_map::{Self, SimpleMap};
    use aptos_framework::block;
    use treadmill::guard;
    use treadmill::guarded_call::Call;

    /// This function has had all the calls that it admits in one block. Try again in the next.
    const ERATE_LIMITED: u64 = 1;

    struct Limit has copy, drop, store {
        calls_per_block: u64,
    }

    /// The calls to each function in the block at `height`.
    struct Tally has copy, drop, store {
        height: u64,
        calls: SimpleMap<vector<u8>, u64>,
    }

    /// Attaches the layer `rate_limiter`, or replaces it. A limit of zero pauses the subject.
    public entry fun attach(owner: &signer, subject: address, calls_per_block: u64) {
        let layer = guard::new_layer(
            string::utf8(b"rate_limiter"),
            copyable_any::pack(Limit { calls_per_block }),
            copyable_any::pack(Tally { height: 0, calls: simple_map::new() }),
            before,
            after
        );
        guard::attach(owner, subject, layer);
    }

    #[persistent]
    fun before(call: &Call, configuration: &Any, state: &mut Any): vector<u8> {
        let Limit { calls_per_block } = (*configuration).unpack();
        let tally = (*state).unpack<Tally>();
        let height = block::get_current_block_height();
        if (tally.height != height) tally = Tally { height, calls: simple_map::new() };

        let function = call.function();
        if (!tally.calls.contains_key(&function)) tally.calls.add(function, 0);
        let calls = tally.calls.borrow_mut(&function);
        assert!(*calls < calls_per_block, error::resource_exhausted(ERATE_LIMITED));
        *calls += 1;
        *state = copyable_any::pack(tally);
        vector[]
    }

    #[persistent]
    fun after(_call: &Call, _configuration: &Any, _state: &mut Any, _note: vector<u8>) {}
}
