#[test_only]
module std::bit_vector_tests {
    use std::bit_vector;

    #[test]
    fun shifting_moves_bits_towards_zero() {
        let bits = bit_vector::new(6);
        vector[2, 3, 5].for_each(|i| bits.set(i));
        bits.shift_left(2);
        assert!(bits.longest_set_sequence_starting_at(0) == 2);
        assert!(bits.is_index_set(3) && !bits.is_index_set(5));
        bits.unset(3);
        assert!(!bits.is_index_set(3));
        bits.shift_left(0xffffffffffffffff);
        assert!(bits == bit_vector::new(6));
    }

    #[test]
    #[expected_failure(abort_code = 0x20000, location = std::bit_vector)]
    fun an_index_past_the_end_aborts() {
        bit_vector::new(6).set(6);
    }

    #[test]
    #[expected_failure(abort_code = 0x20001, location = std::bit_vector)]
    fun the_length_is_limited() {
        bit_vector::new(1024);
    }
}
