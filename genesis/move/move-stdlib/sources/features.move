/// The switches by which a network turns parts of its VM and framework on.
///
/// Genesis sets them as a current network has them, and a unit test starts with the same.
module std::features {
    use std::error;
    use std::signer;

    /// This feature has been withdrawn.
    const EINVALID_FEATURE: u64 = 1;
    /// Flags cannot be changed at once. Use `change_feature_flags_for_next_epoch`.
    const EAPI_DISABLED: u64 = 2;
    /// This feature is permanently on, and no longer has a flag.
    const EFEATURE_CANNOT_BE_DISABLED: u64 = 3;
    /// Only the framework account, 0x1, may change feature flags.
    const EFRAMEWORK_SIGNER_NEEDED: u64 = 1;

    const CODE_DEPENDENCY_CHECK: u64 = 1;
    const TREAT_FRIEND_AS_PRIVATE: u64 = 2;
    const SHA_512_AND_RIPEMD_160_NATIVES: u64 = 3;
    const APTOS_STD_CHAIN_ID_NATIVES: u64 = 4;
    const VM_BINARY_FORMAT_V6: u64 = 5;
    const COLLECT_AND_DISTRIBUTE_GAS_FEES: u64 = 6;
    const MULTI_ED25519_PK_VALIDATE_V2_NATIVES: u64 = 7;
    const BLAKE2B_256_NATIVE: u64 = 8;
    const RESOURCE_GROUPS: u64 = 9;
    const MULTISIG_ACCOUNTS: u64 = 10;
    const DELEGATION_POOLS: u64 = 11;
    const CRYPTOGRAPHY_ALGEBRA_NATIVES: u64 = 12;
    const BLS12_381_STRUCTURES: u64 = 13;
    const PERIODICAL_REWARD_RATE_DECREASE: u64 = 16;
    const PARTIAL_GOVERNANCE_VOTING: u64 = 17;
    const DELEGATION_POOL_PARTIAL_GOVERNANCE_VOTING: u64 = 21;
    const FEE_PAYER_ENABLED: u64 = 22;
    const BULLETPROOFS_NATIVES: u64 = 24;
    const SIGNER_NATIVE_FORMAT_FIX: u64 = 25;
    const MODULE_EVENT: u64 = 26;
    const SPONSORED_AUTOMATIC_ACCOUNT_CREATION: u64 = 34;
    const OPERATOR_BENEFICIARY_CHANGE: u64 = 39;
    const COMMISSION_CHANGE_DELEGATION_POOL: u64 = 42;
    const BN254_STRUCTURES: u64 = 43;
    const RECONFIGURE_WITH_DKG: u64 = 45;
    const KEYLESS_ACCOUNTS: u64 = 46;
    const KEYLESS_BUT_ZKLESS_ACCOUNTS: u64 = 47;
    const JWK_CONSENSUS: u64 = 49;
    const CONCURRENT_FUNGIBLE_ASSETS: u64 = 50;
    const OBJECT_CODE_DEPLOYMENT: u64 = 52;
    const MAX_OBJECT_NESTING_CHECK: u64 = 53;
    const KEYLESS_ACCOUNTS_WITH_PASSKEYS: u64 = 54;
    const MULTISIG_V2_ENHANCEMENT: u64 = 55;
    const DELEGATION_POOL_ALLOWLISTING: u64 = 56;
    const MODULE_EVENT_MIGRATION: u64 = 57;
    const TRANSACTION_CONTEXT_EXTENSION: u64 = 59;
    const COIN_TO_FUNGIBLE_ASSET_MIGRATION: u64 = 60;
    const PRIMARY_APT_FUNGIBLE_STORE_AT_USER_ADDRESS: u64 = 61;
    const OBJECT_NATIVE_DERIVED_ADDRESS: u64 = 62;
    const DISPATCHABLE_FUNGIBLE_ASSET: u64 = 63;
    const NEW_ACCOUNTS_DEFAULT_TO_FA_APT_STORE: u64 = 64;
    const OPERATIONS_DEFAULT_TO_FA_APT_STORE: u64 = 65;
    const AGGREGATOR_V2_IS_AT_LEAST_API: u64 = 66;
    const CONCURRENT_FUNGIBLE_BALANCE: u64 = 67;
    const DEFAULT_TO_CONCURRENT_FUNGIBLE_BALANCE: u64 = 68;
    const ABORT_IF_MULTISIG_PAYLOAD_MISMATCH: u64 = 70;
    const TRANSACTION_SIMULATION_ENHANCEMENT: u64 = 78;
    const COLLECTION_OWNER: u64 = 79;
    const NATIVE_MEMORY_OPERATIONS: u64 = 80;
    const PERMISSIONED_SIGNER: u64 = 84;
    const ACCOUNT_ABSTRACTION: u64 = 85;
    const BULLETPROOFS_BATCH_NATIVES: u64 = 87;
    const DERIVABLE_ACCOUNT_ABSTRACTION: u64 = 88;
    const NEW_ACCOUNTS_DEFAULT_TO_FA_STORE: u64 = 90;
    const DEFAULT_ACCOUNT_RESOURCE: u64 = 91;
    const JWK_CONSENSUS_PER_KEY_MODE: u64 = 92;
    const ORDERLESS_TRANSACTIONS: u64 = 94;
    const CALCULATE_TRANSACTION_FEE_FOR_DISTRIBUTION: u64 = 96;
    const DISTRIBUTE_TRANSACTION_FEE: u64 = 97;
    const MONOTONICALLY_INCREASING_COUNTER: u64 = 98;

