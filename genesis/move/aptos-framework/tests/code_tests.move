#[test_only]
module aptos_framework::code_tests {
    use std::bcs;
    use aptos_framework::code::{Self, PackageRegistry};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::object_code_deployment;
    use aptos_framework::util;

    const COMPATIBLE: u8 = 1;
    const IMMUTABLE: u8 = 2;

    /// The BCS of a package's metadata, with at most one dependency, on a package at 0xde9.
    fun metadata(
        name: vector<u8>,
        policy: u8,
        modules: vector<vector<u8>>,
        dependency: vector<u8>
    ): vector<u8> {
        let bytes = bcs::to_bytes(&name);
        bytes.push_back(policy);
        bytes.append(x"00000000000000000000");
        bytes.push_back((modules.length() as u8));
        modules.for_each(|module_name| {
            bytes.append(bcs::to_bytes(&module_name));
            bytes.append(x"000000");
        });
        bytes.push_back(if (dependency.is_empty()) 0 else 1);
        if (!dependency.is_empty()) {
            bytes.append(bcs::to_bytes(&@0xde9));
            bytes.append(bcs::to_bytes(&dependency));
        };
        bytes.push_back(0);
        bytes
    }

    fun register(owner: &signer, name: vector<u8>, policy: u8, modules: vector<vector<u8>>): bool {
        code::register(owner, util::from_bytes(metadata(name, policy, modules, b"")))
    }

    #[test(alice = @0xa11ce)]
    fun the_same_name_is_an_upgrade(alice: &signer) {
        assert!(!register(alice, b"A", COMPATIBLE, vector[b"a"]));
        assert!(!register(alice, b"B", COMPATIBLE, vector[b"b"]));
        assert!(register(alice, b"A", IMMUTABLE, vector[b"c", b"a"]));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x80001, location = aptos_framework::code)]
    fun packages_share_no_module(alice: &signer) {
        register(alice, b"A", COMPATIBLE, vector[b"a"]);
        register(alice, b"B", COMPATIBLE, vector[b"a"]);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10002, location = aptos_framework::code)]
    fun an_immutable_package_stays(alice: &signer) {
        register(alice, b"A", IMMUTABLE, vector[b"a"]);
        register(alice, b"A", IMMUTABLE, vector[b"a"]);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 4, location = aptos_framework::code)]
    fun an_upgrade_drops_no_module(alice: &signer) {
        register(alice, b"A", COMPATIBLE, vector[b"a", b"b"]);
        register(alice, b"A", COMPATIBLE, vector[b"a"]);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x60005, location = aptos_framework::code)]
    fun a_dependency_must_be_published(alice: &signer) {
        code::publish_package_txn(
            alice, metadata(b"A", COMPATIBLE, vector[b"a"], b"Lib"), vector[]
        );
    }

    #[test(alice = @0xa11ce, library = @0xde9)]
    #[expected_failure(abort_code = 0x10006, location = aptos_framework::code)]
    fun a_dependency_must_be_as_strict(alice: &signer, library: &signer) {
        register(library, b"Lib", COMPATIBLE, vector[b"lib"]);
        code::publish_package_txn(alice, metadata(b"A", IMMUTABLE, vector[b"a"], b"Lib"), vector[]);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10008, location = aptos_framework::code)]
    fun the_arbitrary_policy_is_refused(alice: &signer) {
        code::publish_package_txn(alice, metadata(b"A", 0, vector[b"a"], b""), vector[]);
    }

    fun code_object(owner: address): (signer, Object<PackageRegistry>) {
        let home = &object::create_object(owner);
        register(&object::generate_signer(home), b"A", COMPATIBLE, vector[b"a"]);
        (object::generate_signer(home), object::object_from_constructor_ref(home))
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10002, location = aptos_framework::code)]
    fun a_frozen_object_takes_no_upgrade(alice: &signer) {
        let (home, packages) = code_object(@0xa11ce);
        object_code_deployment::freeze_code_object(alice, packages);
        register(&home, b"A", IMMUTABLE, vector[b"a"]);
    }

    #[test(eve = @0xe7e)]
    #[expected_failure(abort_code = 0x50002, location = aptos_framework::object_code_deployment)]
    fun only_the_owner_upgrades_an_object(eve: &signer) {
        let (_, packages) = code_object(@0xa11ce);
        object_code_deployment::upgrade(eve, vector[], vector[], packages);
    }
}
