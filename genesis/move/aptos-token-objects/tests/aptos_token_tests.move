#[test_only]
module aptos_token_objects::aptos_token_tests {
    use std::option;
    use std::string::{Self, String};
    use aptos_framework::object::{Self, Object};
    use aptos_token_objects::aptos_token::{Self, AptosToken};
    use aptos_token_objects::collection;
    use aptos_token_objects::property_map;
    use aptos_token_objects::royalty;
    use aptos_token_objects::token;

    fun text(bytes: vector<u8>): String {
        string::utf8(bytes)
    }

    /// A token of a new collection whose creator has every power, or none.
    fun cat(creator: &signer, all: bool): Object<AptosToken> {
        let (name, blank) = (text(b"Cats"), text(b""));
        aptos_token::create_collection(
            creator, blank, 9, name, blank, all, all, all, all, all, all, all, all, all, 1, 20
        );
        aptos_token::mint_token_object(
            creator, name, blank, text(b"Tom"), blank, vector[], vector[], vector[]
        )
    }

    #[test(alice = @0xa11ce)]
    fun the_creator_keeps_its_powers_after_a_sale(alice: &signer) {
        let cat = cat(alice, true);
        let cats = token::collection_object(cat);
        object::transfer(alice, cat, @0xb0b);
        aptos_token::set_uri(alice, cat, text(b"new"));
        aptos_token::add_typed_property(alice, cat, text(b"lives"), 9u8);
        aptos_token::freeze_transfer(alice, cat);
        aptos_token::set_collection_royalties(alice, cats, royalty::create(1, 5, @0xa11ce));
        assert!(
            token::uri(cat) == text(b"new") && property_map::read_u8(&cat, &text(b"lives")) == 9
        );
        assert!(
            !object::ungated_transfer_allowed(cat)
                && royalty::denominator(token::royalty(cat).borrow()) == 5
        );
        aptos_token::burn(alice, cat);
        assert!(collection::count(cats) == option::some(0));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50004, location = aptos_token_objects::aptos_token)]
    fun a_soul_bound_token_cannot_be_unfrozen(alice: &signer) {
        cat(alice, true);
        let blank = text(b"");
        let bound = aptos_token::mint_soul_bound_token_object(
            alice, text(b"Cats"), blank, blank, blank, vector[], vector[], vector[], @0xb0b
        );
        assert!(object::owner(bound) == @0xb0b && !object::ungated_transfer_allowed(bound));
        aptos_token::unfreeze_transfer(alice, bound);
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    #[expected_failure(abort_code = 0x50003, location = aptos_token_objects::aptos_token)]
    fun the_owner_is_not_the_creator(alice: &signer, bob: &signer) {
        let cat = cat(alice, true);
        object::transfer(alice, cat, @0xb0b);
        aptos_token::burn(bob, cat);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50004, location = aptos_token_objects::aptos_token)]
    fun a_power_not_taken_is_gone(alice: &signer) {
        aptos_token::set_name(alice, cat(alice, false), text(b"Felix"));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50005, location = aptos_token_objects::aptos_token)]
    fun nor_can_it_burn_then(alice: &signer) {
        aptos_token::burn(alice, cat(alice, false));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x60007, location = object)]
    fun a_plain_collection_takes_no_token_of_this_module(alice: &signer) {
        let name = text(b"Plain");
        collection::create_unlimited_collection(alice, name, name, option::none(), name);
        aptos_token::mint(alice, name, name, name, name, vector[], vector[], vector[]);
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    #[expected_failure(abort_code = 0x50004, location = aptos_token)]
    fun immutability_is_reported_before_a_wrong_signer(alice: &signer, bob: &signer) {
        aptos_token::set_name(bob, cat(alice, false), text(b"Rex"));
    }
}
