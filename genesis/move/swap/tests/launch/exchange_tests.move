#[test_only]
/// Launches that graduate elsewhere, and launches of a coin type.
module treadmill::exchange_tests {
    use std::option::{none, some};
    use std::string::utf8;
    use aptos_framework::account::create_signer_for_test;
    use aptos_framework::coin;
    use aptos_framework::fungible_asset::{FungibleAsset, Metadata};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;
    use aptos_framework::timestamp;
    use treadmill::coin_launchpad;
    use treadmill::constant_product;
    use treadmill::escrow;
    use treadmill::exchange::{Self, Exchange};
    use treadmill::hooked_asset;
    use treadmill::launchpad::{Self, Launch};
    use treadmill::offer;
    use treadmill::pool;
    use treadmill::token;
    use treadmill::world::{Self, blank};

    const MAX: u64 = 0xffffffffffffffff;
    const DAY: u64 = 86400;

    struct Cash {}

    public fun keep(tokens: FungibleAsset, coins: FungibleAsset): address {
        primary_fungible_store::deposit(@0xdec, tokens);
        primary_fungible_store::deposit(@0xdec, coins);
        @0xdec
    }

    /// A launch that reaches its goal of 1,000,000 coins some days after it began.
    fun closed(coin: Object<Metadata>, exchange: Object<Exchange>): Object<Launch> {
        let (alice, name) = (&create_signer_for_test(@0xa11ce), utf8(b"NEW"));
        launchpad::initialize_with_exchange(
            alice, name, name, blank(), blank(), blank(), blank(), coin, 1, 1, 3000000, 0, exchange
        );
        timestamp::fast_forward_seconds(3 * DAY);
        launchpad::buy_exact_out(alice, first_launch(), 500000, MAX, MAX);
        first_launch()
    }

    fun own_exchange(): Object<Exchange> {
        exchange::new(&world::issuer(), utf8(b"Keeper"), keep)
    }

    fun first_launch(): Object<Launch> {
        object::address_to_object(launchpad::launches(0, 1)[0].at())
    }

    /// Bob has 1,000,000 of the coin.
    fun issue_cash() {
        coin::create_coin_conversion_map(&create_signer_for_test(@aptos_framework));
        let name = utf8(b"CASH");
        let (burn, frost, mint) = coin::initialize<Cash>(&world::issuer(), name, name, 0, false);
        coin::deposit(@0xb0b, coin::mint(1000000, &mint));
        coin::destroy_burn_cap(burn);
        coin::destroy_freeze_cap(frost);
        coin::destroy_mint_cap(mint);
    }

    /// Bob, and a launch whose first 200,000 tokens cost 250,000 of his coin.
    fun for_cash(): (signer, Object<Launch>) {
        let (alice, bob, _, _) = world::begin();
        issue_cash();
        let name = utf8(b"NEW");
        coin_launchpad::initialize<Cash>(
            &alice, name, name, blank(), blank(), blank(), blank(), 1, 1, 3000000, 0, none()
        );
        (bob, first_launch())
    }

    /// Bob, and a launch that raises another asset than his coin.
    fun mismatched(): (signer, Object<Launch>) {
        let (alice, bob, plain, _) = world::begin();
        issue_cash();
        let name = utf8(b"NEW");
        let launch = launchpad::new(
            &alice, name, name, blank(), blank(), blank(), blank(), plain, 1, 1, 3000000, 0
        );
        (bob, launch)
    }

    #[test]
    fun an_exchange_of_ones_own_gets_the_liquidity() {
        let (_, _, _, coin) = world::begin();
        let exchange = own_exchange();
        let launch = closed(coin, exchange);
        launchpad::set_bonding_curve_goal_reached(launch);

        let (asset, market) = launchpad::market(launch);
        assert!(market == some(@0xdec) && launchpad::exchange(launch) == some(exchange));
        assert!(token::balance(@0xdec, asset) == 250000 && token::balance(@0xdec, coin) == 1000000);
    }

