module 0x2::keywords {
    public struct Token { type: u8, `for`: address } //~ `type` is a keyword in the 2024 edition

    fun match() {} //~ put it between backticks

    fun global() { ::keywords(); } //~ expected `::` and a module after the address
}
