/// Launches that raise a `CoinType`.
///
/// Such a launch is an ordinary one that raises the coin's paired fungible asset. These functions
/// make the pairing, and move a buyer's `CoinStore` into it. All others are `launchpad`'s, and what
/// they pay out counts in `coin::balance`.
module treadmill::coin_launchpad {
    use std::error;
    use std::option::{Self, Option};
    use std::string::String;
    use aptos_framework::coin;
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::Object;
    use treadmill::exchange::Exchange;
    use treadmill::launchpad::{Self, Launch};

    /// The launch raises another asset than this coin type.
    const EBAD_PARAMETER_COIN: u64 = 1;

    /// As `launchpad::initialize_with_exchange`. Without an exchange, it ends in the usual pool.
    public entry fun initialize<CoinType>(
        creator: &signer,
        name: String,
        symbol: String,
        description: String,
        icon_uri: String,
        banner_uri: String,
        project_uri: String,
        price_n: u128,
        price_d: u128,
        goal: u128,
        fee_bps: u64,
        exchange: Option<Object<Exchange>>
    ) {
        launchpad::new_with_exchange(
            creator, name, symbol, description, icon_uri, banner_uri, project_uri,
            paired_asset<CoinType>(), price_n, price_d, goal, fee_bps, exchange
        );
    }

    public entry fun buy_exact_in<CoinType>(
        trader: &signer,
        launch: Object<Launch>,
        coins: u64,
        min_tokens: u64,
        deadline: u64
    ) {
        migrate<CoinType>(trader, launch);
        launchpad::buy_exact_in(trader, launch, coins, min_tokens, deadline);
    }

    public entry fun buy_exact_out<CoinType>(
        trader: &signer,
        launch: Object<Launch>,
        tokens: u64,
        max_coins: u64,
        deadline: u64
    ) {
        migrate<CoinType>(trader, launch);
        launchpad::buy_exact_out(trader, launch, tokens, max_coins, deadline);
    }

    public entry fun bundle_buy<CoinType>(
        buyer: &signer,
        launch: Object<Launch>,
        recipients: vector<address>,
        amounts: vector<u64>,
        max_coins: u64,
        deadline: u64
    ) {
        migrate<CoinType>(buyer, launch);
        launchpad::bundle_buy(buyer, launch, recipients, amounts, max_coins, deadline);
    }

    /// The coin's fungible asset. The framework pairs a coin with one at its first conversion.
    public fun paired_asset<CoinType>(): Object<Metadata> {
        let nothing = coin::coin_to_fungible_asset(coin::zero<CoinType>());
        let asset = fungible_asset::asset_metadata(&nothing);
        fungible_asset::destroy_zero(nothing);
        asset
    }

    fun migrate<CoinType>(trader: &signer, launch: Object<Launch>) {
        assert!(
            coin::paired_metadata<CoinType>() == option::some(launchpad::coin(launch)),
            error::invalid_argument(EBAD_PARAMETER_COIN)
        );
        coin::migrate_to_fungible_store<CoinType>(trader);
    }
}
