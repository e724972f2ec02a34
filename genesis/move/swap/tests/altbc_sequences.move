#[test_only]
/// Random swaps, deposits, withdrawals and claims, with each invariant checked after every one,
/// until everybody leaves.
module treadmill::altbc_sequences {
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::Object;
    use treadmill::altbc::{Self, Pool, Position};
    use treadmill::dice::{Self, Dice};
    use treadmill::world;

    const E18: u128 = 1000000000000000000;
    const ANY: u64 = 0xffffffffffffffff;

    struct Run has drop {
        dice: Dice,
        owner: signer,
        trader: signer,
        x: Object<Metadata>,
        y: Object<Metadata>,
        pool: Object<Pool>,
        founder: Object<Position>,
        inactive: Object<Position>,
        provider: Object<Position>,
    }

    #[test]
    fun small_amounts_without_fees() {
        run(1, E18, E18, 100000, 100000, 1000000, 0, 0, 0);
    }

    #[test]
    fun mostly_inactive_liquidity_with_fees() {
        run(2, E18 / 10, 2 * E18, 12000000000, 10000000000, 1000000000000, 900000000000, 30, 5);
    }

    #[test]
    fun huge_amounts_at_a_low_price() {
        run(3, 10000000000000, 100000000000000, 1 << 54, 1 << 50, 1 << 58, 0, 100, 20);
    }

    #[test]
    fun a_search_survives_distances_whose_cost_would_overflow() {
        let (owner, trader, x, y) = world::begin();
        let (pool, _, _) = altbc::new(&owner, x, y, 0, 1000 * E18, 1, 1, 1 << 62, 0, 0, 0, @0xb0b);
        let quote = altbc::quote_buy_exact_in(pool, 1000000000);
        assert!(altbc::quote_buy_exact_out(pool, quote.x()).y() <= 1000000000);
        assert!(altbc::quote_buy_exact_out(pool, quote.x() + 1).y() > 1000000000);
        altbc::buy_exact_in(&trader, pool, 1000000000, quote.x(), 0);
    }

    fun run(
        seed: u64,
        p0: u128,
        v: u128,
        c: u64,
        x_min: u64,
        units: u64,
        inactive_units: u64,
        lp_fee_bps: u64,
        protocol_fee_bps: u64
    ) {
        let (owner, trader, x, y) = world::begin();
        let (pool, founder, inactive) = altbc::new(
            &owner, x, y, p0, v, c, x_min,
            units, inactive_units, lp_fee_bps, protocol_fee_bps, @0xa11ce
        );
        let (dice, provider) = (dice::new(seed), altbc::new_position(&trader, pool));
        let run = Run { dice, owner, trader, x, y, pool, founder, inactive, provider };
        let (_, backing_y) = altbc::book(pool).backing();
        assert!(backing_y == 0);

        run.swap();
        for (_step in 0..40) {
            let (price, earned) = (altbc::spot_price(pool), altbc::book(pool).revenue_per_unit());
            if (run.dice.below(2) == 0) {
                run.swap();
                assert!(altbc::book(pool).revenue_per_unit() >= earned);
            } else {
                run.change_liquidity();
                let new_price = altbc::spot_price(pool);
                assert!(new_price + 1 >= price && new_price <= price + 1);
                assert!(altbc::book(pool).revenue_per_unit() == earned);
            };
            run.assert_solvent();
        };
        run.everybody_leaves();
    }

