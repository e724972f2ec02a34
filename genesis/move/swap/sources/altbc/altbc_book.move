/// The accounts of an ALTBC pool: its fees, its balances, and what each stake has earned.
///
/// It moves no asset. A book is a plain value, so a quote is the operation itself, run on a copy.
module treadmill::altbc_book {
    use std::error;
    use treadmill::altbc_curve::{Self, Curve, Line};
    use treadmill::amounts;

    /// The liquidity fee may be at most 4980 basis points, and the protocol fee at most 20.
    const EBAD_PARAMETER_FEE: u64 = 1;
    /// The inactive units cannot be more than the deposit.
    const EBAD_PARAMETER_INACTIVE: u64 = 2;
    /// The founder must hold 1% of its own and the inactive units together. Withdraw those first.
    const EINACTIVE_LIMIT: u64 = 3;
    /// The inactive position takes no deposits and earns no revenue.
    const EINACTIVE_POSITION: u64 = 4;
    /// The position has fewer units, or less revenue, than was asked.
    const EINSUFFICIENT_BALANCE: u64 = 5;
    /// All liquidity has been withdrawn, which closes a pool for good.
    const ECLOSED: u64 = 6;
    /// The pool holds less than the trade would pay.
    const ENO_LIQUIDITY: u64 = 7;

    const BPS: u256 = 10000;
    const MAX_LP_FEE_BPS: u64 = 4980;
    const MAX_PROTOCOL_FEE_BPS: u64 = 20;
    /// Revenue for a unit is Y times this.
    const REVENUE: u256 = 1000000000000000000000000000000;
    /// An area under the curve is revenue times this.
    const AREA: u256 = 1000000000000000000;

    struct Book has copy, drop, store {
        curve: Curve,
        inactive_units: u64,
        lp_fee_bps: u64,
        protocol_fee_bps: u64,
        /// All that an active unit has earned since the pool began.
        revenue_per_unit: u256,
        /// The area that was too small to share out, which waits for the next swap's.
        unshared: u256,
        balance_x: u64,
        /// Includes `protocol_fees`.
        balance_y: u64,
        protocol_fees: u64,
    }

    enum Role has copy, drop, store {
        Founder,
        Inactive,
        Provider,
    }

    struct Stake has copy, drop, store {
        role: Role,
        units: u64,
        /// The part of `revenue_per_unit` that these units did not earn, or have claimed.
        mark: u256,
    }

    /// `y` is what a buyer pays, fees included, or what a seller gets after them.
    struct Swap has copy, drop, store {
        is_buy: bool,
        x: u64,
        y: u64,
        lp_fee: u64,
        protocol_fee: u64,
    }

    public fun is_buy(self: &Swap): bool {
        self.is_buy
    }

    public fun x(self: &Swap): u64 {
        self.x
    }

    public fun y(self: &Swap): u64 {
        self.y
    }

    /// A book that holds `units` of X, with the founder's stake and the inactive one.
    package fun new(
        p0: u128,
        v: u128,
        c: u64,
        x_min: u64,
        units: u64,
        inactive_units: u64,
        lp_fee_bps: u64,
        protocol_fee_bps: u64
    ): (Book, Stake, Stake) {
        assert!(
            lp_fee_bps <= MAX_LP_FEE_BPS && protocol_fee_bps <= MAX_PROTOCOL_FEE_BPS,
            error::invalid_argument(EBAD_PARAMETER_FEE)
        );
        assert!(inactive_units <= units, error::invalid_argument(EBAD_PARAMETER_INACTIVE));
        let book = Book {
            curve: altbc_curve::new(p0, v, c, x_min, units),
            inactive_units,
            lp_fee_bps,
            protocol_fee_bps,
            revenue_per_unit: 0,
            unshared: 0,
            balance_x: units,
            balance_y: 0,
            protocol_fees: 0,
        };
        let founder = Stake { role: Role::Founder, units: units - inactive_units, mark: 0 };
        book.assert_founder_share(&founder);
        (book, founder, Stake { role: Role::Inactive, units: inactive_units, mark: 0 })
    }

