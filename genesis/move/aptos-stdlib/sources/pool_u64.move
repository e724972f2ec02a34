/// The books of a pool whose members hold shares of a changing total, for a limited number of
/// members. It holds no funds itself. Rounding always favours the pool.
module aptos_std::pool_u64 {
    use std::error;
    use aptos_std::math64;
    use aptos_std::simple_map::{Self, SimpleMap};

    /// The address holds no shares of the pool.
    const ESHAREHOLDER_NOT_FOUND: u64 = 1;
    /// The pool has as many shareholders as its limit allows.
    const ETOO_MANY_SHAREHOLDERS: u64 = 2;
    /// The pool still has coins.
    const EPOOL_IS_NOT_EMPTY: u64 = 3;
    /// The shareholder has fewer shares than that.
    const EINSUFFICIENT_SHARES: u64 = 4;
    /// The pool's coins or shares would not fit in a u64.
    const EPOOL_TOTAL_COINS_OVERFLOW: u64 = 6;

    const MAX_U64: u64 = 0xffffffffffffffff;

    /// `scaling_factor` is the shares that a coin buys in an empty pool.
    struct Pool has store {
        shareholders_limit: u64,
        total_coins: u64,
        total_shares: u64,
        shares: SimpleMap<address, u64>,
        shareholders: vector<address>,
        scaling_factor: u64,
    }

    /// An empty pool in which the first coins buy one share each.
    public fun new(shareholders_limit: u64): Pool {
        create_with_scaling_factor(shareholders_limit, 1)
    }

    #[deprecated]
    /// The former name of `new`.
    public fun create(shareholders_limit: u64): Pool {
        new(shareholders_limit)
    }

    /// An empty pool in which the first coins buy `scaling_factor` shares each. More shares lose
    /// less to rounding.
    public fun create_with_scaling_factor(shareholders_limit: u64, scaling_factor: u64): Pool {
        Pool {
            shareholders_limit,
            scaling_factor,
            shares: simple_map::new(),
            shareholders: vector[],
            total_coins: 0,
            total_shares: 0
        }
    }

    /// Disposes of a pool without coins.
    public fun destroy_empty(self: Pool) {
        let Pool { total_coins, .. } = self;
        assert!(total_coins == 0, error::invalid_state(EPOOL_IS_NOT_EMPTY));
    }

    /// The coins that the pool accounts for.
    public fun total_coins(self: &Pool): u64 {
        self.total_coins
    }

    /// The shares of all shareholders together.
    public fun total_shares(self: &Pool): u64 {
        self.total_shares
    }

    /// Whether the address holds shares.
    public fun contains(self: &Pool, shareholder: address): bool {
        self.shares.contains_key(&shareholder)
    }

    /// The shares that the address holds.
    public fun shares(self: &Pool, shareholder: address): u64 {
        if (self.contains(shareholder)) *self.shares.borrow(&shareholder) else 0
    }

    /// What the address's shares are worth.
    public fun balance(self: &Pool, shareholder: address): u64 {
        self.shares_to_amount(self.shares(shareholder))
    }

    /// The shareholders, in the order in which they joined.
    public fun shareholders(self: &Pool): vector<address> {
        self.shareholders
    }

    /// The number of shareholders.
    public fun shareholders_count(self: &Pool): u64 {
        self.shareholders.length()
    }

    /// Records a gain or a loss, which changes what every share is worth.
    public fun update_total_coins(self: &mut Pool, new_total_coins: u64) {
        self.total_coins = new_total_coins;
    }

    /// Adds coins for a shareholder, and returns the shares that they buy.
    public fun buy_in(self: &mut Pool, shareholder: address, coins_amount: u64): u64 {
        if (coins_amount == 0) return 0;
        let bought = self.amount_to_shares(coins_amount);
        let fits =
            coins_amount <= MAX_U64 - self.total_coins && bought <= MAX_U64 - self.total_shares;
        assert!(fits, error::invalid_argument(EPOOL_TOTAL_COINS_OVERFLOW));
        self.credit(shareholder, bought);
        self.total_shares += bought;
        self.total_coins += coins_amount;
        bought
    }

    /// Cancels shares, and returns the coins that they were worth.
    public fun redeem_shares(self: &mut Pool, shareholder: address, shares_to_redeem: u64): u64 {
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
        shares_to_transfer: u64
    ) {
        self.debit(shareholder_1, shares_to_transfer);
        self.credit(shareholder_2, shares_to_transfer);
    }

    /// The shares that `coins_amount` would buy.
    public fun amount_to_shares(self: &Pool, coins_amount: u64): u64 {
        self.amount_to_shares_with_total_coins(coins_amount, self.total_coins)
    }

    /// The shares that `coins_amount` would buy if the pool had `total_coins`.
    public fun amount_to_shares_with_total_coins(
        self: &Pool,
        coins_amount: u64,
        total_coins: u64
    ): u64 {
        if (self.is_unpriced()) return coins_amount * self.scaling_factor;
        self.multiply_then_divide(coins_amount, self.total_shares, total_coins)
    }

    /// What `shares` are worth.
    public fun shares_to_amount(self: &Pool, shares: u64): u64 {
        self.shares_to_amount_with_total_coins(shares, self.total_coins)
    }

    /// What `shares` would be worth if the pool had `total_coins`.
    public fun shares_to_amount_with_total_coins(self: &Pool, shares: u64, total_coins: u64): u64 {
        if (self.is_unpriced()) return 0;
        self.multiply_then_divide(shares, total_coins, self.total_shares)
    }

    /// `x * y / z`, even if the product alone would overflow.
    public fun multiply_then_divide(self: &Pool, x: u64, y: u64, z: u64): u64 {
        math64::mul_div(x, y, z)
    }

    fun is_unpriced(self: &Pool): bool {
        self.total_shares == 0 || self.total_coins == 0
    }

    fun credit(self: &mut Pool, shareholder: address, shares: u64) {
        if (shares == 0) return;
        if (!self.contains(shareholder)) {
            assert!(
                self.shareholders_count() < self.shareholders_limit,
                error::invalid_state(ETOO_MANY_SHAREHOLDERS)
            );
            self.shareholders.push_back(shareholder);
            self.shares.add(shareholder, 0);
        };
        *self.shares.borrow_mut(&shareholder) += shares;
    }

    fun debit(self: &mut Pool, shareholder: address, shares: u64) {
        assert!(self.contains(shareholder), error::invalid_argument(ESHAREHOLDER_NOT_FOUND));
        let held = self.shares.borrow_mut(&shareholder);
        assert!(shares <= *held, error::invalid_argument(EINSUFFICIENT_SHARES));
        *held -= shares;
        if (*held == 0) {
            self.shares.remove(&shareholder);
            self.shareholders.remove_value(&shareholder);
        };
    }

    #[test_only]
    /// Disposes of a pool, whatever it holds.
    public fun destroy_pool(self: Pool) {
        let Pool { .. } = self;
    }
}
