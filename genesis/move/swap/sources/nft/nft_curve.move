/// The price curves of NFT pools. "Buy" and "sell" are the trader's side.
///
/// The spot price is what a pool pays for the next item; it sells one step above that.
module treadmill::nft_curve {
    use std::error;
    use std::option::{Self, Option};
    use aptos_framework::object::Object;
    use treadmill::amounts;
    use treadmill::custom_curve::{Self, CustomCurve};

    /// The curve must be 0 (linear) or 1 (exponential).
    const EBAD_PARAMETER_CURVE: u64 = 1;
    /// An exponential step has 8 decimals, and must raise the spot price by a base unit or more.
    const EBAD_PARAMETER_DELTA: u64 = 2;
    /// The trade fee must be under 9000 basis points, and the protocol fee at most 1000.
    const EBAD_PARAMETER_FEE: u64 = 3;
    /// The price, or the spot price after the trade, would not fit in 64 bits. Trade fewer items.
    const EOVERFLOW: u64 = 4;
    /// The pool's own curve ends before this many items, or gave a step that breaks the rules of
    /// `custom_curve::checked_step`.
    const EOUT_OF_RANGE: u64 = 5;

    const LINEAR: u8 = 0;
    const EXPONENTIAL: u8 = 1;
    const CUSTOM: u8 = 2;
    /// Stands for a step that cannot be taken. Like any price that overflows, it ends a quote.
    const NO_PRICE: u256 = 1 << 64;
    /// An exponential step of one.
    const UNIT_DELTA: u256 = 100000000;
    const BPS: u256 = 10000;
    const FEE_BOUND_BPS: u64 = 9000;
    const MAX_PROTOCOL_BPS: u64 = 1000;

    struct Curve has copy, drop, store {
        shape: u8,
        spot: u64,
        delta: u64,
        fee_bps: u64,
        protocol_bps: u64,
    }

    /// A curve, with the function of its steps if its shape is `CUSTOM`.
    struct Pricer has copy, drop {
        curve: Curve,
        custom: Option<Object<CustomCurve>>,
    }

    /// `total` is what a buyer pays or a seller gets: `base` with both fees added or taken off.
    struct Quote has copy, drop, store {
        new_spot: u64,
        base: u64,
        trade_fee: u64,
        protocol_fee: u64,
        total: u64,
    }

    #[view]
    /// The price of buying from a pool with these settings.
    public fun quote_buy(
        shape: u8,
        spot: u64,
        delta: u64,
        fee_bps: u64,
        protocol_bps: u64,
        items: u64
    ): Quote {
        new(shape, spot, delta, fee_bps, protocol_bps).with(option::none()).buy(items)
    }

    #[view]
    /// The proceeds of selling to a pool with these settings.
    public fun quote_sell(
        shape: u8,
        spot: u64,
        delta: u64,
        fee_bps: u64,
        protocol_bps: u64,
        items: u64
    ): Quote {
        new(shape, spot, delta, fee_bps, protocol_bps).with(option::none()).sell(items)
    }

    public fun total(self: &Quote): u64 {
        self.total
    }

    public fun protocol_fee(self: &Quote): u64 {
        self.protocol_fee
    }

    public fun new_spot(self: &Quote): u64 {
        self.new_spot
    }

    package fun new(shape: u8, spot: u64, delta: u64, fee_bps: u64, protocol_bps: u64): Curve {
        assert!(shape <= EXPONENTIAL, error::invalid_argument(EBAD_PARAMETER_CURVE));
        checked(Curve { shape, spot, delta, fee_bps, protocol_bps })
    }

    package fun new_custom(spot: u64, delta: u64, fee_bps: u64, protocol_bps: u64): Curve {
        checked(Curve { shape: CUSTOM, spot, delta, fee_bps, protocol_bps })
    }

    /// The same shape and protocol fee, which an owner cannot change, with other prices.
    package fun repriced(self: &Curve, spot: u64, delta: u64, fee_bps: u64): Curve {
        checked(Curve { shape: self.shape, spot, delta, fee_bps, protocol_bps: self.protocol_bps })
    }

    package fun advance(self: &mut Curve, trade: &Quote) {
        self.spot = trade.new_spot;
    }

