/// The order of evaluation, where it can be seen.
module language::order {
    struct Trio has copy, drop { a: u64, b: u64, c: u64 }

    fun next(counter: &mut u64): u64 {
        *counter += 1;
        *counter
    }

    fun digits(a: u64, b: u64, c: u64): u64 { 100 * a + 10 * b + c }

    #[test]
    fun arguments_go_from_left_to_right_across_branches() {
        let n = 1;
        let all = digits(n, if (next(&mut n) == 2) n else 9, { while (n < 5) n += 1; n });
        assert!(all == 125);
    }

    #[test]
    fun waiting_operands_keep_their_places_at_any_depth() {
        let yes = next(&mut 0) == 1;
        let all = 1000 - digits(1, 7 - (if (yes) 5 else 0), digits(0, 0, if (yes && !yes) 9 else 3));
        assert!(all == 877);
    }

    #[test]
    fun fields_are_computed_as_written() {
        let n = 0;
        let trio = Trio { c: next(&mut n), a: next(&mut n), b: next(&mut n) };
        assert!(trio == Trio { a: 2, b: 3, c: 1 });
    }

    #[test]
    fun an_assignment_computes_its_value_before_its_place() {
        let (i, v) = (0, vector[10, 20, 30]);
        v[next(&mut i)] -= next(&mut i);
        assert!(v == vector[10, 20, 29]);
        i += { i = 40; 2 };
        assert!(i == 42);
    }

    #[test]
    fun a_bare_variable_is_read_once_its_place_is_found() {
        let (i, v) = (0, vector[10, 20, 30]);
        v[next(&mut i)] = i;
        v[next(&mut i)] = i + 0;
        v[{ i = 7; 0 }] = i;
        assert!(v == vector[7, 1, 1]);
    }

    #[test]
    fun logic_stops_at_its_answer() {
        let n = 0;
        let found = next(&mut n) == 0 && next(&mut n) == 0 || next(&mut n) == 2 || abort 1;
        assert!(found && n == 2);
    }

    #[test]
    fun a_jump_abandons_the_operands_before_it() {
        let sum = 0;
        for (i in 0..9) sum = sum + i + (if (i % 2 == 0) continue else if (i > 5) break else 0);
        assert!(sum == 1 + 3 + 5);
    }

    #[test]
    fun a_tuple_is_assigned_all_at_once() {
        let (a, b) = (1, 2);
        (a, b) = (b, a);
        Trio { a: b, c: a, .. } = Trio { a, b, c: a + b };
        assert!(a == 3 && b == 2);
    }

    #[test]
    fun the_field_of_a_dereference_is_that_of_a_copy() {
        let trio = &mut Trio { a: 1, b: 1, c: 1 };
        (*trio).a = 2;
        trio.b = 2;
        assert!(trio.a == 1 && trio.b == 2);
    }
}
