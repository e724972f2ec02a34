#[test_only]
module treadmill::altbc_invariants {
    use aptos_framework::account::create_signer_for_test;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use treadmill::altbc::{Self, Pool, Position};
    use treadmill::world::{Self, check, within};

    const E18: u128 = 1000000000000000000;
    const NEVER: u64 = 0xffffffffffffffff;

    /// A pool, with its inactive position, its founder's, and one of Bob's, in that order.
    struct Market has copy, drop, store {
        pool: Object<Pool>,
        positions: vector<Object<Position>>,
    }

    struct Scene has copy, drop, key {
        x: Object<Metadata>,
        y: Object<Metadata>,
        markets: vector<Market>,
    }

    /// What a step may not change, or only so.
    struct Before has drop {
        pool: Object<Pool>,
        price: u256,
        revenue_per_unit: u256,
        x: u64,
        y: u64,
    }

    #[fuzz_setup]
    /// Small amounts without fees, mostly inactive liquidity, and huge amounts at a low price.
    fun three_pools(publisher: &signer) {
        let (alice, bob, x, y) = world::begin();
        move_to(publisher, Scene { x, y, markets: vector[] });
        let (a, e9) = (&alice, 1000000000);
        let (pool, founder, idle) =
            altbc::new(a, x, y, E18, E18, 100000, 100000, 1000000, 0, 0, 0, @0xa11ce);
        enter(pool, vector[idle, founder, altbc::new_position(&bob, pool)]);
        let (pool, founder, idle) = altbc::new(
            a, x, y, E18 / 10, 2 * E18, 12 * e9, 10 * e9, 1000 * e9, 900 * e9, 30, 5, @0xa11ce
        );
        enter(pool, vector[idle, founder, altbc::new_position(&bob, pool)]);
        let (pool, founder, idle) = altbc::new(
            a, x, y, E18 / 100000, E18 / 10000, 1 << 54, 1 << 50, 1 << 58, 0, 100, 20, @0xa11ce
        );
        enter(pool, vector[idle, founder, altbc::new_position(&bob, pool)]);
    }

    #[fuzz_action]
    fun buy(trader: &signer, pool: Object<Pool>, amount: u64, exact_out: bool) {
        let (unsold, _) = altbc::book(pool).backing();
        let wanted = (unsold as u64) / 1000 + within(amount, (unsold as u64) / 8);
        let (old, swap) = (before(trader, pool), altbc::quote_buy_exact_out(pool, wanted));
        if (exact_out) {
            altbc::buy_exact_out(trader, pool, wanted, swap.y(), NEVER);
        } else {
            swap = altbc::quote_buy_exact_in(pool, swap.y());
            altbc::buy_exact_in(trader, pool, swap.y(), 0, NEVER);
            check(swap.x() >= wanted, b"the price of some X buys it");
        };
        old.check_trade(trader, old.x + swap.x(), old.y - swap.y());
        let back = altbc::quote_sell_exact_in(pool, swap.x());
        check(back.y() <= swap.y(), b"selling back gains nothing");
    }

    #[fuzz_action]
    fun sell(trader: &signer, pool: Object<Pool>, amount: u64, exact_out: bool) {
        let (unsold, _) = altbc::book(pool).backing();
        let (units, _) = altbc::liquidity(pool);
        let sold = units - (unsold as u64);
        let swap = altbc::quote_sell_exact_in(pool, sold / 100 + within(amount, sold / 2));
        let old = before(trader, pool);
        if (exact_out) {
            swap = altbc::quote_sell_exact_out(pool, swap.y());
            altbc::sell_exact_out(trader, pool, swap.y(), swap.x(), NEVER);
        } else {
            altbc::sell_exact_in(trader, pool, swap.x(), swap.y(), NEVER);
        };
        old.check_trade(trader, old.x - swap.x(), old.y + swap.y());
        let back = altbc::quote_buy_exact_out(pool, swap.x());
        check(back.y() >= swap.y(), b"buying back gains nothing");
    }

