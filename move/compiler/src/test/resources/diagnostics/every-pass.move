module 0x2::every_pass {
    struct Coin {}

    public entry fun mistyped() { let _: u8 = true; } //~ expected `u8`, found `bool`

    fun leaky() { mistyped(); Coin {}; } //~ this value is discarded

    fun dangling(): &u8 { leaky(); &1 } //~ a returned reference must come from a parameter
}
