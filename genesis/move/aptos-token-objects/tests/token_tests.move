#[test_only]
module aptos_token_objects::token_tests {
    use std::option;
    use std::string::{Self, String};
    use aptos_framework::event;
    use aptos_framework::object::{Self, ConstructorRef, Object};
    use aptos_token_objects::collection::{Self, Collection};
    use aptos_token_objects::royalty;
    use aptos_token_objects::token::{Self, Token};

    fun text(bytes: vector<u8>): String {
        string::utf8(bytes)
    }

    fun cats(creator: &signer, limit: u64): (ConstructorRef, Object<Collection>) {
        let share = option::some(royalty::create(1, 20, @0xa11ce));
        let created = collection::create_fixed_collection_as_owner(
            creator, text(b""), limit, text(b"Cats"), share, text(b"")
        );
        let cats = object::object_from_constructor_ref(&created);
        (created, cats)
    }

    fun mint(creator: &signer): (ConstructorRef, Object<Token>) {
        let minted = token::create_numbered_token(
            creator, text(b"Cats"), text(b""), text(b"Cat #"), text(b"!"), option::none(), text(b"")
        );
        let token = object::object_from_constructor_ref(&minted);
        (minted, token)
    }

    #[test(alice = @0xa11ce)]
    fun burning_makes_room_but_numbers_are_not_reused(alice: &signer) {
        let (_, cats) = cats(alice, 1);
        let (first, burnt) = mint(alice);
        token::burn(token::generate_burn_ref(&first));
        let (_, second) = mint(alice);
        assert!(token::index(second) == 2 && token::name(second) == text(b"Cat #2!"));
        assert!(collection::count(cats) == option::some(1));
        assert!(!object::is_object(object::object_address(&burnt)));
    }

    #[test(alice = @0xa11ce)]
    fun a_named_token_can_be_found_and_leaves_its_object(alice: &signer) {
        cats(alice, 1);
        let minted = token::create_named_token(
            alice, text(b"Cats"), text(b""), text(b"Tom"), option::none(), text(b"")
        );
        let at = token::create_token_address(&@0xa11ce, &text(b"Cats"), &text(b"Tom"));
        assert!(
            at == object::create_object_address(&@0xa11ce, b"Cats::Tom")
                && object::object_exists<Token>(at)
        );
        token::burn(token::generate_burn_ref(&minted));
        assert!(object::is_object(at) && !object::object_exists<Token>(at));
    }

    #[test(alice = @0xa11ce)]
    fun a_token_inherits_the_royalty_until_it_has_its_own(alice: &signer) {
        cats(alice, 1);
        let (minted, cat) = mint(alice);
        assert!(royalty::denominator(token::royalty(cat).borrow()) == 20);
        let own = royalty::create(1, 2, @0xb0b);
        royalty::update(&royalty::generate_mutator_ref(object::generate_extend_ref(&minted)), own);
        assert!(token::royalty(cat) == option::some(own));
    }

    #[test(alice = @0xa11ce)]
    fun mutator_refs_change_and_announce(alice: &signer) {
        let (created, cats) = cats(alice, 1);
        let (minted, cat) = mint(alice);
        token::set_name(&token::generate_mutator_ref(&minted), text(b"Tom"));
        collection::set_max_supply(&collection::generate_mutator_ref(&created), 2);
        mint(alice);
        collection::set_name(&collection::generate_mutator_ref(&created), text(b"Felines"));
        assert!(
            token::name(cat) == text(b"Tom") && token::collection_name(cat) == text(b"Felines")
        );
        assert!(collection::count(cats) == option::some(2));
        assert!(event::emitted_events<token::Mutation>().length() == 1);
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    fun a_new_owner_of_the_collection_can_mint(alice: &signer, bob: &signer) {
        let (_, cats) = cats(alice, 1);
        object::transfer(alice, cats, @0xb0b);
        let minted = token::create_token_as_collection_owner(
            bob, cats, text(b""), text(b"Tom"), option::none(), text(b"")
        );
        let cat = object::object_from_constructor_ref<Token>(&minted);
        assert!(object::owner(cat) == @0xb0b && token::creator(cat) == @0xa11ce);
    }

    #[test(alice = @0xa11ce, eve = @0xe7e)]
    #[expected_failure(abort_code = 0x40002, location = aptos_token_objects::token)]
    fun a_stranger_cannot_mint(alice: &signer, eve: &signer) {
        let (_, cats) = cats(alice, 1);
        token::create_token(eve, cats, text(b""), text(b"Tom"), option::none(), text(b""));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x20002, location = aptos_token_objects::collection)]
    fun a_full_collection_takes_no_more(alice: &signer) {
        cats(alice, 1);
        mint(alice);
        mint(alice);
    }

    #[test]
    #[expected_failure(abort_code = 0x20002, location = aptos_token_objects::royalty)]
    fun a_royalty_is_at_most_the_price() {
        royalty::create(3, 2, @0xa11ce);
    }
}
