#[test_only]
module treadmill::support_tests {
    use std::option;
    use std::string::utf8;
    use aptos_framework::account::create_signer_for_test;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;
    use treadmill::amounts;
    use treadmill::directory;
    use treadmill::escrow::{Self, Escrow};
    use treadmill::offer;
    use treadmill::token;

    const MAX: u64 = 0xffffffffffffffff;

    struct Market has key {
        escrow: Escrow,
    }

    struct Apple has drop {}

    struct Pear has drop {}

    fun admin(): signer {
        create_signer_for_test(@treadmill)
    }

    /// A market at `@treadmill`, with 10 in its escrow.
    fun funded(): Object<Metadata> {
        token::initialize_for_test(&admin());
        let name = utf8(b"A");
        let asset = token::new(&admin(), name, name, 0, option::none(), name, name);
        let escrow = escrow::new(&object::create_object(@treadmill));
        token::mint(&admin(), asset, escrow.holder(), 10);
        move_to(&admin(), Market { escrow });
        asset
    }

    #[test]
    fun a_gift_stays_until_it_is_in_the_way() {
        let (asset, escrow) = (funded(), &Market[@treadmill].escrow);
        escrow.make_room(asset, 4, MAX - 10);
        assert!(token::balance(escrow.holder(), asset) == 10);
        escrow.make_room(asset, 4, MAX - 4);
        assert!(token::balance(escrow.holder(), asset) == 4);
    }

    #[test]
    fun a_third_party_is_paid_only_if_it_can_receive() {
        let (asset, escrow) = (funded(), &Market[@treadmill].escrow);
        token::set_frozen(&admin(), asset, @0x1ce, true);
        token::mint(&admin(), asset, @0xb0b, MAX - 3);
        assert!(!escrow.try_pay(@0x1ce, asset, 1) && escrow.try_pay(@0x1ce, asset, 0));
        assert!(!escrow.try_pay(escrow.holder(), asset, 1));
        assert!(!escrow.try_pay(@0xb0b, asset, 4) && escrow.try_pay(@0xb0b, asset, 3));

        primary_fungible_store::deposit(@0xca7, escrow.take(asset, 7));
        assert!(token::balance(@0xca7, asset) == 7 && !escrow.is_frozen(asset));
    }

    #[test]
    fun a_list_is_of_one_type_and_group_and_has_each_member_once() {
        directory::add(&Apple {}, @0x9, vector[@0xa]);
        assert!(directory::page<Apple>(@0xa, 0, 9).is_empty());

        directory::initialize_for_test(&admin());
        vector[@0x1, @0x2, @0x1].for_each(|at| directory::add(&Apple {}, at, vector[@0xa, @0xb]));
        directory::initialize_for_test(&admin());
        directory::add(&Pear {}, @0x1, vector[@0xa]);
        assert!(directory::page<Apple>(@0xa, 0, MAX) == vector[@0x1, @0x2]);
        assert!(directory::page<Apple>(@0xb, 1, 1) == vector[@0x2]);
        assert!(directory::page<Apple>(@0xb, MAX, 1).is_empty());
        assert!(directory::page<Pear>(@0xa, 0, 9) == vector[@0x1]);
        assert!(directory::page<Pear>(@0xb, 0, 9).is_empty());
    }

    #[test]
    fun a_limit_is_met_by_equality() {
        offer::assert_at_most(5, 5);
        assert!(amounts::add(MAX - 1, 1) == MAX);
    }

    #[test, expected_failure(abort_code = 0x30002, location = offer)]
    fun a_cost_over_its_maximum_is_refused() {
        offer::assert_at_most(6, 5);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_result_does_not_round_to_nothing() {
        amounts::positive(0);
    }

    #[test, expected_failure(abort_code = 0x20002, location = amounts)]
    fun what_a_market_counts_is_never_set_aside() {
        let asset = funded();
        Market[@treadmill].escrow.make_room(asset, 4, MAX - 3);
    }

    #[test, expected_failure(abort_code = 0x10001, location = escrow)]
    fun nobody_pays_more_than_they_hold() {
        let asset = funded();
        Market[@treadmill].escrow.pay(@0xb0b, asset, 11);
    }

    #[test, expected_failure(abort_code = 0x10003, location = escrow)]
    fun an_escrow_does_not_pay_itself() {
        let (asset, escrow) = (funded(), &Market[@treadmill].escrow);
        escrow.pay(escrow.holder(), asset, 1);
    }
}
