module 0x2::syntax {
    struct Point { x: u64 y: u64 } //~ expected `,` or `}`, found `y`

    fun statements(): u64 {
        let a = 1 //~ expected `;` at the end of this line
        let b = 2;
        let c = (a + ; //~ expected an expression, found `;`
        let d = 12ab; //~ `12ab` is not a number
        let e = "text"; //~ Move has no plain string literals
        let f = b"\q"; //~ `\q` is not a complete escape sequence
        let g = x"abc"; //~ pairs of the digits
        let mut h = 1; //~ `mut` on a variable needs the 2024 edition
        a $ //~ the character `$` cannot appear
    }

    fun comparison(a: u64): bool { a<3 } //~ expected a type, found `3`

    public public fun twice() {} //~ the visibility is given twice

    struct Able has copy, copy {} //~ `copy` is listed twice

    fun still_parsed() { loop { break 1 } } //~ `break` with a value needs the 2024 edition
}
