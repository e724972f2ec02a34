#[test_only]
/// Random trades up to graduation, with each invariant checked after every one.
module treadmill::launch_sequences {
    use std::string::utf8;
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::{Self, Object};
    use treadmill::bonding_curve;
    use treadmill::dice::{Self, Dice};
    use treadmill::launchpad::{Self, Launch};
    use treadmill::pool::{Self, Pool};
    use treadmill::world::{Self, blank};

    struct Run has drop {
        dice: Dice,
        trader: signer,
        launch: Object<Launch>,
        coin: Object<Metadata>,
        initial_supply: u64,
    }

    #[test]
    fun a_cheap_token_with_the_usual_fee() {
        run(1, 1, 100000, 3000000000000, 100);
    }

    #[test]
    fun an_uneven_price_without_a_fee() {
        run(2, 3, 7, 100000000001, 0);
    }

    #[test]
    fun a_dear_token_with_the_highest_fee() {
        run(3, 977, 3, 50000000, 1000);
    }

    fun run(seed: u64, price_n: u128, price_d: u128, goal: u128, fee_bps: u64) {
        let (owner, trader, _, coin) = world::begin();
        let name = utf8(b"NEW");
        let launch = launchpad::new(
            &owner, name, name, blank(), blank(), blank(), blank(),
            coin, price_n, price_d, goal, fee_bps
        );
        let (y0, s0) = bonding_curve::initial_reserves(price_n, price_d, goal);
        assert!((y0 as u128) * price_d >= (s0 as u128) * price_n);
        let run = Run { dice: dice::new(seed), trader, launch, coin, initial_supply: s0 };

        for (_step in 0..50) {
            run.round_trip();
            let (supply, vault, fees) = launchpad::reserves(launch);
            let product = ((vault + y0) as u128) * (supply as u128);
            assert!(product >= launchpad::growth_constant(launch));
            assert!(run.held() + launchpad::virtual_balance(launch, @0xa11ce) == s0 - supply);
            assert!(world::escrowed(launch, coin) == vault + fees);
        };
        run.graduate(y0);
    }

    /// Buys, and then sells all of that, sells a part, gives a part away, or keeps it.
    fun round_trip(self: &mut Run) {
        let (wealth, held) = (self.wealth(), self.held());
        let (supply, _, _) = launchpad::reserves(self.launch);
        let wanted = self.dice.amount((supply - self.initial_supply / 2) / 8);
        let buy = launchpad::quote_buy_exact_out(self.launch, wanted);
        if (self.dice.below(2) == 0) {
            launchpad::buy_exact_out(&self.trader, self.launch, wanted, buy.coins(), 0);
        } else {
            buy = launchpad::quote_buy_exact_in(self.launch, buy.coins());
            launchpad::buy_exact_in(&self.trader, self.launch, buy.coins(), wanted, 0);
        };
        assert!(self.wealth() == wealth - buy.coins() && self.held() == held + buy.tokens());
        if (buy.coins() < 10 || buy.tokens() < 10) return; // A sale might round to nothing.

        let next = self.dice.below(4);
        if (next == 0) {
            let sale = launchpad::quote_sell_exact_in(self.launch, buy.tokens());
            launchpad::sell_exact_in(&self.trader, self.launch, buy.tokens(), sale.coins(), 0);
            assert!(self.wealth() == wealth - buy.coins() + sale.coins());
            assert!(sale.coins() <= buy.coins());
        } else if (next == 1) {
            let coins = self.dice.amount(buy.coins() / 2);
            let sale = launchpad::quote_sell_exact_out(self.launch, coins);
            launchpad::sell_exact_out(&self.trader, self.launch, coins, sale.tokens(), 0);
            assert!(self.wealth() == wealth - buy.coins() + coins);
            assert!(self.held() == held + buy.tokens() - sale.tokens());
        } else if (next == 2) {
            let gift = self.dice.amount(buy.tokens());
            launchpad::transfer_from_virtual_balance(&self.trader, self.launch, @0xa11ce, gift);
        }
    }

    fun graduate(self: &Run, y0: u64) {
        launchpad::buy_exact_in(&self.trader, self.launch, 2 * y0, 0, 0);
        let (supply, vault, fees) = launchpad::reserves(self.launch);
        launchpad::set_bonding_curve_goal_reached(self.launch);
        launchpad::distribute_virtual_balances(self.launch, vector[@0xa11ce, @0xb0b, @0xb0b]);

        let (token, opened) = launchpad::market(self.launch);
        let (tokens, coins, _) =
            pool::reserves(object::address_to_object<Pool>(opened.destroy_some()));
        assert!(supply == self.initial_supply / 2 && tokens == supply / 2);
        assert!(coins == vault && vault >= y0);
        let k = launchpad::growth_constant(self.launch) as u256;
        assert!((coins as u256) * (supply as u256) * (supply as u256) >= k * (tokens as u256));
        assert!(fungible_asset::supply(token).destroy_some() == 3 * (tokens as u128));
        assert!(treadmill::token::balance(world::escrow_of(self.launch), self.coin) == fees);
    }

    fun wealth(self: &Run): u64 {
        world::balance(&self.trader, self.coin)
    }

    fun held(self: &Run): u64 {
        launchpad::virtual_balance(self.launch, @0xb0b)
    }
}