    package fun empty_stake(): Stake {
        Stake { role: Role::Provider, units: 0, mark: 0 }
    }

    package fun buy_exact_in(self: &mut Book, y: u64): Swap {
        self.assert_open();
        let x = self.curve.most_for(self.net(y));
        amounts::assert_positive(x);
        self.record(true, x, y, y)
    }

    package fun buy_exact_out(self: &mut Book, x: u64): Swap {
        self.assert_open();
        amounts::assert_positive(x);
        let y = self.gross(self.curve.cost(x));
        self.record(true, x, y, y)
    }

    package fun sell_exact_in(self: &mut Book, x: u64): Swap {
        self.assert_open();
        let gross = amounts::narrow(self.curve.proceeds(x));
        let y = self.net(gross);
        self.record(false, x, y, gross)
    }

    package fun sell_exact_out(self: &mut Book, y: u64): Swap {
        self.assert_open();
        amounts::assert_positive(y);
        let gross = self.gross(y as u256);
        let x = self.curve.least_for(gross);
        self.record(false, x, y, gross)
    }

    /// Returns the new units, and the X and Y that they cost.
    package fun deposit(
        self: &mut Book,
        stake: &mut Stake,
        max_x: u64,
        max_y: u64
    ): (u64, u64, u64) {
        self.assert_open();
        assert_active(stake);
        let (units, x, y) = self.curve.deposit_for(max_x, max_y);
        let all = amounts::add(self.curve.units(), units);
        self.curve.resize(all);
        self.balance_x = amounts::add(self.balance_x, x);
        self.balance_y = amounts::add(self.balance_y, y);
        let unearned =
            (stake.units as u256) * stake.mark + (units as u256) * self.revenue_per_unit;
        stake.units += units;
        stake.mark = amounts::ceil_div(unearned, stake.units as u256);
        (units, x, y)
    }

    /// Returns the X and Y that backed the units, and the further Y that they had earned.
    package fun withdraw(self: &mut Book, stake: &mut Stake, units: u64): (u64, u64, u64) {
        self.assert_open();
        amounts::assert_positive(units);
        assert!(units <= stake.units, error::invalid_argument(EINSUFFICIENT_BALANCE));
        stake.units -= units;
        if (stake.role == Role::Inactive) self.inactive_units -= units;
        if (stake.role == Role::Founder) self.assert_founder_share(stake);

        let (x, y) = self.curve.backing_of(units);
        let x = amounts::min(x, self.balance_x as u256) as u64;
        let y = amounts::min(y, self.spendable_y() as u256) as u64;
        self.balance_x -= x;
        self.balance_y -= y;
        let revenue = self.earned_by(stake, units);
        self.balance_y -= revenue;
        let left = self.curve.units() - units;
        self.curve.resize(left);
        (x, y, revenue)
    }

    package fun claim(self: &mut Book, stake: &mut Stake, amount: u64) {
        assert_active(stake);
        amounts::assert_positive(amount);
        assert!(amount <= self.revenue_of(stake), error::invalid_argument(EINSUFFICIENT_BALANCE));
        stake.mark += amounts::ceil_div((amount as u256) * REVENUE, stake.units as u256);
        self.balance_y -= amount;
    }

    package fun take_protocol_fees(self: &mut Book): u64 {
        let amount = self.protocol_fees;
        amounts::assert_positive(amount);
        self.protocol_fees = 0;
        self.balance_y -= amount;
        amount
    }

    package fun revenue_of(self: &Book, stake: &Stake): u64 {
        self.earned_by(stake, stake.units)
    }

    package fun units(self: &Stake): u64 {
        self.units
    }

    /// All units, and the inactive ones among them.
    package fun liquidity(self: &Book): (u64, u64) {
        (self.curve.units(), self.inactive_units)
    }

    /// The X, the Y, and the protocol's part of the Y.
    package fun balances(self: &Book): (u64, u64, u64) {
        (self.balance_x, self.balance_y, self.protocol_fees)
    }

