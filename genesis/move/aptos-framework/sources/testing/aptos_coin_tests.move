#[test_only]
/// APT for tests. Each function defines it first if need be.
module aptos_framework::aptos_coin_tests {
    use aptos_framework::aptos_coin;
    use aptos_framework::fungible_asset;
    use aptos_framework::object::Object;
    use aptos_framework::primary_fungible_store;

    /// Creates `amount` octas in a store.
    public fun mint_apt_fa_to_for_test<T: key>(store: Object<T>, amount: u64) {
        let octas = aptos_coin::mint_apt_fa_for_test(amount);
        fungible_asset::deposit(store, octas);
    }

    /// Creates `amount` octas in the owner's primary store.
    public fun mint_apt_fa_to_primary_fungible_store_for_test(owner: address, amount: u64) {
        let octas = aptos_coin::mint_apt_fa_for_test(amount);
        primary_fungible_store::deposit(owner, octas);
    }
}
