/// Abort codes that carry a category.
///
/// A code is `category << 16 | reason`: the category says what kind of failure it was, and the
/// reason is a constant of the aborting module, whose doc comment explains it.
module std::error {
    const INVALID_ARGUMENT: u64 = 0x1;
    const OUT_OF_RANGE: u64 = 0x2;
    const INVALID_STATE: u64 = 0x3;
    const UNAUTHENTICATED: u64 = 0x4;
    const PERMISSION_DENIED: u64 = 0x5;
    const NOT_FOUND: u64 = 0x6;
    const ABORTED: u64 = 0x7;
    const ALREADY_EXISTS: u64 = 0x8;
    const RESOURCE_EXHAUSTED: u64 = 0x9;
    const INTERNAL: u64 = 0xB;
    const NOT_IMPLEMENTED: u64 = 0xC;
    const UNAVAILABLE: u64 = 0xD;

    /// The abort code for `reason` in `category`.
    public fun canonical(category: u64, reason: u64): u64 {
        (category << 16) + reason
    }

    /// The caller passed a value that is never acceptable.
    public fun invalid_argument(r: u64): u64 {
        canonical(INVALID_ARGUMENT, r)
    }

    /// An input or a result lies outside its bounds.
    public fun out_of_range(r: u64): u64 {
        canonical(OUT_OF_RANGE, r)
    }

    /// The operation does not fit the present state.
    public fun invalid_state(r: u64): u64 {
        canonical(INVALID_STATE, r)
    }

    /// The caller has not proved who it is.
    public fun unauthenticated(r: u64): u64 {
        canonical(UNAUTHENTICATED, r)
    }

    /// The caller is known, but may not do this.
    public fun permission_denied(r: u64): u64 {
        canonical(PERMISSION_DENIED, r)
    }

    /// Something that the operation needs does not exist.
    public fun not_found(r: u64): u64 {
        canonical(NOT_FOUND, r)
    }

    /// The operation was given up part way.
    public fun aborted(r: u64): u64 {
        canonical(ABORTED, r)
    }

    /// What the caller tried to create is there already.
    public fun already_exists(r: u64): u64 {
        canonical(ALREADY_EXISTS, r)
    }

    /// A quota or a capacity is used up.
    public fun resource_exhausted(r: u64): u64 {
        canonical(RESOURCE_EXHAUSTED, r)
    }

    /// An invariant of the module is broken.
    public fun internal(r: u64): u64 {
        canonical(INTERNAL, r)
    }

    /// The operation is not supported.
    public fun not_implemented(r: u64): u64 {
        canonical(NOT_IMPLEMENTED, r)
    }

    /// The operation cannot be served now, though it may be later.
    public fun unavailable(r: u64): u64 {
        canonical(UNAVAILABLE, r)
    }
}
