/// APT, the coin in which fees are paid. Its fungible asset is at 0xa, and its unit, 10^-8 APT, is
/// the octa.
module aptos_framework::aptos_coin {
    use std::error;
    use std::signer;
    use std::string;
    use aptos_framework::coin::{Self, BurnCapability, MintCapability};
    use aptos_framework::system_addresses;
    #[test_only]
    use aptos_framework::account;
    #[test_only]
    use aptos_framework::aggregator_factory;
    #[test_only]
    use aptos_framework::fungible_asset::FungibleAsset;

    /// The signer may not mint APT. Ask the faucet instead.
    const ENO_CAPABILITIES: u64 = 1;
    /// Minting has been delegated to this address already.
    const EALREADY_DELEGATED: u64 = 2;
    /// Minting has not been delegated to the signer.
    const EDELEGATION_NOT_FOUND: u64 = 3;

    const DECIMALS: u8 = 8;

    struct AptosCoin has key {}

    /// Held by each account that may mint.
    struct MintCapStore has key {
        mint_cap: MintCapability<AptosCoin>,
    }

    /// The addresses that may claim the right to mint from the core resources account.
    struct Delegations has key {
        inner: vector<DelegatedMintCapability>,
    }

    struct DelegatedMintCapability has store {
        to: address,
    }

    /// Whether the signer may mint.
    public fun has_mint_capability(account: &signer): bool {
        exists<MintCapStore>(signer::address_of(account))
    }

    /// Creates `amount` octas in the account `dst_addr`, for a signer that may mint.
    public entry fun mint(account: &signer, dst_addr: address, amount: u64) {
        assert!(has_mint_capability(account), error::not_found(ENO_CAPABILITIES));
        coin::deposit(
            dst_addr, coin::mint(amount, &MintCapStore[signer::address_of(account)].mint_cap)
        );
    }

    /// Lets `to` claim the right to mint. For the core resources account alone.
    public entry fun delegate_mint_capability(account: signer, to: address) {
        system_addresses::assert_core_resource(&account);
        if (!exists<Delegations>(@core_resources)) move_to(
            &account, Delegations { inner: vector[] }
        );
        let pending = &mut Delegations[@core_resources].inner;
        assert!(
            pending.all(|delegation| delegation.to != to),
            error::invalid_argument(EALREADY_DELEGATED)
        );
        pending.push_back(DelegatedMintCapability { to });
    }

    /// Takes up the right to mint that was delegated to the signer.
    public entry fun claim_mint_capability(account: &signer) {
        assert!(exists<Delegations>(@core_resources), EDELEGATION_NOT_FOUND);
        let pending = &mut Delegations[@core_resources].inner;
        let (found, at) = pending.find(|delegation| delegation.to == signer::address_of(account));
        assert!(found, EDELEGATION_NOT_FOUND);
        let DelegatedMintCapability { .. } = pending.swap_remove(at);
        copy_mint_capability(@core_resources, account);
    }

    /// Defines APT, pairs it with the asset at 0xa, and lets the framework account mint it.
    package fun initialize(
        aptos_framework: &signer
    ): (BurnCapability<AptosCoin>, MintCapability<AptosCoin>) {
        system_addresses::assert_aptos_framework(aptos_framework);
        let (name, symbol) = (string::utf8(b"Aptos Coin"), string::utf8(b"APT"));
        let (burn_cap, freeze_cap, mint_cap) =
            coin::initialize_with_parallelizable_supply(aptos_framework, name, symbol, DECIMALS);
        coin::destroy_freeze_cap(freeze_cap);
        coin::create_coin_conversion_map(aptos_framework);
        coin::create_pairing<AptosCoin>(aptos_framework);
        move_to(aptos_framework, MintCapStore { mint_cap });
        (burn_cap, mint_cap)
    }

    package fun copy_mint_capability(from: address, to: &signer) {
        move_to(to, MintCapStore { mint_cap: MintCapStore[from].mint_cap });
    }

    #[test_only]
    /// Defines APT, and returns the rights to burn and mint it.
    public fun initialize_for_test(
        aptos_framework: &signer
    ): (BurnCapability<AptosCoin>, MintCapability<AptosCoin>) {
        aggregator_factory::initialize_aggregator_factory_for_test(aptos_framework);
        initialize(aptos_framework)
    }

    #[test_only]
    /// `initialize_for_test`, where the aggregator factory is published already.
    public fun initialize_for_test_without_aggregator_factory(
        aptos_framework: &signer
    ): (BurnCapability<AptosCoin>, MintCapability<AptosCoin>) {
        initialize(aptos_framework)
    }

    #[test_only]
    /// Defines APT, unless it is defined.
    public fun ensure_initialized_with_apt_fa_metadata_for_test() {
        if (exists<MintCapStore>(@aptos_framework)) return;
        let (burn_cap, mint_cap) =
            initialize_for_test(&account::create_signer_for_test(@aptos_framework));
        coin::destroy_burn_cap(burn_cap);
        coin::destroy_mint_cap(mint_cap);
    }

    #[test_only]
    /// `amount` new octas, as a fungible asset. Defines APT if need be.
    public fun mint_apt_fa_for_test(amount: u64): FungibleAsset {
        coin::coin_to_fungible_asset(mint_for_test(amount))
    }

    #[test_only]
    package fun mint_for_test(amount: u64): coin::Coin<AptosCoin> {
        ensure_initialized_with_apt_fa_metadata_for_test();
        coin::mint(amount, &MintCapStore[@aptos_framework].mint_cap)
    }
}
