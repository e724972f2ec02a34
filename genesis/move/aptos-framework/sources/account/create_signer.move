/// Makes a signer out of nothing. Each friend answers for checking that its caller is entitled to
/// one.
module aptos_framework::create_signer {
    friend aptos_framework::account;
    friend aptos_framework::account_abstraction;
    friend aptos_framework::coin;
    friend aptos_framework::fungible_asset;
    friend aptos_framework::genesis;
    friend aptos_framework::multisig_account;
    friend aptos_framework::object;

    friend native fun create_signer(addr: address): signer;
}
