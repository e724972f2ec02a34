/// The formulas of a constant-product pool. Each rounds in the pool's favour.
module treadmill::constant_product {
    use std::error;
    use aptos_std::math128;
    use treadmill::amounts;

    /// The pool is empty, or holds no more of the asset than was asked of it.
    const ENO_LIQUIDITY: u64 = 1;
    /// The fee may be at most 1000 basis points.
    const EBAD_PARAMETER: u64 = 2;
    /// The amount is more than all the pool's shares.
    const EINSUFFICIENT_BALANCE: u64 = 3;

    const BPS: u256 = 10000;
    const MAX_FEE_BPS: u64 = 1000;
    /// Shares that the first deposit gives up for ever, so that one share never becomes costly.
    const MINIMUM_LIQUIDITY: u64 = 1000;

    public fun minimum_liquidity(): u64 {
        MINIMUM_LIQUIDITY
    }

    public fun assert_valid_fee(fee_bps: u64) {
        assert!(fee_bps <= MAX_FEE_BPS, error::invalid_argument(EBAD_PARAMETER));
    }

    #[view]
    /// The most that the input buys. The reserves may be larger than a pool's can be.
    public fun amount_out(amount_in: u64, reserve_in: u128, reserve_out: u128, fee_bps: u64): u64 {
        amounts::assert_positive(amount_in);
        assert!(reserve_in != 0 && reserve_out != 0, error::invalid_state(ENO_LIQUIDITY));
        let after_fee = (amount_in as u256) * kept(fee_bps);
        amounts::positive(
            after_fee * (reserve_out as u256) / ((reserve_in as u256) * BPS + after_fee)
        )
    }

    #[view]
    /// What the output costs. The unit added for rounding is added to an exact quotient too.
    public fun amount_in(amount_out: u64, reserve_in: u128, reserve_out: u128, fee_bps: u64): u64 {
        amounts::assert_positive(amount_out);
        let (wanted, held) = (amount_out as u256, reserve_out as u256);
        assert!(reserve_in != 0 && wanted < held, error::invalid_state(ENO_LIQUIDITY));
        amounts::narrow((reserve_in as u256) * wanted * BPS / ((held - wanted) * kept(fee_bps)) + 1)
    }

    #[view]
    /// What a deposit within the maxima takes of each asset, and the shares that it earns.
    public fun deposit(
        max_a: u64,
        max_b: u64,
        reserve_a: u64,
        reserve_b: u64,
        total_shares: u64
    ): (u64, u64, u64) {
        if (total_shares == 0) {
            let root = math128::sqrt((max_a as u128) * (max_b as u128)) as u256;
            let shares = amounts::positive(amounts::excess(root, MINIMUM_LIQUIDITY as u256));
            return (max_a, max_b, shares)
        };
        assert!(reserve_a != 0 && reserve_b != 0, error::invalid_state(ENO_LIQUIDITY));
        let matching_b = scale(max_a, reserve_b, reserve_a);
        let (a, b) =
            if (matching_b <= (max_b as u256)) (max_a, matching_b as u64)
            else (scale(max_b, reserve_a, reserve_b) as u64, max_b);
        let shares =
            amounts::min(scale(a, total_shares, reserve_a), scale(b, total_shares, reserve_b));
        (a, b, amounts::positive(shares))
    }

    #[view]
    /// What the shares are worth of each asset.
    public fun withdrawal(
        shares: u64,
        reserve_a: u64,
        reserve_b: u64,
        total_shares: u64
    ): (u64, u64) {
        amounts::assert_positive(shares);
        assert!(shares <= total_shares, error::invalid_argument(EINSUFFICIENT_BALANCE));
        (
            amounts::positive(scale(shares, reserve_a, total_shares)),
            amounts::positive(scale(shares, reserve_b, total_shares))
        )
    }

    /// The basis points of an input that the fee leaves.
    fun kept(fee_bps: u64): u256 {
        assert_valid_fee(fee_bps);
        BPS - (fee_bps as u256)
    }

    fun scale(amount: u64, numerator: u64, denominator: u64): u256 {
        (amount as u256) * (numerator as u256) / (denominator as u256)
    }
}