    package fun with(self: Curve, custom: Option<Object<CustomCurve>>): Pricer {
        Pricer { curve: self, custom }
    }

    package fun buy(self: &Pricer, items: u64): Quote {
        amounts::assert_positive(items);
        self.required(self.try_buy(items))
    }

    package fun sell(self: &Pricer, items: u64): Quote {
        amounts::assert_positive(items);
        self.required(self.try_sell(items))
    }

    /// Nothing where `buy` would abort.
    package fun try_buy(self: &Pricer, items: u64): Option<Quote> {
        if (items == 0) return option::none();
        let (spot, base) = (self.curve.spot as u256, 0);
        for (_item in 0..items) {
            spot = self.step(spot, true);
            base += spot;
            if (!amounts::fits(base)) return option::none();
        };
        let (trade_fee, protocol_fee) = self.curve.fees(base);
        quote(spot, base, trade_fee, protocol_fee, base + trade_fee + protocol_fee)
    }

    /// Nothing where `sell` would abort.
    package fun try_sell(self: &Pricer, items: u64): Option<Quote> {
        if (items == 0) return option::none();
        let (spot, base) = (self.curve.spot as u256, 0);
        for (_item in 0..items) {
            base += spot;
            spot = self.step(spot, false);
            if (spot == NO_PRICE) return option::none();
        };
        let (trade_fee, protocol_fee) = self.curve.fees(base);
        quote(spot, base, trade_fee, protocol_fee, base - trade_fee - protocol_fee)
    }

    /// The totals of up to `count` trades of one item, each after the one before.
    package fun ladder(self: Pricer, is_buy: bool, count: u64): vector<u64> {
        let totals = vector[];
        while (totals.length() < count) {
            let next = if (is_buy) self.try_buy(1) else self.try_sell(1);
            if (next.is_none()) break;
            totals.push_back(next.borrow().total);
            self.curve.advance(next.borrow());
        };
        totals
    }

    fun checked(curve: Curve): Curve {
        assert!(
            curve.fee_bps < FEE_BOUND_BPS && curve.protocol_bps <= MAX_PROTOCOL_BPS,
            error::invalid_argument(EBAD_PARAMETER_FEE)
        );
        let spot = curve.spot as u256;
        assert!(
            curve.shape != EXPONENTIAL || curve.up(spot) > spot,
            error::invalid_argument(EBAD_PARAMETER_DELTA)
        );
        curve
    }

    fun step(self: &Pricer, spot: u256, is_up: bool): u256 {
        if (self.custom.is_none()) {
            return if (is_up) self.curve.up(spot) else self.curve.down(spot)
        };
        custom_curve::checked_step(*self.custom.borrow(), spot as u64, self.curve.delta, is_up)
            .map(|next| next as u256)
            .destroy_with_default(NO_PRICE)
    }

    // The exponential steps round down going up and up going down. That makes `up(down(s)) >= s`,
    // so nobody can sell an item and buy it back for less.

    fun up(self: &Curve, spot: u256): u256 {
        let delta = self.delta as u256;
        if (self.shape == LINEAR) spot + delta else spot * delta / UNIT_DELTA
    }

    fun down(self: &Curve, spot: u256): u256 {
        let delta = self.delta as u256;
        if (self.shape == LINEAR) amounts::excess(spot, delta)
        else amounts::ceil_div(spot * UNIT_DELTA, delta)
    }

    fun fees(self: &Curve, base: u256): (u256, u256) {
        (
            amounts::ceil_div(base * (self.fee_bps as u256), BPS),
            base * (self.protocol_bps as u256) / BPS
        )
    }

    fun quote(
        new_spot: u256,
        base: u256,
        trade_fee: u256,
        protocol_fee: u256,
        total: u256
    ): Option<Quote> {
        if (!amounts::fits(base) || !amounts::fits(total)) return option::none();
        option::some(Quote {
            new_spot: new_spot as u64,
            base: base as u64,
            trade_fee: trade_fee as u64,
            protocol_fee: protocol_fee as u64,
            total: total as u64,
        })
    }

    fun required(self: &Pricer, quote: Option<Quote>): Quote {
        let cause = if (self.custom.is_some()) EOUT_OF_RANGE else EOVERFLOW;
        assert!(quote.is_some(), error::out_of_range(cause));
        quote.destroy_some()
    }
}
