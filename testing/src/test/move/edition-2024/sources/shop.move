module shop::shop {
    use shop::{shelf::{Self, Price}};

    const ECLOSED: u64 = 7;

    use fun is_free as Price.is_gift;

    fun is_free(price: &Price): bool { price.amount() == 0 }

    fun halved(mut n: u64): u64 {
        n = n / 2;
        n
    }

    #[test]
    fun methods_borrow_or_copy_their_receivers() {
        use fun halved as u64.half;
        let mut price = shelf::price(0);
        assert!(price.is_gift());
        price.raise();
        assert!((&price).amount() == 1 && 8.half() == 4);
    }

    #[test]
    fun index_functions_follow_the_mutability_of_their_use() {
        let mut shelf = shelf::new(vector[vector[shelf::price(1), shelf::price(5)]]);
        *&mut shelf[0, 0] = shelf[0, 1];
        shelf[0, 0].raise();
        assert!(shelf[0, 0].amount() == 6 && shelf.height() == 1);
    }

    #[test]
    fun equality_borrows_either_side() {
        let r = &3;
        assert!(r == 3 && 4 != r);
    }

    #[test]
    fun loops_yield_values_and_options_need_no_import() {
        let mut i = 0;
        let found: Option<u64> = 'search: loop {
            while (i < 9) {
                if (i * i > 20) break'search option::some(i);
                i = i + 1;
            };
            break option::none()
        };
        assert!(found == option::some(5) && vector::is_empty(&b""));
    }

    #[test, expected_failure(abort_code = ::shop::shop::ECLOSED)]
    fun keywords_escape_and_paths_can_be_global() {
        let `type` = ECLOSED;
        abort `type`
    }
}
