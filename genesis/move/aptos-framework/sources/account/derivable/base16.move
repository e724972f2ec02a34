/// Reads hexadecimal text.
module aptos_framework::base16 {
    use std::vector;

    /// The text has a character that is no hexadecimal digit.
    const ENOT_A_DIGIT: u64 = 1;

    /// The value of a digit, in either case.
    package fun hex_char_to_u8(c: u8): u8 {
        // The digits 0 to 9 begin at 0x30. Bit 5 turns A to F into a to f, which begin at 0x61.
        if (c >> 4 == 3 && c & 0xf < 10) return c & 0xf;
        let letter = c | 0x20;
        assert!(letter >= 0x61 && letter <= 0x66, ENOT_A_DIGIT);
        letter - 0x61 + 10
    }

    /// The bytes that pairs of digits spell. The text has no prefix.
    package fun base16_utf8_to_vec_u8(str: vector<u8>): vector<u8> {
        vector::range_with_step(0, str.length(), 2)
            .map(|at| 16 * hex_char_to_u8(str[at]) + hex_char_to_u8(str[at + 1]))
    }
}
