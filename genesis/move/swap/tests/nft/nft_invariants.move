#[test_only]
module treadmill::nft_invariants {
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use treadmill::cats;
    use treadmill::nft_pool::{Self, Pool};
    use treadmill::world::{Self, check, within};

    const NEVER: u64 = 0xffffffffffffffff;
    const FUNDS: u64 = 1 << 50;
    /// Of each collection. The pool begins with half, and Bob with the rest.
    const ITEMS: u64 = 6;

    struct Market has copy, drop, store {
        pool: Object<Pool>,
        items: vector<address>,
    }

    struct Scene has copy, drop, key {
        coin: Object<Metadata>,
        markets: vector<Market>,
    }

    #[fuzz_setup]
    /// A line that reaches zero, an exponential curve where rounding matters, and one with fees.
    fun three_pools(publisher: &signer) {
        let (owner, _, _, coin) = world::begin();
        let markets = vector[
            open(&owner, b"A", coin, 0, 15, 10, 0),
            open(&owner, b"B", coin, 1, 101, 170000001, 0),
            open(&owner, b"C", coin, 1, 123456789, 107000000, 125),
        ];
        move_to(publisher, Scene { coin, markets });
    }

    #[fuzz_action(trader = @0xb0b)]
    fun buy(trader: &signer, which: u8, count: u64) {
        let (pool, coin) = (market(which).pool, Scene[@treadmill].coin);
        let (_, for_sale) = nft_pool::inventory(pool);
        let (count, had) = (within(count, for_sale.length()), world::balance(trader, coin));
        let total = nft_pool::quote_buy(pool, count).total();
        nft_pool::buy_any(trader, pool, count, total, NEVER);
        check(world::balance(trader, coin) == had - total, b"a purchase is its quote");
        check(nft_pool::quote_sell(pool, count).total() <= total, b"selling back gains nothing");
    }

    #[fuzz_action(trader = @0xb0b)]
    fun sell(trader: &signer, which: u8, count: u64) {
        let (market, coin) = (market(which), Scene[@treadmill].coin);
        let held = market.held();
        let (count, had) = (within(count, held.length()), world::balance(trader, coin));
        let total = nft_pool::quote_sell(market.pool, count).total();
        nft_pool::sell(trader, market.pool, held.slice(0, count), total, NEVER);
        check(world::balance(trader, coin) == had + total, b"a sale is its quote");
        let again = nft_pool::quote_buy(market.pool, count).total();
        check(again >= total, b"buying back gains nothing");
    }

    #[fuzz_invariant(runs = 6)]
    fun a_pool_with_its_first_number_of_items_has_lost_no_coins() {
        world::assert_all_checks_held();
        let Scene { coin, markets } = Scene[@treadmill];
        markets.for_each(|market| {
            let (coins, for_sale) = nft_pool::inventory(market.pool);
            assert!(world::escrowed(market.pool, coin) == coins);
            assert!(for_sale.length() + market.held().length() == ITEMS);
            assert!(for_sale.length() != ITEMS / 2 || coins >= FUNDS);
        });
    }

    fun open(
        owner: &signer,
        name: vector<u8>,
        coin: Object<Metadata>,
        shape: u8,
        spot: u64,
        delta: u64,
        fee_bps: u64
    ): Market {
        let (cats, items) = cats::collection(owner, name, ITEMS);
        let pool =
            nft_pool::new(owner, cats, coin, 2, shape, spot, delta, fee_bps, fee_bps / 2, @0xfee);
        nft_pool::deposit(owner, pool, FUNDS, items.slice(0, ITEMS / 2));
        items.slice(ITEMS / 2, ITEMS).for_each(|item| object::transfer_raw(owner, item, @0xb0b));
        Market { pool, items }
    }

    fun market(which: u8): Market {
        Scene[@treadmill].markets[(which as u64) % 3]
    }

    fun held(self: &Market): vector<address> {
        self.items.filter(|item| cats::owner(*item) == @0xb0b)
    }
}
