/// A launch's place on its bonding curve, and the prices of its four trades. It moves no asset.
module treadmill::sale {
    use std::error;
    use treadmill::amounts;
    use treadmill::bonding_curve;

    /// The fee may be at most 1000 basis points.
    const EBAD_PARAMETER_FEE: u64 = 1;
    /// The goal can change only while no token is sold.
    const EBAD_PARAMETER_STARTED: u64 = 2;
    /// This goal gives the growth constant that the launch has already.
    const ESAME_K: u64 = 3;
    /// The trade would buy more than is left to sell, or sell more than was ever bought.
    const EOUT_OF_RANGE: u64 = 4;
    /// The launch has reached its goal. Claim your tokens, and trade them in its pool.
    const ECLOSED: u64 = 5;

    const BPS: u256 = 10000;
    const MAX_FEE_BPS: u64 = 1000;

    struct Sale has copy, drop, store {
        price_n: u128,
        price_d: u128,
        goal: u128,
        k: u128,
        initial_supply: u64,
        /// Between `initial_supply` and half of it.
        supply: u64,
        fee_bps: u64,
    }

    /// `coins` is what a buyer pays, fee included, or what a seller gets after the fee.
    struct Trade has copy, drop, store {
        is_buy: bool,
        tokens: u64,
        coins: u64,
        fee: u64,
    }

    public fun is_buy(self: &Trade): bool {
        self.is_buy
    }

    public fun tokens(self: &Trade): u64 {
        self.tokens
    }

    public fun coins(self: &Trade): u64 {
        self.coins
    }

    public fun fee(self: &Trade): u64 {
        self.fee
    }

    package fun new(price_n: u128, price_d: u128, goal: u128, fee_bps: u64): Sale {
        assert!(fee_bps <= MAX_FEE_BPS, error::invalid_argument(EBAD_PARAMETER_FEE));
        let (coins, supply) = bonding_curve::initial_reserves(price_n, price_d, goal);
        let k = (coins as u128) * (supply as u128);
        Sale { price_n, price_d, goal, k, initial_supply: supply, supply, fee_bps }
    }

    package fun set_goal(self: &mut Sale, goal: u128) {
        assert!(self.sold() == 0, error::invalid_state(EBAD_PARAMETER_STARTED));
        let changed = new(self.price_n, self.price_d, goal, self.fee_bps);
        assert!(changed.k != self.k, error::invalid_argument(ESAME_K));
        *self = changed;
    }

    package fun apply(self: &mut Sale, trade: &Trade) {
        if (trade.is_buy) self.supply -= trade.tokens else self.supply += trade.tokens;
    }

    /// Buys all that is left, for less, if the coins would buy more than that.
    package fun buy_exact_in(self: &Sale, coins: u64): Trade {
        self.assert_tradable(coins);
        let fee = self.fee_on(coins);
        let tokens = bonding_curve::calculate_buy_amount_out(
            (coins - fee) as u128, self.supply as u128, self.k
        );
        if (tokens >= (self.unsold() as u256)) return self.buy_exact_out(self.unsold());
        Trade { is_buy: true, tokens: amounts::positive(tokens), coins, fee }
    }

    package fun buy_exact_out(self: &Sale, tokens: u64): Trade {
        self.assert_tradable(tokens);
        assert!(tokens <= self.unsold(), error::out_of_range(EOUT_OF_RANGE));
        let coins = self.gross(
            bonding_curve::calculate_buy_amount_in(tokens as u128, self.supply as u128, self.k)
        );
        Trade { is_buy: true, tokens, coins, fee: self.fee_on(coins) }
    }

    package fun sell_exact_in(self: &Sale, tokens: u64): Trade {
        self.assert_tradable(tokens);
        assert!(tokens <= self.sold(), error::out_of_range(EOUT_OF_RANGE));
        let gross = amounts::narrow(
            bonding_curve::calculate_sell_amount_out(tokens as u128, self.supply as u128, self.k)
        );
        let fee = self.fee_on(gross);
        amounts::assert_positive(gross - fee);
        Trade { is_buy: false, tokens, coins: gross - fee, fee }
    }

    package fun sell_exact_out(self: &Sale, coins: u64): Trade {
        self.assert_tradable(coins);
        let gross = self.gross(coins as u256);
        let tokens =
            bonding_curve::calculate_sell_amount_in(gross as u128, self.supply as u128, self.k);
        assert!(tokens <= (self.sold() as u256), error::out_of_range(EOUT_OF_RANGE));
        Trade { is_buy: false, tokens: tokens as u64, coins, fee: gross - coins }
    }

    package fun assert_open(self: &Sale) {
        assert!(!self.is_complete(), error::invalid_state(ECLOSED));
    }

    package fun is_complete(self: &Sale): bool {
        self.unsold() == 0
    }

    /// The new tokens that join the raised coins in a pool, at the curve's last price.
    package fun liquidity_supply(self: &Sale): u64 {
        self.initial_supply / 4
    }

    package fun price(self: &Sale): u256 {
        bonding_curve::calculate_price(self.supply as u128, self.k)
    }

    package fun final_price(self: &Sale): u256 {
        bonding_curve::calculate_price((self.initial_supply / 2) as u128, self.k)
    }

    package fun initial_price(self: &Sale): (u128, u128) {
        (self.price_n, self.price_d)
    }

    package fun k(self: &Sale): u128 {
        self.k
    }

    package fun supply(self: &Sale): u64 {
        self.supply
    }

    fun sold(self: &Sale): u64 {
        self.initial_supply - self.supply
    }

    fun unsold(self: &Sale): u64 {
        self.supply - self.initial_supply / 2
    }

    fun assert_tradable(self: &Sale, amount: u64) {
        self.assert_open();
        amounts::assert_positive(amount);
    }

    fun fee_on(self: &Sale, gross: u64): u64 {
        amounts::ceil_div((gross as u256) * (self.fee_bps as u256), BPS) as u64
    }

    /// The least amount that leaves `net` after its fee.
    fun gross(self: &Sale, net: u256): u64 {
        amounts::narrow(amounts::ceil_div(net * BPS, BPS - (self.fee_bps as u256)))
    }
}