    /// Flag `n` is bit `n % 8` of byte `n / 8`.
    struct Features has key {
        features: vector<u8>,
    }

    /// The flags that take effect with the next epoch.
    struct PendingFeatures has key {
        features: vector<u8>,
    }

    #[view]
    /// Whether the flag numbered `feature` is on.
    public fun is_enabled(feature: u64): bool {
        if (!exists<Features>(@std)) return false;
        let flags = &Features[@std].features;
        feature / 8 < flags.length() && (flags[feature / 8] & mask(feature)) != 0
    }

    /// Always aborts.
    public fun change_feature_flags(
        _framework: &signer,
        _enable: vector<u64>,
        _disable: vector<u64>
    ) {
        abort error::invalid_state(EAPI_DISABLED)
    }

    /// Stages changes, which `on_new_epoch` applies.
    public fun change_feature_flags_for_next_epoch(
        framework: &signer,
        enable: vector<u64>,
        disable: vector<u64>
    ) {
        assert_framework(framework);
        let features = if (exists<PendingFeatures>(@std)) take_pending() else current();
        move_to(framework, PendingFeatures { features: changed(features, enable, disable) });
    }

    /// Applies the staged changes, if any.
    public fun on_new_epoch(framework: &signer) {
        assert_framework(framework);
        if (exists<PendingFeatures>(@std)) store(framework, take_pending());
    }

    fun current(): vector<u8> {
        if (exists<Features>(@std)) Features[@std].features else vector[]
    }

    fun take_pending(): vector<u8> {
        let PendingFeatures { features } = move_from<PendingFeatures>(@std);
        features
    }

    fun store(framework: &signer, features: vector<u8>) {
        if (exists<Features>(@std)) {
            Features[@std].features = features;
        } else {
            move_to(framework, Features { features });
        };
    }

    fun changed(flags: vector<u8>, enable: vector<u64>, disable: vector<u64>): vector<u8> {
        enable.for_each(|feature| *byte_of(&mut flags, feature) |= mask(feature));
        disable.for_each(|feature| *byte_of(&mut flags, feature) &= 0xff ^ mask(feature));
        flags
    }

    fun byte_of(flags: &mut vector<u8>, feature: u64): &mut u8 {
        while (flags.length() <= feature / 8) {
            flags.push_back(0);
        };
        &mut flags[feature / 8]
    }

    fun mask(feature: u64): u8 {
        1 << ((feature % 8) as u8)
    }

    fun assert_framework(account: &signer) {
        assert!(
            signer::address_of(account) == @std, error::permission_denied(EFRAMEWORK_SIGNER_NEEDED)
        );
    }

    #[test_only]
    /// Changes flags at once.
    public fun change_feature_flags_for_testing(
        framework: &signer,
        enable: vector<u64>,
        disable: vector<u64>
    ) {
        assert_framework(framework);
        store(framework, changed(current(), enable, disable));
    }

    // Each feature has a function that gives its flag's number, one that tells whether it is on, or
    // both.

