/// What a layer is told about the call that it judges.
///
/// This is apart from `guard` so that a layer need not call back into the module that called it,
/// which the VM forbids while an asset's transfer hook is running.
module treadmill::guarded_call {
    friend treadmill::guard;

    /// Only `guard` can make one, and a layer only borrows it.
    struct Call has drop {
        subject: address,
        function: vector<u8>,
        sender: address,
        value: u64,
        data: vector<u8>,
    }

    /// The object or account that the layers are attached to.
    public fun subject(self: &Call): address {
        self.subject
    }

    /// The name of the guarded function, such as `b"withdraw"`.
    public fun function(self: &Call): vector<u8> {
        self.function
    }

    /// For whom the call is made.
    public fun sender(self: &Call): address {
        self.sender
    }

    /// The amount that the call is about, or zero.
    public fun value(self: &Call): u64 {
        self.value
    }

    /// Whatever else the guarded function tells, usually the BCS of its other arguments.
    public fun data(self: &Call): &vector<u8> {
        &self.data
    }

    friend fun new(
        subject: address,
        function: vector<u8>,
        sender: address,
        value: u64,
        data: vector<u8>
    ): Call {
        Call { subject, function, sender, value, data }
    }
}
