#[test_only]
module aptos_framework::apt_minting_tests {
    use std::signer;
    use aptos_framework::account;
    use aptos_framework::aptos_coin::{Self, AptosCoin};
    use aptos_framework::coin;

    #[test(framework = @0x1, core = @0xa550c18, alice = @0xa11ce)]
    fun minting_can_be_delegated(framework: &signer, core: &signer, alice: &signer) {
        aptos_coin::ensure_initialized_with_apt_fa_metadata_for_test();
        aptos_coin::copy_mint_capability(signer::address_of(framework), core);
        aptos_coin::delegate_mint_capability(account::create_signer_for_test(@0xa550c18), @0xa11ce);
        aptos_coin::claim_mint_capability(alice);
        aptos_coin::mint(alice, @0xb0b, 5);
        assert!(coin::balance<AptosCoin>(@0xb0b) == 5 && coin::decimals<AptosCoin>() == 8);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x60001, location = aptos_framework::aptos_coin)]
    fun strangers_cannot_mint(alice: &signer) {
        aptos_coin::ensure_initialized_with_apt_fa_metadata_for_test();
        aptos_coin::mint(alice, @0xa11ce, 1);
    }
}