    public fun code_dependency_check_enabled(): bool {
        is_enabled(CODE_DEPENDENCY_CHECK)
    }

    public fun treat_friend_as_private(): bool {
        is_enabled(TREAT_FRIEND_AS_PRIVATE)
    }

    public fun get_sha_512_and_ripemd_160_feature(): u64 {
        SHA_512_AND_RIPEMD_160_NATIVES
    }

    public fun sha_512_and_ripemd_160_enabled(): bool {
        is_enabled(SHA_512_AND_RIPEMD_160_NATIVES)
    }

    public fun get_aptos_stdlib_chain_id_feature(): u64 {
        APTOS_STD_CHAIN_ID_NATIVES
    }

    public fun aptos_stdlib_chain_id_enabled(): bool {
        is_enabled(APTOS_STD_CHAIN_ID_NATIVES)
    }

    public fun get_vm_binary_format_v6(): u64 {
        VM_BINARY_FORMAT_V6
    }

    public fun allow_vm_binary_format_v6(): bool {
        is_enabled(VM_BINARY_FORMAT_V6)
    }

    #[deprecated]
    public fun get_collect_and_distribute_gas_fees_feature(): u64 {
        COLLECT_AND_DISTRIBUTE_GAS_FEES
    }

    #[deprecated]
    public fun collect_and_distribute_gas_fees(): bool {
        false
    }

    public fun multi_ed25519_pk_validate_v2_feature(): u64 {
        MULTI_ED25519_PK_VALIDATE_V2_NATIVES
    }

    public fun multi_ed25519_pk_validate_v2_enabled(): bool {
        is_enabled(MULTI_ED25519_PK_VALIDATE_V2_NATIVES)
    }

    public fun get_blake2b_256_feature(): u64 {
        BLAKE2B_256_NATIVE
    }

    public fun blake2b_256_enabled(): bool {
        is_enabled(BLAKE2B_256_NATIVE)
    }

    public fun get_resource_groups_feature(): u64 {
        RESOURCE_GROUPS
    }

    public fun resource_groups_enabled(): bool {
        is_enabled(RESOURCE_GROUPS)
    }

    public fun get_multisig_accounts_feature(): u64 {
        MULTISIG_ACCOUNTS
    }

    public fun multisig_accounts_enabled(): bool {
        is_enabled(MULTISIG_ACCOUNTS)
    }

    public fun get_delegation_pools_feature(): u64 {
        DELEGATION_POOLS
    }

    public fun delegation_pools_enabled(): bool {
        is_enabled(DELEGATION_POOLS)
    }

    public fun get_cryptography_algebra_natives_feature(): u64 {
        CRYPTOGRAPHY_ALGEBRA_NATIVES
    }

    public fun cryptography_algebra_enabled(): bool {
        is_enabled(CRYPTOGRAPHY_ALGEBRA_NATIVES)
    }

    public fun get_bls12_381_strutures_feature(): u64 {
        BLS12_381_STRUCTURES
    }

    public fun bls12_381_structures_enabled(): bool {
        is_enabled(BLS12_381_STRUCTURES)
    }

    public fun get_periodical_reward_rate_decrease_feature(): u64 {
        PERIODICAL_REWARD_RATE_DECREASE
    }

    public fun periodical_reward_rate_decrease_enabled(): bool {
        is_enabled(PERIODICAL_REWARD_RATE_DECREASE)
    }

    public fun get_partial_governance_voting(): u64 {
        PARTIAL_GOVERNANCE_VOTING
    }

    public fun partial_governance_voting_enabled(): bool {
        is_enabled(PARTIAL_GOVERNANCE_VOTING)
    }

    public fun get_delegation_pool_partial_governance_voting(): u64 {
        DELEGATION_POOL_PARTIAL_GOVERNANCE_VOTING
    }

    public fun delegation_pool_partial_governance_voting_enabled(): bool {
        is_enabled(DELEGATION_POOL_PARTIAL_GOVERNANCE_VOTING)
    }

    public fun fee_payer_enabled(): bool {
        is_enabled(FEE_PAYER_ENABLED)
    }

    public fun get_auids(): u64 {
        error::invalid_argument(EFEATURE_CANNOT_BE_DISABLED)
    }

    public fun auids_enabled(): bool {
        true
    }

