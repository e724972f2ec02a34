/// A row of up to 1,023 flags, of a length fixed at creation.
module std::bit_vector {
    /// The bit index is past the end of the vector.
    const EINDEX: u64 = 0x20000;
    /// A bit vector must hold from 1 to 1,023 bits.
    const ELENGTH: u64 = 0x20001;
    const MAX_SIZE: u64 = 1024;

    struct BitVector has copy, drop, store {
        length: u64,
        bit_field: vector<bool>,
    }

    /// A vector of `length` clear bits.
    public fun new(length: u64): BitVector {
        assert!(0 < length && length < MAX_SIZE, ELENGTH);
        let bit_field = vector[];
        for (i in 0..length) {
            bit_field.push_back(false);
        };
        BitVector { length, bit_field }
    }

    /// Sets one bit.
    public fun set(self: &mut BitVector, bit_index: u64) {
        self.assert_holds(bit_index);
        self.bit_field[bit_index] = true;
    }

    /// Clears one bit.
    public fun unset(self: &mut BitVector, bit_index: u64) {
        self.assert_holds(bit_index);
        self.bit_field[bit_index] = false;
    }

    /// Moves every bit `amount` places towards index 0, and clears the places left behind.
    public fun shift_left(self: &mut BitVector, amount: u64) {
        let length = self.length;
        for (i in 0..length) {
            let bit = amount < length - i && self.bit_field[i + amount];
            self.bit_field[i] = bit;
        };
    }

    /// Whether one bit is set.
    public fun is_index_set(self: &BitVector, bit_index: u64): bool {
        self.assert_holds(bit_index);
        self.bit_field[bit_index]
    }

    /// The number of bits, set or not.
    public fun length(self: &BitVector): u64 {
        self.length
    }

    /// How many set bits follow one another from `start_index` on.
    public fun longest_set_sequence_starting_at(self: &BitVector, start_index: u64): u64 {
        self.assert_holds(start_index);
        let end = start_index;
        while (end < self.length && self.bit_field[end]) {
            end += 1;
        };
        end - start_index
    }

    fun assert_holds(self: &BitVector, bit_index: u64) {
        assert!(bit_index < self.length, EINDEX);
    }

    #[test_only]
    /// Bits for each stored element.
    public fun word_size(): u64 {
        1
    }
}
