/// Publishing and upgrading packages.
///
/// This module keeps each address's list of packages and enforces their upgrade policies. The node
/// then verifies the bytecode, checks its compatibility and runs `init_module`.
module aptos_framework::code {
    use std::error;
    use std::option::Option;
    use std::signer;
    use std::string::{Self, String};
    use aptos_std::copyable_any::Any;
    use aptos_framework::event;
    use aptos_framework::object::{Self, Object};
    use aptos_framework::permissioned_signer;
    use aptos_framework::system_addresses;
    use aptos_framework::util;

    /// Another package at this address has a module of the same name.
    const EMODULE_NAME_CLASH: u64 = 0x1;
    /// The package is immutable, and cannot be upgraded.
    const EUPGRADE_IMMUTABLE: u64 = 0x2;
    /// An upgrade cannot loosen the package's upgrade policy.
    const EUPGRADE_WEAKER_POLICY: u64 = 0x3;
    /// An upgrade must contain every module of the published package.
    const EMODULE_MISSING: u64 = 0x4;
    /// A package that this one depends on is not published at the address given for it.
    const EPACKAGE_DEP_MISSING: u64 = 0x5;
    /// A package cannot depend on one with a looser upgrade policy.
    const EDEP_WEAKER_POLICY: u64 = 0x6;
    /// The `arbitrary` upgrade policy is not accepted. Use `compatible` or `immutable`.
    const EINCOMPATIBLE_POLICY_DISABLED: u64 = 0x8;
    /// Only the owner of the code object may do this.
    const ENOT_PACKAGE_OWNER: u64 = 0x9;
    /// The object holds no packages.
    const ECODE_OBJECT_DOES_NOT_EXIST: u64 = 0xA;

    // Upgrade policies, from loosest to strictest.
    const ARBITRARY: u8 = 0;
    const COMPATIBLE: u8 = 1;
    const IMMUTABLE: u8 = 2;


    /// The packages at one address.
    struct PackageRegistry has key, store, drop {
        packages: vector<PackageMetadata>,
    }

    /// What the build tools record about a package. The manifest is gzipped.
    struct PackageMetadata has copy, drop, store {
        name: String,
        upgrade_policy: UpgradePolicy,
        upgrade_number: u64,
        source_digest: String,
        manifest: vector<u8>,
        modules: vector<ModuleMetadata>,
        deps: vector<PackageDep>,
        extension: Option<Any>,
    }

    struct PackageDep has store, drop, copy {
        account: address,
        package_name: String,
    }

    /// The source and its map are gzipped, or empty.
    struct ModuleMetadata has copy, drop, store {
        name: String,
        source: vector<u8>,
        source_map: vector<u8>,
        extension: Option<Any>,
    }

    struct UpgradePolicy has store, copy, drop {
        policy: u8,
    }

    #[event]
    struct PublishPackage has drop, store {
        code_address: address,
        is_upgrade: bool,
    }

    struct CodePublishingPermission has copy, drop, store {}

    /// A module that the published code may link to. An empty name stands for all at the address.
    struct AllowedDep has drop {
        account: address,
        module_name: String,
    }

    /// Any change is allowed. No package can be published under this policy.
    public fun upgrade_policy_arbitrary(): UpgradePolicy {
        UpgradePolicy { policy: ARBITRARY }
    }

    /// An upgrade must keep structs' layouts and public functions' signatures.
    public fun upgrade_policy_compat(): UpgradePolicy {
        UpgradePolicy { policy: COMPATIBLE }
    }

    /// No upgrade is allowed.
    public fun upgrade_policy_immutable(): UpgradePolicy {
        UpgradePolicy { policy: IMMUTABLE }
    }

    /// Whether `to` is at least as strict as `from`.
    public fun can_change_upgrade_policy_to(from: UpgradePolicy, to: UpgradePolicy): bool {
        to.policy >= from.policy
    }

    /// `publish_package`, with the metadata in BCS.
    public entry fun publish_package_txn(
        owner: &signer,
        metadata_serialized: vector<u8>,
        code: vector<vector<u8>>
    ) {
        publish_package(owner, util::from_bytes(metadata_serialized), code);
    }

    /// Publishes or upgrades a package at the owner's address, once the transaction's code has
    /// finished.
    public fun publish_package(owner: &signer, pack: PackageMetadata, code: vector<vector<u8>>) {
        let policy = pack.upgrade_policy.policy;
        assert!(policy != ARBITRARY, error::invalid_argument(EINCOMPATIBLE_POLICY_DISABLED));
        let code_address = signer::address_of(owner);
        ensure_registry(owner);
        let allowed_deps = linkable_modules(&pack);
        let expected_modules = pack.modules.map_ref(|entry| entry.name);
        let is_upgrade = register(owner, pack);
        event::emit(PublishPackage { code_address, is_upgrade });
        request_publish_with_allowed_deps(
            code_address, expected_modules, allowed_deps, code, policy
        );
    }

