#[test_only]
module treadmill::router_tests {
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use treadmill::offer;
    use treadmill::pool;
    use treadmill::router;
    use treadmill::world;

    /// Bob, and a route along which 1,000 of the first asset buy 833 of the last.
    fun scene(): (signer, vector<address>, Object<Metadata>, Object<Metadata>) {
        let (alice, bob, first, middle) = world::begin();
        let last = world::new_asset(b"LAST");
        let route = vector[first, last].map(|end| {
            object::object_address(&pool::new(&alice, middle, end, 10000, 10000, 0))
        });
        (bob, route, first, last)
    }

    #[test]
    fun an_exact_input_meets_its_minimum_by_equality() {
        let (bob, route, first, last) = scene();
        let had = world::balance(&bob, last);
        assert!(router::quote_exact_in(route, first, 1000) == vector[1000, 909, 833]);
        router::swap_exact_in(&bob, route, first, 1000, 833, 0);
        assert!(world::balance(&bob, last) == had + 833);
    }

    #[test]
    fun an_exact_output_meets_its_maximum_by_equality() {
        let (bob, route, first, _) = scene();
        let had = world::balance(&bob, first);
        assert!(router::quote_exact_out(route, first, 833) == vector[1000, 909, 833]);
        router::swap_exact_out(&bob, route, first, 833, 1000, 0);
        assert!(world::balance(&bob, first) == had - 1000);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_route_gives_its_minimum() {
        let (bob, route, first, _) = scene();
        router::swap_exact_in(&bob, route, first, 1000, 834, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_route_costs_no_more_than_its_maximum() {
        let (bob, route, first, _) = scene();
        router::swap_exact_out(&bob, route, first, 833, 999, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_route_of_an_exact_input_expires() {
        let (bob, route, first, _) = scene();
        router::swap_exact_in(&bob, route, first, 1000, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_route_for_an_exact_output_expires() {
        let (bob, route, first, _) = scene();
        router::swap_exact_out(&bob, route, first, 833, 1000, world::late());
    }

    #[test, expected_failure(abort_code = 0x10001, location = router)]
    fun a_route_is_not_empty() {
        let (_, _, first, _) = scene();
        router::quote_exact_in(vector[], first, 1000);
    }

    #[test, expected_failure(abort_code = 0x10001, location = router)]
    fun a_route_meets_no_pool_twice() {
        let (_, route, first, _) = scene();
        router::quote_exact_in(vector[route[0], route[0]], first, 1000);
    }

    #[test, expected_failure(abort_code = 0x60002, location = router)]
    fun a_route_is_of_pools() {
        let (_, _, first, _) = scene();
        router::quote_exact_in(vector[@0xb0b], first, 1000);
    }
}
