/// The adjustable linear bonding curve in fixed point. It moves no asset.
///
/// The pool sells X for Y along a price line. A trade is priced on the line as it stands; then the
/// line turns to the slope `V / (x + C)`, keeping the area under it up to the new position `x`.
/// Storing that area's mean height, and not the line, avoids square roots and keeps every product
/// within 256 bits. Stored values round down.
///
/// Positions are base units times 10^18, prices are times 10^30, and so areas are times 10^48.
module treadmill::altbc_curve {
    use std::error;
    use treadmill::amounts;

    /// V, C, x_min and the deposit must all be above zero.
    const EBAD_PARAMETER: u64 = 1;
    /// The trade would buy more X than is left, or sell more than was ever bought.
    const EOUT_OF_RANGE: u64 = 2;
    /// Too large: x_max + C must fit in 64 bits, and V and the mean price be under 10^9.
    const EOVERFLOW: u64 = 3;

    const POSITION: u256 = 1000000000000000000;
    const PRICE: u256 = 1000000000000000000000000000000;
    const AREA: u256 = POSITION * PRICE;
    const PRICE_BOUND: u256 = 1000000000 * PRICE;
    const LN_2: u256 = 693147180559945309417232121458;
    const MAX_U256: u256 = 0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff;

    struct Curve has copy, drop, store {
        v: u256,
        /// `x_min` and `C` scale with the liquidity, so they are kept as they were for these units.
        initial_units: u64,
        initial_x_min: u64,
        initial_c: u64,
        /// All liquidity units, which is also `x_max - x_min`.
        units: u64,
        /// `x - x_min`.
        sold: u256,
        /// The area under the line up to `x`, over `x`.
        mean_price: u256,
    }

    /// The price line as it stands, `intercept + slope * x`, and what it turns by.
    struct Line has copy, drop, store {
        // Base units of X.
        x: u64,
        x_min: u64,
        x_max: u64,
        c: u64,
        // Base units of Y for one of X, times 10^18.
        v: u256,
        spot_price: u256,
        intercept: u256,
        /// What the price gains with each base unit of X, times 10^36.
        slope: u256,
    }

    /// `p0` and `v` have 18 decimals.
    package fun new(p0: u128, v: u128, c: u64, x_min: u64, units: u64): Curve {
        assert!(
            v != 0 && c != 0 && x_min != 0 && units != 0, error::invalid_argument(EBAD_PARAMETER)
        );
        let (p0, v) = ((p0 as u256) * (PRICE / POSITION), (v as u256) * (PRICE / POSITION));
        let curve = Curve {
            v,
            initial_units: units,
            initial_x_min: x_min,
            initial_c: c,
            units,
            sold: 0,
            mean_price: p0 + v * (x_min as u256) / (2 * (c as u256)),
        };
        curve.assert_in_bounds();
        curve
    }

    package fun units(self: &Curve): u64 {
        self.units
    }

    /// Y for the next bit of X, times 10^18.
    package fun spot_price(self: &Curve): u256 {
        (self.mean_price + self.v * self.x() / (2 * (self.x() + self.c()))) / (PRICE / POSITION)
    }

    package fun line(self: &Curve): Line {
        let (x, c, scale) = (self.x(), self.c(), PRICE / POSITION);
        let x_min = (self.x_min() / POSITION) as u64;
        Line {
            x: (x / POSITION) as u64,
            x_min,
            x_max: x_min + self.units,
            c: (c / POSITION) as u64,
            v: self.v / scale,
            spot_price: self.spot_price(),
            intercept: amounts::excess(self.mean_price, self.v * x / (2 * (x + c))) / scale,
            slope: self.v * POSITION * POSITION / scale / (x + c),
        }
    }

    /// The Y that buying this much X costs, rounded up.
    package fun cost(self: &Curve, amount: u64): u256 {
        assert!(position(amount) <= self.unsold(), error::out_of_range(EOUT_OF_RANGE));
        amounts::ceil_div(self.area_ahead(position(amount)), AREA)
    }

    /// The Y that selling this much X yields, rounded down.
    package fun proceeds(self: &Curve, amount: u64): u256 {
        assert!(position(amount) <= self.sold, error::out_of_range(EOUT_OF_RANGE));
        self.area_behind(position(amount)) / AREA
    }

    /// The most X that costs no more than `y`.
    package fun most_for(self: &Curve, y: u64): u64 {
        let budget = (y as u256) * AREA;
        assert!(budget <= self.area_ahead(self.unsold()), error::out_of_range(EOUT_OF_RANGE));
        let too_much =
            first(self.unsold() / POSITION + 1, |a| self.area_ahead(a * POSITION) > budget);
        (too_much - 1) as u64
    }

    /// The least X that yields `y` or more.
    package fun least_for(self: &Curve, y: u64): u64 {
        let (wanted, end) = ((y as u256) * AREA, self.sold / POSITION + 1);
        let least = first(end, |a| self.area_behind(a * POSITION) >= wanted);
        assert!(least < end, error::out_of_range(EOUT_OF_RANGE));
        least as u64
    }

