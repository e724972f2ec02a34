/// A total order on the values of any one type.
module std::cmp {
    /// How the first of two values relates to the second.
    enum Ordering has copy, drop {
        Less,
        Equal,
        Greater,
    }

    /// Orders numbers by size, vectors and structs lexicographically, and enums first by variant.
    public native fun compare<T>(first: &T, second: &T): Ordering;

    /// Whether first == second.
    public fun is_eq(self: &Ordering): bool {
        self is Ordering::Equal
    }

    /// Whether first != second.
    public fun is_ne(self: &Ordering): bool {
        !self.is_eq()
    }

    /// Whether first < second.
    public fun is_lt(self: &Ordering): bool {
        self is Ordering::Less
    }

    /// Whether first <= second.
    public fun is_le(self: &Ordering): bool {
        !self.is_gt()
    }

    /// Whether first > second.
    public fun is_gt(self: &Ordering): bool {
        self is Ordering::Greater
    }

    /// Whether first >= second.
    public fun is_ge(self: &Ordering): bool {
        !self.is_lt()
    }
}
