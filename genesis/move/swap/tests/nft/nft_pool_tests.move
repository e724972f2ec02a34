#[test_only]
module treadmill::nft_pool_tests {
    use std::option::{none, some};
    use aptos_framework::object;
    use treadmill::amounts;
    use treadmill::cats;
    use treadmill::nft_pool;
    use treadmill::nft_scene::{Self, alice, bob};
    use treadmill::offer;
    use treadmill::spy;
    use treadmill::token;
    use treadmill::world;

    const MAX: u64 = 0xffffffffffffffff;
    const TOKEN: u8 = 0;
    const NFT: u8 = 1;
    const TRADE: u8 = 2;

    #[test]
    fun every_limit_is_met_by_equality_and_layers_see_each_trade() {
        let s = nft_scene::new();
        spy::watch(&alice(), s.pool());
        nft_pool::buy(&bob(), s.pool(), s.just(0), 110, 0);
        nft_pool::buy_any(&bob(), s.pool(), 2, 250, 0);
        nft_pool::sell(&bob(), s.pool(), s.just(3), 130, 0);
        nft_pool::withdraw(&alice(), s.pool(), 1230, s.just(3));

        spy::assert_saw(b"buy", @0xb0b, 110);
        spy::assert_saw(b"buy", @0xb0b, 250);
        spy::assert_saw(b"sell", @0xb0b, 130);
        spy::assert_saw_no_more();
    }

    #[test]
    fun pools_are_listed_by_collection() {
        let s = nft_scene::new();
        let (dogs, _) = cats::collection(&bob(), b"Dogs", 0);
        let kennel = nft_pool::new(&bob(), dogs, s.coin(), TRADE, 0, 1, 1, 0, 0, @0xfee);
        let listed = nft_pool::pools_of(object::object_address(&dogs), 0, 9);
        assert!(listed.map(|pool| pool.at()) == vector[object::object_address(&kennel)]);
        assert!(nft_pool::pools(0, 9).length() == 2);
    }

    #[test]
    fun a_frozen_item_is_not_for_sale_until_it_thaws() {
        let s = nft_scene::new();
        cats::freeze_item(s.item(2));
        nft_pool::buy_any(&bob(), s.pool(), 2, MAX, 0);
        let (_, for_sale) = nft_pool::inventory(s.pool());
        assert!(for_sale.is_empty());

        cats::thaw(s.item(2));
        nft_pool::buy_any(&bob(), s.pool(), 1, MAX, 0);
        assert!(cats::owner(s.item(2)) == @0xb0b);
    }

    #[test]
    fun gifts_that_fill_the_escrow_stop_nothing() {
        let s = nft_scene::new();
        world::fill(world::escrow_of(s.pool()), s.coin());
        nft_pool::buy_any(&bob(), s.pool(), 1, 110, 0);
        world::fill(world::escrow_of(s.pool()), s.coin());
        nft_pool::deposit(&alice(), s.pool(), 5, vector[]);
        assert!(world::escrowed(s.pool(), s.coin()) == 1115);
    }

    #[test]
    fun fees_wait_for_a_protocol_account_that_is_frozen_or_full() {
        let s = nft_scene::new();
        let pool = s.other(TRADE, 1000);
        token::set_frozen(&world::issuer(), s.coin(), @0xfee, true);
        nft_pool::sell(&bob(), pool, s.just(3), 90, 0);
        token::set_frozen(&world::issuer(), s.coin(), @0xfee, false);
        world::fill(@0xfee, s.coin());
        world::fill(world::escrow_of(pool), s.coin());
        nft_pool::buy_any(&bob(), pool, 1, 110, 0);
        assert!(nft_pool::held_protocol_fees(pool) == 20);

        token::burn(&world::issuer(), s.coin(), @0xfee, MAX);
        nft_pool::release_protocol_fees(pool);
        assert!(token::balance(@0xfee, s.coin()) == 20 && world::escrowed(pool, s.coin()) == 1000);
    }

    #[test]
    fun a_pool_keeps_what_its_recipient_cannot_take() {
        let s = nft_scene::new();
        let pool = s.other(NFT, 0);
        s.restock(pool);
        nft_pool::set_recipient(&alice(), pool, some(@0xca7));
        nft_pool::buy_any(&bob(), pool, 1, 110, 0);
        assert!(token::balance(@0xca7, s.coin()) == 110);

        world::fill(@0xca7, s.coin());
        nft_pool::buy_any(&bob(), pool, 1, 120, 0);
        let (coins, _) = nft_pool::inventory(pool);
        assert!(coins == 1120);
    }