    package fun spot_price(self: &Book): u256 {
        self.assert_open();
        self.curve.spot_price()
    }

    package fun line(self: &Book): Line {
        self.curve.line()
    }

    package fun revenue_per_unit(self: &Book): u256 {
        self.revenue_per_unit
    }

    /// Both fees are taken from `gross`, the Y on the far side of them from the trader's `y`.
    fun record(self: &mut Book, is_buy: bool, x: u64, y: u64, gross: u64): Swap {
        let (lp_fee, protocol_fee) = self.fees(gross);
        if (is_buy) {
            assert!(x <= self.balance_x, error::invalid_state(ENO_LIQUIDITY));
            self.balance_x -= x;
            self.balance_y = amounts::add(self.balance_y, y);
        } else {
            assert!(y + protocol_fee <= self.spendable_y(), error::invalid_state(ENO_LIQUIDITY));
            self.balance_x = amounts::add(self.balance_x, x);
            self.balance_y -= y;
        };
        self.protocol_fees += protocol_fee;
        let locked = self.curve.trade(is_buy, x);
        self.share_out(locked + (lp_fee as u256) * REVENUE * AREA);
        Swap { is_buy, x, y, lp_fee, protocol_fee }
    }

    /// The founder's 1% ensures that there are active units to share among.
    fun share_out(self: &mut Book, area: u256) {
        let divisor = ((self.curve.units() - self.inactive_units) as u256) * AREA;
        let area = area + self.unshared;
        self.revenue_per_unit += area / divisor;
        self.unshared = area % divisor;
    }

    fun earned_by(self: &Book, stake: &Stake, units: u64): u64 {
        if (stake.role == Role::Inactive) return 0;
        let earned = (units as u256) * amounts::excess(self.revenue_per_unit, stake.mark) / REVENUE;
        amounts::min(earned, self.spendable_y() as u256) as u64
    }

    fun spendable_y(self: &Book): u64 {
        self.balance_y - self.protocol_fees
    }

    fun fees(self: &Book, gross: u64): (u64, u64) {
        (fee(gross, self.lp_fee_bps), fee(gross, self.protocol_fee_bps))
    }

    fun fee(gross: u64, bps: u64): u64 {
        if (bps == 0) 0 else ((gross as u256) * (bps as u256) / BPS + 1) as u64
    }

    /// What the fees leave, which must be something.
    fun net(self: &Book, gross: u64): u64 {
        let (lp_fee, protocol_fee) = self.fees(gross);
        amounts::positive(amounts::excess(gross as u256, (lp_fee + protocol_fee) as u256))
    }

    /// An amount of which the fees leave `net` or more.
    fun gross(self: &Book, net: u256): u64 {
        let (lp_minimum, protocol_minimum) = self.fees(0);
        let kept = BPS - ((self.lp_fee_bps + self.protocol_fee_bps) as u256);
        let needed = net + ((lp_minimum + protocol_minimum) as u256);
        amounts::narrow(amounts::ceil_div(needed * BPS, kept))
    }

    fun assert_open(self: &Book) {
        assert!(self.curve.units() != 0, error::invalid_state(ECLOSED));
    }

    fun assert_active(stake: &Stake) {
        assert!(stake.role != Role::Inactive, error::invalid_argument(EINACTIVE_POSITION));
    }

    fun assert_founder_share(self: &Book, founder: &Stake) {
        assert!(
            99 * (founder.units as u128) >= (self.inactive_units as u128),
            error::invalid_state(EINACTIVE_LIMIT)
        );
    }

    #[test_only]
    /// No sequence of operations leaves a book short, so a test of its last defence must.
    package fun with_balances(self: Book, x: u64, y: u64): Book {
        self.balance_x = x;
        self.balance_y = y;
        self
    }

    #[test_only]
    /// The X and Y that back all the units.
    package fun backing(self: &Book): (u256, u256) {
        self.curve.backing_of(self.curve.units())
    }
}
