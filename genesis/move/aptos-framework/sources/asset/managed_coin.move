/// A coin whose issuer mints and burns it by transaction, with no Move code beyond the coin's type.
module aptos_framework::managed_coin {
    use std::error;
    use std::signer;
    use std::string;
    use aptos_framework::coin::{Self, BurnCapability, FreezeCapability, MintCapability};

    /// The signer does not manage this coin.
    const ENO_CAPABILITIES: u64 = 1;

    /// Held by the account that manages the coin.
    struct Capabilities<phantom CoinType> has key {
        burn_cap: BurnCapability<CoinType>,
        freeze_cap: FreezeCapability<CoinType>,
        mint_cap: MintCapability<CoinType>,
    }

    /// Makes `CoinType` a coin that the signer manages.
    public entry fun initialize<CoinType>(
        account: &signer,
        name: vector<u8>,
        symbol: vector<u8>,
        decimals: u8,
        monitor_supply: bool
    ) {
        let (name, symbol) = (string::utf8(name), string::utf8(symbol));
        let (burn_cap, freeze_cap, mint_cap) =
            coin::initialize(account, name, symbol, decimals, monitor_supply);
        move_to(account, Capabilities<CoinType> { mint_cap, burn_cap, freeze_cap });
    }

    /// Creates `amount` in the account `dst_addr`.
    public entry fun mint<CoinType>(account: &signer, dst_addr: address, amount: u64) {
        let rights = &Capabilities<CoinType>[manager<CoinType>(account)];
        coin::deposit(dst_addr, coin::mint(amount, &rights.mint_cap));
    }

    /// Destroys `amount` of the manager's own holding.
    public entry fun burn<CoinType>(account: &signer, amount: u64) {
        let rights = &Capabilities<CoinType>[manager<CoinType>(account)];
        coin::burn(coin::withdraw(account, amount), &rights.burn_cap);
    }

    /// The same as `coin::register`.
    public entry fun register<CoinType>(account: &signer) {
        coin::register<CoinType>(account);
    }

    /// Ends the management, and hands over the rights.
    public fun remove_caps<CoinType>(
        account: &signer
    ): (BurnCapability<CoinType>, FreezeCapability<CoinType>, MintCapability<CoinType>) {
        let Capabilities { mint_cap, burn_cap, freeze_cap } =
            move_from<Capabilities<CoinType>>(manager<CoinType>(account));
        (burn_cap, freeze_cap, mint_cap)
    }

    /// Ends the management, which fixes the supply.
    public entry fun destroy_caps<CoinType>(account: &signer) {
        let (burn, freezing, mint) = remove_caps<CoinType>(account);
        coin::destroy_mint_cap(mint);
        coin::destroy_burn_cap(burn);
        coin::destroy_freeze_cap(freezing);
    }

    fun manager<CoinType>(account: &signer): address {
        let addr = signer::address_of(account);
        assert!(exists<Capabilities<CoinType>>(addr), error::not_found(ENO_CAPABILITIES));
        addr
    }
}