    #[test]
    fun a_pool_can_spend_its_last_coin_and_forward_the_item() {
        let s = nft_scene::new();
        let pool = s.other(TOKEN, 0);
        nft_pool::set_prices(&alice(), pool, 1000, 0, 0);
        nft_pool::set_recipient(&alice(), pool, some(@0xca7));
        nft_pool::sell(&bob(), pool, s.just(3), 1000, 0);
        assert!(cats::owner(s.item(3)) == @0xca7);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_purchase_costs_no_more_than_its_maximum() {
        let s = nft_scene::new();
        nft_pool::buy(&bob(), s.pool(), s.just(0), 109, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_purchase_of_any_costs_no_more_than_its_maximum() {
        nft_pool::buy_any(&bob(), nft_scene::new().pool(), 2, 229, 0);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_sale_pays_its_minimum() {
        let s = nft_scene::new();
        nft_pool::sell(&bob(), s.pool(), s.just(3), 101, 0);
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_purchase_expires() {
        nft_pool::buy_any(&bob(), nft_scene::new().pool(), 1, MAX, world::late());
    }

    #[test, expected_failure(abort_code = 0x30001, location = offer)]
    fun a_sale_expires() {
        let s = nft_scene::new();
        nft_pool::sell(&bob(), s.pool(), s.just(3), 0, world::late());
    }

    #[test, expected_failure(abort_code = 0x50001, location = nft_pool)]
    fun only_the_owner_sets_prices() {
        nft_pool::set_prices(&bob(), nft_scene::new().pool(), 1, 1, 0);
    }

    #[test, expected_failure(abort_code = 0x50001, location = nft_pool)]
    fun only_the_owner_names_a_recipient() {
        nft_pool::set_recipient(&bob(), nft_scene::new().other(NFT, 0), some(@0xb0b));
    }

    #[test, expected_failure(abort_code = 0x50001, location = nft_pool)]
    fun only_the_owner_deposits() {
        nft_pool::deposit(&bob(), nft_scene::new().pool(), 1, vector[]);
    }

    #[test, expected_failure(abort_code = 0x50001, location = nft_pool)]
    fun only_the_owner_withdraws() {
        nft_pool::withdraw(&bob(), nft_scene::new().pool(), 1, vector[]);
    }

    #[test, expected_failure(abort_code = 0x50002, location = nft_pool)]
    fun a_seller_owns_its_items() {
        let s = nft_scene::new();
        nft_pool::sell(&bob(), s.pool(), s.just(0), 0, 0);
    }

    #[test, expected_failure(abort_code = 0x50002, location = nft_pool)]
    fun an_item_that_comes_back_to_its_seller_is_still_sold_once() {
        let s = nft_scene::new();
        let pool = s.other(TOKEN, 0);
        nft_pool::set_recipient(&alice(), pool, some(@0xb0b));
        nft_pool::sell(&bob(), pool, vector[s.item(3), s.item(3)], 0, 0);
    }

    #[test, expected_failure(abort_code = 0x10003, location = nft_pool)]
    fun there_are_three_types() {
        nft_scene::new().other(3, 0);
    }

    #[test, expected_failure(abort_code = 0x10004, location = nft_pool)]
    fun a_one_sided_pool_has_no_fee() {
        nft_pool::set_prices(&alice(), nft_scene::new().other(NFT, 0), 1, 1, 1);
    }

    #[test, expected_failure(abort_code = 0x10005, location = nft_pool)]
    fun a_trade_pool_forwards_nothing() {
        nft_pool::set_recipient(&alice(), nft_scene::new().pool(), none());
    }

    #[test, expected_failure(abort_code = 0x10006, location = nft_pool)]
    fun a_pool_takes_only_its_collection() {
        let s = nft_scene::new();
        let (_, dogs) = cats::collection(&bob(), b"Dogs", 1);
        nft_pool::sell(&bob(), s.pool(), dogs, 0, 0);
    }

    #[test, expected_failure(abort_code = 0x30007, location = nft_pool)]
    fun a_token_pool_does_not_sell() {
        nft_pool::quote_buy(nft_scene::new().other(TOKEN, 0), 1);
    }

    #[test, expected_failure(abort_code = 0x30007, location = nft_pool)]
    fun an_nft_pool_does_not_buy() {
        nft_pool::quote_sell(nft_scene::new().other(NFT, 0), 1);
    }

    #[test, expected_failure(abort_code = 0x30008, location = nft_pool)]
    fun a_pool_sells_no_more_items_than_it_has() {
        nft_pool::buy_any(&bob(), nft_scene::new().pool(), 4, MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x30008, location = nft_pool)]
    fun an_item_that_was_never_deposited_is_not_for_sale() {
        let s = nft_scene::new();
        object::transfer_raw(&bob(), s.item(3), world::escrow_of(s.pool()));
        nft_pool::buy(&bob(), s.pool(), s.just(3), MAX, 0);
    }

    #[test, expected_failure(abort_code = 0x30008, location = nft_pool)]
    fun the_owner_withdraws_only_what_the_pool_holds() {
        let s = nft_scene::new();
        nft_pool::withdraw(&alice(), s.pool(), 0, s.just(3));
    }

    #[test, expected_failure(abort_code = 0x30009, location = nft_pool)]
    fun the_owner_withdraws_no_more_coins_than_there_are() {
        nft_pool::withdraw(&alice(), nft_scene::new().pool(), 1001, vector[]);
    }

    #[test, expected_failure(abort_code = 0x30009, location = nft_pool)]
    fun a_pool_bids_no_more_than_it_has() {
        let s = nft_scene::new();
        nft_pool::set_prices(&alice(), s.pool(), 1001, 0, 0);
        nft_pool::quote_sell(s.pool(), 1);
    }

    #[test, expected_failure(abort_code = 0x3000a, location = nft_pool)]
    fun a_frozen_item_cannot_be_sold() {
        let s = nft_scene::new();
        cats::freeze_item(s.item(3));
        nft_pool::sell(&bob(), s.pool(), s.just(3), 0, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_deposit_is_of_something() {
        nft_pool::deposit(&alice(), nft_scene::new().pool(), 0, vector[]);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_withdrawal_is_of_something() {
        nft_pool::withdraw(&alice(), nft_scene::new().pool(), 0, vector[]);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun there_are_fees_to_release() {
        nft_pool::release_protocol_fees(nft_scene::new().pool());
    }

    #[test, expected_failure(abort_code = 0x20002, location = amounts)]
    fun a_price_fits_beside_the_pools_coins() {
        let s = nft_scene::new();
        nft_pool::set_prices(&alice(), s.pool(), MAX - 999, 0, 0);
        nft_pool::quote_buy(s.pool(), 1);
    }
}
