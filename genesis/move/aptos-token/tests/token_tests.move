#[test_only]
module aptos_token::token_tests {
    use std::bcs;
    use std::features;
    use std::option;
    use std::string::utf8;
    use aptos_framework::event;
    use aptos_framework::timestamp;
    use aptos_token::property_map;
    use aptos_token::token::{Self, TokenDeposit, TokenId};
    use aptos_token::token_event_store::RoyaltyMutate;
    use aptos_token::token_transfers;

    /// Five units of at most ten, in which all is mutable and one permission is given.
    fun five(creator: &signer, permission: vector<u8>): TokenId {
        let (keys, types) = (vector[utf8(permission)], vector[utf8(b"bool")]);
        let (three, five) = (vector[true, true, true], vector[true, true, true, true, true]);
        token::create_collection_and_token(
            creator, 5, 1, 10, keys, vector[x"01"], types, three, five
        )
    }

    fun set_level(creator: &signer, id: TokenId, key: vector<u8>, level: u64): TokenId {
        let (keys, values) = (vector[utf8(key)], vector[bcs::to_bytes(&level)]);
        token::mutate_one_token(creator, @0xa11ce, id, keys, values, vector[utf8(b"u64")])
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    fun an_offer_is_claimed_or_taken_back(alice: &signer, bob: &signer) {
        let id = token_transfers::create_token(alice, 5);
        token_transfers::offer(alice, @0xb0b, id, 1);
        token_transfers::offer(alice, @0xb0b, id, 2);
        token_transfers::offer(alice, @0xe7e, id, 2);
        assert!(token::balance_of(@0xa11ce, id) == 0);
        token_transfers::claim(bob, @0xa11ce, id);
        token_transfers::cancel_offer(alice, @0xe7e, id);
        assert!(token::balance_of(@0xb0b, id) == 3 && token::balance_of(@0xa11ce, id) == 2);
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    #[expected_failure(abort_code = 0x50010, location = token)]
    fun a_transfer_needs_the_receivers_consent(alice: &signer, bob: &signer) {
        token::opt_in_direct_transfer(bob, false);
        token::transfer(alice, five(alice, b"any"), @0xb0b, 1);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10007, location = token)]
    fun minting_ends_at_the_maximum(alice: &signer) {
        token::mint_token(alice, token::get_tokendata_id(five(alice, b"any")), 6);
    }

    #[test(alice = @0xa11ce)]
    fun the_last_burning_removes_the_kind_and_its_collection(alice: &signer) {
        let kind = token::get_tokendata_id(five(alice, b"TOKEN_BURNABLE_BY_OWNER"));
        let (_, collection, name) = token::get_token_data_id_fields(&kind);
        token::burn(alice, @0xa11ce, collection, name, 0, 4);
        assert!(token::get_token_supply(@0xa11ce, kind) == option::some(1));
        token::burn(alice, @0xa11ce, collection, name, 0, 1);
        assert!(!token::check_tokendata_exists(@0xa11ce, collection, name));
        assert!(!token::check_collection_exists(@0xa11ce, collection));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x5001f, location = token)]
    fun a_creator_burns_only_with_its_own_permission(alice: &signer) {
        five(alice, b"TOKEN_BURNABLE_BY_OWNER");
        let (collection, name) = (token::get_collection_name(), token::get_token_name());
        token::burn_by_creator(alice, @0xa11ce, collection, name, 0, 1);
    }

    #[test(alice = @0xa11ce)]
    fun a_changed_unit_gets_an_id_of_its_own_once(alice: &signer) {
        let id = five(alice, b"shiny");
        let unique = set_level(alice, id, b"level", 1);
        assert!(unique != id && set_level(alice, unique, b"level", 2) == unique);
        assert!(token::balance_of(@0xa11ce, id) == 4 && token::balance_of(@0xa11ce, unique) == 1);
        let own = token::get_property_map(@0xa11ce, unique);
        assert!(own.read_u64(&utf8(b"level")) == 2 && own.read_bool(&utf8(b"shiny")));
        assert!(token::get_property_map(@0xa11ce, id).length() == 1);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50028, location = token)]
    fun permissions_cannot_be_added_later(alice: &signer) {
        set_level(alice, five(alice, b"any"), b"TOKEN_BURNABLE_BY_CREATOR", 1);
    }

    #[test(alice = @0xa11ce)]
    fun a_change_of_royalty_is_stored_and_announced(alice: &signer) {
        let id = five(alice, b"any");
        let royalty = token::create_royalty(1, 20, @0xb0b);
        token::mutate_tokendata_royalty(alice, token::get_tokendata_id(id), royalty);
        assert!(token::get_royalty(id) == royalty);
        assert!(event::emitted_events<RoyaltyMutate>().length() == 1);
    }

    #[test(framework = @0x1, alice = @0xa11ce, bob = @0xb0b)]
    fun a_capability_is_spent_in_parts(framework: &signer, alice: &signer, bob: &signer) {
        timestamp::set_time_has_started_for_testing(framework);
        let id = five(alice, b"any");
        let right = token::create_withdraw_capability(alice, id, 3, 0);
        let (taken, rest) = token::partial_withdraw_with_capability(right, 1);
        token::merge(&mut taken, token::withdraw_with_capability(rest.destroy_some()));
        token::deposit_token(bob, taken);
        assert!(token::balance_of(@0xb0b, id) == 3);
    }

    #[test(framework = @0x1, alice = @0xa11ce)]
    fun without_module_events_none_is_emitted(framework: &signer, alice: &signer) {
        let flag = features::get_module_event_migration_feature();
        features::change_feature_flags_for_testing(framework, vector[], vector[flag]);
        assert!(token::balance_of(@0xa11ce, five(alice, b"any")) == 5);
        assert!(event::emitted_events<TokenDeposit>().is_empty());
    }

    #[test]
    fun a_value_that_cannot_be_read_back_counts_as_bytes() {
        assert!(property_map::create_property_value(&7u64).borrow_type() == utf8(b"u64"));
        assert!(property_map::create_property_value(&7u16).borrow_type() == utf8(b"vector<u8>"));
    }
}
