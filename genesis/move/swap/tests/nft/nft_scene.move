#[test_only]
/// Alice's trade pool with 1,000 coins and three cats. It asks 110, 120 and 130, and bids 100 and
/// 90. Bob has two more cats.
module treadmill::nft_scene {
    use aptos_framework::account::create_signer_for_test;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use aptos_token_objects::collection::Collection;
    use treadmill::cats;
    use treadmill::nft_pool::{Self, Pool};
    use treadmill::world;

    struct Scene has drop {
        coin: Object<Metadata>,
        collection: Object<Collection>,
        items: vector<address>,
        pool: Object<Pool>,
    }

    public fun new(): Scene {
        let (alice, _, coin, _) = world::begin();
        let (collection, items) = cats::collection(&alice, b"Cats", 5);
        items.slice(3, 5).for_each(|item| object::transfer_raw(&alice, item, @0xb0b));
        nft_pool::create(&alice, collection, coin, 2, 0, 100, 10, 0, 0, @0xfee);
        let pool = object::address_to_object(nft_pool::pools(0, 1)[0].at());
        nft_pool::deposit(&alice, pool, 1000, items.slice(0, 3));
        Scene { coin, collection, items, pool }
    }

    /// Another pool of Alice's on the same line, with 1,000 coins and no items.
    public fun other(self: &Scene, pool_type: u8, protocol_bps: u64): Object<Pool> {
        let pool = nft_pool::new(
            &alice(), self.collection, self.coin, pool_type, 0, 100, 10, 0, protocol_bps, @0xfee
        );
        nft_pool::deposit(&alice(), pool, 1000, vector[]);
        pool
    }

    /// Moves the first pool's items to another.
    public fun restock(self: &Scene, pool: Object<Pool>) {
        nft_pool::withdraw(&alice(), self.pool, 0, self.items.slice(0, 3));
        nft_pool::deposit(&alice(), pool, 0, self.items.slice(0, 3));
    }

    public fun pool(self: &Scene): Object<Pool> {
        self.pool
    }

    public fun at(self: &Scene): address {
        object::object_address(&self.pool)
    }

    public fun coin(self: &Scene): Object<Metadata> {
        self.coin
    }

    public fun collection(self: &Scene): Object<Collection> {
        self.collection
    }

    /// Items 0 to 2 are in the pool, and 3 and 4 are Bob's.
    public fun item(self: &Scene, number: u64): address {
        self.items[number]
    }

    public fun just(self: &Scene, number: u64): vector<address> {
        vector[self.items[number]]
    }

    public fun alice(): signer {
        create_signer_for_test(@0xa11ce)
    }

    public fun bob(): signer {
        create_signer_for_test(@0xb0b)
    }
}
