module 0x2::types {
    friend struct Guarded has drop { n: u8 }
    public struct Open has drop { n: u8 }
    public struct Holder has copy, drop { f: || has copy + drop }
    package struct Local has copy, drop { n: u8 }
}

module 0x2::user {
    use 0x2::types::{Guarded, Holder, Local, Open};

    fun stranger(): Guarded { Guarded { n: 1 } } //~ only the module ... visibility admits
    entry fun without_copy(_open: Open) {} //~ cannot pass
    entry fun with_a_function(_holder: Holder) {} //~ cannot pass
    entry fun not_public(_local: Local) {} //~ cannot pass
    fun holes() { assert!(true, b"{} {}", 1) } //~ has 2 `{}`, for 1 value
    fun too_many() { assert!(true, b"", 1, 2, 3, 4, 5) } //~ up to 4 values
    fun alone() { assert_eq!(1) } //~ takes two values
    fun unformatted() { assert_eq!(1, 1) } //~ add AptosStdlib
}
