/// Creates, by transaction, an account that a module will control.
///
/// The new account's `SignerCapability` waits with its origin until the account claims it with
/// `retrieve_resource_account_cap`, typically in `init_module`. From then on no key controls it.
module aptos_framework::resource_account {
    use std::error;
    use std::signer;
    use aptos_std::simple_map::{Self, SimpleMap};
    use aptos_framework::account::{Self, SignerCapability};
    use aptos_framework::aptos_coin::AptosCoin;
    use aptos_framework::code;
    use aptos_framework::coin;

    /// The source account holds no unclaimed resource accounts.
    const ECONTAINER_NOT_PUBLISHED: u64 = 1;
    /// The signer is not an unclaimed resource account of this source.
    const EUNAUTHORIZED_NOT_OWNER: u64 = 2;

    const NO_KEY: vector<u8> = x"0000000000000000000000000000000000000000000000000000000000000000";

    /// The unclaimed capabilities of one origin.
    struct Container has key {
        store: SimpleMap<address, SignerCapability>,
    }

    /// Creates the account. Until it is claimed, `optional_auth_key` signs for it, or the origin's
    /// key if that is empty.
    public entry fun create_resource_account(
        origin: &signer,
        seed: vector<u8>,
        optional_auth_key: vector<u8>
    ) {
        create(origin, seed, optional_auth_key);
    }

    /// Like `create_resource_account`, and pays the account `fund_amount` octas.
    public entry fun create_resource_account_and_fund(
        origin: &signer,
        seed: vector<u8>,
        optional_auth_key: vector<u8>,
        fund_amount: u64
    ) {
        let (resource, capability) = account::create_resource_account(origin, seed);
        coin::transfer<AptosCoin>(origin, signer::address_of(&resource), fund_amount);
        keep(origin, &resource, capability, optional_auth_key);
    }

    /// Creates an account that no key controls, and publishes a package there.
    public entry fun create_resource_account_and_publish_package(
        origin: &signer,
        seed: vector<u8>,
        metadata_serialized: vector<u8>,
        code: vector<vector<u8>>
    ) {
        code::publish_package_txn(&create(origin, seed, NO_KEY), metadata_serialized, code);
    }

    /// Hands a resource account its own capability, once, and takes its key away.
    public fun retrieve_resource_account_cap(
        resource: &signer,
        source_addr: address
    ): account::SignerCapability {
        assert!(exists<Container>(source_addr), error::not_found(ECONTAINER_NOT_PUBLISHED));
        let unclaimed = &mut Container[source_addr].store;
        let claimant = signer::address_of(resource);
        assert!(
            unclaimed.contains_key(&claimant), error::invalid_argument(EUNAUTHORIZED_NOT_OWNER)
        );
        let (_, capability) = unclaimed.remove(&claimant);
        if (unclaimed.length() == 0) {
            let Container { .. } = move_from<Container>(source_addr);
        };
        account::rotate_authentication_key_internal(resource, NO_KEY);
        capability
    }

    fun create(origin: &signer, seed: vector<u8>, auth_key: vector<u8>): signer {
        let (resource, capability) = account::create_resource_account(origin, seed);
        keep(origin, &resource, capability, auth_key);
        resource
    }

    /// Gives the new account its key, and leaves its capability with the origin to be retrieved.
    fun keep(
        origin: &signer,
        resource: &signer,
        capability: SignerCapability,
        auth_key: vector<u8>
    ) {
        let source = signer::address_of(origin);
        if (auth_key.is_empty()) auth_key = account::get_authentication_key(source);
        account::rotate_authentication_key_internal(resource, auth_key);
        if (!exists<Container>(source)) move_to(origin, Container { store: simple_map::new() });
        Container[source].store.add(signer::address_of(resource), capability);
    }
}
