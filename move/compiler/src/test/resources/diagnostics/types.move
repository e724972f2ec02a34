module 0x2::types {
    struct Point has copy, drop { x: u64, y: u64 }
    struct Coin {}
    enum Shape has drop { Dot, Line(u64), Box { inner: Point } }

    fun needs_copy<T: copy>(_: &T) {}
    fun nothing<T>() {}

    fun mismatches(small: u8, r: &u64, p: Point): u64 {
        let _: u64 = small; //~ expected `u64`, found `u8` ... as u64
        let _: u64 = r; //~ read it with `*`
        let _: &Point = p; //~ borrow it with `&`
        true + 1; //~ `+` needs an integer, not `bool`
        if (true) 1; //~ needs an `else`
        Point { x: 1 }; //~ missing 1 field: `y`
        let (_a, _b) = (1, 2, 3); //~ this pattern has 2 elements
        p.norm(); //~ has no method named `norm`
        mismatches(1); //~ takes 3 arguments, not 1
        5;
    } //~ this block ends without a value ... remove the `;`

    fun checked_last(coin: Coin, n: i8) {
        let _: u8 = 256; //~ does not fit into `u8`
        let _: u8 = -1; //~ does not fit into `u8`
        n << 1; //~ needs an unsigned integer
        needs_copy(&coin); //~ `types::Coin` lacks `copy`
        coin == coin; //~ can only be compared through references
        vector[&1]; //~ cannot be of the reference type
    }

    fun unknown() { nothing() } //~ cannot infer a type here

    fun immutable(p: &Point) { p.x = 1 } //~ through an immutable reference

    fun partial(s: &Shape) { match (s) { Dot => {}, Box { .. } => {} } } //~ no arm for `Line(_)`

    fun shadowed(s: &Shape) { match (s) { _ => {}, Dot => {} } } //~ this arm is never reached

    fun guarded(s: &Shape) { match (s) { _ if true => {} } } //~ no arm for `_`
}