    /// Moves along the curve, and turns the line. Returns the area that the turn has put out of
    /// sellers' reach, which is revenue for the liquidity providers.
    package fun trade(self: &mut Curve, is_buy: bool, amount: u64): u256 {
        let (distance, locked) = (position(amount), self.locked());
        if (is_buy) {
            self.mean_price = self.mean_ahead(distance);
            self.sold += distance;
        } else {
            self.mean_price = self.mean_behind(distance);
            self.sold -= distance;
        };
        self.assert_in_bounds();
        amounts::excess(self.locked(), locked)
    }

    /// The units that a deposit within the maxima earns, and the X and Y that it takes.
    package fun deposit_for(self: &Curve, max_x: u64, max_y: u64): (u64, u64, u64) {
        let (all, backing_x, backing_y) = (self.units as u256, self.unsold(), self.backing_y());
        let by_x = if (backing_x == 0) MAX_U256 else all * position(max_x) / backing_x;
        let by_y = if (backing_y == 0) MAX_U256 else all * (max_y as u256) * PRICE / backing_y;
        let units = amounts::positive(amounts::min(by_x, by_y));
        (
            units,
            amounts::ceil_div((units as u256) * backing_x, all * POSITION) as u64,
            amounts::ceil_div((units as u256) * backing_y, all * PRICE) as u64
        )
    }

    /// The X and Y that back this many units.
    package fun backing_of(self: &Curve, units: u64): (u256, u256) {
        let (units, all) = (units as u256, self.units as u256);
        (units * self.unsold() / (all * POSITION), units * self.backing_y() / (all * PRICE))
    }

    /// Stretches the curve along X, which changes no price.
    package fun resize(self: &mut Curve, units: u64) {
        self.sold = self.sold * (units as u256) / (self.units as u256);
        self.units = units;
        self.assert_in_bounds();
    }

    fun assert_in_bounds(self: &Curve) {
        let end = (self.units as u256) + amounts::ceil_div(self.x_min() + self.c(), POSITION);
        assert!(
            amounts::fits(end) && self.v < PRICE_BOUND && self.mean_price < PRICE_BOUND,
            error::out_of_range(EOVERFLOW)
        );
    }

    fun x(self: &Curve): u256 {
        self.x_min() + self.sold
    }

    fun x_min(self: &Curve): u256 {
        self.stretched(self.initial_x_min)
    }

    /// It is a divisor, so it never shrinks to nothing.
    fun c(self: &Curve): u256 {
        let c = self.stretched(self.initial_c);
        if (c == 0) 1 else c
    }

    fun stretched(self: &Curve, initial: u64): u256 {
        position(initial) * (self.units as u256) / (self.initial_units as u256)
    }

    fun unsold(self: &Curve): u256 {
        position(self.units) - self.sold
    }

    fun mean_ahead(self: &Curve, distance: u256): u256 {
        self.mean_price + self.v * distance / (2 * (self.x() + self.c()))
    }

    fun mean_behind(self: &Curve, distance: u256): u256 {
        let fall = amounts::ceil_div(self.v * distance, 2 * (self.x() + self.c()));
        amounts::excess(self.mean_price, fall)
    }

    /// Saturates, because a search may try distances that no trade could afford.
    fun area_ahead(self: &Curve, distance: u256): u256 {
        if (distance == 0) return 0;
        let (x, mean) = (self.x(), self.mean_ahead(distance));
        if (mean > MAX_U256 / (x + distance)) return MAX_U256;
        mean * (x + distance) - self.mean_price * x
    }

    fun area_behind(self: &Curve, distance: u256): u256 {
        let x = self.x();
        self.mean_price * x - self.mean_behind(distance) * (x - distance)
    }

    /// The area that sellers could not take out even by selling back to `x_min` bit by bit.
    fun locked(self: &Curve): u256 {
        self.x_min() * amounts::excess(self.mean_price, self.mean_fall_to_start())
    }

    /// The rest of the area, as Y times 10^30.
    fun backing_y(self: &Curve): u256 {
        (self.mean_price * self.x() - self.locked()) / POSITION
    }

    /// `(V / 2) * ln((x + C) / (x_min + C))`.
    fun mean_fall_to_start(self: &Curve): u256 {
        let start = self.x_min() + self.c();
        self.v * ln((start + self.sold) * PRICE / start) / (2 * PRICE)
    }

    /// The natural logarithm of `z >= 1`, by the series of `2 * artanh((z - 1) / (z + 1))`.
    fun ln(z: u256): u256 {
        let halvings = 0;
        while (z >= 2 * PRICE) {
            z /= 2;
            halvings += 1;
        };
        let power = (z - PRICE) * PRICE / (z + PRICE);
        let square = power * power / PRICE;
        let (sum, divisor) = (0, 1);
        while (power >= divisor) {
            sum += power / divisor;
            power = power * square / PRICE;
            divisor += 2;
        };
        halvings * LN_2 + 2 * sum
    }

    fun position(amount: u64): u256 {
        (amount as u256) * POSITION
    }

    /// The first number below `end` from which `holds` is true, or else `end`.
    inline fun first(end: u256, holds: |u256| bool): u256 {
        let (low, high) = (0, end);
        while (low < high) {
            let middle = (low + high) / 2;
            if (holds(middle)) high = middle else low = middle + 1;
        };
        low
    }
}
