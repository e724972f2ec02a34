#[test_only]
module aptos_framework::aggregator_tests {
    use std::bcs;
    use std::string;
    use aptos_framework::aggregator;
    use aptos_framework::aggregator_factory;
    use aptos_framework::aggregator_v2;
    use aptos_framework::optional_aggregator;

    #[test(framework = @0x1)]
    fun both_kinds_of_counter_count(framework: &signer) {
        aggregator_factory::initialize_aggregator_factory_for_test(framework);
        vector[true, false].for_each(|parallel| {
            let counter = optional_aggregator::new(parallel);
            optional_aggregator::add(&mut counter, 10);
            optional_aggregator::sub(&mut counter, 3);
            assert!(optional_aggregator::read(&counter) == 7);
            assert!(optional_aggregator::is_parallelizable(&counter) == parallel);
            optional_aggregator::destroy(counter);
        });
    }

    #[test(framework = @0x1)]
    #[expected_failure(abort_code = 0x20002, location = aptos_framework::aggregator)]
    fun an_aggregator_stays_above_zero(framework: &signer) {
        aggregator_factory::initialize_aggregator_factory_for_test(framework);
        let counter = aggregator_factory::create_aggregator_for_test();
        aggregator::sub(&mut counter, 1);
        aggregator::destroy(counter);
    }

    #[test]
    fun a_refused_change_changes_nothing() {
        let counter = aggregator_v2::create_aggregator_with_value(8u64, 10);
        assert!(!counter.try_add(3) && !counter.try_sub(9) && counter.try_add(2));
        assert!(counter.read() == 10 && counter.is_at_least(10) && !counter.is_at_least(11));
    }

    #[test]
    fun a_snapshot_keeps_its_moment() {
        let counter = aggregator_v2::create_unbounded_aggregator_with_value(41u128);
        let before = counter.snapshot();
        counter.add(1);
        let label =
            aggregator_v2::derive_string_concat(string::utf8(b"#"), &before, string::utf8(b"!"));
        assert!(before.read_snapshot() == 41 && *label.read_derived_string().bytes() == b"#41!");
    }

    #[test]
    fun a_derived_string_has_one_size_for_any_number() {
        let sizes = vector[0u64, 0xffffffffffffffff].map(|n| {
            let (empty, snapshot) = (string::utf8(b""), aggregator_v2::create_snapshot(n));
            bcs::serialized_size(&aggregator_v2::derive_string_concat(empty, &snapshot, empty))
        });
        assert!(sizes == vector[22, 22]);
    }

    #[test]
    #[expected_failure(abort_code = 0x20001, location = aptos_framework::aggregator_v2)]
    fun the_largest_u64_is_a_bound_too() {
        aggregator_v2::create_unbounded_aggregator_with_value(0xffffffffffffffffu64).add(1);
    }

    #[test]
    #[expected_failure(abort_code = 0x30007, location = aptos_framework::aggregator_v2)]
    fun only_u64_and_u128_aggregate() {
        aggregator_v2::create_aggregator(1u8);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50003, location = aptos_framework::system_addresses)]
    fun a_stranger_is_refused_whatever_the_limit(alice: &signer) {
        aggregator::destroy(aggregator_factory::create_aggregator(alice, 5));
    }
}
