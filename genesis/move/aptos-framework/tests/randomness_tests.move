#[test_only]
module aptos_framework::randomness_tests {
    use std::vector;
    use aptos_framework::event;
    use aptos_framework::randomness;

    #[test(framework = @0x1)]
    fun a_range_yields_all_its_numbers_and_no_others(framework: &signer) {
        randomness::initialize_for_testing(framework);
        let drawn = vector::range(0, 40).map(|_i| randomness::u8_range(10, 13));
        assert!(
            drawn.all(|n| 10 <= *n && *n < 13) && vector[10, 11, 12].all(|n| drawn.contains(n))
        );
        assert!(event::emitted_events<randomness::RandomnessGeneratedEvent>().length() == 40);
    }

    #[test(framework = @0x1)]
    fun the_widest_range_does_not_overflow(framework: &signer) {
        randomness::initialize_for_testing(framework);
        let largest = 0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff;
        assert!(randomness::u256_range(1, largest) != randomness::u256_range(1, largest));
        assert!(randomness::bytes(33).length() == 33);
    }

    #[test(framework = @0x1)]
    fun a_permutation_has_each_number_once(framework: &signer) {
        randomness::initialize_for_testing(framework);
        let (sorted, shuffled) = (vector::range(0, 20), randomness::permutation(20));
        assert!(
            shuffled != sorted && shuffled.length() == 20 && sorted.all(|n| shuffled.contains(n))
        );
    }
}
