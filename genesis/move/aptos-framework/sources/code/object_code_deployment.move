/// Publishes a package in an object of its own, whose owner may upgrade it or freeze it.
module aptos_framework::object_code_deployment {
    use std::bcs;
    use std::error;
    use std::features;
    use std::signer;
    use aptos_framework::account;
    use aptos_framework::code::{Self, PackageRegistry};
    use aptos_framework::event;
    use aptos_framework::object::{Self, ExtendRef, Object};

    /// The feature of code in objects is off.
    const EOBJECT_CODE_DEPLOYMENT_NOT_SUPPORTED: u64 = 1;
    /// Only the owner of the code object may upgrade it.
    const ENOT_CODE_OBJECT_OWNER: u64 = 2;
    /// The object was not created by `object_code_deployment::publish`.
    const ECODE_OBJECT_DOES_NOT_EXIST: u64 = 3;
    const OBJECT_CODE_DEPLOYMENT_DOMAIN_SEPARATOR: vector<u8> =
        b"aptos_framework::object_code_deployment";

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct ManagingRefs has key {
        extend_ref: ExtendRef,
    }

    #[event]
    struct Publish has drop, store {
        object_address: address,
    }

    #[event]
    struct Upgrade has drop, store {
        object_address: address,
    }

    #[event]
    struct Freeze has drop, store {
        object_address: address,
    }

    /// Publishes in a new object. Its address follows from the publisher and its next sequence
    /// number, so that tools can compile for it beforehand.
    public entry fun publish(
        publisher: &signer,
        metadata_serialized: vector<u8>,
        code: vector<vector<u8>>
    ) {
        assert!(
            features::is_object_code_deployment_enabled(),
            error::unavailable(EOBJECT_CODE_DEPLOYMENT_NOT_SUPPORTED)
        );
        let seed = bcs::to_bytes(&OBJECT_CODE_DEPLOYMENT_DOMAIN_SEPARATOR);
        let next_sequence_number = account::get_sequence_number(signer::address_of(publisher)) + 1;
        seed.append(bcs::to_bytes(&next_sequence_number));
        let home = &object::create_named_object(publisher, seed);
        let home_signer = &object::generate_signer(home);
        move_to(home_signer, ManagingRefs { extend_ref: object::generate_extend_ref(home) });
        code::publish_package_txn(home_signer, metadata_serialized, code);
        event::emit(Publish { object_address: object::address_from_constructor_ref(home) });
    }

    /// Upgrades a package in the object, or adds one to it.
    public entry fun upgrade(
        publisher: &signer,
        metadata_serialized: vector<u8>,
        code: vector<vector<u8>>,
        code_object: Object<PackageRegistry>
    ) {
        assert!(
            object::owner(code_object) == signer::address_of(publisher),
            error::permission_denied(ENOT_CODE_OBJECT_OWNER)
        );
        let object_address = object::object_address(&code_object);
        assert!(
            exists<ManagingRefs>(object_address), error::not_found(ECODE_OBJECT_DOES_NOT_EXIST)
        );
        let home = object::generate_signer_for_extending(&ManagingRefs[object_address].extend_ref);
        code::publish_package_txn(&home, metadata_serialized, code);
        event::emit(Upgrade { object_address });
    }

    /// Makes the object's packages immutable, for good.
    public entry fun freeze_code_object(publisher: &signer, code_object: Object<PackageRegistry>) {
        code::freeze_code_object(publisher, code_object);
        event::emit(Freeze { object_address: object::object_address(&code_object) });
    }
}
