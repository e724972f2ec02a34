module 0x1::event {
    public fun emit<T: drop>(_event: T) {}
}

module 0x1::randomness {
    public fun roll(): u64 { 4 }
}

module 0x2::chain {
    use 0x1::event;
    use 0x1::randomness;

    struct Unmarked has drop {}

    public fun init_module(_: &signer) {} //~ `init_module` must be private

    entry fun returns(): u64 { 1 } //~ an entry function cannot return a value

    entry fun takes(_: Unmarked) {} //~ cannot pass a `chain::Unmarked`

    #[view]
    fun signed(_: &signer): u64 { 1 } //~ cannot take a signer

    fun emits() { event::emit(Unmarked {}) } //~ cannot be emitted

    fun draw(): u64 { randomness::roll() }

    entry fun gambles() { draw(); } //~ needs `#[randomness]`

    public fun exposes(): u64 { draw() } //~ a caller could retry
}
