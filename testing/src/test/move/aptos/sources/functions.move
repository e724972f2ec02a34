/// Inline functions, lambdas and function values.
module language::functions {
    use std::option;

    /// The field's type takes its abilities from the struct.
    struct Rule(|u64|u64) has key, copy, drop;

    struct Cell has copy, drop { n: u64 }

    public fun scale(factor: u64, n: u64, offset: u64): u64 { factor * n + offset }

    fun doubled(self: &Cell): u64 { 2 * self.n }

    inline fun twice(n: u64, f: |u64|u64): u64 {
        let total = f(n);
        f(total)
    }

    inline fun four_times(n: u64, f: |u64|u64): u64 { twice(twice(n, f), |m| f(m)) }

    inline fun as_value(f: |u64|u64 has drop): |u64|u64 has drop { f }

    fun constant<T: copy + drop>(value: T): ||T has copy + drop { || value }

    #[test]
    fun inlining_keeps_the_callers_variables_apart() {
        let (n, total) = (100, 0);
        assert!(four_times(1, |m| { total += 1; m + n }) == 401 && total == 4);
    }

    #[test]
    fun a_function_value_captures_by_value() {
        let step = 1;
        let adder = |a| |b| a + b + step;
        step = 50;
        assert!(adder(10)(100) == 111 && adder(0)(step) == 51);
        assert!(constant(b"x")() == b"x");
    }

    #[test]
    fun a_value_can_be_passed_to_an_inline_function_and_back() {
        let triple = |n| scale(3, n, 0);
        assert!(four_times(1, triple) == 81 && vector[1, 2].map(triple) == vector[3, 6]);
        assert!(twice(1, triple) == 9 && as_value(|n| triple(n) + 1)(1) == 4);
    }

    #[test]
    fun return_leaves_the_lambda_alone() {
        let clamp = |n| { if (n > 9) return 9; n };
        assert!(clamp(50) + clamp(1) == 10);
    }

    #[test(owner = @0xa)]
    fun a_public_function_with_some_arguments_can_be_stored(owner: &signer) {
        let offset = 1;
        move_to(owner, Rule(|n| scale(2, n, offset)));
        assert!(Rule[@0xa](20) == 41);
    }

    #[test]
    fun a_type_may_become_known_after_its_use() {
        let read = |cell| cell.doubled() + cell.n;
        let last = option::none();
        let sum = 0;
        for (n in 1..4) {
            if (last.is_some()) sum += last.borrow().n;
            last = option::some(Cell { n });
        };
        assert!(read(Cell { n: sum }) == 9);
    }
}
