module 0x2::vault {
    struct Gold has store, key { grams: u64 }
    public inline fun weigh(gold: &Gold): u64 { gold.grams }
}

module 0x2::ownership {
    use 0x2::vault::{Self, Gold};

    struct Coin { value: u64 }
    struct Purse { coin: Coin }

    fun mint(): Coin { Coin { value: 1 } }
    fun burn(coin: Coin) { let Coin { .. } = coin; }

    fun twice(coin: Coin) {
        burn(coin);
        burn(coin); //~ `coin` is used after it was moved ... declared without `copy`
    }

    fun in_a_loop(coin: Coin) { loop burn(coin) } //~ moved here, in an earlier round

    fun leaked(coin: Coin) {} //~ `coin` is never used up ... declared without `drop`

    fun sometimes(coin: Coin, b: bool) { if (b) burn(coin) } //~ is not used up on every path

    fun generic<T>(value: T) {} //~ declare the type parameter as `T: drop`

    fun discarded() { mint(); } //~ this value is discarded

    fun overwritten(coin: Coin): Coin { coin = mint(); coin } //~ is overwritten while it holds a value

    fun out_of_a_field(purse: &Purse): Coin { purse.coin } //~ cannot be copied out of here

    fun unassigned(): u64 { let n; if (true) n = 1; n } //~ `n` may be used before it has a value

    fun forged(): Gold { Gold { grams: 1 } } //~ only the module `0x2::vault` can create

    fun through_inline(gold: &Gold): u64 { vault::weigh(gold) } //~ can access the fields of `Gold`

    fun abort_excuses_a_leak(_coin: Coin) { mint(); abort 1 }
}
