module 0x2::declarations {
    friend 0x2::declarations; //~ cannot be its own friend

    struct Plain {}
    struct Wrapper has copy { inner: Plain } //~ its fields need `copy`
    struct Chain { next: vector<Chain> } //~ contains itself
    struct Tagged<phantom T> { value: T } //~ `T` is phantom
    struct Borrowed { value: &u64 } //~ a field cannot be of the reference type
    struct Pair { a: u64, a: u64 } //~ the field `a` is declared twice
    struct lower {} //~ must start with a capital letter
    enum Never {} //~ needs at least one variant

    #[resource_group(scope = everywhere)] //~ `global`, `address` or `module_`
    struct Group {}

    #[resource_group_member(group = Plain)] //~ is not a `#[resource_group]`
    struct Member has key {}

    const LOOP: u64 = LOOP + 1; //~ defined in terms of itself
    const HUGE: u8 = 200 + 100; //~ it overflows
    const THING: Plain = Plain {}; //~ a constant is an integer
    const CALLED: u64 = one(); //~ can only be made of literals

    fun one(): u64 { 1 }
    entry inline fun both() {} //~ cannot be `entry` or `native`
    fun arity(_: vector<u8, u8>) {} //~ takes 1 type argument, not 2
}
