#[test_only]
module treadmill::layer_tests {
    use aptos_framework::account;
    use aptos_framework::block;
    use aptos_framework::fungible_asset::{Self, FungibleStore};
    use aptos_framework::object::Object;
    use aptos_framework::timestamp;
    use treadmill::allow_list;
    use treadmill::guard::{Self, Gate};
    use treadmill::outflow_cap;
    use treadmill::rate_limiter;

    const OWNER: address = @0xa11ce;

    struct Vault has drop {
        owner: signer,
        gate: Gate,
        store: Object<FungibleStore>,
        elsewhere: Object<FungibleStore>,
        framework: signer,
    }

    fun new_vault(): Vault {
        let framework = account::create_account_for_test(@aptos_framework);
        timestamp::set_time_has_started_for_testing(&framework);
        block::initialize_for_test(&framework, 1);
        next_block();
        let owner = account::create_account_for_test(OWNER);
        let (asset, _) = fungible_asset::create_test_token(&owner);
        let (mint, _, _, _) = fungible_asset::init_test_metadata(&asset);
        let metadata = fungible_asset::mint_ref_metadata(&mint);
        let store = fungible_asset::create_test_store(&owner, metadata);
        let elsewhere = fungible_asset::create_test_store(&framework, metadata);
        fungible_asset::mint_to(&mint, store, 50);
        fungible_asset::mint_to(&mint, elsewhere, 50);
        Vault { gate: guard::new_gate(&owner), owner, store, elsewhere, framework }
    }

    fun next_block() {
        block::emit_writeset_block_event(&account::create_signer_for_test(@vm_reserved), @0x0);
    }

    fun call(self: &Vault, function: vector<u8>, sender: address) {
        self.gate.enter(function, sender, 0, vector[]).leave();
    }

    fun pay_in_by(self: &Vault, function: vector<u8>, amount: u64) {
        let pass = self.gate.enter(function, @0xb0b, amount, vector[]);
        fungible_asset::transfer(&self.framework, self.elsewhere, self.store, amount);
        pass.leave();
    }

    fun pay_out(self: &Vault, amount: u64) {
        self.pay_out_by(b"withdraw", amount);
    }

    /// Declares a value of zero, as a faulty vault might.
    fun pay_out_by(self: &Vault, function: vector<u8>, amount: u64) {
        let pass = self.gate.enter(function, @0xb0b, 0, vector[]);
        fungible_asset::transfer(&self.owner, self.store, self.elsewhere, amount);
        pass.leave();
    }

    fun capped_at_ten_a_minute(): Vault {
        let vault = new_vault();
        outflow_cap::attach(&vault.owner, OWNER, vault.store, 10, 60);
        vault
    }

    #[test]
    fun the_rate_is_counted_for_each_function_and_block() {
        let vault = new_vault();
        rate_limiter::attach(&vault.owner, OWNER, 2);
        for (block in 0..2) {
            vector[b"buy", b"sell", b"buy", b"sell"].for_each(|name| vault.call(name, @0xb0b));
            next_block();
        };
    }

    #[test]
    #[expected_failure(abort_code = 0x90001, location = treadmill::rate_limiter)]
    fun all_senders_share_the_rate() {
        let vault = new_vault();
        rate_limiter::attach(&vault.owner, OWNER, 2);
        vector[@0x1, @0x2, @0x3].for_each(|sender| vault.call(b"buy", sender));
    }

    #[test(stranger = @0xbad)]
    fun one_subjects_calls_leave_anothers_quota_alone(stranger: &signer) {
        let vault = new_vault();
        rate_limiter::attach(&vault.owner, OWNER, 1);
        let gate = guard::new_gate(stranger);
        rate_limiter::attach(stranger, @0xbad, 1);
        gate.enter(b"buy", @0xb0b, 0, vector[]).leave();
        vault.call(b"buy", @0xb0b);
    }

    #[test]
    fun listed_senders_are_admitted() {
        let vault = new_vault();
        allow_list::attach(&vault.owner, OWNER, vector[@0xb0b, @0xca7]);
        vault.call(b"buy", @0xca7);
    }

    #[test]
    #[expected_failure(abort_code = 0x50001, location = treadmill::allow_list)]
    fun a_new_list_replaces_the_old() {
        let vault = new_vault();
        allow_list::attach(&vault.owner, OWNER, vector[@0xb0b]);
        allow_list::attach(&vault.owner, OWNER, vector[@0xca7]);
        vault.call(b"buy", @0xb0b);
    }

    #[test]
    fun the_cap_is_renewed_each_period() {
        let vault = capped_at_ten_a_minute();
        vault.pay_out(4);
        vault.pay_out(6);
        timestamp::fast_forward_seconds(60);
        vault.pay_out(10);
        assert!(fungible_asset::balance(vault.store) == 30);
    }

    #[test]
    #[expected_failure(abort_code = 0x90001, location = treadmill::outflow_cap)]
    fun a_deposit_earns_no_allowance_back() {
        let vault = capped_at_ten_a_minute();
        vault.pay_out(10);
        vault.pay_in_by(b"deposit", 5);
        timestamp::fast_forward_seconds(59);
        vault.pay_out(1);
    }

    #[test]
    fun a_nested_calls_outflow_counts_once() {
        let vault = capped_at_ten_a_minute();
        let outer = vault.gate.enter(b"batch", @0xb0b, 0, vector[]);
        vault.pay_out(6);
        outer.leave();
        vault.pay_out(4);
    }

    #[test]
    #[expected_failure(abort_code = 0x90001, location = treadmill::outflow_cap)]
    fun a_call_and_one_nested_in_it_share_the_cap() {
        let vault = capped_at_ten_a_minute();
        let outer = vault.gate.enter(b"batch", @0xb0b, 0, vector[]);
        fungible_asset::transfer(&vault.owner, vault.store, vault.elsewhere, 5);
        vault.pay_out(6);
        outer.leave();
    }

    #[test]
    fun a_round_trip_through_a_market_uses_up_no_cap() {
        let vault = capped_at_ten_a_minute();
        for (_round in 0..3) {
            vault.pay_in_by(b"add_liquidity", 30);
            vault.pay_out_by(b"remove_liquidity", 30);
            vault.pay_out_by(b"remove_liquidity", 10);
            vault.pay_in_by(b"add_liquidity", 10);
            vault.pay_out_by(b"sell", 10);
            vault.pay_in_by(b"buy", 10);
        };
        vault.pay_out_by(b"swap", 10);
        assert!(fungible_asset::balance(vault.store) == 40);
    }

    #[test, expected_failure(abort_code = 0x90001, location = treadmill::outflow_cap)]
    fun new_liquidity_gives_trades_no_more_room() {
        let vault = capped_at_ten_a_minute();
        vault.pay_in_by(b"add_liquidity", 30);
        vault.pay_out_by(b"swap", 11);
    }

    #[test, expected_failure(abort_code = 0x90001, location = treadmill::outflow_cap)]
    fun exits_and_trades_share_the_cap() {
        let vault = capped_at_ten_a_minute();
        vault.pay_out_by(b"remove_liquidity", 6);
        vault.pay_out_by(b"swap", 5);
    }

    #[test, expected_failure(abort_code = 0x10002, location = treadmill::outflow_cap)]
    fun a_period_is_a_second_at_least() {
        let vault = new_vault();
        outflow_cap::attach(&vault.owner, OWNER, vault.store, 10, 0);
    }
}