    #[fuzz_action]
    fun deposit(position: Object<Position>, x: u64, y: u64) {
        let (owner, pool) = (&owner_of(position), pool_of(position));
        let (held_x, held_y, _) = altbc::balances(pool);
        let (max_x, max_y) = (held_x / 100 + x % held_x, held_y / 100 + y % (held_y + 1));
        let (units, in_x, in_y) = altbc::simulate_deposit(pool, max_x, max_y);
        let old = before(owner, pool);
        altbc::deposit(owner, position, max_x, max_y, units, NEVER);
        old.check_liquidity(owner, old.x - in_x, old.y - in_y);
        let (back_x, back_y, _) = altbc::simulate_withdrawal(position, units);
        check(in_x <= max_x && in_y <= max_y, b"a deposit keeps to its maxima");
        check(back_x <= in_x && back_y <= in_y, b"new units are worth no more than they cost");
    }

    #[fuzz_action]
    fun withdraw(position: Object<Position>, units: u64) {
        let (owner, units) = (&owner_of(position), within(units, altbc::units(position) / 2));
        let (x, y, revenue) = altbc::simulate_withdrawal(position, units);
        let old = before(owner, pool_of(position));
        altbc::withdraw(owner, position, units, x, y + revenue, NEVER);
        old.check_liquidity(owner, old.x + x, old.y + y + revenue);
    }

    #[fuzz_action]
    fun claim(position: Object<Position>, amount: u64) {
        let amount = within(amount, altbc::revenue_available(position));
        let owner = &owner_of(position);
        let old = before(owner, pool_of(position));
        altbc::claim_revenue(owner, position, amount);
        old.check_liquidity(owner, old.x, old.y + amount);
    }

    #[fuzz_invariant(runs = 5)]
    /// Nothing that an invariant writes is kept, so this one has everybody leave.
    fun each_pool_can_pay_everybody_and_keeps_only_dust() {
        world::assert_all_checks_held();
        let Scene { x, y, markets } = Scene[@treadmill];
        markets.for_each(|Market { pool, positions }| {
            let (held_x, held_y, fees) = altbc::balances(pool);
            let (backing_x, backing_y) = altbc::book(pool).backing();
            let owed = positions.fold(fees, |sum, held| sum + altbc::revenue_available(held));
            let (units, _) = altbc::liquidity(pool);
            assert!(world::escrowed(pool, x) == held_x && world::escrowed(pool, y) == held_y);
            assert!((held_x as u256) >= backing_x && ((held_y - owed) as u256) >= backing_y);
            assert!(units == positions.fold(0, |sum, held| sum + altbc::units(held)));

            positions.filter(|held| altbc::units(*held) > 0)
                .for_each(|held| altbc::withdraw_all(&owner_of(held), held, 0, 0, NEVER));
            let (left_x, left_y, _) = altbc::balances(pool);
            assert!(left_x < 100 && left_y - fees < 500);
        });
    }

    fun enter(pool: Object<Pool>, positions: vector<Object<Position>>) {
        Scene[@treadmill].markets.push_back(Market { pool, positions });
    }

    fun pool_of(position: Object<Position>): Object<Pool> {
        Scene[@treadmill].markets.filter(|market| market.positions.contains(&position))[0].pool
    }

    fun owner_of(position: Object<Position>): signer {
        create_signer_for_test(object::owner(position))
    }

    fun before(account: &signer, pool: Object<Pool>): Before {
        Before {
            pool,
            price: altbc::spot_price(pool),
            revenue_per_unit: altbc::revenue_per_unit(pool),
            x: world::balance(account, Scene[@treadmill].x),
            y: world::balance(account, Scene[@treadmill].y),
        }
    }

    fun check_trade(self: &Before, trader: &signer, x: u64, y: u64) {
        let now = before(trader, self.pool);
        check(now.x == x && now.y == y, b"a trade is its quote");
        check(now.revenue_per_unit >= self.revenue_per_unit, b"revenue never falls");
    }

    fun check_liquidity(self: &Before, provider: &signer, x: u64, y: u64) {
        let now = before(provider, self.pool);
        check(now.x == x && now.y == y, b"a change of liquidity is its simulation");
        check(now.price + 1 >= self.price && now.price <= self.price + 1, b"it moves no price");
        check(now.revenue_per_unit == self.revenue_per_unit, b"it earns nobody anything");
    }
}
