#[test_only]
module treadmill::pool_invariants {
    use std::signer;
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::Object;
    use treadmill::pool::{Self, Pool};
    use treadmill::world::{Self, check, within};

    const NEVER: u64 = 0xffffffffffffffff;

    struct Scene has copy, drop, key {
        a: Object<Metadata>,
        b: Object<Metadata>,
        pools: vector<Object<Pool>>,
    }

    /// A pool's reserves and shares, and what a trader holds.
    struct Books has drop {
        a: u64,
        b: u64,
        shares: u64,
        held_a: u64,
        held_b: u64,
    }

    #[fuzz_setup]
    fun three_pools(publisher: &signer) {
        let (owner, _, a, b) = world::begin();
        let pools = vector[
            pool::new(&owner, a, b, 1 << 20, 1 << 24, 0),
            pool::new(&owner, a, b, 1 << 50, 1 << 28, 30),
            pool::new(&owner, a, b, 1 << 56, 1 << 57, 1000),
        ];
        world::signers().for_each(|provider| {
            pools.for_each(|pool| {
                let (reserve_a, reserve_b, _) = pool::reserves(pool);
                pool::add_liquidity(&provider, pool, reserve_a / 8, reserve_b / 8, 0, 0);
            })
        });
        move_to(publisher, Scene { a, b, pools });
    }

    #[fuzz_action]
    fun swap(trader: &signer, pool: Object<Pool>, pays_a: bool, exact_out: bool, amount: u64) {
        let (Scene { a, b, .. }, old) = (Scene[@treadmill], books(trader, pool));
        let (pay, reserve_out) = if (pays_a) (a, old.b) else (b, old.a);
        let out = within(amount, reserve_out / 4);
        let in = pool::quote_exact_out(pool, pay, out);
        if (exact_out) {
            pool::swap_exact_out(trader, pool, pay, out, in, NEVER);
        } else {
            check(pool::quote_exact_in(pool, pay, in) >= out, b"an output's price buys it");
            out = pool::quote_exact_in(pool, pay, in);
            pool::swap_exact_in(trader, pool, pay, in, out, NEVER);
        };
        let new = old.after(trader, pool);
        let (paid, got) =
            if (pays_a) (new.a - old.a, old.b - new.b) else (new.b - old.b, old.a - new.a);
        check(paid == in && got == out, b"a swap is its quote");
    }

    #[fuzz_action]
    fun add(trader: &signer, pool: Object<Pool>, a: u64, b: u64) {
        let old = books(trader, pool);
        let (max_a, max_b) = (old.a / 100 + a % old.a, old.b / 100 + b % old.b);
        let (in_a, in_b, shares) = pool::quote_add_liquidity(pool, max_a, max_b);
        pool::add_liquidity(trader, pool, max_a, max_b, shares, NEVER);
        let new = old.after(trader, pool);
        check(new.a == old.a + in_a && new.b == old.b + in_b, b"a deposit is its quote");
        check(in_a <= max_a && in_b <= max_b, b"a deposit keeps to its maxima");
        let (back_a, back_b) = pool::quote_remove_liquidity(pool, shares);
        check(back_a <= in_a && back_b <= in_b, b"new shares are worth no more than they cost");
    }

    #[fuzz_action]
    fun remove(trader: &signer, pool: Object<Pool>, shares: u64) {
        let old = books(trader, pool);
        let shares = within(shares, pool::shares(pool, signer::address_of(trader)));
        let (out_a, out_b) = pool::quote_remove_liquidity(pool, shares);
        pool::remove_liquidity(trader, pool, shares, out_a, out_b, NEVER);
        let new = old.after(trader, pool);
        check(new.a == old.a - out_a && new.b == old.b - out_b, b"a removal is its quote");
    }

    #[fuzz_invariant(runs = 8)]
    fun each_pool_holds_what_it_counts() {
        world::assert_all_checks_held();
        let Scene { a, b, pools } = Scene[@treadmill];
        pools.for_each(|pool| {
            let (reserve_a, reserve_b, shares) = pool::reserves(pool);
            assert!(world::escrowed(pool, a) == reserve_a && world::escrowed(pool, b) == reserve_b);
            assert!(fungible_asset::supply(pool).destroy_some() == (shares as u128));
        });
    }

    fun books(trader: &signer, pool: Object<Pool>): Books {
        let (a, b, shares) = pool::reserves(pool);
        let scene = &Scene[@treadmill];
        let (held_a, held_b) = (world::balance(trader, scene.a), world::balance(trader, scene.b));
        Books { a, b, shares, held_a, held_b }
    }

    /// The books as they are now, checked against these.
    fun after(self: &Books, trader: &signer, pool: Object<Pool>): Books {
        let new = books(trader, pool);
        check(self.conserves(&new), b"what the pool gains, the trader loses");
        check(
            product(new.a, new.b) * product(self.shares, self.shares)
                >= product(self.a, self.b) * product(new.shares, new.shares),
            b"a share never loses worth"
        );
        new
    }

    fun conserves(self: &Books, new: &Books): bool {
        self.a + self.held_a == new.a + new.held_a && self.b + self.held_b == new.b + new.held_b
    }

    fun product(a: u64, b: u64): u256 {
        (a as u256) * (b as u256)
    }
}
