/// What an NFT pool asks about digital assets, which it knows by their addresses.
module treadmill::nft_items {
    use aptos_framework::object::{Self, Object};
    use aptos_token_objects::collection::Collection;
    use aptos_token_objects::token::{Self, Token};

    /// False too of an address that is no item, as after a burn.
    package fun holds(owner: address, item: address): bool {
        object::object_exists<Token>(item) && object::is_owner(token_at(item), owner)
    }

    package fun is_frozen(item: address): bool {
        !object::ungated_transfer_allowed(token_at(item))
    }

    package fun can_give(owner: address, item: address): bool {
        holds(owner, item) && !is_frozen(item)
    }

    package fun can_give_all(owner: address, items: &vector<address>): bool {
        distinct(items) && items.all(|item| can_give(owner, *item))
    }

    package fun collection_of(item: address): Object<Collection> {
        token::collection_object(token_at(item))
    }

    package fun distinct(items: &vector<address>): bool {
        for (i in 0..items.length()) {
            let (_, first) = items.index_of(&items[i]);
            if (first != i) return false;
        };
        true
    }

    fun token_at(item: address): Object<Token> {
        object::address_to_object(item)
    }
}
