/// Random numbers, derived from the block's seed and the transaction's hash.
///
/// Only a private entry function marked `#[randomness]` may draw them, so that no caller can look
/// at the outcome and abort. The seed here comes from the one validator: it is no secret.
module aptos_framework::randomness {
    use std::hash;
    use std::option::{Self, Option};
    use std::vector;
    use aptos_std::from_bcs;
    use aptos_framework::event;
    use aptos_framework::system_addresses;
    use aptos_framework::transaction_context;
    #[test_only]
    use std::bcs;

    friend aptos_framework::block;

    /// Randomness may only be drawn under a private or friend entry function marked
    /// `#[randomness]`.
    const E_API_USE_IS_BIASIBLE: u64 = 1;

    const DOMAIN: vector<u8> = b"APTOS_RANDOMNESS";
    const DRAW_BYTES: u64 = 32;

    struct PerBlockRandomness has drop, key {
        epoch: u64,
        round: u64,
        seed: Option<vector<u8>>,
    }

    #[event]
    /// Emitted by each call that draws.
    struct RandomnessGeneratedEvent has store, drop {}

    /// Publishes the place for the seed, unless it is there.
    public fun initialize(framework: &signer) {
        system_addresses::assert_aptos_framework(framework);
        if (exists<PerBlockRandomness>(@aptos_framework)) return;
        move_to(framework, PerBlockRandomness { epoch: 0, round: 0, seed: option::none() });
    }

    /// `n` random bytes.
    public fun bytes(n: u64): vector<u8> {
        let drawn = vector[];
        while (drawn.length() < n) {
            drawn.append(draw());
        };
        drawn.trim(n);
        announced(drawn)
    }

    /// A random u8.
    public fun u8_integer(): u8 {
        announced(from_bcs::to_u8(draw_tail(1)))
    }

    /// A random u16.
    public fun u16_integer(): u16 {
        announced(from_bcs::to_u16(draw_tail(2)))
    }

    /// A random u32.
    public fun u32_integer(): u32 {
        announced(from_bcs::to_u32(draw_tail(4)))
    }

    /// A random u64.
    public fun u64_integer(): u64 {
        announced(from_bcs::to_u64(draw_tail(8)))
    }

    /// A random u128.
    public fun u128_integer(): u128 {
        announced(from_bcs::to_u128(draw_tail(16)))
    }

    /// A random u256.
    public fun u256_integer(): u256 {
        announced(draw_u256())
    }

    /// A random number from `min_incl` up to, but without, `max_excl`.
    public fun u8_range(min_incl: u8, max_excl: u8): u8 {
        (u128_range((min_incl as u128), (max_excl as u128)) as u8)
    }

    /// A random number from `min_incl` up to, but without, `max_excl`.
    public fun u16_range(min_incl: u16, max_excl: u16): u16 {
        (u128_range((min_incl as u128), (max_excl as u128)) as u16)
    }

    /// A random number from `min_incl` up to, but without, `max_excl`.
    public fun u32_range(min_incl: u32, max_excl: u32): u32 {
        (u128_range((min_incl as u128), (max_excl as u128)) as u32)
    }

    /// A random number from `min_incl` up to, but without, `max_excl`.
    public fun u64_range(min_incl: u64, max_excl: u64): u64 {
        announced(u64_range_internal(min_incl, max_excl))
    }

    /// Like `u64_range`, without the event.
    public fun u64_range_internal(min_incl: u64, max_excl: u64): u64 {
        min_incl + (draw_below(((max_excl - min_incl) as u128)) as u64)
    }

    /// A random number from `min_incl` up to, but without, `max_excl`.
    public fun u128_range(min_incl: u128, max_excl: u128): u128 {
        announced(min_incl + draw_below(max_excl - min_incl))
    }

    /// A random number from `min_incl` up to, but without, `max_excl`.
    public fun u256_range(min_incl: u256, max_excl: u256): u256 {
        // One draw would favour small results, so this reduces a number of 512 bits.
        let span = max_excl - min_incl;
        let low = draw_u256() % span;
        let high = draw_u256() % span;
        for (bit in 0..256) {
            high = add_modulo(high, high, span);
        };
        announced(min_incl + add_modulo(high, low, span))
    }

    /// The numbers below `n`, shuffled.
    public fun permutation(n: u64): vector<u64> {
        let order = vector::range(0, n);
        let unplaced = n;
        while (unplaced > 1) {
            let picked = u64_range_internal(0, unplaced);
            unplaced -= 1;
            order.swap(picked, unplaced);
        };
        announced(order)
    }

    friend fun reseed(epoch: u64, round: u64, seed: vector<u8>) {
        PerBlockRandomness[@aptos_framework] =
            PerBlockRandomness { epoch, round, seed: option::some(seed) };
    }

    fun draw(): vector<u8> {
        assert!(is_unbiasable(), E_API_USE_IS_BIASIBLE);
        let preimage = DOMAIN;
        preimage.append(*PerBlockRandomness[@aptos_framework].seed.borrow());
        preimage.append(transaction_context::get_transaction_hash());
        preimage.append(fetch_and_increment_txn_counter());
        hash::sha3_256(preimage)
    }

    fun draw_tail(count: u64): vector<u8> {
        let drawn = draw();
        drawn.trim(DRAW_BYTES - count)
    }

    fun draw_u256(): u256 {
        from_bcs::to_u256(draw())
    }

    /// The bias is below 2^-128, as the draw has at least 128 bits more than `bound`.
    fun draw_below(bound: u128): u128 {
        ((draw_u256() % (bound as u256)) as u128)
    }

    /// `(a + b) % modulus` without overflow, for terms below `modulus`.
    fun add_modulo(a: u256, b: u256, modulus: u256): u256 {
        let headroom = modulus - a;
        if (b >= headroom) b - headroom else a + b
    }

    fun announced<T>(result: T): T {
        event::emit(RandomnessGeneratedEvent {});
        result
    }

    native fun fetch_and_increment_txn_counter(): vector<u8>;

    native fun is_unbiasable(): bool;

    #[test_only]
    /// Makes randomness available, with a seed of zeros.
    public fun initialize_for_testing(framework: &signer) {
        initialize(framework);
        set_seed(bcs::to_bytes(&0u256));
    }

    #[test_only]
    /// Replaces the seed with another 32 bytes.
    public fun set_seed(seed: vector<u8>) {
        assert!(seed.length() == DRAW_BYTES, 0);
        PerBlockRandomness[@aptos_framework].seed = option::some(seed);
    }
}
