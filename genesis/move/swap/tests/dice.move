#[test_only]
/// Seeded random numbers, so that a failing sequence fails again.
module treadmill::dice {
    struct Dice has drop {
        state: u64,
    }

    public fun new(seed: u64): Dice {
        let dice = Dice { state: seed + 0x9e3779b97f4a7c15 };
        dice.below(1);
        dice
    }

    /// Marsaglia's xorshift.
    public fun below(self: &mut Dice, bound: u64): u64 {
        self.state ^= self.state << 13;
        self.state ^= self.state >> 7;
        self.state ^= self.state << 17;
        self.state % bound
    }

    /// From 1 to `most`: half the time spread evenly, and otherwise of any order of magnitude.
    public fun amount(self: &mut Dice, most: u64): u64 {
        let bound = if (self.below(2) == 0) most else most >> (self.below(40) as u8);
        if (bound == 0) 1 else 1 + self.below(bound)
    }
}
