#[test_only]
/// Two fuzz tests whose runs are timed: one of arithmetic alone, and one that trades.
module 0xb::speed {
    use std::option;
    use std::string::utf8;
    use aptos_std::math64;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::Object;
    use aptos_framework::timestamp;
    use treadmill::pool::{Self, Pool};
    use treadmill::token;

    const RESERVE: u64 = 1_000_000_000_000;

    struct Market has key {
        pool: Object<Pool>,
        paid: Object<Metadata>,
    }

    #[fuzz_setup(publisher = @treadmill)]
    fun open(framework: &signer, publisher: &signer, trader: &signer) {
        timestamp::set_time_has_started_for_testing(framework);
        token::initialize_for_test(publisher);
        pool::initialize_for_test(publisher);
        let (paid, got) = (asset(publisher, b"A"), asset(publisher, b"B"));
        move_to(trader, Market { pool: pool::new(trader, paid, got, RESERVE, RESERVE, 30), paid });
    }

    #[fuzz]
    fun pure(a: u64, b: u64) {
        let mean = math64::average(a, b);
        assert!(math64::min(a, b) <= mean && mean <= math64::max(a, b));
    }

    #[fuzz(trader = @0xb)]
    fun swap(trader: &signer, amount: u64) {
        let Market { pool, paid } = &Market[@0xb];
        pool::swap_exact_in(trader, *pool, *paid, 1000 + amount % RESERVE, 0, 1 << 40);
        let (a, b, _) = pool::reserves(*pool);
        assert!((a as u128) * (b as u128) >= (RESERVE as u128) * (RESERVE as u128));
    }

    fun asset(publisher: &signer, symbol: vector<u8>): Object<Metadata> {
        let name = utf8(symbol);
        let asset = token::new(publisher, name, name, 8, option::none(), utf8(b""), utf8(b""));
        token::mint(publisher, asset, @0xb, 3 * RESERVE);
        asset
    }
}