    public fun get_bulletproofs_feature(): u64 {
        BULLETPROOFS_NATIVES
    }

    public fun bulletproofs_enabled(): bool {
        is_enabled(BULLETPROOFS_NATIVES)
    }

    public fun get_signer_native_format_fix_feature(): u64 {
        SIGNER_NATIVE_FORMAT_FIX
    }

    public fun signer_native_format_fix_enabled(): bool {
        is_enabled(SIGNER_NATIVE_FORMAT_FIX)
    }

    public fun get_module_event_feature(): u64 {
        MODULE_EVENT
    }

    public fun module_event_enabled(): bool {
        is_enabled(MODULE_EVENT)
    }

    public fun get_aggregator_v2_api_feature(): u64 {
        abort error::invalid_argument(EFEATURE_CANNOT_BE_DISABLED)
    }

    public fun aggregator_v2_api_enabled(): bool {
        true
    }

    #[deprecated]
    public fun get_aggregator_snapshots_feature(): u64 {
        abort error::invalid_argument(EINVALID_FEATURE)
    }

    #[deprecated]
    public fun aggregator_snapshots_enabled(): bool {
        abort error::invalid_argument(EINVALID_FEATURE)
    }

    public fun get_sponsored_automatic_account_creation(): u64 {
        SPONSORED_AUTOMATIC_ACCOUNT_CREATION
    }

    public fun sponsored_automatic_account_creation_enabled(): bool {
        is_enabled(SPONSORED_AUTOMATIC_ACCOUNT_CREATION)
    }

    public fun get_concurrent_token_v2_feature(): u64 {
        error::invalid_argument(EFEATURE_CANNOT_BE_DISABLED)
    }

    public fun concurrent_token_v2_enabled(): bool {
        true
    }

    #[deprecated]
    public fun get_concurrent_assets_feature(): u64 {
        abort error::invalid_argument(EFEATURE_CANNOT_BE_DISABLED)
    }

    #[deprecated]
    public fun concurrent_assets_enabled(): bool {
        abort error::invalid_argument(EFEATURE_CANNOT_BE_DISABLED)
    }

    public fun get_operator_beneficiary_change_feature(): u64 {
        OPERATOR_BENEFICIARY_CHANGE
    }

    public fun operator_beneficiary_change_enabled(): bool {
        is_enabled(OPERATOR_BENEFICIARY_CHANGE)
    }

    public fun get_commission_change_delegation_pool_feature(): u64 {
        COMMISSION_CHANGE_DELEGATION_POOL
    }

    public fun commission_change_delegation_pool_enabled(): bool {
        is_enabled(COMMISSION_CHANGE_DELEGATION_POOL)
    }

    public fun get_bn254_strutures_feature(): u64 {
        BN254_STRUCTURES
    }

    public fun bn254_structures_enabled(): bool {
        is_enabled(BN254_STRUCTURES)
    }

    public fun get_reconfigure_with_dkg_feature(): u64 {
        RECONFIGURE_WITH_DKG
    }

    public fun reconfigure_with_dkg_enabled(): bool {
        is_enabled(RECONFIGURE_WITH_DKG)
    }

    public fun get_keyless_accounts_feature(): u64 {
        KEYLESS_ACCOUNTS
    }

    public fun keyless_accounts_enabled(): bool {
        is_enabled(KEYLESS_ACCOUNTS)
    }

    public fun get_keyless_but_zkless_accounts_feature(): u64 {
        KEYLESS_BUT_ZKLESS_ACCOUNTS
    }

    public fun keyless_but_zkless_accounts_feature_enabled(): bool {
        is_enabled(KEYLESS_BUT_ZKLESS_ACCOUNTS)
    }

    public fun get_jwk_consensus_feature(): u64 {
        JWK_CONSENSUS
    }

    public fun jwk_consensus_enabled(): bool {
        is_enabled(JWK_CONSENSUS)
    }

    public fun get_concurrent_fungible_assets_feature(): u64 {
        CONCURRENT_FUNGIBLE_ASSETS
    }

    public fun concurrent_fungible_assets_enabled(): bool {
        is_enabled(CONCURRENT_FUNGIBLE_ASSETS)
    }

    public fun is_object_code_deployment_enabled(): bool {
        is_enabled(OBJECT_CODE_DEPLOYMENT)
    }

