/// A marketplace for legacy tokens that Aptos has closed. Only its types remain.
module aptos_token::token_coin_swap {
    use std::error;
    use std::string::String;
    use aptos_std::table::Table;
    use aptos_std::type_info::TypeInfo;
    use aptos_framework::event::EventHandle;
    use aptos_token::token::{Token, TokenId};

    /// This marketplace is closed.
    const EDEPRECATED_MODULE: u64 = 8;

    struct TokenListings<phantom CoinType> has key {
        listings: Table<TokenId,
        TokenCoinSwap<CoinType>>,
        listing_events: EventHandle<TokenListingEvent>,
        swap_events: EventHandle<TokenSwapEvent>,
    }

    struct TokenCoinSwap<phantom CoinType> has store, drop {
        token_amount: u64,
        min_price_per_token: u64,
    }

    struct TokenStoreEscrow has key {
        token_escrows: Table<TokenId, TokenEscrow>,
    }

    struct TokenEscrow has store {
        token: Token,
        locked_until_secs: u64,
    }

    struct TokenListingEvent has drop, store {
        token_id: TokenId,
        amount: u64,
        min_price: u64,
        locked_until_secs: u64,
        coin_type_info: TypeInfo,
    }

    struct TokenSwapEvent has drop, store {
        token_id: TokenId,
        token_buyer: address,
        token_amount: u64,
        coin_amount: u64,
        coin_type_info: TypeInfo,
    }

    /// Always aborts.
    public entry fun list_token_for_swap<CoinType>(
        _token_owner: &signer,
        _creators_address: address,
        _collection: String,
        _name: String,
        _property_version: u64,
        _token_amount: u64,
        _min_coin_per_token: u64,
        _locked_until_secs: u64
    ) {
        abort error::invalid_argument(EDEPRECATED_MODULE)
    }

    /// Always aborts.
    public fun cancel_token_listing<CoinType>(
        _token_owner: &signer,
        _token_id: TokenId,
        _token_amount: u64
    ) {
        abort error::invalid_argument(EDEPRECATED_MODULE)
    }

    /// Always aborts.
    public fun does_listing_exist<CoinType>(_token_owner: address, _token_id: TokenId): bool {
        abort error::invalid_argument(EDEPRECATED_MODULE)
    }

    /// Always aborts.
    public fun exchange_coin_for_token<CoinType>(
        _coin_owner: &signer,
        _coin_amount: u64,
        _token_owner: address,
        _creators_address: address,
        _collection: String,
        _name: String,
        _property_version: u64,
        _token_amount: u64
    ) {
        abort error::invalid_argument(EDEPRECATED_MODULE)
    }

    /// Always aborts.
    public fun deposit_token_to_escrow(
        _token_owner: &signer,
        _token_id: TokenId,
        _tokens: Token,
        _locked_until_secs: u64
    ) {
        abort error::invalid_argument(EDEPRECATED_MODULE)
    }

    /// Always aborts.
    public fun withdraw_token_from_escrow(
        _token_owner: &signer,
        _token_id: TokenId,
        _amount: u64
    ): Token {
        abort error::invalid_argument(EDEPRECATED_MODULE)
    }
}
