#[test_only]
/// Collections whose items can be frozen.
module treadmill::cats {
    use std::option;
    use std::string::utf8;
    use aptos_framework::object::{Self, Object, ObjectCore, TransferRef};
    use aptos_token_objects::collection::{Self, Collection};
    use aptos_token_objects::token;
    use treadmill::world::blank;

    struct Leash has key {
        control: TransferRef,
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
            let item = &token::create(creator, name, blank(), name, option::none(), blank());
            let control = object::generate_transfer_ref(item);
            move_to(&object::generate_signer(item), Leash { control });
            items.push_back(object::address_from_constructor_ref(item));
        };
        (object::object_from_constructor_ref(&made), items)
    }

    public fun freeze_item(item: address) {
        object::disable_ungated_transfer(&Leash[item].control);
    }

    public fun thaw(item: address) {
        object::enable_ungated_transfer(&Leash[item].control);
    }

    public fun owner(item: address): address {
        object::owner(object::address_to_object<ObjectCore>(item))
    }
}
