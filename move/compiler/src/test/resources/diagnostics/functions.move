module 0x2::functions {
    struct Stored has key { run: ||u64 }

    inline fun apply(f: |u64|u64): u64 { f(1) }
    inline fun forever(): u64 { forever() } //~ calls itself

    fun recursive(): u64 { forever() }

    fun early(): u64 { apply(|n| return n) } //~ `return` cannot be used

    fun changes(n: u64): || { || n = 1 } //~ a function value captures it by value

    fun borrows(r: &u64): ||u64 { || *r } //~ cannot capture a reference

    fun stores(): Stored { Stored { run: || 1 } } //~ this function value lacks `store`
}

module 0x2::clauses {
    struct A has key {}
    struct B has key {}

    fun needless() acquires A {} //~ does not acquire `A`

    fun missing(a: address) acquires A { &A[a]; &B[a]; } //~ `B` is missing from the `acquires` clause
}