    /// Makes every package in a code object immutable. Their dependencies must be immutable too.
    public fun freeze_code_object(publisher: &signer, code_object: Object<PackageRegistry>) {
        let at = object::object_address(&code_object);
        assert!(exists<PackageRegistry>(at), error::not_found(ECODE_OBJECT_DOES_NOT_EXIST));
        assert!(
            object::owner(code_object) == signer::address_of(publisher),
            error::permission_denied(ENOT_PACKAGE_OWNER)
        );
        PackageRegistry[at].packages.for_each_mut(|pack| pack.upgrade_policy.policy = IMMUTABLE);
        let frozen = PackageRegistry[at].packages;
        frozen.for_each_ref(|pack| {
            linkable_modules(pack);
        });
    }

    /// Aborts: permissioned signers are not supported.
    public fun grant_permission(_master: &signer, _permissioned_signer: &signer) {
        permissioned_signer::refuse_grant();
    }

    /// Enters `pack` in the owner's registry, and tells whether it replaced an earlier version.
    package fun register(owner: &signer, pack: PackageMetadata): bool {
        ensure_registry(owner);
        let packages = &mut PackageRegistry[signer::address_of(owner)].packages;
        packages.for_each_ref(|published| {
            if (published.name == pack.name) {
                assert_upgradable(published, &pack);
            } else {
                let clash = published.modules.any(|entry| pack.has_module(&entry.name));
                assert!(!clash, error::already_exists(EMODULE_NAME_CLASH));
            }
        });
        let (is_upgrade, at) = packages.find(|published| published.name == pack.name);
        if (is_upgrade) {
            pack.upgrade_number = packages[at].upgrade_number + 1;
            packages[at] = pack;
        } else {
            pack.upgrade_number = 0;
            packages.push_back(pack);
        };
        is_upgrade
    }

    fun ensure_registry(owner: &signer) {
        if (!exists<PackageRegistry>(signer::address_of(owner))) {
            move_to(owner, PackageRegistry { packages: vector[] });
        };
    }

    fun assert_upgradable(published: &PackageMetadata, upgrade: &PackageMetadata) {
        let policy = published.upgrade_policy;
        assert!(policy.policy < IMMUTABLE, error::invalid_argument(EUPGRADE_IMMUTABLE));
        assert!(
            can_change_upgrade_policy_to(policy, upgrade.upgrade_policy),
            error::invalid_argument(EUPGRADE_WEAKER_POLICY)
        );
        assert!(published.modules.all(|entry| upgrade.has_module(&entry.name)), EMODULE_MISSING);
    }

    fun has_module(self: &PackageMetadata, name: &String): bool {
        self.modules.any(|entry| &entry.name == name)
    }

    /// The modules of the declared dependencies. Aborts unless each is published, under a policy at
    /// least as strict as that of `pack`. The framework is exempt from the latter.
    fun linkable_modules(pack: &PackageMetadata): vector<AllowedDep> {
        let linkable = vector[];
        pack.deps.for_each_ref(|dep| {
            let account = dep.account;
            assert!(exists<PackageRegistry>(account), error::not_found(EPACKAGE_DEP_MISSING));
            let names = if (system_addresses::is_framework_reserved_address(account)) {
                vector[string::utf8(b"")]
            } else {
                modules_of_dependency(dep, pack.upgrade_policy)
            };
            names.for_each(|module_name| linkable.push_back(AllowedDep { account, module_name }));
        });
        linkable
    }

    fun modules_of_dependency(dep: &PackageDep, at_least: UpgradePolicy): vector<String> {
        let packages = &PackageRegistry[dep.account].packages;
        let (found, at) = packages.find(|published| published.name == dep.package_name);
        assert!(found, error::not_found(EPACKAGE_DEP_MISSING));
        assert!(
            packages[at].upgrade_policy.policy >= at_least.policy,
            error::invalid_argument(EDEP_WEAKER_POLICY)
        );
        packages[at].modules.map_ref(|entry| entry.name)
    }

    native fun request_publish_with_allowed_deps(
        owner: address,
        expected_modules: vector<String>,
        allowed_deps: vector<AllowedDep>,
        bundle: vector<vector<u8>>,
        policy: u8
    );
}
