#[test_only]
module treadmill::launchpad_tests {
    use std::string::utf8;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use treadmill::amounts;
    use treadmill::launchpad::{Self, Launch};
    use treadmill::offer;
    use treadmill::pool;
    use treadmill::sale;
    use treadmill::spy;
    use treadmill::token;
    use treadmill::world::{Self, blank};

    const MAX: u64 = 0xffffffffffffffff;
    const E18: u256 = 1000000000000000000;

    struct Scene has drop {
        alice: signer,
        bob: signer,
        coin: Object<Metadata>,
        launch: Object<Launch>,
    }

    /// Alice's launch, which sells 500,000 tokens from a price of 1. With its fee of 1%, the first
    /// 200,000 cost 252,526, and then fetch 247,500.
    fun scene(): Scene {
        launched(100)
    }

    fun launched(fee_bps: u64): Scene {
        let (alice, bob, coin, _) = world::begin();
        let name = utf8(b"NEW");
        launchpad::initialize(
            &alice, name, name, blank(), blank(), blank(), blank(), coin, 1, 1, 3000000, fee_bps
        );
        let launch = object::address_to_object(launchpad::launches(0, 1)[0].at());
        Scene { alice, bob, coin, launch }
    }

    /// Bob has bought the first 200,000.
    fun begun(): Scene {
        let s = scene();
        launchpad::buy_exact_out(&s.bob, s.launch, 200000, MAX, 0);
        s
    }

    fun closed(): Scene {
        let s = scene();
        launchpad::buy_exact_out(&s.bob, s.launch, 500000, MAX, 0);
        s
    }

    #[test]
    fun every_limit_is_met_by_equality_and_layers_see_each_trade() {
        let s = scene();
        spy::watch(&s.alice, s.launch);
        launchpad::buy_exact_out(&s.bob, s.launch, 200000, 252526, 0);
        launchpad::sell_exact_in(&s.bob, s.launch, 200000, 247500, 0);
        launchpad::buy_exact_in(&s.bob, s.launch, 252526, 200000, 0);
        launchpad::sell_exact_out(&s.bob, s.launch, 247500, 200000, 0);

        for (_round in 0..2) {
            spy::assert_saw(b"buy", @0xb0b, 252526);
            spy::assert_saw(b"sell", @0xb0b, 247500);
        };
        spy::assert_saw_no_more();
    }

    #[test]
    fun layers_see_both_ends_of_each_virtual_transfer() {
        let s = scene();
        spy::watch(&s.alice, s.launch);
        launchpad::bundle_buy(&s.bob, s.launch, vector[@0xa11ce], vector[200000], 252526, 0);
        launchpad::batch_transfer(&s.alice, s.launch, vector[@0xca7], vector[200000]);

        spy::assert_saw(b"buy", @0xb0b, 252526);
        spy::assert_saw(b"transfer", @0xb0b, 200000);
        spy::assert_saw(b"receive", @0xa11ce, 200000);
        spy::assert_saw(b"transfer", @0xa11ce, 200000);
        spy::assert_saw(b"receive", @0xca7, 200000);
        spy::assert_saw_no_more();
    }

    #[test]
    fun a_bundle_may_be_the_last_purchase() {
        let s = scene();
        let (recipients, amounts) = (vector[@0xa11ce, @0xca7], vector[499999, 1]);
        launchpad::bundle_buy(&s.bob, s.launch, recipients, amounts, MAX, 0);
        launchpad::claim(&s.alice, s.launch);

        let (asset, _) = launchpad::market(s.launch);
        assert!(token::balance(@0xa11ce, asset) == 499999);
        assert!(launchpad::virtual_balance(s.launch, @0xca7) == 1);
        assert!(launchpad::virtual_balance(s.launch, @0xb0b) == 0);
    }

