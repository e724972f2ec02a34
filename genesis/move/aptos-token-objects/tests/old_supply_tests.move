#[test_only]
/// Collections that count in a `FixedSupply` or an `UnlimitedSupply`.
module aptos_token_objects::old_supply_tests {
    use std::option;
    use std::string::{Self, String};
    use aptos_framework::object::{Self, ConstructorRef};
    use aptos_token_objects::collection::{Self, Collection};
    use aptos_token_objects::token::{Self, Token};

    const UNLIMITED: u64 = 0xffffffffffffffff;

    fun text(): String {
        string::utf8(b"Hats")
    }

    fun old_collection(creator: &signer, maximum: u64): ConstructorRef {
        let created = collection::create_fixed_collection(
            creator, text(), maximum, text(), option::none(), text()
        );
        collection::make_old(&created);
        created
    }

    fun mint(creator: &signer): ConstructorRef {
        token::create(creator, text(), text(), text(), option::none(), text())
    }

    fun counts_survive_the_upgrade(creator: &signer, maximum: u64) {
        let created = old_collection(creator, maximum);
        let hats = object::object_from_constructor_ref<Collection>(&created);
        token::burn(token::generate_burn_ref(&mint(creator)));
        mint(creator);
        assert!(collection::count(hats) == option::some(1));
        collection::upgrade_to_concurrent(&object::generate_extend_ref(&created));
        assert!(token::index(object::object_from_constructor_ref<Token>(&mint(creator))) == 3);
        assert!(collection::count(hats) == option::some(2));
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    fun both_kinds_count_and_can_be_made_concurrent(alice: &signer, bob: &signer) {
        counts_survive_the_upgrade(alice, 2);
        counts_survive_the_upgrade(bob, UNLIMITED);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x20002, location = collection)]
    fun a_fixed_supply_ends_at_its_maximum(alice: &signer) {
        collection::set_max_supply(&collection::generate_mutator_ref(&old_collection(alice, 5)), 1);
        mint(alice);
        mint(alice);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x1000a, location = collection)]
    fun an_unlimited_supply_cannot_be_given_a_maximum(alice: &signer) {
        let created = old_collection(alice, UNLIMITED);
        collection::set_max_supply(&collection::generate_mutator_ref(&created), 1);
    }
}
