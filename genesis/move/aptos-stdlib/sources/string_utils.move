/// Renders values as text.
module aptos_std::string_utils {
    use std::string::String;

    /// The format string does not have one `{}` for each value.
    const EARGS_MISMATCH: u64 = 1;
    /// The format string has a stray brace. Write `{{` or `}}` for a literal one.
    const EINVALID_FORMAT: u64 = 2;

    /// A list of values of different types, which is how `native_format_list` takes them.
    struct Cons<T, N> has copy, drop, store {
        car: T,
        cdr: N,
    }

    /// The end of a list.
    struct NIL has copy, drop, store {}

    /// Shaped like `Cons`, but not accepted in its place.
    struct FakeCons<T, N> has copy, drop, store {
        car: T,
        cdr: N,
    }

    /// `s` on one line, such as `Point { x: 1, owner: @0x1 }`.
    public fun to_string<T>(s: &T): String {
        native_format(s, false, false, true, false)
    }

    /// Like `to_string`, with all 64 digits of each address.
    public fun to_string_with_canonical_addresses<T>(s: &T): String {
        native_format(s, false, true, true, false)
    }

    /// The same as `to_string_with_canonical_addresses`: as on Aptos, integers get no suffix.
    public fun to_string_with_integer_types<T>(s: &T): String {
        native_format(s, false, true, true, false)
    }

    /// `s` over several lines, with the full names of its types.
    public fun debug_string<T>(s: &T): String {
        native_format(s, true, false, false, false)
    }

    /// `fmt` with its one `{}` replaced by the value.
    public fun format1<T0: drop>(fmt: &vector<u8>, a: T0): String {
        native_format_list(fmt, &last(a))
    }

    /// `fmt` with its two `{}` replaced by the values.
    public fun format2<T0: drop, T1: drop>(fmt: &vector<u8>, a: T0, b: T1): String {
        native_format_list(fmt, &link(a, last(b)))
    }

    /// `fmt` with its three `{}` replaced by the values.
    public fun format3<T0: drop, T1: drop, T2: drop>(
        fmt: &vector<u8>,
        a: T0,
        b: T1,
        c: T2
    ): String {
        native_format_list(fmt, &link(a, link(b, last(c))))
    }

    /// `fmt` with its four `{}` replaced by the values.
    public fun format4<T0: drop, T1: drop, T2: drop, T3: drop>(
        fmt: &vector<u8>,
        a: T0,
        b: T1,
        c: T2,
        d: T3
    ): String {
        native_format_list(fmt, &link(a, link(b, link(c, last(d)))))
    }

    fun link<T, N>(car: T, cdr: N): Cons<T, N> {
        Cons { car, cdr }
    }

    fun last<T>(car: T): Cons<T, NIL> {
        link(car, NIL {})
    }

    native fun native_format<T>(
        s: &T,
        type_tag: bool,
        canonicalize: bool,
        single_line: bool,
        include_int_types: bool
    ): String;

    native fun native_format_list<T>(fmt: &vector<u8>, val: &T): String;
}
