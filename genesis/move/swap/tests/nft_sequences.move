#[test_only]
/// Random trades with an NFT pool, with each invariant checked after every one.
module treadmill::nft_sequences {
    use aptos_framework::object::{Self, ObjectCore};
    use treadmill::dice;
    use treadmill::nft_curve;
    use treadmill::nft_pool;
    use treadmill::world;

    const ITEMS: u64 = 10;
    const LINEAR: u8 = 0;
    const EXPONENTIAL: u8 = 1;

    #[test]
    fun on_a_line_that_reaches_zero() {
        run(1, LINEAR, 25, 10, 0, 0);
    }

    #[test]
    fun on_an_exponential_curve_where_rounding_matters() {
        run(2, EXPONENTIAL, 101, 170000001, 0, 0);
    }

    #[test]
    fun with_both_fees() {
        run(3, EXPONENTIAL, 123456789, 107000000, 125, 50);
    }

    #[test]
    fun one_trade_of_many_items_equals_as_many_single_ones() {
        let dice = dice::new(4);
        for (_case in 0..100) {
            let shape = dice.below(2) as u8;
            let spot = 100 + dice.amount(1 << 40);
            let delta = dice.amount(1 << 28) + if (shape == EXPONENTIAL) 101000000 else 0;
            let (items, is_buy) = (1 + dice.below(8), dice.below(2) == 0);
            let curve = nft_curve::new(shape, spot, delta, 0, 0);
            let whole = if (is_buy) curve.with(std::option::none()).buy(items) else curve.with(std::option::none()).sell(items);
            let (sum, last_spot) = (0, spot);
            for (_item in 0..items) {
                let single = if (is_buy) curve.with(std::option::none()).buy(1) else curve.with(std::option::none()).sell(1);
                curve.advance(&single);
                sum += single.total();
                last_spot = single.new_spot();
            };
            assert!(whole.total() == sum && whole.new_spot() == last_spot);
        }
    }

    fun run(seed: u64, shape: u8, spot: u64, delta: u64, fee_bps: u64, protocol_bps: u64) {
        let (owner, trader, _, coin) = world::begin();
        let (collection, all) = world::collection(&owner, b"Cats", ITEMS);
        let held = all.slice(0, ITEMS / 2);
        held.for_each(|item| object::transfer_raw(&owner, item, @0xb0b));
        let pool = nft_pool::new(
            &owner, collection, coin, 2, shape, spot, delta, fee_bps, protocol_bps, @0xa11ce
        );
        nft_pool::deposit(&owner, pool, 1 << 50, all.slice(ITEMS / 2, ITEMS));
        let (dice, wealth, returns) = (dice::new(seed), world::balance(&trader, coin), 0);

        for (_step in 0..50) {
            let had = world::balance(&trader, coin);
            let is_buy = dice.below(ITEMS) >= held.length();
            let count = 1 + dice.below(if (is_buy) ITEMS - held.length() else held.length());
            let quote =
                if (is_buy) nft_pool::quote_buy(pool, count) else nft_pool::quote_sell(pool, count);
            if (is_buy) {
                nft_pool::buy_any(&trader, pool, count, quote.total(), 0);
                assert!(world::balance(&trader, coin) == had - quote.total());
                assert!(quote.new_spot() >= spot);
            } else {
                nft_pool::sell(&trader, pool, held.slice(0, count), quote.total(), 0);
                assert!(world::balance(&trader, coin) == had + quote.total());
                assert!(quote.new_spot() <= spot);
            };
            spot = quote.new_spot();

            held = all.filter(|item| owner_of(*item) == @0xb0b);
            let (coins, listed) = nft_pool::inventory(pool);
            assert!(world::escrowed(pool, coin) == coins);
            assert!(held.length() + listed.length() == ITEMS);
            if (held.length() == ITEMS / 2) {
                assert!(world::balance(&trader, coin) <= wealth);
                returns += 1;
            }
        };
        assert!(returns > 0);
    }

    fun owner_of(item: address): address {
        object::owner(object::address_to_object<ObjectCore>(item))
    }
}
