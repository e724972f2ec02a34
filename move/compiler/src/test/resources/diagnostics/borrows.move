module 0x2::borrows {
    struct Counter has key { n: u64 }

    fun both(_: &mut u64, _: &mut u64) {}

    fun assigned(n: u64): u64 {
        let r = &n;
        n = 2; //~ `n` cannot be assigned while it is borrowed ... borrowed here
        *r + n
    }

    fun read(n: u64): u64 {
        let r = &mut n;
        let before = n; //~ `n` cannot be read while it is mutably borrowed
        *r = 1;
        before
    }

    fun aliased(n: u64) { both(&mut n, &mut n) } //~ also borrowed elsewhere

    fun dangling(): &u64 { let n = 1; &n } //~ a returned reference must come from a parameter

    fun global(a: address): u64 {
        let first = &Counter[a];
        Counter[a].n = 1; //~ a reference is still in use
        first.n
    }
}
