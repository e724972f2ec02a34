#[test_only]
module treadmill::token_tests {
    use std::option;
    use std::signer;
    use std::string::utf8;
    use aptos_framework::account;
    use aptos_framework::fungible_asset::{Self, Metadata};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;
    use treadmill::amounts;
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

    /// Alice, Bob, and her token, of which he has 9.
    fun minted(): (signer, signer, Object<Metadata>) {
        let alice = account::create_signer_for_test(@0xa11ce);
        let asset = first_token(&alice);
        token::mint(&alice, asset, @0xb0b, 9);
        (alice, account::create_signer_for_test(@0xb0b), asset)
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

    #[test]
    fun an_admin_manages_a_token_until_it_hands_over_the_role() {
        let (alice, bob, asset) = minted();
        token::transfer(&bob, asset, @0xca7, 9);
        token::set_frozen(&alice, asset, @0xca7, true);
        token::set_admin(&alice, asset, @0xb0b);
        token::burn(&bob, asset, @0xca7, 9);
        assert!(token::is_frozen(@0xca7, asset) && token::balance(@0xca7, asset) == 0);
        assert!(token::admin(object::object_address(&asset)) == option::some(@0xb0b));
    }

    #[test]
    fun a_token_keeps_its_links() {
        let (alice, _, _) = minted();
        let (name, icon, site) = (utf8(b"PIC"), utf8(b"pic.png"), utf8(b"pic.example"));
        token::create_with_links(&alice, name, name, 0, option::none(), icon, site);
        let asset = object::address_to_object<Metadata>(token::find(name).destroy_some());
        assert!(fungible_asset::icon_uri(asset) == icon);
        assert!(fungible_asset::project_uri(asset) == site);
    }

    #[test, expected_failure(abort_code = 0x50001, location = token)]
    fun only_the_admin_mints() {
        let (_, bob, asset) = minted();
        token::mint(&bob, asset, @0xb0b, 1);
    }

    #[test, expected_failure(abort_code = 0x50001, location = token)]
    fun only_the_admin_burns() {
        let (_, bob, asset) = minted();
        token::burn(&bob, asset, @0xb0b, 1);
    }

    #[test, expected_failure(abort_code = 0x50001, location = token)]
    fun only_the_admin_freezes() {
        let (_, bob, asset) = minted();
        token::set_frozen(&bob, asset, @0xa11ce, true);
    }

    #[test, expected_failure(abort_code = 0x50001, location = token)]
    fun only_the_admin_hands_over_the_role() {
        let (_, bob, asset) = minted();
        token::set_admin(&bob, asset, @0xb0b);
    }

    #[test, expected_failure(abort_code = 0x60002, location = token)]
    fun another_modules_asset_has_no_admin_here() {
        let (alice, _, _) = minted();
        let (constructor, _) = fungible_asset::create_test_token(&alice);
        let (mint, _, _, _) = fungible_asset::init_test_metadata(&constructor);
        token::mint(&alice, fungible_asset::mint_ref_metadata(&mint), @0xb0b, 1);
    }

    #[test, expected_failure(abort_code = 0x10004, location = token)]
    fun a_token_has_a_symbol() {
        let (alice, _, _) = minted();
        new_token(&alice, b"");
    }

    #[test, expected_failure(abort_code = 0x10005, location = token)]
    fun a_maximum_allows_something() {
        let (alice, _, _) = minted();
        token::create(&alice, utf8(b"A"), utf8(b"A"), 8, option::some(0));
    }

    #[test, expected_failure(abort_code = 0x10006, location = token)]
    fun no_more_is_burned_than_is_held() {
        let (alice, _, asset) = minted();
        token::burn(&alice, asset, @0xb0b, 10);
    }

    #[test, expected_failure(abort_code = 0x10006, location = token)]
    fun no_more_is_sent_than_is_held() {
        let (_, bob, asset) = minted();
        token::transfer(&bob, asset, @0xca7, 10);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_mint_is_of_something() {
        let (alice, _, asset) = minted();
        token::mint(&alice, asset, @0xb0b, 0);
    }

    #[test, expected_failure(abort_code = 0x10001, location = amounts)]
    fun a_transfer_is_of_something() {
        let (_, bob, asset) = minted();
        token::transfer(&bob, asset, @0xca7, 0);
    }

    #[test, expected_failure(abort_code = 0x20002, location = amounts)]
    fun a_mint_fits_in_its_store() {
        let (alice, _, asset) = minted();
        token::mint(&alice, asset, @0xb0b, 0xffffffffffffffff - 8);
    }
}
