/// The price curves of NFT pools. "Buy" and "sell" are the trader's side.
///
/// The spot price is what a pool pays for the next item; it sells one step above that.
module treadmill::nft_curve {
    use std::error;
    use std::option::{Self, Option};
    use treadmill::amounts;

    /// The curve must be 0 (linear) or 1 (exponential).
    const EBAD_PARAMETER_CURVE: u64 = 1;
    /// An exponential step has 8 decimals, and must raise the spot price by a base unit or more.
    const EBAD_PARAMETER_DELTA: u64 = 2;
    /// The trade fee must be under 9000 basis points, and the protocol fee at most 1000.
    const EBAD_PARAMETER_FEE: u64 = 3;
    /// The price, or the spot price after the trade, would not fit in 64 bits. Trade fewer items.
    const EOVERFLOW: u64 = 4;

    const LINEAR: u8 = 0;
    const EXPONENTIAL: u8 = 1;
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
        new(shape, spot, delta, fee_bps, protocol_bps).buy(items)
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
        new(shape, spot, delta, fee_bps, protocol_bps).sell(items)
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
        assert!(
            fee_bps < FEE_BOUND_BPS && protocol_bps <= MAX_PROTOCOL_BPS,
            error::invalid_argument(EBAD_PARAMETER_FEE)
        );
        let curve = Curve { shape, spot, delta, fee_bps, protocol_bps };
        assert!(
            shape == LINEAR || curve.up(spot as u256) > (spot as u256),
            error::invalid_argument(EBAD_PARAMETER_DELTA)
        );
        curve
    }

    /// The same shape and protocol fee, which an owner cannot change, with other prices.
    package fun repriced(self: &Curve, spot: u64, delta: u64, fee_bps: u64): Curve {
        new(self.shape, spot, delta, fee_bps, self.protocol_bps)
    }

    package fun advance(self: &mut Curve, trade: &Quote) {
        self.spot = trade.new_spot;
    }

    package fun buy(self: &Curve, items: u64): Quote {
        amounts::assert_positive(items);
        required(self.try_buy(items))
    }

    package fun sell(self: &Curve, items: u64): Quote {
        amounts::assert_positive(items);
        required(self.try_sell(items))
    }

    /// Nothing where `buy` would abort.
    package fun try_buy(self: &Curve, items: u64): Option<Quote> {
        if (items == 0) return option::none();
        let (spot, base) = (self.spot as u256, 0);
        for (_item in 0..items) {
            spot = self.up(spot);
            base += spot;
            if (!amounts::fits(base)) return option::none();
        };
        let (trade_fee, protocol_fee) = self.fees(base);
        quote(spot, base, trade_fee, protocol_fee, base + trade_fee + protocol_fee)
    }

    /// Nothing where `sell` would abort.
    package fun try_sell(self: &Curve, items: u64): Option<Quote> {
        if (items == 0) return option::none();
        let (spot, base) = (self.spot as u256, 0);
        for (_item in 0..items) {
            base += spot;
            spot = self.down(spot);
        };
        let (trade_fee, protocol_fee) = self.fees(base);
        quote(spot, base, trade_fee, protocol_fee, base - trade_fee - protocol_fee)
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

    fun required(quote: Option<Quote>): Quote {
        assert!(quote.is_some(), error::out_of_range(EOVERFLOW));
        quote.destroy_some()
    }
}
