#[test_only]
/// A guard layer that remembers what it is told.
module treadmill::spy {
    use std::string::utf8;
    use aptos_std::copyable_any::{Self, Any};
    use aptos_framework::object::{Self, Object};
    use treadmill::guard;
    use treadmill::guarded_call::Call;
    use treadmill::world;

    struct Log has key {
        calls: vector<Seen>,
    }

    struct Seen has drop, store {
        function: vector<u8>,
        sender: address,
        value: u64,
    }

    public fun watch<T: key>(owner: &signer, market: Object<T>) {
        move_to(&world::issuer(), Log { calls: vector[] });
        let nothing = copyable_any::pack(false);
        let layer = guard::new_layer(utf8(b"spy"), nothing, nothing, before, after);
        guard::attach(owner, object::object_address(&market), layer);
    }

    /// Checks the oldest call that has not been checked yet.
    public fun assert_saw(function: vector<u8>, sender: address, value: u64) {
        assert!(Log[@treadmill].calls.remove(0) == Seen { function, sender, value });
    }

    public fun assert_saw_no_more() {
        assert!(Log[@treadmill].calls.is_empty());
    }

    #[persistent]
    fun before(call: &Call, _configuration: &Any, _state: &mut Any): vector<u8> {
        let seen = Seen { function: call.function(), sender: call.sender(), value: call.value() };
        Log[@treadmill].calls.push_back(seen);
        vector[]
    }

    #[persistent]
    fun after(_call: &Call, _configuration: &Any, _state: &mut Any, _note: vector<u8>) {}
}
