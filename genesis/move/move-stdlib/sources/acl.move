/// A list of addresses that are allowed to do something.
module std::acl {
    use std::error;

    /// The address is on the list already.
    const ECONTAIN: u64 = 0;
    /// The address is not on the list.
    const ENOT_CONTAIN: u64 = 1;

    struct ACL has store, drop, copy {
        list: vector<address>,
    }

    /// A list that admits no one.
    public fun empty(): ACL {
        ACL { list: vector[] }
    }

    /// Admits `addr`, which must not be listed yet.
    public fun add(self: &mut ACL, addr: address) {
        assert!(!self.contains(addr), error::invalid_argument(ECONTAIN));
        self.list.push_back(addr);
    }

    /// Strikes off `addr`, which must be listed.
    public fun remove(self: &mut ACL, addr: address) {
        let removed = self.list.remove_value(&addr);
        assert!(!removed.is_empty(), error::invalid_argument(ENOT_CONTAIN));
    }

    /// Whether `addr` is listed.
    public fun contains(self: &ACL, addr: address): bool {
        self.list.contains(&addr)
    }

    /// Aborts unless `addr` is listed.
    public fun assert_contains(self: &ACL, addr: address) {
        assert!(self.contains(addr), error::invalid_argument(ENOT_CONTAIN));
    }
}
