/// UTF-8 text. Lengths and positions count bytes, not characters.
module std::string {
    use std::option::{Self, Option};
    use std::vector;

    /// The bytes are not valid UTF-8.
    const EINVALID_UTF8: u64 = 1;
    /// The position is past the end of the string, or inside a character.
    const EINVALID_INDEX: u64 = 2;

    /// Bytes that are known to be valid UTF-8.
    struct String has copy, drop, store {
        bytes: vector<u8>,
    }

    /// The string with these bytes. Aborts unless they are valid UTF-8.
    public fun utf8(bytes: vector<u8>): String {
        assert!(internal_check_utf8(&bytes), EINVALID_UTF8);
        String { bytes }
    }

    /// The string with these bytes, if they are valid UTF-8.
    public fun try_utf8(bytes: vector<u8>): Option<String> {
        if (internal_check_utf8(&bytes)) option::some(String { bytes }) else option::none()
    }

    /// The encoded text.
    public fun bytes(self: &String): &vector<u8> {
        &self.bytes
    }

    /// Whether the string has no bytes.
    public fun is_empty(self: &String): bool {
        self.bytes.length() == 0
    }

    /// The number of bytes.
    public fun length(self: &String): u64 {
        self.bytes.length()
    }

    /// Adds `r` at the end.
    public fun append(self: &mut String, r: String) {
        let String { bytes } = r;
        self.bytes.append(bytes);
    }

    /// Adds `bytes`, which must be valid UTF-8, at the end.
    public fun append_utf8(self: &mut String, bytes: vector<u8>) {
        self.append(utf8(bytes));
    }

    /// Adds `o` before the character that starts at byte `at`.
    public fun insert(self: &mut String, at: u64, o: String) {
        assert!(self.is_boundary(at), EINVALID_INDEX);
        let length = o.length();
        vector::move_range(&mut o.bytes, 0, length, &mut self.bytes, at);
    }

    /// The text from byte `i` up to, but without, byte `j`.
    public fun sub_string(self: &String, i: u64, j: u64): String {
        assert!(i <= j && self.is_boundary(i) && self.is_boundary(j), EINVALID_INDEX);
        String { bytes: internal_sub_string(&self.bytes, i, j) }
    }

    /// Where `r` first occurs, or the string's length if it does not.
    public fun index_of(self: &String, r: &String): u64 {
        internal_index_of(&self.bytes, &r.bytes)
    }

    fun is_boundary(self: &String, at: u64): bool {
        at <= self.bytes.length() && internal_is_char_boundary(&self.bytes, at)
    }

    /// Whether `v` is valid UTF-8.
    public native fun internal_check_utf8(v: &vector<u8>): bool;

    native fun internal_is_char_boundary(v: &vector<u8>, i: u64): bool;

    native fun internal_sub_string(v: &vector<u8>, i: u64, j: u64): vector<u8>;

    native fun internal_index_of(v: &vector<u8>, r: &vector<u8>): u64;
}