    #[test]
    fun the_pools_are_an_exchange_at_any_fee() {
        let (alice, _, coin, _) = world::begin();
        let exchange = exchange::new_for_pools(&alice, 1000);
        assert!(exchange::describe(exchange) != exchange::describe(own_exchange()));
        let launch = closed(coin, exchange);
        launchpad::set_bonding_curve_goal_reached(launch);

        let (asset, market) = launchpad::market(launch);
        assert!(market == some(pool::pool_address(world::escrow_of(launch), asset, coin, 1000)));
    }

    #[test]
    fun a_day_after_the_goal_anyone_opens_the_usual_pool() {
        let (_, _, coin, _) = world::begin();
        let launch = closed(coin, own_exchange());
        timestamp::fast_forward_seconds(DAY);
        launchpad::fall_back_to_pool(launch);

        let (asset, market) = launchpad::market(launch);
        assert!(market == some(pool::pool_address(world::escrow_of(launch), asset, coin, 30)));
    }

    #[test]
    fun a_launch_raises_a_coin_and_pays_it_back() {
        let (bob, launch) = for_cash();
        coin_launchpad::buy_exact_in<Cash>(&bob, launch, 250000, 200000, 0);
        launchpad::sell_exact_in(&bob, launch, 200000, 250000, 0);
        coin_launchpad::buy_exact_out<Cash>(&bob, launch, 200000, 250000, 0);
        coin_launchpad::bundle_buy<Cash>(&bob, launch, vector[@0xca7], vector[300000], 750000, 0);
        assert!(coin::balance<Cash>(@0xb0b) == 0);
    }

    #[test, expected_failure(abort_code = 0x30006, location = launchpad)]
    fun an_exchange_has_its_day() {
        let (_, _, coin, _) = world::begin();
        let launch = closed(coin, own_exchange());
        timestamp::fast_forward_seconds(DAY - 1);
        launchpad::fall_back_to_pool(launch);
    }

    #[test, expected_failure(abort_code = 0x70002, location = escrow)]
    fun an_exchange_gets_all_that_was_raised() {
        let (_, _, _, hooked) = world::begin();
        let launch = closed(hooked, own_exchange());
        hooked_asset::hand_out_less();
        launchpad::set_bonding_curve_goal_reached(launch);
    }

    #[test, expected_failure(abort_code = 0x10002, location = constant_product)]
    fun the_pools_fee_is_checked_before_any_launch_relies_on_it() {
        exchange::create_for_pools(&world::issuer(), 1001);
    }

    #[test, expected_failure(abort_code = 0x10001, location = coin_launchpad)]
    fun a_purchase_with_coins_names_the_launchs_coin() {
        let (bob, launch) = mismatched();
        coin_launchpad::buy_exact_in<Cash>(&bob, launch, 1000, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = coin_launchpad)]
    fun a_purchase_of_tokens_names_the_launchs_coin() {
        let (bob, launch) = mismatched();
        coin_launchpad::buy_exact_out<Cash>(&bob, launch, 1000, MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = coin_launchpad)]
    fun a_bundle_names_the_launchs_coin() {
        let (bob, launch) = mismatched();
        coin_launchpad::bundle_buy<Cash>(&bob, launch, vector[@0xca7], vector[1], MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_purchase_with_coins_gives_its_minimum() {
        let (bob, launch) = for_cash();
        coin_launchpad::buy_exact_in<Cash>(&bob, launch, 250000, 200001, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_purchase_of_tokens_costs_no_more_than_its_maximum() {
        let (bob, launch) = for_cash();
        coin_launchpad::buy_exact_out<Cash>(&bob, launch, 200000, 249999, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_bundle_costs_no_more_than_its_maximum() {
        let (bob, launch) = for_cash();
        coin_launchpad::bundle_buy<Cash>(&bob, launch, vector[@0xca7], vector[200000], 249999, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_purchase_with_coins_expires() {
        let (bob, launch) = for_cash();
        coin_launchpad::buy_exact_in<Cash>(&bob, launch, 9, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_purchase_of_tokens_expires() {
        let (bob, launch) = for_cash();
        coin_launchpad::buy_exact_out<Cash>(&bob, launch, 9, MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_bundle_expires() {
        let (bob, launch) = for_cash();
        coin_launchpad::bundle_buy<Cash>(&bob, launch, vector[@0x9], vector[9], MAX, world::late());
    }
}
