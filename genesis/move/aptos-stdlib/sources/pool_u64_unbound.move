/// Like `pool_u64`, for any number of members, whom it cannot list. Shares are u128.
module aptos_std::pool_u64_unbound {
    use std::error;
    use aptos_std::math128;
    use aptos_std::table_with_length::{Self, TableWithLength};

    /// The address holds no shares of the pool.
    const ESHAREHOLDER_NOT_FOUND: u64 = 1;
    /// The pool still has coins.
    const EPOOL_IS_NOT_EMPTY: u64 = 3;
    /// The shareholder has fewer shares than that.
    const EINSUFFICIENT_SHARES: u64 = 4;
    /// The pool's coins would not fit in a u64.
    const EPOOL_TOTAL_COINS_OVERFLOW: u64 = 6;
    /// The pool's shares would not fit in a u128.
    const EPOOL_TOTAL_SHARES_OVERFLOW: u64 = 7;

    const MAX_U64: u64 = 0xffffffffffffffff;
    const MAX_U128: u128 = 0xffffffffffffffffffffffffffffffff;

    /// `scaling_factor` is the shares that a coin buys in an empty pool.
    struct Pool has store {
        total_coins: u64,
        total_shares: u128,
        shares: TableWithLength<address, u128>,
        scaling_factor: u64,
    }

    /// An empty pool in which the first coins buy one share each.
    public fun new(): Pool {
        create_with_scaling_factor(1)
    }

    #[deprecated]
    /// The former name of `new`.
    public fun create(): Pool {
        new()
    }

    /// An empty pool in which the first coins buy `scaling_factor` shares each. More shares lose
    /// less to rounding.
    public fun create_with_scaling_factor(scaling_factor: u64): Pool {
        Pool { scaling_factor, shares: table_with_length::new(), total_coins: 0, total_shares: 0 }
    }

    /// Disposes of a pool without coins or shareholders.
    public fun destroy_empty(self: Pool) {
        let Pool { total_coins, shares, .. } = self;
        assert!(total_coins == 0, error::invalid_state(EPOOL_IS_NOT_EMPTY));
        shares.destroy_empty();
    }

    /// The coins that the pool accounts for.
    public fun total_coins(self: &Pool): u64 {
        self.total_coins
    }

    /// The shares of all shareholders together.
    public fun total_shares(self: &Pool): u128 {
        self.total_shares
    }

    /// Whether the address holds shares.
    public fun contains(self: &Pool, shareholder: address): bool {
        self.shares.contains(shareholder)
    }

    /// The shares that the address holds.
    public fun shares(self: &Pool, shareholder: address): u128 {
        if (self.contains(shareholder)) *self.shares.borrow(shareholder) else 0
    }

    /// What the address's shares are worth.
    public fun balance(self: &Pool, shareholder: address): u64 {
        self.shares_to_amount(self.shares(shareholder))
    }

    /// The number of shareholders.
    public fun shareholders_count(self: &Pool): u64 {
        self.shares.length()
    }

    /// Records a gain or a loss, which changes what every share is worth.
    public fun update_total_coins(self: &mut Pool, new_total_coins: u64) {
        self.total_coins = new_total_coins;
    }

    /// Adds coins for a shareholder, and returns the shares that they buy.
    public fun buy_in(self: &mut Pool, shareholder: address, coins_amount: u64): u128 {
        if (coins_amount == 0) return 0;
        let bought = self.amount_to_shares(coins_amount);
        assert!(
            coins_amount <= MAX_U64 - self.total_coins,
            error::invalid_argument(EPOOL_TOTAL_COINS_OVERFLOW)
        );
        assert!(
            bought <= MAX_U128 - self.total_shares,
            error::invalid_argument(EPOOL_TOTAL_SHARES_OVERFLOW)
        );
        self.credit(shareholder, bought);
        self.total_shares += bought;
        self.total_coins += coins_amount;
        bought
    }

    /// Cancels shares, and returns the coins that they were worth.
    public fun redeem_shares(self: &mut Pool, shareholder: address, shares_to_redeem: u128): u64 {
        self.debit(shareholder, shares_to_redeem);
        let coins = self.shares_to_amount(shares_to_redeem);
        self.total_shares -= shares_to_redeem;
        self.total_coins -= coins;
        coins
    }

    /// Moves shares from the first shareholder to the second.
    public fun transfer_shares(
        self: &mut Pool,
        shareholder_1: address,
        shareholder_2: address,
        shares_to_transfer: u128
    ) {
        self.debit(shareholder_1, shares_to_transfer);
        self.credit(shareholder_2, shares_to_transfer);
    }

    /// The shares that `coins_amount` would buy.
    public fun amount_to_shares(self: &Pool, coins_amount: u64): u128 {
        self.amount_to_shares_with_total_coins(coins_amount, self.total_coins)
    }

    /// The shares that `coins_amount` would buy if the pool had `total_coins`.
    public fun amount_to_shares_with_total_coins(
        self: &Pool,
        coins_amount: u64,
        total_coins: u64
    ): u128 {
        let coins = (coins_amount as u128);
        if (self.total_shares == 0 || self.total_coins == 0) {
            return coins * (self.scaling_factor as u128)
        };
        self.multiply_then_divide(coins, self.total_shares, (total_coins as u128))
    }

    /// What `shares` are worth.
    public fun shares_to_amount(self: &Pool, shares: u128): u64 {
        self.shares_to_amount_with_total_coins(shares, self.total_coins)
    }

    /// What `shares` would be worth if the pool had `total_coins`.
    public fun shares_to_amount_with_total_coins(self: &Pool, shares: u128, total_coins: u64): u64 {
        self.shares_to_amount_with_total_stats(shares, total_coins, self.total_shares)
    }

    /// What `shares` would be worth if the pool had these totals.
    public fun shares_to_amount_with_total_stats(
        self: &Pool,
        shares: u128,
        total_coins: u64,
        total_shares: u128
    ): u64 {
        if (total_shares == 0 || self.total_coins == 0) return 0;
        (self.multiply_then_divide(shares, (total_coins as u128), total_shares) as u64)
    }

    /// `x * y / z`, even if the product alone would overflow.
    public fun multiply_then_divide(self: &Pool, x: u128, y: u128, z: u128): u128 {
        math128::mul_div(x, y, z)
    }

    fun credit(self: &mut Pool, shareholder: address, shares: u128) {
        if (shares != 0) *self.shares.borrow_mut_with_default(shareholder, 0) += shares;
    }

    fun debit(self: &mut Pool, shareholder: address, shares: u128) {
        assert!(self.contains(shareholder), error::invalid_argument(ESHAREHOLDER_NOT_FOUND));
        let held = self.shares.borrow_mut(shareholder);
        assert!(shares <= *held, error::invalid_argument(EINSUFFICIENT_SHARES));
        *held -= shares;
        if (*held == 0) {
            self.shares.remove(shareholder);
        };
    }
}
