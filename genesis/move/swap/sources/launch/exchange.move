/// Where a launch that has reached its goal opens its market.
///
/// An exchange is the built-in pools at some fee, or a function of a user's own. Such a function
/// gets the launch's liquidity outright, so whoever buys into a launch trusts its exchange.
module treadmill::exchange {
    use std::option::{Self, Option};
    use std::signer;
    use std::string::{Self, String};
    use aptos_framework::event;
    use aptos_framework::fungible_asset::{FungibleAsset, Metadata};
    use aptos_framework::object::{Self, Object};
    use treadmill::constant_product;
    use treadmill::escrow::Escrow;
    use treadmill::pool;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Never changes, although the module of a user's function may be upgraded.
    struct Exchange has key {
        name: String,
        opening: Opening,
    }

    enum Opening has copy, drop, store {
        Pool { fee_bps: u64 },
        Custom { open: |FungibleAsset, FungibleAsset| address has copy + drop + store },
    }

    struct ExchangeView has copy, drop {
        name: String,
        /// None for an exchange of a user's own.
        pool_fee_bps: Option<u64>,
    }

    #[event]
    struct Created has drop, store {
        exchange: address,
        name: String,
    }

    /// An exchange that opens a built-in pool with this fee. The event `Created` names it.
    public entry fun create_for_pools(creator: &signer, fee_bps: u64) {
        new_for_pools(creator, fee_bps);
    }

    public fun new_for_pools(creator: &signer, fee_bps: u64): Object<Exchange> {
        constant_product::assert_valid_fee(fee_bps);
        register(creator, string::utf8(b"Treadmill pools"), Opening::Pool { fee_bps })
    }

    /// An exchange of one's own. `open`, a public or `#[persistent]` function, gets the tokens and
    /// then the raised coins, and returns the address of the market that it has put them in.
    public fun new(
        creator: &signer,
        name: String,
        open: |FungibleAsset, FungibleAsset| address has copy + drop + store
    ): Object<Exchange> {
        register(creator, name, Opening::Custom { open })
    }

    #[view]
    public fun describe(exchange: Object<Exchange>): ExchangeView {
        let Exchange { name, opening } = &Exchange[object::object_address(&exchange)];
        let pool_fee_bps =
            if (opening is Opening::Pool) option::some(opening.fee_bps) else option::none();
        ExchangeView { name: *name, pool_fee_bps }
    }

    package fun opening(exchange: Object<Exchange>): Opening {
        Exchange[object::object_address(&exchange)].opening
    }

    package fun pool_opening(fee_bps: u64): Opening {
        Opening::Pool { fee_bps }
    }

    /// Opens a market with these amounts from the escrow, whose signer no user's function sees.
    package fun open_market(
        self: Opening,
        escrow: &Escrow,
        token: Object<Metadata>,
        coin: Object<Metadata>,
        tokens: u64,
        coins: u64
    ): address {
        match (self) {
            Opening::Pool { fee_bps } => object::object_address(
                &pool::new(&escrow.as_signer(), token, coin, tokens, coins, fee_bps)
            ),
            Opening::Custom { open } => open(escrow.take(token, tokens), escrow.take(coin, coins)),
        }
    }

    fun register(creator: &signer, name: String, opening: Opening): Object<Exchange> {
        let constructor = &object::create_sticky_object(signer::address_of(creator));
        move_to(&object::generate_signer(constructor), Exchange { name, opening });
        event::emit(Created { exchange: object::address_from_constructor_ref(constructor), name });
        object::object_from_constructor_ref(constructor)
    }
}
