#[test_only]
module treadmill::token_tests {
    use std::option;
    use std::signer;
    use std::string::utf8;
    use aptos_framework::account;
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;
    use treadmill::escrow::{Self, Escrow};
    use treadmill::token;

    struct Market has key {
        escrow: Escrow,
    }

    fun new_token(creator: &signer, symbol: vector<u8>): Object<Metadata> {
        token::create(creator, utf8(b"A token"), utf8(symbol), 8, option::some(100));
        object::address_to_object(token::asset_address(signer::address_of(creator), utf8(symbol)))
    }

    fun first_token(creator: &signer): Object<Metadata> {
        token::initialize_for_test(&account::create_signer_for_test(@treadmill));
        new_token(creator, b"Abc")
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    fun a_symbol_keeps_naming_the_oldest_token(alice: &signer, bob: &signer) {
        let oldest = first_token(alice);
        assert!(new_token(bob, b"ABC") != oldest);
        assert!(token::find(utf8(b"abc")) == option::some(object::object_address(&oldest)));
        assert!(token::find(utf8(b"abcd")).is_none());
    }

    #[test(alice = @0xa11ce)]
    fun pages_end_with_the_list(alice: &signer) {
        first_token(alice);
        new_token(alice, b"DEF");
        assert!(token::tokens(0, 1).length() == 1);
        assert!(token::tokens(1, 0xffffffffffffffff).length() == 1);
        assert!(token::tokens(0xffffffffffffffff, 5).is_empty());
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x80003, location = token)]
    fun a_creator_cannot_use_a_symbol_twice(alice: &signer) {
        first_token(alice);
        new_token(alice, b"aBC");
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50008, location = fungible_asset)]
    fun the_owner_of_a_market_cannot_reach_its_escrow(alice: &signer) {
        let asset = first_token(alice);
        let market = &object::create_object(@0xa11ce);
        let escrow = escrow::new(market);
        token::mint(alice, asset, escrow.holder(), 5);
        let store = primary_fungible_store::primary_store(escrow.holder(), asset);
        move_to(&object::generate_signer(market), Market { escrow });

        primary_fungible_store::deposit(@0xa11ce, fungible_asset::withdraw(alice, store, 5));
    }
}
