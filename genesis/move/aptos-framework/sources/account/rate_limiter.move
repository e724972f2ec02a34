/// A bucket of tokens that refills at an even pace, for limiting how often something is done.
module aptos_framework::rate_limiter {
    use aptos_framework::timestamp;

    enum RateLimiter has key, store, copy, drop {
        /// Gains `capacity` tokens in each `refill_interval` seconds. `fractional_accumulated` is
        /// the part of the next token that is there, in units of `1 / refill_interval`.
        TokenBucket {
            capacity: u64,
            current_amount: u64,
            refill_interval: u64,
            last_refill_timestamp: u64,
            fractional_accumulated: u64,
        },
    }

    /// A full bucket, which takes `refill_interval` seconds to fill from empty.
    public fun initialize(capacity: u64, refill_interval: u64): RateLimiter {
        RateLimiter::TokenBucket {
            capacity,
            refill_interval,
            current_amount: capacity,
            fractional_accumulated: 0,
            last_refill_timestamp: timestamp::now_seconds()
        }
    }

    /// Takes that many tokens if the bucket has them, and tells whether it had.
    public fun request(limiter: &mut RateLimiter, num_token_requested: u64): bool {
        limiter.refill();
        if (num_token_requested > limiter.current_amount) return false;
        limiter.current_amount -= num_token_requested;
        true
    }

    fun refill(self: &mut RateLimiter) {
        let seconds = timestamp::now_seconds() - self.last_refill_timestamp;
        self.last_refill_timestamp += seconds;
        self.fractional_accumulated += seconds * self.capacity;
        self.current_amount += self.fractional_accumulated / self.refill_interval;
        self.fractional_accumulated %= self.refill_interval;
        if (self.current_amount >= self.capacity) {
            self.current_amount = self.capacity;
            self.fractional_accumulated = 0;
        };
    }
}
