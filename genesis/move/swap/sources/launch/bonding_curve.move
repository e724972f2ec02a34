/// The launchpad's curve: a constant product `k` over virtual reserves of tokens and coins.
///
/// `supply` is the virtual reserve of tokens, and so falls as people buy. A launch sells half of
/// it, by when the price has risen fourfold. Prices are coins for a token, times 10^18.
module treadmill::bonding_curve {
    use std::error;
    use treadmill::amounts;
    use treadmill::constant_product;

    /// The price, the goal, the supply and k must all be above zero.
    const EBAD_PARAMETER_ZERO: u64 = 1;
    /// The launch would raise too little to open a pool. Raise the goal, or lower the price.
    const EBAD_PARAMETER_GOAL: u64 = 2;
    /// The amount is as much as the curve's whole virtual reserve, or more.
    const EOUT_OF_RANGE: u64 = 3;

    const PRICE_SCALE: u256 = 1000000000000000000;

    #[view]
    /// The virtual reserves of coins and tokens with which a launch begins, at a price of
    /// `price_n / price_d`, to end at a market capitalization of `goal` coins.
    public fun initial_reserves(price_n: u128, price_d: u128, goal: u128): (u64, u64) {
        assert!(
            price_n != 0 && price_d != 0 && goal != 0, error::invalid_argument(EBAD_PARAMETER_ZERO)
        );
        let coins = amounts::narrow(amounts::ceil_div(goal as u256, 3));
        let quarter = (coins as u256) * (price_d as u256) / (4 * (price_n as u256));
        let tokens = amounts::narrow(4 * quarter);
        let fewest_shares = (constant_product::minimum_liquidity() + 1) as u256;
        assert!(
            (coins as u256) * quarter >= fewest_shares * fewest_shares,
            error::invalid_argument(EBAD_PARAMETER_GOAL)
        );
        (coins, tokens)
    }

    #[view]
    public fun calculate_k(price_n: u128, price_d: u128, goal: u128): u128 {
        let (coins, tokens) = initial_reserves(price_n, price_d, goal);
        (coins as u128) * (tokens as u128)
    }

    #[view]
    public fun calculate_price(supply: u128, k: u128): u256 {
        calculate_price_by_amounts(0, supply, k)
    }

    #[view]
    /// The mean price of buying `amount` tokens.
    public fun calculate_price_by_amounts(amount: u128, supply: u128, k: u128): u256 {
        let (a, s, k) = widen(amount, supply, k);
        PRICE_SCALE * k / (s * remainder(s, a))
    }

    #[view]
    /// The coins that `amount_out` tokens cost.
    public fun calculate_buy_amount_in(amount_out: u128, supply: u128, k: u128): u256 {
        let (a, s, k) = widen(amount_out, supply, k);
        amounts::ceil_div(k * a, s * remainder(s, a))
    }

    #[view]
    /// The tokens that `amount_in` coins buy.
    public fun calculate_buy_amount_out(amount_in: u128, supply: u128, k: u128): u256 {
        let (y, s, k) = widen(amount_in, supply, k);
        s * s * y / (k + s * y)
    }

    #[view]
    /// The coins that `amount_in` tokens fetch.
    public fun calculate_sell_amount_out(amount_in: u128, supply: u128, k: u128): u256 {
        let (a, s, k) = widen(amount_in, supply, k);
        k * a / (s * (s + a))
    }

    #[view]
    /// The tokens that fetch `amount_out` coins.
    public fun calculate_sell_amount_in(amount_out: u128, supply: u128, k: u128): u256 {
        let (y, s, k) = widen(amount_out, supply, k);
        amounts::ceil_div(s * s * y, remainder(k, s * y))
    }

    /// An amount and a supply must fit in 64 bits, and then no product here passes 256.
    fun widen(amount: u128, supply: u128, k: u128): (u256, u256, u256) {
        assert!(supply != 0 && k != 0, error::invalid_argument(EBAD_PARAMETER_ZERO));
        let (amount, supply) = (amounts::narrow(amount as u256), amounts::narrow(supply as u256));
        (amount as u256, supply as u256, k as u256)
    }

    fun remainder(reserve: u256, taken: u256): u256 {
        assert!(taken < reserve, error::out_of_range(EOUT_OF_RANGE));
        reserve - taken
    }
}
