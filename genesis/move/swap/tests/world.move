#[test_only]
/// Two rich accounts, a plain asset, and one with transfer hooks.
module treadmill::world {
    use std::option;
    use std::signer;
    use std::string::{String, utf8};
    use aptos_framework::account;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use aptos_framework::timestamp;
    use aptos_token_objects::collection::{Self, Collection};
    use treadmill::hooked_asset;
    use treadmill::pool;
    use treadmill::token;

    const WEALTH: u64 = 1 << 62;

    /// Returns Alice, Bob, the plain asset and the hooked one.
    public fun begin(): (signer, signer, Object<Metadata>, Object<Metadata>) {
        timestamp::set_time_has_started_for_testing(&account::create_signer_for_test(@0x1));
        let publisher = &account::create_signer_for_test(@treadmill);
        token::initialize_for_test(publisher);
        pool::initialize_for_test(publisher);
        let name = utf8(b"PLAIN");
        let plain = token::new(publisher, name, name, 8, option::none(), blank(), blank());
        let holders = vector[@0xa11ce, @0xb0b];
        holders.for_each(|holder| token::mint(publisher, plain, holder, WEALTH));
        (
            account::create_signer_for_test(@0xa11ce),
            account::create_signer_for_test(@0xb0b),
            plain,
            hooked_asset::new(holders, WEALTH)
        )
    }

    public fun balance(account: &signer, asset: Object<Metadata>): u64 {
        token::balance(signer::address_of(account), asset)
    }

    /// What a market's escrow holds, after checking that Alice and Bob hold all the rest.
    public fun escrowed<T: key>(market: Object<T>, asset: Object<Metadata>): u64 {
        let held = token::balance(escrow_of(market), asset);
        let others = token::balance(@0xa11ce, asset) + token::balance(@0xb0b, asset);
        assert!(held + others == 2 * WEALTH);
        held
    }

    public fun escrow_of<T: key>(market: Object<T>): address {
        object::create_object_address(&object::object_address(&market), b"escrow")
    }

    /// A new collection, and `count` items of it that the creator owns.
    public fun collection(
        creator: &signer,
        name: vector<u8>,
        count: u64
    ): (Object<Collection>, vector<address>) {
        let name = utf8(name);
        let made = collection::create_unlimited_collection(
            creator, blank(), name, option::none(), blank()
        );
        let items = vector[];
        for (_item in 0..count) {
            let item = aptos_token_objects::token::create(
                creator, name, blank(), name, option::none(), blank()
            );
            items.push_back(object::address_from_constructor_ref(&item));
        };
        (object::object_from_constructor_ref(&made), items)
    }

    public fun blank(): String {
        utf8(b"")
    }
}
