/// Payments to any address, whether or not it has been used before.
module aptos_framework::aptos_account {
    use std::error;
    use std::features;
    use std::signer;
    use aptos_framework::account;
    use aptos_framework::aptos_coin::AptosCoin;
    use aptos_framework::coin::{Self, Coin};
    use aptos_framework::event::{Self, EventHandle};
    use aptos_framework::fungible_asset::{Self, FungibleAsset, Metadata};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::primary_fungible_store;

    /// The account has not been created.
    const EACCOUNT_NOT_FOUND: u64 = 1;
    /// A batch needs exactly one amount for each recipient.
    const EMISMATCHING_RECIPIENTS_AND_AMOUNTS_LENGTH: u64 = 5;

    /// An account's stated wish to receive coins unasked, or not. Nothing enforces it, as on Aptos.
    struct DirectTransferConfig has key {
        allow_arbitrary_coin_transfers: bool,
        update_coin_transfer_events: EventHandle<DirectCoinTransferConfigUpdatedEvent>,
    }

    #[event]
    struct DirectCoinTransferConfigUpdated has drop, store {
        account: address,
        new_allow_direct_transfers: bool,
    }

    struct DirectCoinTransferConfigUpdatedEvent has drop, store {
        new_allow_direct_transfers: bool,
    }

    /// Gives an unused address its APT store.
    public entry fun create_account(auth_key: address) {
        register_apt(&account::create_account(auth_key));
    }

    /// Pays `amount` octas to `to`.
    public entry fun transfer(source: &signer, to: address, amount: u64) {
        ensure_account(to);
        if (features::operations_default_to_fa_apt_store_enabled()) {
            fungible_transfer_only(source, to, amount);
        } else {
            coin::transfer<AptosCoin>(source, to, amount);
        };
    }

    /// Pays `amount` octas between two primary stores, whatever a `CoinStore` may hold.
    friend entry fun fungible_transfer_only(source: &signer, to: address, amount: u64) {
        // APT has no hooks and no one can freeze it, so the stores need no checks.
        let from_store = apt_store(signer::address_of(source));
        let to_store = apt_store(to);
        fungible_asset::unchecked_deposit(
            to_store, fungible_asset::unchecked_withdraw(from_store, amount)
        );
    }

    /// Pays `amount` of a coin to `to`.
    public entry fun transfer_coins<CoinType>(from: &signer, to: address, amount: u64) {
        deposit_coins(to, coin::withdraw<CoinType>(from, amount));
    }

    /// Pays `amount` of an asset to `to`.
    public entry fun transfer_fungible_assets(
        from: &signer,
        metadata: Object<Metadata>,
        to: address,
        amount: u64
    ) {
        deposit_fungible_assets(to, primary_fungible_store::withdraw(from, metadata, amount));
    }

    /// Pays each recipient the octas at the same index.
    public entry fun batch_transfer(
        source: &signer,
        recipients: vector<address>,
        amounts: vector<u64>
    ) {
        for_each_payment(recipients, amounts, |to, amount| transfer(source, to, amount));
    }

    /// Pays each recipient the amount of a coin at the same index.
    public entry fun batch_transfer_coins<CoinType>(
        from: &signer,
        recipients: vector<address>,
        amounts: vector<u64>
    ) {
        for_each_payment(
            recipients, amounts, |to, amount| transfer_coins<CoinType>(from, to, amount)
        );
    }

    /// Pays each recipient the amount of an asset at the same index.
    public entry fun batch_transfer_fungible_assets(
        from: &signer,
        metadata: Object<Metadata>,
        recipients: vector<address>,
        amounts: vector<u64>
    ) {
        for_each_payment(recipients, amounts, |to, amount| {
            transfer_fungible_assets(from, metadata, to, amount)
        });
    }

    /// Puts a coin into an account.
    public fun deposit_coins<CoinType>(to: address, coins: Coin<CoinType>) {
        ensure_account(to);
        coin::is_account_registered<CoinType>(to);
        coin::deposit(to, coins);
    }

    /// Puts an amount of an asset into an account.
    public fun deposit_fungible_assets(to: address, fa: FungibleAsset) {
        ensure_account(to);
        primary_fungible_store::deposit(to, fa);
    }

    /// Aborts unless `account::exists_at`.
    public fun assert_account_exists(addr: address) {
        assert!(account::exists_at(addr), error::not_found(EACCOUNT_NOT_FOUND));
    }

    /// Aborts unless the account exists and APT is defined: every account can receive it.
    public fun assert_account_is_registered_for_apt(addr: address) {
        assert_account_exists(addr);
        coin::is_account_registered<AptosCoin>(addr);
    }

    #[view]
    /// Whether the account welcomes coins unasked. It does until it says otherwise.
    public fun can_receive_direct_coin_transfers(account: address): bool {
        !exists<DirectTransferConfig>(account)
            || DirectTransferConfig[account].allow_arbitrary_coin_transfers
    }

    /// Records whether the account welcomes coins unasked.
    public entry fun set_allow_direct_coin_transfers(account: &signer, allow: bool) {
        let addr = signer::address_of(account);
        if (exists<DirectTransferConfig>(addr)) {
            if (can_receive_direct_coin_transfers(addr) == allow) return;
            DirectTransferConfig[addr].allow_arbitrary_coin_transfers = allow;
        } else {
            let update_coin_transfer_events = account::new_event_handle(account);
            move_to(
                account,
                DirectTransferConfig {
                    update_coin_transfer_events,
                    allow_arbitrary_coin_transfers: allow
                }
            );
        };
        let new_allow_direct_transfers = allow;
        if (features::module_event_migration_enabled()) {
            event::emit(
                DirectCoinTransferConfigUpdated { account: addr, new_allow_direct_transfers }
            );
        } else {
            event::emit_event(
                &mut DirectTransferConfig[addr].update_coin_transfer_events,
                DirectCoinTransferConfigUpdatedEvent { new_allow_direct_transfers }
            );
        };
    }

    friend fun register_apt(account_signer: &signer) {
        if (features::new_accounts_default_to_fa_apt_store_enabled()) {
            apt_store(signer::address_of(account_signer));
        } else {
            coin::register<AptosCoin>(account_signer);
        };
    }

    inline fun ensure_account(addr: address) {
        if (!account::exists_at(addr)) create_account(addr);
    }

    /// The address of the owner's primary APT store, which is created if need be.
    fun apt_store(owner: address): address {
        let store = object::create_user_derived_object_address(owner, @aptos_fungible_asset);
        if (!fungible_asset::store_exists(store)) {
            let apt = object::address_to_object<Metadata>(@aptos_fungible_asset);
            primary_fungible_store::create_primary_store(owner, apt);
        };
        store
    }

    inline fun for_each_payment(
        recipients: vector<address>,
        amounts: vector<u64>,
        pay: |address, u64|
    ) {
        assert!(
            recipients.length() == amounts.length(),
            error::invalid_argument(EMISMATCHING_RECIPIENTS_AND_AMOUNTS_LENGTH)
        );
        for (i in 0..recipients.length()) {
            pay(recipients[i], amounts[i]);
        };
    }
}
