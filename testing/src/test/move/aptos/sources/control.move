/// Loops, numbers, and the lives of references.
module language::control {
    const MASK: u16 = (1 << 12) - 1;
    const TABLE: vector<vector<u8>> = vector[b"\x01\n", x"ff"];

    struct Vault has key { coins: vector<u64> }

    fun pair(r: &mut u64): (&mut u64, bool) { (r, true) }

    #[test]
    fun labels_reach_outer_loops() {
        let visits = vector[];
        'rows: for (row in 0..4) {
            'columns: loop {
                visits.push_back(row);
                if (row == 2) break 'rows;
                if (row == 1) continue 'rows;
                break 'columns
            };
            visits.push_back(9);
        };
        assert!(visits == vector[0, 9, 1, 2]);
    }

    #[test]
    fun a_range_is_computed_once_and_may_end_at_the_top() {
        let (end, rounds) = (255u8, 0);
        for (_i in 250..end) {
            end = 0;
            rounds += 1;
        };
        assert!(rounds == 5 && end == 0);
    }

    #[test]
    fun folding_agrees_with_the_machine() {
        let (seven, two, high) = (-7i8, 2, 0xf0u8);
        assert!(seven / two == -7i8 / 2 && seven % two == -7i8 % 2 && -seven == 7);
        assert!(high << 1 == 0xf0u8 << 1 && high << 1 == 0xe0);
        assert!(MASK == 4095 && TABLE[0][1] == 10 && MIN_I8 == -128 && (MAX_U64 as u128) < 1 << 64);
    }

    #[test, expected_failure(arithmetic_error, location = Self)]
    fun an_overflow_of_constants_happens_at_run_time() { MIN_I8 / -1; }

    #[test]
    fun any_type_has_an_order() {
        assert!(b"apple" < b"apricot" && @0x2 >= @0x1 && false < true && &3 > &2);
    }

    #[test]
    fun a_dead_reference_holds_no_borrow() {
        let (a, b) = (1, 2);
        let r = &mut a;
        if (b == 0) *r = 0;
        a += 1;
        let (frozen, _): (&u64, bool) = pair(&mut b);
        let either = if (a == 2) frozen else &mut a;
        assert!(*either == 2);
    }

    #[test(owner = @0xa)]
    fun resources_are_indexed_and_acquires_is_inferred(owner: signer) {
        move_to(&owner, Vault { coins: vector[1] });
        Vault[@0xa].coins[0] *= 7;
        let Vault { coins } = move_from(@0xa);
        assert!(coins == vector[7] && !exists<Vault>(@0xa));
    }
}
