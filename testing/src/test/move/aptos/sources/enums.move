module language::enums {
    struct Coin(u64);

    enum Order has copy, drop {
        Market { size: u64 },
        Limit { price: u64, size: u64 },
        Cancel,
    }

    enum Slot<T> has drop { Empty, Full(T) }

    fun rank(slot: &Slot<Order>): u64 {
        match (slot) {
            Full(Limit { price, .. }) if *price > 100 => 1,
            Full(Order::Limit { .. }) => 2,
            Slot::Full(Cancel) => 3,
            Full(_) => 4,
            Empty => 5,
        }
    }

    #[test]
    fun the_first_arm_that_fits_wins() {
        let orders = vector[
            Order::Limit { price: 101, size: 1 },
            Order::Limit { price: 100, size: 1 },
            Order::Cancel,
            Order::Market { size: 1 },
        ];
        assert!(orders.map(|order| rank(&Slot::Full(order))) == vector[1, 2, 3, 4]);
        assert!(rank(&Slot::Empty) == 5);
    }

    #[test]
    fun a_guard_that_fails_leaves_the_value_for_later_arms() {
        let worth = match (Slot::Full(Coin(5))) {
            Full(coin) if coin.0 > 9 => { let Coin(_) = coin; 0 }
            Full(Coin(n)) => n,
            Empty => abort 1,
        };
        assert!(worth == 5);
    }

    #[test]
    fun tuples_match_and_mutable_subjects_change() {
        let order = Order::Market { size: 1 };
        match ((&mut order, Slot::Full(4))) {
            (Market { size }, Full(more)) => *size += more,
            (_, _) => abort 1,
        };
        assert!(order.size == 5);
    }

    #[test]
    fun a_shared_field_is_found_wherever_it_stands() {
        let orders = vector[Order::Market { size: 1 }, Order::Limit { price: 7, size: 2 }];
        orders.for_each_mut(|order| order.size *= 10);
        assert!(orders[0].size + orders[1].size == 30 && orders[1].price == 7);
        assert!((orders[1] is Market | Limit) && !(orders[0] is Order::Cancel));
    }

    #[test, expected_failure(major_status = 4038, location = Self)]
    fun a_variant_without_the_field_fails() { Order::Cancel.size; }
}
