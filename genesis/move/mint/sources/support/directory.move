/// Lists of markets, each in the order in which its members joined it.
///
/// A list is named by its members' type and by a group, such as a collection. Where the directory
/// is absent, as in a unit test that has not made it, markets work and every list is empty.
module treadmill::directory {
    use aptos_std::math64;
    use aptos_std::table::{Self, Table};
    use aptos_std::table_with_length::{Self, TableWithLength};
    use aptos_std::type_info::{Self, TypeInfo};

    struct Directory has key {
        lists: Table<Name, TableWithLength<u64, address>>,
        members: Table<Member, bool>,
    }

    struct Name has copy, drop, store {
        type: TypeInfo,
        group: address,
    }

    struct Member has copy, drop, store {
        type: TypeInfo,
        at: address,
    }

    /// An entry of a view that lists objects with their state.
    struct Listed<V> has copy, drop {
        at: address,
        state: V,
    }

    /// Does nothing the second time, since the upgrade of a stored chain calls it too.
    fun init_module(publisher: &signer) {
        if (exists<Directory>(@treadmill)) return;
        move_to(publisher, Directory { lists: table::new(), members: table::new() });
    }

    /// The group of a list that has every member of its type.
    public fun everyone(): address {
        @0x0
    }

    /// Enters `at` in the list of each group, unless it has been entered before. Only the module
    /// that declares `T` can lend one, so nobody else can add to its lists.
    public fun add<T>(_proof: &T, at: address, groups: vector<address>) {
        if (!exists<Directory>(@treadmill)) return;
        let Directory { lists, members } = &mut Directory[@treadmill];
        let type = type_info::type_of<T>();
        if (members.contains(Member { type, at })) return;
        members.add(Member { type, at }, true);
        groups.for_each(|group| {
            let name = Name { type, group };
            if (!lists.contains(name)) lists.add(name, table_with_length::new());
            let list = lists.borrow_mut(name);
            let position = list.length();
            list.add(position, at);
        });
    }

    /// Up to `limit` members, after skipping `start`.
    public fun page<T>(group: address, start: u64, limit: u64): vector<address> {
        let (name, page) = (Name { type: type_info::type_of<T>(), group }, vector[]);
        if (!exists<Directory>(@treadmill) || !Directory[@treadmill].lists.contains(name)) {
            return page
        };
        let list = Directory[@treadmill].lists.borrow(name);
        let left = list.length() - math64::min(start, list.length());
        for (i in 0..math64::min(left, limit)) {
            page.push_back(*list.borrow(start + i));
        };
        page
    }

    public fun listed<V>(at: address, state: V): Listed<V> {
        Listed { at, state }
    }

    public fun at<V>(self: &Listed<V>): address {
        self.at
    }

    #[test_only]
    public fun initialize_for_test(publisher: &signer) {
        init_module(publisher);
    }
}
