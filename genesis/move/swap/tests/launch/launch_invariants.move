#[test_only]
module treadmill::launch_invariants {
    use std::signer;
    use std::string::utf8;
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::{Self, Object};
    use treadmill::bonding_curve;
    use treadmill::launchpad::{Self, Launch};
    use treadmill::pool;
    use treadmill::sale::Trade;
    use treadmill::world::{Self, blank, check, within};

    const NEVER: u64 = 0xffffffffffffffff;

    /// A launch, with the virtual reserves that it began with.
    struct Market has copy, drop, store {
        launch: Object<Launch>,
        y0: u64,
        s0: u64,
    }

    struct Scene has key {
        markets: vector<Market>,
    }

    #[fuzz_setup]
    /// A cheap token with the usual fee, an uneven price without one, and a dear token.
    fun three_launches(publisher: &signer) {
        let (owner, _, _, coin) = world::begin();
        let markets = vector[
            open(&owner, coin, 1, 100000, 3000000000000, 100),
            open(&owner, coin, 3, 7, 100000000001, 0),
            open(&owner, coin, 977, 3, 50000000, 1000),
        ];
        move_to(publisher, Scene { markets });
    }

    #[fuzz_action]
    fun buy(trader: &signer, which: u8, tokens: u64, exact_out: bool) {
        let Market { launch, s0, .. } = market(which);
        let (coins, held) = wealth(trader, launch);
        let wanted = within(tokens, s0 / 8);
        let trade = launchpad::quote_buy_exact_out(launch, wanted);
        if (exact_out) {
            launchpad::buy_exact_out(trader, launch, wanted, trade.coins(), NEVER);
        } else {
            trade = launchpad::quote_buy_exact_in(launch, trade.coins());
            launchpad::buy_exact_in(trader, launch, trade.coins(), 0, NEVER);
            check(trade.tokens() >= wanted, b"the price of some tokens buys them");
        };
        check_wealth(trader, launch, coins - trade.coins(), held + trade.tokens());
    }

    #[fuzz_action]
    fun sell(trader: &signer, which: u8, tokens: u64, exact_out: bool) {
        let launch = market(which).launch;
        let (coins, held) = wealth(trader, launch);
        let trade = launchpad::quote_sell_exact_in(launch, within(tokens, held));
        if (exact_out) {
            trade = launchpad::quote_sell_exact_out(launch, trade.coins());
            launchpad::sell_exact_out(trader, launch, trade.coins(), trade.tokens(), NEVER);
        } else {
            launchpad::sell_exact_in(trader, launch, trade.tokens(), trade.coins(), NEVER);
        };
        check_wealth(trader, launch, coins + trade.coins(), held - trade.tokens());
        check(cost_of_undoing(launch, &trade) >= trade.coins(), b"buying back gains nothing");
    }

    #[fuzz_action]
    fun give(trader: &signer, which: u8, to: &signer, tokens: u64) {
        let launch = market(which).launch;
        let (_, held) = wealth(trader, launch);
        let to = signer::address_of(to);
        launchpad::transfer_from_virtual_balance(trader, launch, to, within(tokens, held));
    }

    #[fuzz_invariant(runs = 6)]
    /// Nothing that an invariant writes is kept, so this one takes a launch to its end.
    fun each_launch_is_solvent_and_can_graduate() {
        world::assert_all_checks_held();
        let markets = Scene[@treadmill].markets;
        markets.for_each(|Market { launch, y0, s0 }| {
            let (supply, vault, fees) = launchpad::reserves(launch);
            let held = world::holders().map(|at| launchpad::virtual_balance(launch, at));
            let product = ((vault + y0) as u128) * (supply as u128);
            assert!(product >= launchpad::growth_constant(launch));
            assert!(held.fold(0, |sum, tokens| sum + tokens) == s0 - supply);
            assert!(world::escrowed(launch, launchpad::coin(launch)) == vault + fees);
        });
        let (supply, _, _) = launchpad::reserves(markets[0].launch);
        markets[supply % 3].graduate();
    }

    fun graduate(self: Market) {
        let Market { launch, y0, s0 } = self;
        let (supply, _, _) = launchpad::reserves(launch);
        if (supply > s0 / 2) {
            launchpad::buy_exact_in(&world::issuer(), launch, 2 * y0, 0, NEVER);
        };
        let (supply, vault, fees) = launchpad::reserves(launch);
        launchpad::set_bonding_curve_goal_reached(launch);
        launchpad::distribute_virtual_balances(launch, world::holders());

        let (token, opened) = launchpad::market(launch);
        let (tokens, coins, _) = pool::reserves(object::address_to_object(opened.destroy_some()));
        assert!(supply == s0 / 2 && tokens == supply / 2 && coins == vault && vault >= y0);
        assert!(fungible_asset::supply(token).destroy_some() == 3 * (tokens as u128));
        assert!(world::escrowed(launch, launchpad::coin(launch)) == fees);
    }

    fun open(
        owner: &signer,
        coin: Object<Metadata>,
        price_n: u128,
        price_d: u128,
        goal: u128,
        fee_bps: u64
    ): Market {
        let name = utf8(b"NEW");
        let launch = launchpad::new(
            owner, name, name, blank(), blank(), blank(), blank(),
            coin, price_n, price_d, goal, fee_bps
        );
        let (y0, s0) = bonding_curve::initial_reserves(price_n, price_d, goal);
        world::signers().for_each(|it| launchpad::buy_exact_out(&it, launch, s0 / 50, y0, 0));
        Market { launch, y0, s0 }
    }

    fun market(which: u8): Market {
        Scene[@treadmill].markets[(which as u64) % 3]
    }

    fun cost_of_undoing(launch: Object<Launch>, sale: &Trade): u64 {
        launchpad::quote_buy_exact_out(launch, sale.tokens()).coins()
    }

    /// The trader's coins and virtual tokens.
    fun wealth(trader: &signer, launch: Object<Launch>): (u64, u64) {
        let held = launchpad::virtual_balance(launch, signer::address_of(trader));
        (world::balance(trader, launchpad::coin(launch)), held)
    }

    fun check_wealth(trader: &signer, launch: Object<Launch>, coins: u64, tokens: u64) {
        let (has_coins, has_tokens) = wealth(trader, launch);
        check(has_coins == coins && has_tokens == tokens, b"a trade is its quote");
    }
}