    #[test]
    fun gifts_to_the_launch_or_to_its_future_pool_stop_nothing() {
        let s = begun();
        let (asset, _) = launchpad::market(s.launch);
        let escrow = world::escrow_of(s.launch);
        let future = pool::pool_address(escrow, asset, s.coin, 30);
        world::fill(escrow, s.coin);
        world::fill(object::create_object_address(&future, b"escrow"), s.coin);

        launchpad::buy_exact_out(&s.bob, s.launch, 300000, MAX, 0);
        launchpad::set_bonding_curve_goal_reached(s.launch);
        launchpad::extract_fees(&s.alice, s.launch);

        let (tokens, coins, _) = pool::reserves(object::address_to_object(future));
        assert!(tokens == 250000 && coins == 1000000 && token::balance(escrow, s.coin) == 0);
    }

    #[test]
    fun a_goal_moves_the_curve_but_not_its_ends() {
        let s = launched(1000);
        launchpad::set_market_cap_goal(&s.alice, s.launch, 6000000);
        let (numerator, denominator) = launchpad::initial_price(s.launch);
        assert!(numerator == 1 && denominator == 1 && launchpad::coin(s.launch) == s.coin);
        assert!(launchpad::growth_constant(s.launch) == 4000000000000);
        assert!(launchpad::price(s.launch) == E18 && launchpad::target_price(s.launch) == 4 * E18);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_purchase_gives_its_minimum() {
        let s = scene();
        launchpad::buy_exact_in(&s.bob, s.launch, 252526, 200001, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_purchase_costs_no_more_than_its_maximum() {
        let s = scene();
        launchpad::buy_exact_out(&s.bob, s.launch, 200000, 252525, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_bundle_costs_no_more_than_its_maximum() {
        let s = scene();
        launchpad::bundle_buy(&s.bob, s.launch, vector[@0xca7], vector[200000], 252525, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_sale_pays_its_minimum() {
        let s = begun();
        launchpad::sell_exact_in(&s.bob, s.launch, 200000, 247501, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_sale_takes_no_more_than_its_maximum() {
        let s = begun();
        launchpad::sell_exact_out(&s.bob, s.launch, 247500, 199999, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_purchase_with_coins_expires() {
        let s = scene();
        launchpad::buy_exact_in(&s.bob, s.launch, 1000, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_purchase_of_tokens_expires() {
        let s = begun();
        launchpad::buy_exact_out(&s.bob, s.launch, 1000, MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_bundle_expires() {
        let s = begun();
        launchpad::bundle_buy(&s.bob, s.launch, vector[@0xca7], vector[9], MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_sale_of_tokens_expires() {
        let s = begun();
        launchpad::sell_exact_in(&s.bob, s.launch, 1000, 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_sale_for_coins_expires() {
        let s = begun();
        launchpad::sell_exact_out(&s.bob, s.launch, 1000, MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x50001, location = launchpad)]
    fun only_the_owner_moves_the_goal() {
        let s = scene();
        launchpad::set_market_cap_goal(&s.bob, s.launch, 6000000);
    }

    #[test, expected_failure(abort_code = 0x50001, location = launchpad)]
    fun only_the_owner_takes_the_fees() {
        let s = begun();
        launchpad::extract_fees(&s.bob, s.launch);
    }

    #[test, expected_failure(abort_code = 0x10002, location = launchpad)]
    fun nobody_sends_more_than_they_hold() {
        let s = begun();
        launchpad::transfer_from_virtual_balance(&s.bob, s.launch, @0xca7, 200001);
    }

    #[test, expected_failure(abort_code = 0x10003, location = launchpad)]
    fun a_batch_has_an_amount_for_each_recipient() {
        let s = begun();
        launchpad::batch_transfer(&s.bob, s.launch, vector[@0xca7], vector[1, 2]);
    }

    #[test, expected_failure(abort_code = 0x10003, location = launchpad)]
    fun a_bundle_has_an_amount_for_each_recipient() {
        let s = scene();
        launchpad::bundle_buy(&s.bob, s.launch, vector[@0xca7], vector[1, 2], MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x30004, location = launchpad)]
    fun a_launch_graduates_only_at_its_goal() {
        let s = scene();
        launchpad::buy_exact_out(&s.bob, s.launch, 499999, MAX, 0);
        launchpad::set_bonding_curve_goal_reached(s.launch);
    }

    #[test, expected_failure(abort_code = 0x30004, location = launchpad)]
    fun a_launch_falls_back_only_at_its_goal() {
        launchpad::fall_back_to_pool(begun().launch);
    }

    #[test, expected_failure(abort_code = 0x30004, location = launchpad)]
    fun tokens_are_claimed_only_at_the_goal() {
        let s = begun();
        launchpad::claim(&s.bob, s.launch);
    }

    #[test, expected_failure(abort_code = 0x30004, location = launchpad)]
    fun tokens_are_delivered_only_at_the_goal() {
        launchpad::distribute_virtual_balances(begun().launch, vector[@0xb0b]);
    }

    #[test, expected_failure(abort_code = 0x30005, location = launchpad)]
    fun a_launch_graduates_once() {
        let s = closed();
        launchpad::fall_back_to_pool(s.launch);
        launchpad::set_bonding_curve_goal_reached(s.launch);
    }

    #[test, expected_failure(abort_code = 0x10001, location = sale)]
    fun the_fee_is_a_tenth_at_most() {
        launched(1001);
    }

    #[test, expected_failure(abort_code = 0x30002, location = sale)]
    fun the_goal_stands_once_a_token_is_sold() {
        let s = begun();
        launchpad::set_market_cap_goal(&s.alice, s.launch, 6000000);
    }

    #[test, expected_failure(abort_code = 0x10003, location = sale)]
    fun a_new_goal_changes_something() {
        let s = scene();
        launchpad::set_market_cap_goal(&s.alice, s.launch, 2999999);
    }

    #[test, expected_failure(abort_code = 0x20004, location = sale)]
    fun no_more_is_bought_than_is_left() {
        launchpad::quote_buy_exact_out(scene().launch, 500001);
    }

    #[test, expected_failure(abort_code = 0x20004, location = sale)]
    fun no_more_tokens_are_sold_than_were_bought() {
        launchpad::quote_sell_exact_in(begun().launch, 200001);
    }

    #[test, expected_failure(abort_code = 0x20004, location = sale)]
    fun no_more_coins_are_paid_than_were_raised() {
        launchpad::quote_sell_exact_out(begun().launch, 247501);
    }

    #[test, expected_failure(abort_code = 0x30005, location = sale)]
    fun the_goal_ends_purchases_with_coins() {
        launchpad::quote_buy_exact_in(closed().launch, 100);
    }

    #[test, expected_failure(abort_code = 0x30005, location = sale)]
    fun the_goal_ends_purchases_of_tokens() {
        launchpad::quote_buy_exact_out(closed().launch, 100);
    }

    #[test, expected_failure(abort_code = 0x30005, location = sale)]
    fun the_goal_ends_sales_of_tokens() {
        launchpad::quote_sell_exact_in(closed().launch, 100);
    }

    #[test, expected_failure(abort_code = 0x30005, location = sale)]
    fun the_goal_ends_sales_for_coins() {
        launchpad::quote_sell_exact_out(closed().launch, 100);
    }

    #[test, expected_failure(abort_code = 0x30005, location = sale)]
    fun the_goal_ends_virtual_transfers() {
        let s = closed();
        launchpad::transfer_from_virtual_balance(&s.bob, s.launch, @0xca7, 1);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_trade_is_of_something() {
        launchpad::quote_buy_exact_out(scene().launch, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_sale_pays_more_than_its_fee() {
        launchpad::quote_sell_exact_in(begun().launch, 1);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_transfer_is_of_something() {
        let s = begun();
        launchpad::transfer_from_virtual_balance(&s.bob, s.launch, @0xca7, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_batch_has_a_recipient() {
        let s = begun();
        launchpad::batch_transfer(&s.bob, s.launch, vector[], vector[]);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun there_are_fees_to_take() {
        let s = scene();
        launchpad::extract_fees(&s.alice, s.launch);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun there_are_tokens_to_claim() {
        let s = closed();
        launchpad::claim(&s.alice, s.launch);
    }
}
