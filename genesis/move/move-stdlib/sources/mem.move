/// Moves values in and out from behind references, without needing `copy` or `drop`.
module std::mem {
    friend std::option;
    friend std::vector;

    /// Exchanges two values.
    friend native fun swap<T>(left: &mut T, right: &mut T);

    /// Stores `new` behind `ref`, and returns what was there.
    friend fun replace<T>(ref: &mut T, new: T): T {
        swap(ref, &mut new);
        new
    }
}