    public fun get_max_object_nesting_check_feature(): u64 {
        MAX_OBJECT_NESTING_CHECK
    }

    public fun max_object_nesting_check_enabled(): bool {
        is_enabled(MAX_OBJECT_NESTING_CHECK)
    }

    public fun get_keyless_accounts_with_passkeys_feature(): u64 {
        KEYLESS_ACCOUNTS_WITH_PASSKEYS
    }

    public fun keyless_accounts_with_passkeys_feature_enabled(): bool {
        is_enabled(KEYLESS_ACCOUNTS_WITH_PASSKEYS)
    }

    public fun get_multisig_v2_enhancement_feature(): u64 {
        MULTISIG_V2_ENHANCEMENT
    }

    public fun multisig_v2_enhancement_feature_enabled(): bool {
        is_enabled(MULTISIG_V2_ENHANCEMENT)
    }

    public fun get_delegation_pool_allowlisting_feature(): u64 {
        DELEGATION_POOL_ALLOWLISTING
    }

    public fun delegation_pool_allowlisting_enabled(): bool {
        is_enabled(DELEGATION_POOL_ALLOWLISTING)
    }

    public fun get_module_event_migration_feature(): u64 {
        MODULE_EVENT_MIGRATION
    }

    public fun module_event_migration_enabled(): bool {
        is_enabled(MODULE_EVENT_MIGRATION)
    }

    public fun get_transaction_context_extension_feature(): u64 {
        TRANSACTION_CONTEXT_EXTENSION
    }

    public fun transaction_context_extension_enabled(): bool {
        is_enabled(TRANSACTION_CONTEXT_EXTENSION)
    }

    public fun get_coin_to_fungible_asset_migration_feature(): u64 {
        COIN_TO_FUNGIBLE_ASSET_MIGRATION
    }

    public fun coin_to_fungible_asset_migration_feature_enabled(): bool {
        is_enabled(COIN_TO_FUNGIBLE_ASSET_MIGRATION)
    }

    #[deprecated]
    public fun get_primary_apt_fungible_store_at_user_address_feature(): u64 {
        abort error::invalid_argument(EINVALID_FEATURE)
    }

    #[deprecated]
    public fun primary_apt_fungible_store_at_user_address_enabled(): bool {
        is_enabled(PRIMARY_APT_FUNGIBLE_STORE_AT_USER_ADDRESS)
    }

    public fun aggregator_v2_is_at_least_api_enabled(): bool {
        is_enabled(AGGREGATOR_V2_IS_AT_LEAST_API)
    }

    public fun get_object_native_derived_address_feature(): u64 {
        OBJECT_NATIVE_DERIVED_ADDRESS
    }

    public fun object_native_derived_address_enabled(): bool {
        is_enabled(OBJECT_NATIVE_DERIVED_ADDRESS)
    }

    public fun get_dispatchable_fungible_asset_feature(): u64 {
        DISPATCHABLE_FUNGIBLE_ASSET
    }

    public fun dispatchable_fungible_asset_enabled(): bool {
        is_enabled(DISPATCHABLE_FUNGIBLE_ASSET)
    }

    public fun get_new_accounts_default_to_fa_apt_store_feature(): u64 {
        NEW_ACCOUNTS_DEFAULT_TO_FA_APT_STORE
    }

    public fun new_accounts_default_to_fa_apt_store_enabled(): bool {
        is_enabled(NEW_ACCOUNTS_DEFAULT_TO_FA_APT_STORE)
    }

    public fun get_operations_default_to_fa_apt_store_feature(): u64 {
        OPERATIONS_DEFAULT_TO_FA_APT_STORE
    }

    public fun operations_default_to_fa_apt_store_enabled(): bool {
        is_enabled(OPERATIONS_DEFAULT_TO_FA_APT_STORE)
    }

    public fun get_concurrent_fungible_balance_feature(): u64 {
        CONCURRENT_FUNGIBLE_BALANCE
    }

    public fun concurrent_fungible_balance_enabled(): bool {
        is_enabled(CONCURRENT_FUNGIBLE_BALANCE)
    }

    public fun get_default_to_concurrent_fungible_balance_feature(): u64 {
        DEFAULT_TO_CONCURRENT_FUNGIBLE_BALANCE
    }