    /// Buys, and then sells all of that, sells a part, or keeps it.
    fun swap(self: &mut Run) {
        let (had_x, had_y) = self.wealth();
        let (unsold, _) = altbc::book(self.pool).backing();
        let wanted = (unsold as u64) / 1000 + self.dice.amount((unsold as u64) / 8);
        let buy = altbc::quote_buy_exact_out(self.pool, wanted);
        if (self.dice.below(2) == 0) {
            altbc::buy_exact_out(&self.trader, self.pool, wanted, buy.y(), 0);
        } else {
            buy = altbc::quote_buy_exact_in(self.pool, buy.y());
            altbc::buy_exact_in(&self.trader, self.pool, buy.y(), wanted, 0);
        };
        self.assert_wealth(had_x + buy.x(), had_y - buy.y());

        let reverse = altbc::quote_sell_exact_in(self.pool, buy.x());
        assert!(reverse.y() <= buy.y());
        let next = self.dice.below(3);
        if (next == 0) {
            altbc::sell_exact_in(&self.trader, self.pool, buy.x(), reverse.y(), 0);
            self.assert_wealth(had_x, had_y - buy.y() + reverse.y());
            assert!(altbc::quote_buy_exact_out(self.pool, buy.x()).y() >= reverse.y());
        } else if (next == 1) {
            let sale = altbc::quote_sell_exact_out(self.pool, self.dice.amount(reverse.y() / 2));
            altbc::sell_exact_out(&self.trader, self.pool, sale.y(), sale.x(), 0);
            self.assert_wealth(had_x + buy.x() - sale.x(), had_y - buy.y() + sale.y());
        }
    }

    fun change_liquidity(self: &mut Run) {
        let action = self.dice.below(4);
        let (revenue, idle) = (altbc::revenue_available(self.founder), altbc::units(self.inactive));
        if (action == 0 && revenue > 0) {
            altbc::claim_revenue(&self.owner, self.founder, self.dice.amount(revenue));
        } else if (action == 1 && idle > 1) {
            altbc::withdraw(&self.owner, self.inactive, self.dice.amount(idle / 2), 0, 0, 0);
        } else {
            self.deposit_and_withdraw();
        }
    }

    fun deposit_and_withdraw(self: &mut Run) {
        let (had_x, had_y) = self.wealth();
        let (held_x, held_y, _) = altbc::balances(self.pool);
        let max_x = held_x / 100 + self.dice.amount(held_x / 4);
        let max_y = held_y / 100 + self.dice.amount(held_y / 4);
        let (units, in_x, in_y) = altbc::simulate_deposit(self.pool, max_x, max_y);
        altbc::deposit(&self.trader, self.provider, max_x, max_y, units, 0);
        let (back_x, back_y, _) = altbc::simulate_withdrawal(self.provider, units);
        assert!(back_x <= in_x && in_x <= max_x && back_y <= in_y && in_y <= max_y);

        let part = self.dice.amount(altbc::units(self.provider));
        let (out_x, out_y, revenue) = altbc::simulate_withdrawal(self.provider, part);
        altbc::withdraw(&self.trader, self.provider, part, out_x, out_y + revenue, 0);
        self.assert_wealth(had_x - in_x + out_x, had_y - in_y + out_y + revenue);
    }

    fun assert_solvent(self: &Run) {
        let (held_x, held_y, protocol_fees) = altbc::balances(self.pool);
        assert!(world::escrowed(self.pool, self.x) == held_x);
        assert!(world::escrowed(self.pool, self.y) == held_y);
        let (backing_x, backing_y) = altbc::book(self.pool).backing();
        let owed = protocol_fees
            + altbc::revenue_available(self.founder)
            + altbc::revenue_available(self.provider);
        assert!((held_x as u256) >= backing_x && (held_y as u256) >= backing_y + (owed as u256));
        let (all, idle) = altbc::liquidity(self.pool);
        assert!(idle == altbc::units(self.inactive));
        assert!(all == idle + altbc::units(self.founder) + altbc::units(self.provider));
    }

    /// Only rounding stays behind: a few base units for each operation.
    fun everybody_leaves(self: &Run) {
        altbc::deposit(&self.trader, self.provider, 1000, ANY, 0, 0);
        if (altbc::units(self.inactive) > 0) {
            altbc::withdraw_all(&self.owner, self.inactive, 0, 0, 0);
        };
        altbc::withdraw_all(&self.owner, self.founder, 0, 0, 0);
        altbc::withdraw_all(&self.trader, self.provider, 0, 0, 0);
        let (left_x, left_y, protocol_fees) = altbc::balances(self.pool);
        assert!(left_x < 100 && left_y - protocol_fees < 500);
    }

    fun wealth(self: &Run): (u64, u64) {
        (world::balance(&self.trader, self.x), world::balance(&self.trader, self.y))
    }

    fun assert_wealth(self: &Run, x: u64, y: u64) {
        let (held_x, held_y) = self.wealth();
        assert!(held_x == x && held_y == y);
    }
}
