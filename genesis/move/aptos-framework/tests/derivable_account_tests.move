#[test_only]
module aptos_framework::derivable_account_tests {
    use std::bcs;
    use aptos_std::aptos_hash;
    use aptos_std::ed25519;
    use aptos_framework::auth_data::{Self, AbstractionAuthData};
    use aptos_framework::common_account_abstractions_utils::{Self as wallet, join};
    use aptos_framework::ethereum_derivable_account as ethereum;
    use aptos_framework::genesis;
    use aptos_framework::solana_derivable_account as solana;
    use aptos_framework::sui_derivable_account as sui;

    const TRANSFER: vector<u8> = b"0x1::coin::transfer";

    // Signed with ethers and noble-curves, for TRANSFER with the digest 0xd1 on app.test.
    const ETHEREUM_ADDRESS: vector<u8> = b"0x74d7C16240A2af72144508811367638A5A739767";
    const ETHEREUM_SIGNATURE: vector<u8> =
        x"d215c9de4c83fc7dd161852d830861782fcae0e013ca42cdad2e4547c20c85b853081d1be4c7152e2613f7757ec2f52efcf509b1f317bae01d942f9427b47b871c";
    /// Its key begins with a zero byte.
    const SOLANA_ADDRESS: vector<u8> = b"1t1dD6fcSaZVKLPSDRThe4cEU1be4Pmdogdb9NiPVxC";
    const SOLANA_SIGNATURE: vector<u8> =
        x"8ad1ab243fb827dbbe87ea03bd8d43a2d1bbdf1915149429b90ef736c97b462b6c7a0dbc41400ddc3efbc7c1c725cd5003efa06bd1853cb3cc013fcda80fd509";

    fun fields(values: vector<vector<u8>>): vector<u8> {
        join(values.map(|value| bcs::to_bytes(&value)))
    }

    fun data(owner: vector<u8>, variant: u8, proof: vector<vector<u8>>): AbstractionAuthData {
        let signature = join(vector[vector[variant], fields(proof)]);
        auth_data::create_derivable_auth_data(x"d1", signature, fields(vector[owner, b"app.test"]))
    }

    fun from_ethereum(function: vector<u8>) {
        genesis::setup();
        let proof = vector[b"https", b"2025-01-01T00:00:00.000Z", ETHEREUM_SIGNATURE];
        ethereum::authenticate_auth_data(data(ETHEREUM_ADDRESS, 1, proof), &function);
    }

    fun from_solana(owner: vector<u8>, function: vector<u8>) {
        genesis::setup();
        solana::authenticate_auth_data(data(owner, 0, vector[SOLANA_SIGNATURE]), &function);
    }

    /// A new key signs for TRANSFER, and claims the address that it has under `claimed_scheme`.
    fun from_sui(claimed_scheme: vector<u8>, function: vector<u8>) {
        genesis::setup();
        let (secret, key) = ed25519::generate_keys();
        let key = ed25519::validated_public_key_to_bytes(&key);
        let owner = wallet::text(&aptos_hash::blake2b_256(join(vector[claimed_scheme, key])));
        let text = wallet::construct_message(&b"Sui", &owner, &b"app.test", &TRANSFER, &b"0xd1");
        let hash = aptos_hash::blake2b_256(join(vector[x"030000", bcs::to_bytes(&text)]));
        let signature = ed25519::signature_to_bytes(&ed25519::sign_arbitrary_bytes(&secret, hash));
        let proof = join(vector[x"00", signature, key]);
        sui::authenticate_auth_data(data(owner, 0, vector[proof]), &function);
    }

    #[test]
    fun an_ethereum_wallet_authorises_the_call_that_it_showed() {
        from_ethereum(TRANSFER);
    }

    #[test]
    #[expected_failure(abort_code = ethereum::EADDR_MISMATCH)]
    fun an_ethereum_wallet_authorises_no_other_call() {
        from_ethereum(b"0x1::coin::burn");
    }

    #[test]
    fun a_solana_wallet_authorises_the_call_that_it_showed() {
        from_solana(SOLANA_ADDRESS, TRANSFER);
    }

    #[test]
    #[expected_failure(abort_code = solana::EINVALID_SIGNATURE)]
    fun a_solana_wallet_authorises_no_other_call() {
        from_solana(SOLANA_ADDRESS, b"0x1::coin::burn");
    }

    #[test]
    #[expected_failure(abort_code = solana::EINVALID_PUBLIC_KEY_LENGTH)]
    fun a_solana_key_has_one_spelling() {
        from_solana(join(vector[b"1", SOLANA_ADDRESS]), TRANSFER);
    }

    #[test]
    fun a_sui_wallet_authorises_the_call_that_it_showed() {
        from_sui(x"00", TRANSFER);
    }

    #[test]
    #[expected_failure(abort_code = sui::EINVALID_SIGNATURE)]
    fun a_sui_wallet_authorises_no_other_call() {
        from_sui(x"00", b"0x1::coin::burn");
    }

    #[test]
    #[expected_failure(abort_code = sui::EACCOUNT_ADDRESS_MISMATCH)]
    fun a_sui_key_signs_for_its_own_address_only() {
        from_sui(x"01", TRANSFER);
    }
}
