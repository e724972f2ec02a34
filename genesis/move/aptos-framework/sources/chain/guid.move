/// Identifiers that are unique across the chain: an address, and a number that it issues only once.
module aptos_framework::guid {
    friend aptos_framework::account;
    friend aptos_framework::object;

    /// The identifier itself, which cannot be copied or forged.
    struct GUID has drop, store {
        id: ID,
    }

    /// The name of a `GUID`, which anyone can make.
    struct ID has copy, drop, store {
        creation_num: u64,
        addr: address,
    }

    /// Issues the next identifier of `addr`, and advances its counter.
    friend fun create(addr: address, creation_num_ref: &mut u64): GUID {
        let id = create_id(addr, *creation_num_ref);
        *creation_num_ref += 1;
        GUID { id }
    }

    /// The name of the identifier that `addr` issues as `creation_num`.
    public fun create_id(addr: address, creation_num: u64): ID {
        ID { addr, creation_num }
    }

    /// The identifier's name.
    public fun id(guid: &GUID): ID {
        guid.id
    }

    /// The address that issued the identifier.
    public fun creator_address(guid: &GUID): address {
        guid.id.addr
    }

    /// The identifier's number at its address.
    public fun creation_num(guid: &GUID): u64 {
        guid.id.creation_num
    }

    /// The address in a name.
    public fun id_creator_address(id: &ID): address {
        id.addr
    }

    /// The number in a name.
    public fun id_creation_num(id: &ID): u64 {
        id.creation_num
    }

    /// Whether `id` names `guid`.
    public fun eq_id(guid: &GUID, id: &ID): bool {
        guid.id == *id
    }
}
