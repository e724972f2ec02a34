module 0x2::host {
    friend 0x2::guest; //~ has no `friend` declarations

    struct Hidden {} //~ write `public struct Hidden`
    public struct Shelf has drop { books: vector<u64> }

    public(friend) fun old() {} //~ write `public(package)`

    #[syntax(index)]
    public fun book(shelf: &Shelf, i: u64): &u64 { &shelf.books[i] }

    fun assigned(n: u64): u64 { n = 1; n } //~ `n` is changed here, but it is not declared `mut`

    fun borrowed(shelf: Shelf) { shelf.books = vector[] } //~ write `mut shelf`

    fun in_a_loop() { let n; loop { n = 1 } } //~ `n` is changed here

    fun once_on_each_path(b: bool): u64 { let n; if (b) n = 1 else n = 2; n }

    fun read_only(shelf: &mut Shelf) { shelf[0] = 1 } //~ has no mutable index function

    fun of_sui(_: &mut TxContext) {} //~ does not have Sui's object runtime
}

module 0x2::guest {
    use sui::coin; //~ does not have Sui's object runtime
    use fun helper as u8.help; //~ cannot be a method of `u8`
    public use fun helper as u64.help; //~ can give it a public method

    fun helper(_: u64) {}
}
