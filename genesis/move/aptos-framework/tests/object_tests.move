#[test_only]
module aptos_framework::object_tests {
    use std::bcs;
    use std::hash;
    use aptos_framework::event;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, ConstructorRef, Object, ObjectCore};

    fun new_object(owner: address): (ConstructorRef, Object<ObjectCore>) {
        let created = object::create_object(owner);
        let object = object::object_from_constructor_ref(&created);
        (created, object)
    }

    /// The innermost of `depth` objects that own one another, the outermost owned by `owner`.
    fun nested(owner: address, depth: u64): Object<ObjectCore> {
        for (level in 0..depth) {
            owner = object::address_from_constructor_ref(&object::create_object(owner));
        };
        object::address_to_object(owner)
    }

    #[test(alice = @0xa11ce)]
    fun addresses_are_hashes_that_end_in_their_scheme(alice: &signer) {
        let preimage = bcs::to_bytes(&@0xa11ce);
        preimage.append(b"name\xfe");
        let created = object::create_named_object(alice, b"name");
        assert!(
            bcs::to_bytes(
                &object::address_from_constructor_ref(&created)
            ) == hash::sha3_256(preimage)
        );
        assert!(!object::can_generate_delete_ref(&created));
    }

    #[test(alice = @0xa11ce)]
    fun ownership_reaches_through_objects(alice: &signer) {
        let inner = nested(@0xa11ce, 8);
        assert!(object::owns(inner, @0xa11ce) && !object::is_owner(inner, @0xa11ce));
        assert!(object::root_owner(inner) == @0xa11ce);
        object::transfer(alice, inner, @0xb0b);
        assert!(object::owner(inner) == @0xb0b && !object::owns(inner, @0xa11ce));
    }

    #[test]
    fun a_transfer_ref_moves_a_gated_object() {
        let (created, gated) = new_object(@0xa11ce);
        let ref = object::generate_transfer_ref(&created);
        object::disable_ungated_transfer(&ref);
        object::transfer_with_ref(object::generate_linear_transfer_ref(&ref), @0xb0b);
        assert!(object::owner(gated) == @0xb0b && !object::ungated_transfer_allowed(gated));
        assert!(event::emitted_events<object::Transfer>().length() == 1);
    }

    #[test]
    fun deleting_frees_the_address() {
        let (created, doomed) = new_object(@0xa11ce);
        object::set_untransferable(&created);
        object::delete(object::generate_delete_ref(&created));
        assert!(
            !object::is_object(object::object_address(&doomed))
                && !object::is_untransferable(doomed)
        );
    }

    #[test(alice = @0xa11ce)]
    fun burning_can_be_undone(alice: &signer) {
        let (_, unwanted) = new_object(@0xa11ce);
        object::burn(alice, unwanted);
        assert!(object::is_burnt(unwanted) && object::is_owner(unwanted, @0xa11ce));
        object::unburn(alice, unwanted);
        assert!(!object::is_burnt(unwanted));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x20006, location = aptos_framework::object)]
    fun nesting_is_limited(alice: &signer) {
        object::transfer(alice, nested(@0xa11ce, 9), @0xb0b);
    }

    #[test(eve = @0xe7e)]
    #[expected_failure(abort_code = 0x50004, location = aptos_framework::object)]
    fun a_stranger_cannot_transfer(eve: &signer) {
        object::transfer(eve, nested(@0xa11ce, 2), @0xe7e);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50004, location = aptos_framework::object)]
    fun a_linear_ref_dies_with_a_change_of_owner(alice: &signer) {
        let (created, moved) = new_object(@0xa11ce);
        let stale = object::generate_linear_transfer_ref(&object::generate_transfer_ref(&created));
        object::transfer(alice, moved, @0xb0b);
        object::transfer_with_ref(stale, @0xe7e);
    }

    #[test]
    #[expected_failure(abort_code = 0x50009, location = aptos_framework::object)]
    fun not_even_an_earlier_ref_moves_an_untransferable_object() {
        let (created, _) = new_object(@0xa11ce);
        let ref = object::generate_transfer_ref(&created);
        object::set_untransferable(&created);
        object::generate_linear_transfer_ref(&ref);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x80001, location = aptos_framework::object)]
    fun a_name_is_used_once(alice: &signer) {
        object::create_named_object(alice, b"name");
        object::create_named_object(alice, b"name");
    }

    #[test]
    #[expected_failure(abort_code = 0x60007, location = aptos_framework::object)]
    fun an_object_is_only_what_it_holds() {
        object::convert<ObjectCore, Metadata>(nested(@0xa11ce, 1));
    }
}
