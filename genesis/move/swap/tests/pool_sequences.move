#[test_only]
/// Random swaps and liquidity changes, with each invariant checked after every one.
module treadmill::pool_sequences {
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::Object;
    use treadmill::dice::{Self, Dice};
    use treadmill::pool::{Self, Pool};
    use treadmill::world;

    struct Run has drop {
        dice: Dice,
        trader: signer,
        pool: Object<Pool>,
        a: Object<Metadata>,
        b: Object<Metadata>,
        fee_bps: u64,
    }

    #[test]
    fun without_a_fee() {
        run(1, 0, 1 << 20, 1 << 24);
    }

    #[test]
    fun with_the_usual_fee_and_uneven_reserves() {
        run(2, 30, 1 << 50, 1 << 28);
    }

    #[test]
    fun with_the_highest_fee_and_huge_reserves() {
        run(3, 1000, 1 << 56, 1 << 57);
    }

    fun run(seed: u64, fee_bps: u64, reserve_a: u64, reserve_b: u64) {
        let (owner, trader, a, b) = world::begin();
        let pool = pool::new(&owner, a, b, reserve_a, reserve_b, fee_bps);
        let run = Run { dice: dice::new(seed), trader, pool, a, b, fee_bps };
        for (_step in 0..60) {
            let (old_a, old_b, old_shares) = pool::reserves(pool);
            let action = run.dice.below(4);
            if (action == 0) run.change_liquidity() else run.swap(action == 1);

            let (new_a, new_b, new_shares) = pool::reserves(pool);
            let grown = product(new_a, new_b) * product(old_shares, old_shares);
            assert!(grown >= product(old_a, old_b) * product(new_shares, new_shares));
            assert!(world::escrowed(pool, a) == new_a && world::escrowed(pool, b) == new_b);
            assert!(fungible_asset::supply(pool).destroy_some() == (new_shares as u128));
        }
    }

    fun swap(self: &mut Run, exact_out: bool) {
        let (reserve_a, reserve_b, _) = pool::reserves(self.pool);
        let (pay, get, reserve_in, reserve_out) =
            if (self.dice.below(2) == 0) (self.a, self.b, reserve_a, reserve_b)
            else (self.b, self.a, reserve_b, reserve_a);
        let (had_in, had_out) = (self.balance(pay), self.balance(get));
        let out = self.dice.amount(reserve_out / 4);
        let in = pool::quote_exact_out(self.pool, pay, out);
        assert!(pool::quote_exact_in(self.pool, pay, in) >= out);
        if (exact_out) {
            pool::swap_exact_out(&self.trader, self.pool, pay, out, in, 0);
        } else {
            in += self.dice.amount(in);
            out = pool::quote_exact_in(self.pool, pay, in);
            pool::swap_exact_in(&self.trader, self.pool, pay, in, out, 0);
            assert!(!self.keeps_product(in, out + 1, reserve_in, reserve_out));
        };
        assert!(self.keeps_product(in, out, reserve_in, reserve_out));
        assert!(self.balance(pay) == had_in - in && self.balance(get) == had_out + out);
    }

    /// Adds, and then removes either all that it added or half of it.
    fun change_liquidity(self: &mut Run) {
        let (reserve_a, reserve_b, _) = pool::reserves(self.pool);
        let (had_a, had_b) = (self.balance(self.a), self.balance(self.b));
        let max_a = reserve_a / 100 + self.dice.amount(reserve_a / 4);
        let max_b = reserve_b / 100 + self.dice.amount(reserve_b / 4);
        let (in_a, in_b, shares) = pool::quote_add_liquidity(self.pool, max_a, max_b);
        pool::add_liquidity(&self.trader, self.pool, max_a, max_b, shares, 0);
        assert!(in_a <= max_a && in_b <= max_b);

        let redeemed = shares >> (self.dice.below(2) as u8);
        let (out_a, out_b) = pool::quote_remove_liquidity(self.pool, redeemed);
        pool::remove_liquidity(&self.trader, self.pool, redeemed, out_a, out_b, 0);
        assert!(out_a <= in_a && out_b <= in_b);
        assert!(self.balance(self.a) == had_a - in_a + out_a);
        assert!(self.balance(self.b) == had_b - in_b + out_b);
    }

    fun keeps_product(self: &Run, in: u64, out: u64, reserve_in: u64, reserve_out: u64): bool {
        let after_fee = product(reserve_in + in, 10000) - product(self.fee_bps, in);
        after_fee * ((reserve_out - out) as u256) >= product(reserve_in, reserve_out) * 10000
    }

    fun balance(self: &Run, asset: Object<Metadata>): u64 {
        world::balance(&self.trader, asset)
    }

    fun product(a: u64, b: u64): u256 {
        (a as u256) * (b as u256)
    }
}