    public fun default_to_concurrent_fungible_balance_enabled(): bool {
        is_enabled(DEFAULT_TO_CONCURRENT_FUNGIBLE_BALANCE)
    }

    public fun get_abort_if_multisig_payload_mismatch_feature(): u64 {
        ABORT_IF_MULTISIG_PAYLOAD_MISMATCH
    }

    public fun abort_if_multisig_payload_mismatch_enabled(): bool {
        is_enabled(ABORT_IF_MULTISIG_PAYLOAD_MISMATCH)
    }

    public fun get_transaction_simulation_enhancement_feature(): u64 {
        TRANSACTION_SIMULATION_ENHANCEMENT
    }

    public fun transaction_simulation_enhancement_enabled(): bool {
        is_enabled(TRANSACTION_SIMULATION_ENHANCEMENT)
    }

    public fun get_collection_owner_feature(): u64 {
        COLLECTION_OWNER
    }

    public fun is_collection_owner_enabled(): bool {
        is_enabled(COLLECTION_OWNER)
    }

    public fun get_native_memory_operations_feature(): u64 {
        NATIVE_MEMORY_OPERATIONS
    }

    public fun is_native_memory_operations_enabled(): bool {
        is_enabled(NATIVE_MEMORY_OPERATIONS)
    }

    public fun get_permissioned_signer_feature(): u64 {
        PERMISSIONED_SIGNER
    }

    public fun is_permissioned_signer_enabled(): bool {
        is_enabled(PERMISSIONED_SIGNER)
    }

    public fun get_account_abstraction_feature(): u64 {
        ACCOUNT_ABSTRACTION
    }

    public fun is_account_abstraction_enabled(): bool {
        is_enabled(ACCOUNT_ABSTRACTION)
    }

    public fun get_bulletproofs_batch_feature(): u64 {
        BULLETPROOFS_BATCH_NATIVES
    }

    public fun bulletproofs_batch_enabled(): bool {
        is_enabled(BULLETPROOFS_BATCH_NATIVES)
    }

    public fun is_derivable_account_abstraction_enabled(): bool {
        is_enabled(DERIVABLE_ACCOUNT_ABSTRACTION)
    }

    #[deprecated]
    public fun is_domain_account_abstraction_enabled(): bool {
        false
    }

    public fun get_new_accounts_default_to_fa_store_feature(): u64 {
        NEW_ACCOUNTS_DEFAULT_TO_FA_STORE
    }

    public fun new_accounts_default_to_fa_store_enabled(): bool {
        is_enabled(NEW_ACCOUNTS_DEFAULT_TO_FA_STORE)
    }

    public fun get_default_account_resource_feature(): u64 {
        DEFAULT_ACCOUNT_RESOURCE
    }

    public fun is_default_account_resource_enabled(): bool {
        is_enabled(DEFAULT_ACCOUNT_RESOURCE)
    }

    public fun get_jwk_consensus_per_key_mode_feature(): u64 {
        JWK_CONSENSUS_PER_KEY_MODE
    }

    public fun is_jwk_consensus_per_key_mode_enabled(): bool {
        is_enabled(JWK_CONSENSUS_PER_KEY_MODE)
    }

    public fun get_orderless_transactions_feature(): u64 {
        ORDERLESS_TRANSACTIONS
    }

    public fun orderless_transactions_enabled(): bool {
        is_enabled(ORDERLESS_TRANSACTIONS)
    }

    public fun get_calculate_transaction_fee_for_distribution_feature(): u64 {
        CALCULATE_TRANSACTION_FEE_FOR_DISTRIBUTION
    }

    public fun is_calculate_transaction_fee_for_distribution_enabled(): bool {
        is_enabled(CALCULATE_TRANSACTION_FEE_FOR_DISTRIBUTION)
    }

    public fun get_distribute_transaction_fee_feature(): u64 {
        DISTRIBUTE_TRANSACTION_FEE
    }

    public fun is_distribute_transaction_fee_enabled(): bool {
        is_enabled(DISTRIBUTE_TRANSACTION_FEE)
    }

    public fun get_monotonically_increasing_counter_feature(): u64 {
        MONOTONICALLY_INCREASING_COUNTER
    }

    public fun is_monotonically_increasing_counter_enabled(): bool {
        is_enabled(MONOTONICALLY_INCREASING_COUNTER)
    }
}
