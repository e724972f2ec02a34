/// Binary Canonical Serialization, the encoding of everything that the chain stores or signs.
module std::bcs {
    use std::option::Option;

    /// The encoding of `v`.
    public native fun to_bytes<MoveValue>(v: &MoveValue): vector<u8>;

    /// The length of `to_bytes(v)`.
    public native fun serialized_size<MoveValue>(v: &MoveValue): u64;

    /// The encoded length shared by all values of the type; none if it holds a vector or an enum.
    public native fun constant_serialized_size<MoveValue>(): Option<u64>;
}
