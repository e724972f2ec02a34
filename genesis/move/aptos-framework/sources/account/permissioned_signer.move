/// Signers with restricted rights are not supported: on this chain every signer has all the rights
/// of its account.
module aptos_framework::permissioned_signer {
    use std::error;

    friend aptos_framework::account;
    friend aptos_framework::code;
    friend aptos_framework::fungible_asset;
    friend aptos_framework::object;
    friend aptos_framework::primary_fungible_store;

    /// Permissions can only be granted to a permissioned signer, and this chain has none.
    const ECANNOT_AUTHORIZE: u64 = 2;

    /// Always false.
    public fun is_permissioned_signer(_s: &signer): bool {
        false
    }

    /// What each `grant_*` function of the framework does when it is given an ordinary signer.
    friend fun refuse_grant() {
        abort error::permission_denied(ECANNOT_AUTHORIZE)
    }
}
