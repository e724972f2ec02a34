/// A sorted map of any size: a B+ tree whose root is held inline and whose other nodes are state
/// items.
///
/// A node must fit in one state item, which limits the size of keys and values. For the same reason
/// a value can only be borrowed mutably if its type has a fixed size; otherwise use `upsert` or
/// `iter_modify`. Any addition or removal invalidates iterators.
module aptos_framework::big_ordered_map {
    use std::bcs;
    use std::error;
    use std::option::{Self, Option};
    use aptos_std::math64;
    use aptos_std::storage_slots_allocator::{Self, StorageSlotsAllocator, StoredSlot};
    use aptos_framework::ordered_map::{Self, OrderedMap};

    /// The map has this key already.
    const EKEY_ALREADY_EXISTS: u64 = 1;
    /// The map does not have this key.
    const EKEY_NOT_FOUND: u64 = 2;
    /// The iterator is at the end of the map, or would move before its start.
    const EITER_OUT_OF_BOUNDS: u64 = 3;
    /// The degrees or size hints are out of range: a node needs room for 4 keys or 3 entries, and
    /// may have 4,096.
    const EINVALID_CONFIG_PARAMETER: u64 = 11;
    /// The map still has entries.
    const EMAP_NOT_EMPTY: u64 = 12;
    /// A leaf full of entries this large would exceed 400 KiB. Create the map with a smaller leaf
    /// degree.
    const EARGUMENT_BYTES_TOO_LARGE: u64 = 13;
    /// A value whose size can vary cannot be borrowed mutably. Use `upsert` or `iter_modify`.
    const EBORROW_MUT_REQUIRES_CONSTANT_VALUE_SIZE: u64 = 14;
    /// A node full of keys this large would exceed 400 KiB. Create the map with a smaller inner
    /// degree.
    const EKEY_BYTES_TOO_LARGE: u64 = 15;
    /// The key or value type can vary in size. Use `new_with_type_size_hints` or `new_with_config`.
    const ECANNOT_USE_NEW_WITH_VARIABLE_SIZED_TYPES: u64 = 16;

    // A node's degree is the most children that it may have. Zero means that the first entry
    // decides.
    const INNER_MIN_DEGREE: u64 = 4;
    const LEAF_MIN_DEGREE: u64 = 3;
    const MAX_DEGREE: u64 = 4096;
    /// A degree guessed from one entry leaves room for later keys and values of 5 KiB each.
    const MAX_GUESSED_INNER_DEGREE: u64 = 80;
    const MAX_GUESSED_LEAF_DEGREE: u64 = 40;

    const TARGET_NODE_BYTES: u64 = 4096;
    const MAX_HINTED_NODE_BYTES: u64 = 128 * 1024;
    const MAX_NODE_BYTES: u64 = 400 * 1024;

    // Node indices that the slot allocator never hands out.
    const NULL_INDEX: u64 = 0;
    const ROOT_INDEX: u64 = 1;

    /// An inner node files each child under the largest key below it. Every node but the root is at
    /// least half full. `prev` and `next` chain the leaves.
    enum Node<K: store, V: store> has store {
        V1 { is_leaf: bool, children: OrderedMap<K, Child<V>>, prev: u64, next: u64 },
    }

    enum Child<V: store> has store {
        Inner { node_index: StoredSlot },
        Leaf { value: V },
    }

    enum BigOrderedMap<K: store, V: store> has store {
        BPlusTreeMap {
            root: Node<K, V>,
            nodes: StorageSlotsAllocator<Node<K, V>>,
            min_leaf_index: u64,
            max_leaf_index: u64,
            constant_kv_size: bool,
            inner_max_degree: u16,
            leaf_max_degree: u16
        },
    }

    enum IteratorPtr<K> has copy, drop {
        End,
        Some { node_index: u64, child_iter: ordered_map::IteratorPtr, key: K },
    }

    /// An iterator, with the child taken at each level on the way down to it.
    struct IteratorPtrWithPath<K> has copy, drop {
        iterator: IteratorPtr<K>,
        path: vector<u64>,
    }

    /// A position in the chain of leaves.
    enum LeafNodeIteratorPtr has copy, drop {
        NodeIndex { node_index: u64 },
    }

    // Creating and destroying

    /// An empty map, for keys and values of a fixed size.
    public fun new<K: store, V: store>(): BigOrderedMap<K, V> {
        assert_fixed_size<K, V>();
        new_with_config(0, 0, false)
    }

    /// Like `new`, but freed nodes are kept for reuse.
    public fun new_with_reusable<K: store, V: store>(): BigOrderedMap<K, V> {
        assert_fixed_size<K, V>();
        new_with_config(0, 0, true)
    }

    /// An empty map whose nodes suit keys and values of these sizes in BCS.
    public fun new_with_type_size_hints<K: store, V: store>(
        avg_key_bytes: u64,
        max_key_bytes: u64,
        avg_value_bytes: u64,
        max_value_bytes: u64
    ): BigOrderedMap<K, V> {
        assert!(
            avg_key_bytes <= max_key_bytes && avg_value_bytes <= max_value_bytes,
            error::invalid_argument(EINVALID_CONFIG_PARAMETER)
        );
        let inner = hinted_degree(avg_key_bytes, max_key_bytes, INNER_MIN_DEGREE);
        let leaf = hinted_degree(
            avg_key_bytes + avg_value_bytes, max_key_bytes + max_value_bytes, LEAF_MIN_DEGREE
        );
        new_with_config(inner, leaf, false)
    }

    /// An empty map with the given degrees. Zero leaves a degree to be chosen.
    public fun new_with_config<K: store, V: store>(
        inner_max_degree: u16,
        leaf_max_degree: u16,
        reuse_slots: bool
    ): BigOrderedMap<K, V> {
        assert_degree(inner_max_degree, INNER_MIN_DEGREE);
        assert_degree(leaf_max_degree, LEAF_MIN_DEGREE);
        let map = BigOrderedMap::BPlusTreeMap {
            inner_max_degree,
            leaf_max_degree,
            constant_kv_size: false,
            root: unlinked(true, ordered_map::new()),
            nodes: storage_slots_allocator::new(reuse_slots),
            min_leaf_index: ROOT_INDEX,
            max_leaf_index: ROOT_INDEX
        };
        bcs::constant_serialized_size<K>().for_each(|key_bytes| {
            map.admit_key(key_bytes, MAX_DEGREE);
            bcs::constant_serialized_size<V>().for_each(|value_bytes| {
                map.admit_entry(key_bytes + value_bytes, MAX_DEGREE);
                map.constant_kv_size = true;
            });
        });
        map
    }

    /// A map from each of `keys` to the value at the same index. Both must be of a fixed size.
    public fun new_from<K: drop + copy + store, V: store>(
        keys: vector<K>,
        values: vector<V>
    ): BigOrderedMap<K, V> {
        let map = new();
        map.add_all(keys, values);
        map
    }

    /// Pays now for nodes to be used later. The map must reuse its nodes.
    public fun allocate_spare_slots<K: store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        num_to_allocate: u64
    ) {
        self.nodes.allocate_spare_slots(num_to_allocate);
    }

    /// Disposes of a map without entries.
    public fun destroy_empty<K: store, V: store>(self: BigOrderedMap<K, V>) {
        assert!(self.is_empty(), error::invalid_argument(EMAP_NOT_EMPTY));
        let BigOrderedMap::BPlusTreeMap { root, nodes, .. } = self;
        root.into_children().destroy_empty();
        nodes.destroy_empty();
    }

    /// Disposes of the map, with `dv` disposing of the values.
    public inline fun destroy<K: drop + copy + store, V: store>(
        self: BigOrderedMap<K, V>,
        dv: |V|
    ) {
        self.for_each(|_key, value| dv(value));
    }

    // Reading

    /// Whether there are no entries.
    public fun is_empty<K: store, V: store>(self: &BigOrderedMap<K, V>): bool {
        self.root.children.is_empty()
    }

    /// The number of entries. This reads every leaf.
    public fun compute_length<K: store, V: store>(self: &BigOrderedMap<K, V>): u64 {
        let (count, leaf) = (0, self.min_leaf_index);
        while (leaf != NULL_INDEX) {
            let node = self.node(leaf);
            count += node.children.length();
            leaf = node.next;
        };
        count
    }

    /// Whether `key` has an entry.
    public fun contains<K: drop + copy + store, V: store>(
        self: &BigOrderedMap<K, V>,
        key: &K
    ): bool {
        self.internal_find(key) is IteratorPtr::Some
    }

    /// The value under `key`, which must exist.
    public fun borrow<K: drop + copy + store, V: store>(self: &BigOrderedMap<K, V>, key: &K): &V {
        self.known(key).iter_borrow(self)
    }

    /// The value under `key`, which must exist and be of a fixed size, to change in place.
    public fun borrow_mut<K: drop + copy + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        key: &K
    ): &mut V {
        self.known(key).iter_borrow_mut(self)
    }

    /// A copy of the value under `key`, if there is one.
    public fun get<K: drop + copy + store, V: copy + store>(
        self: &BigOrderedMap<K, V>,
        key: &K
    ): Option<V> {
        let found = self.internal_find(key);
        if (found is IteratorPtr::End) option::none() else option::some(*found.iter_borrow(self))
    }

    /// The entry with the smallest key.
    public fun borrow_front<K: drop + copy + store, V: store>(self: &BigOrderedMap<K, V>): (K, &V) {
        let first = self.internal_new_begin_iter();
        (*first.iter_borrow_key(), first.iter_borrow(self))
    }

    /// The entry with the largest key.
    public fun borrow_back<K: drop + copy + store, V: store>(self: &BigOrderedMap<K, V>): (K, &V) {
        let last = self.internal_new_end_iter().iter_prev(self);
        (last.key, last.iter_borrow(self))
    }

    /// The smallest key.
    public fun front_key<K: copy + drop + store, V: store>(self: &BigOrderedMap<K, V>): K {
        *self.internal_new_begin_iter().iter_borrow_key()
    }

    /// The largest key.
    public fun back_key<K: copy + drop + store, V: store>(self: &BigOrderedMap<K, V>): K {
        self.internal_new_end_iter().iter_prev(self).key
    }

    /// The largest key below `key`, which need not be in the map itself.
    public fun prev_key<K: drop + copy + store, V: store>(
        self: &BigOrderedMap<K, V>,
        key: &K
    ): Option<K> {
        let bound = self.internal_lower_bound(key);
        if (bound.iter_is_begin(self)) option::none() else option::some(bound.iter_prev(self).key)
    }

    /// The smallest key above `key`, which need not be in the map itself.
    public fun next_key<K: drop + copy + store, V: store>(
        self: &BigOrderedMap<K, V>,
        key: &K
    ): Option<K> {
        let bound = self.internal_lower_bound(key);
        if (bound.is_at(key)) bound = bound.iter_next(self);
        if (bound is IteratorPtr::End) option::none() else option::some(bound.key)
    }

    /// A copy of all keys, in order.
    public fun keys<K: store + copy + drop, V: store + copy>(
        self: &BigOrderedMap<K, V>
    ): vector<K> {
        let all = vector[];
        self.for_each_ref(|key, _value| all.push_back(*key));
        all
    }

    /// A copy of all entries.
    public fun to_ordered_map<K: drop + copy + store, V: copy + store>(
        self: &BigOrderedMap<K, V>
    ): OrderedMap<K, V> {
        let all = ordered_map::new();
        self.for_each_ref(|key, value| all.add(*key, *value));
        all
    }

    /// Shows each entry to `f`, in order.
    public inline fun for_each_ref<K: drop + copy + store, V: store>(
        self: &BigOrderedMap<K, V>,
        f: |&K, &V|
    ) {
        let leaf = self.internal_leaf_new_begin_iter();
        while (!leaf.internal_leaf_iter_is_end()) {
            let (entries, following) =
                leaf.internal_leaf_iter_borrow_entries_and_next_leaf_index(self);
            entries.for_each_ref(|key, child| f(key, child.internal_leaf_borrow_value()));
            leaf = following;
        };
    }

    // Changing

    /// Adds an entry under a key that the map does not have yet.
    public fun add<K: drop + copy + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        key: K,
        value: V
    ) {
        let displaced = self.upsert(key, value);
        assert!(displaced.is_none(), error::invalid_argument(EKEY_ALREADY_EXISTS));
        displaced.destroy_none();
    }

    /// Adds each of `keys` with the value at the same index.
    public fun add_all<K: drop + copy + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        keys: vector<K>,
        values: vector<V>
    ) {
        keys.zip(values, |key, value| self.add(key, value));
    }

    /// Sets the value under `key`, and returns the one that it displaced, if any.
    public fun upsert<K: drop + copy + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        key: K,
        value: V
    ): Option<V> {
        if (!self.constant_kv_size) self.admit(
            bcs::serialized_size(&key), bcs::serialized_size(&value)
        );
        let (leaf, path) = self.descend(&key);
        let displaced = self.node_mut(leaf).children.upsert(key, Child::Leaf { value });
        if (displaced.is_none()) self.restore(&path);
        displaced.map(|child| child.into_value())
    }

    /// Takes out the value under `key`, which must exist.
    public fun remove<K: drop + copy + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        key: &K
    ): V {
        let (leaf, path) = self.descend(key);
        // Aptos reports a key above a tree's largest from here, and any other from `ordered_map`.
        let children = &self.node(leaf).children;
        assert!(
            path.is_empty() || ordered_map::rank(children, key) < children.length(),
            error::invalid_argument(EKEY_NOT_FOUND)
        );
        self.remove_along(&path, key)
    }

    /// Takes out the value under `key`, if there is one.
    public fun remove_or_none<K: copy + drop + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        key: &K
    ): Option<V> {
        let found = self.internal_find_with_path(key);
        if (
            found.iterator is IteratorPtr::End
        ) option::none() else option::some(found.iter_remove(self))
    }

    /// Takes out the entry with the smallest key.
    public fun pop_front<K: drop + copy + store, V: store>(self: &mut BigOrderedMap<K, V>): (K, V) {
        let key = self.front_key();
        (key, self.remove(&key))
    }

    /// Takes out the entry with the largest key.
    public fun pop_back<K: drop + copy + store, V: store>(self: &mut BigOrderedMap<K, V>): (K, V) {
        let key = self.back_key();
        (key, self.remove(&key))
    }

    /// Lets `f` change each value, in order. The values must be of a fixed size.
    public inline fun for_each_mut<K: copy + drop + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        f: |&K, &mut V|
    ) {
        let cursor = self.internal_new_begin_iter();
        while (!cursor.iter_is_end(self)) {
            let visited = cursor;
            cursor = cursor.iter_next(self);
            let key = *visited.iter_borrow_key();
            f(&key, visited.iter_borrow_mut(self));
        };
    }

    /// Hands each entry to `f`, in order, leaving the map empty.
    public inline fun for_each_and_clear<K: drop + copy + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        f: |K, V|
    ) {
        while (!self.is_empty()) {
            let (key, value) = self.pop_front();
            f(key, value);
        };
    }

    /// Hands each entry to `f`, in order.
    public inline fun for_each<K: drop + copy + store, V: store>(
        self: BigOrderedMap<K, V>,
        f: |K, V|
    ) {
        let pending = self;
        pending.for_each_and_clear(|key, value| f(key, value));
        pending.destroy_empty();
    }

    // Iterators

    /// The position of the smallest key, or the end if there is none.
    public fun internal_new_begin_iter<K: copy + store, V: store>(
        self: &BigOrderedMap<K, V>
    ): IteratorPtr<K> {
        self.position(self.min_leaf_index, 0)
    }

    /// The position after the largest key.
    public fun internal_new_end_iter<K: copy + store, V: store>(
        self: &BigOrderedMap<K, V>
    ): IteratorPtr<K> {
        IteratorPtr::End
    }

    /// The position of the smallest key that is not below `key`, or else the end.
    public fun internal_lower_bound<K: copy + drop + store, V: store>(
        self: &BigOrderedMap<K, V>,
        key: &K
    ): IteratorPtr<K> {
        let (leaf, _) = self.descend(key);
        self.position(leaf, ordered_map::rank(&self.node(leaf).children, key))
    }

    /// The position of `key`, or else the end.
    public fun internal_find<K: copy + drop + store, V: store>(
        self: &BigOrderedMap<K, V>,
        key: &K
    ): IteratorPtr<K> {
        self.internal_find_with_path(key).iterator
    }

    /// Like `internal_find`, with what `iter_remove` needs.
    public fun internal_find_with_path<K: copy + drop + store, V: store>(
        self: &BigOrderedMap<K, V>,
        key: &K
    ): IteratorPtrWithPath<K> {
        let (leaf, path) = self.descend(key);
        let bound = self.position(leaf, ordered_map::rank(&self.node(leaf).children, key));
        IteratorPtrWithPath { iterator: if (bound.is_at(key)) bound else IteratorPtr::End, path }
    }

    /// The iterator without its path.
    public fun iter_with_path_get_iter<K: copy + drop + store>(
        self: &IteratorPtrWithPath<K>
    ): IteratorPtr<K> {
        self.iterator
    }

    /// Whether no entry comes before this position.
    public fun iter_is_begin<K: store, V: store>(
        self: &IteratorPtr<K>,
        map: &BigOrderedMap<K, V>
    ): bool {
        if (self is IteratorPtr::End) return map.is_empty();
        self.child_iter.iter_is_begin_from_non_empty() && self.node_index == map.min_leaf_index
    }

    /// Whether this is the position after the largest key.
    public fun iter_is_end<K: store, V: store>(
        self: &IteratorPtr<K>,
        _map: &BigOrderedMap<K, V>
    ): bool {
        self is IteratorPtr::End
    }

    /// The following position.
    public fun iter_next<K: drop + copy + store, V: store>(
        self: IteratorPtr<K>,
        map: &BigOrderedMap<K, V>
    ): IteratorPtr<K> {
        self.assert_on_entry();
        map.position(self.node_index, self.offset(map) + 1)
    }

    /// The preceding position.
    public fun iter_prev<K: drop + copy + store, V: store>(
        self: IteratorPtr<K>,
        map: &BigOrderedMap<K, V>
    ): IteratorPtr<K> {
        if (self is IteratorPtr::End) return map.last_position(map.max_leaf_index);
        assert!(!self.iter_is_begin(map), error::invalid_argument(EITER_OUT_OF_BOUNDS));
        let offset = self.offset(map);
        if (offset == 0) return map.last_position(map.node(self.node_index).prev);
        map.position(self.node_index, offset - 1)
    }

    /// The key at this position.
    public fun iter_borrow_key<K>(self: &IteratorPtr<K>): &K {
        self.assert_on_entry();
        &self.key
    }

    /// The value at this position.
    public fun iter_borrow<K: drop + store, V: store>(
        self: IteratorPtr<K>,
        map: &BigOrderedMap<K, V>
    ): &V {
        self.assert_on_entry();
        &self.child_iter.iter_borrow(&map.node(self.node_index).children).value
    }

    /// The value at this position, which must be of a fixed size, to change in place.
    public fun iter_borrow_mut<K: drop + store, V: store>(
        self: IteratorPtr<K>,
        map: &mut BigOrderedMap<K, V>
    ): &mut V {
        let fixed_size = map.constant_kv_size || bcs::constant_serialized_size<V>().is_some();
        assert!(fixed_size, error::invalid_argument(EBORROW_MUT_REQUIRES_CONSTANT_VALUE_SIZE));
        self.value_mut(map)
    }

    /// Lets `f` change the value at this position, whatever its type, and returns what `f` does.
    public fun iter_modify<K: drop + store, V: store, R>(
        self: IteratorPtr<K>,
        map: &mut BigOrderedMap<K, V>,
        f: |&mut V| R
    ): R {
        let value = self.value_mut(map);
        let result = f(value);
        let value_bytes = bcs::serialized_size(value);
        map.admit(bcs::serialized_size(&self.key), value_bytes);
        result
    }

    /// Takes out the value at this position.
    public fun iter_remove<K: copy + drop + store, V: store>(
        self: IteratorPtrWithPath<K>,
        map: &mut BigOrderedMap<K, V>
    ): V {
        map.remove_along(&self.path, self.iterator.iter_borrow_key())
    }

    /// The first leaf.
    public fun internal_leaf_new_begin_iter<K: store, V: store>(
        self: &BigOrderedMap<K, V>
    ): LeafNodeIteratorPtr {
        LeafNodeIteratorPtr::NodeIndex { node_index: self.min_leaf_index }
    }

    /// Whether the leaves have run out.
    public fun internal_leaf_iter_is_end(self: &LeafNodeIteratorPtr): bool {
        self.node_index == NULL_INDEX
    }

    /// This leaf's entries, and the following leaf.
    public fun internal_leaf_iter_borrow_entries_and_next_leaf_index<K: store, V: store>(
        self: LeafNodeIteratorPtr,
        map: &BigOrderedMap<K, V>
    ): (&OrderedMap<K, Child<V>>, LeafNodeIteratorPtr) {
        assert!(!self.internal_leaf_iter_is_end(), error::invalid_argument(EITER_OUT_OF_BOUNDS));
        let leaf = map.node(self.node_index);
        (&leaf.children, LeafNodeIteratorPtr::NodeIndex { node_index: leaf.next })
    }

    /// The value of a leaf's entry.
    public fun internal_leaf_borrow_value<V: store>(self: &Child<V>): &V {
        &self.value
    }

    fun known<K: copy + drop + store, V: store>(
        self: &BigOrderedMap<K, V>,
        key: &K
    ): IteratorPtr<K> {
        let found = self.internal_find(key);
        assert!(found is IteratorPtr::Some, error::invalid_argument(EKEY_NOT_FOUND));
        found
    }

    /// The position of a leaf's entry `at`. One past its last is the start of the following leaf.
    fun position<K: copy + store, V: store>(
        self: &BigOrderedMap<K, V>,
        leaf: u64,
        at: u64
    ): IteratorPtr<K> {
        if (leaf == NULL_INDEX) return IteratorPtr::End;
        let node = self.node(leaf);
        if (at >= node.children.length()) return self.position(node.next, 0);
        let child_iter = ordered_map::iter_at(&node.children, at);
        IteratorPtr::Some {
            node_index: leaf,
            child_iter,
            key: *child_iter.iter_borrow_key(&node.children)
        }
    }

    fun last_position<K: copy + store, V: store>(
        self: &BigOrderedMap<K, V>,
        leaf: u64
    ): IteratorPtr<K> {
        let children = &self.node(leaf).children;
        let last = children.internal_new_end_iter().iter_prev(children);
        self.position(leaf, ordered_map::offset(&last, children))
    }

    fun offset<K: store, V: store>(self: &IteratorPtr<K>, map: &BigOrderedMap<K, V>): u64 {
        ordered_map::offset(&self.child_iter, &map.node(self.node_index).children)
    }

    fun is_at<K>(self: &IteratorPtr<K>, key: &K): bool {
        (self is IteratorPtr::Some) && &self.key == key
    }

    fun assert_on_entry<K>(self: &IteratorPtr<K>) {
        assert!(self is IteratorPtr::Some, error::invalid_argument(EITER_OUT_OF_BOUNDS));
    }

    fun value_mut<K: store, V: store>(
        self: &IteratorPtr<K>,
        map: &mut BigOrderedMap<K, V>
    ): &mut V {
        self.assert_on_entry();
        &mut self.child_iter.iter_borrow_mut(&mut map.node_mut(self.node_index).children).value
    }

    // The tree. A change touches one leaf, and `restore` then mends the nodes above it.

    /// The leaf where `key` is or belongs, and the child taken at each level on the way.
    fun descend<K: store, V: store>(self: &BigOrderedMap<K, V>, key: &K): (u64, vector<u64>) {
        let (index, path) = (ROOT_INDEX, vector[]);
        loop {
            let node = self.node(index);
            if (node.is_leaf) return (index, path);
            let at =
                math64::min(ordered_map::rank(&node.children, key), node.children.length() - 1);
            path.push_back(at);
            index = node.child(at);
        }
    }

    fun remove_along<K: copy + drop + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        path: &vector<u64>,
        key: &K
    ): V {
        let leaf = ROOT_INDEX;
        path.for_each_ref(|at| leaf = self.node(leaf).child(*at));
        let removed = self.node_mut(leaf).children.remove(key);
        self.restore(path);
        removed.into_value()
    }

    fun restore<K: copy + drop + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        path: &vector<u64>
    ) {
        if (!self.restore_below(ROOT_INDEX, path, 0)) return;
        let count = self.root.children.length();
        if (count > self.degree_of(&self.root)) {
            self.push_root_down();
            self.split(ROOT_INDEX, 0);
        } else if (count == 1 && !self.root.is_leaf) {
            self.pull_root_up();
        };
    }

    /// Mends the path under `parent` from the bottom up, and tells whether `parent` itself changed.
    fun restore_below<K: copy + drop + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        parent: u64,
        path: &vector<u64>,
        depth: u64
    ): bool {
        if (depth == path.length()) return true;
        let at = path[depth];
        let child = self.node(parent).child(at);
        if (!self.restore_below(child, path, depth + 1)) return false;

        let node = self.node(child);
        let (count, degree) = (node.children.length(), self.degree_of(node));
        let is_underfull = count * 2 < degree;
        if (is_underfull) {
            // Merging and, if that overshoots, splitting again also evens out two neighbours.
            if (at > 0) at -= 1;
            count = self.merge(parent, at);
        };
        if (count <= degree) return self.refile(parent, at) || is_underfull;
        self.split(parent, at);
        true
    }

    /// Moves the upper half of the parent's child `at` into a new sibling.
    fun split<K: copy + drop + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        parent: u64,
        at: u64
    ) {
        let left = self.node(parent).child(at);
        let node = self.node_mut(left);
        let half = node.children.length() / 2;
        let (is_leaf, following) = (node.is_leaf, node.next);
        let sibling = unlinked(is_leaf, node.children.trim(half));
        let right = self.adopt(parent, at + 1, sibling);
        self.refile(parent, at);
        if (is_leaf) {
            self.link(left, right);
            self.link(right, following);
        };
    }

    /// Moves everything from the parent's child `at + 1` into child `at`, and counts the result.
    fun merge<K: drop + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        parent: u64,
        at: u64
    ): u64 {
        let left = self.node(parent).child(at);
        let Node::V1 { is_leaf, children, next, .. } = self.disown(parent, at + 1);
        if (is_leaf) self.link(left, next);
        let merged = &mut self.node_mut(left).children;
        ordered_map::concatenate(merged, children);
        merged.length()
    }

    /// Files the parent's child `at` under its largest key, and tells whether that was news.
    fun refile<K: copy + drop + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        parent: u64,
        at: u64
    ): bool {
        let (filed, child) = ordered_map::entry_at(&self.node(parent).children, at);
        let largest = self.nodes.borrow(child.node_index.stored_to_index()).largest_key();
        if (filed == &largest) return false;
        ordered_map::set_key_at(&mut self.node_mut(parent).children, at, largest);
        true
    }

    fun push_root_down<K: copy + drop + store, V: store>(self: &mut BigOrderedMap<K, V>) {
        let was_leaf = self.root.is_leaf;
        let former = unlinked(was_leaf, self.root.children.trim(0));
        self.root.is_leaf = false;
        let index = self.adopt(ROOT_INDEX, 0, former);
        if (was_leaf) self.set_only_leaf(index);
    }

    fun pull_root_up<K: drop + store, V: store>(self: &mut BigOrderedMap<K, V>) {
        let Node::V1 { is_leaf, children, .. } = self.disown(ROOT_INDEX, 0);
        ordered_map::concatenate(&mut self.root.children, children);
        self.root.is_leaf = is_leaf;
        if (is_leaf) self.set_only_leaf(ROOT_INDEX);
    }

    fun set_only_leaf<K: store, V: store>(self: &mut BigOrderedMap<K, V>, leaf: u64) {
        self.min_leaf_index = leaf;
        self.max_leaf_index = leaf;
    }

    /// Stores `node` as the parent's child `at`, and returns its index.
    fun adopt<K: copy + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        parent: u64,
        at: u64,
        node: Node<K, V>
    ): u64 {
        let largest = node.largest_key();
        let node_index = self.nodes.add(node);
        let index = node_index.stored_to_index();
        let children = &mut self.node_mut(parent).children;
        ordered_map::insert_at(children, at, largest, Child::Inner { node_index });
        index
    }

    fun disown<K: drop + store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        parent: u64,
        at: u64
    ): Node<K, V> {
        let (_, child) = ordered_map::remove_at(&mut self.node_mut(parent).children, at);
        let Child::Inner { node_index } = child;
        self.nodes.remove(node_index)
    }

    /// Makes leaf `right`, which may be none, follow leaf `left`.
    fun link<K: store, V: store>(self: &mut BigOrderedMap<K, V>, left: u64, right: u64) {
        self.node_mut(left).next = right;
        if (right == NULL_INDEX) self.max_leaf_index = left else self.node_mut(right).prev = left;
    }

    inline fun degree_of<K: store, V: store>(self: &BigOrderedMap<K, V>, node: &Node<K, V>): u64 {
        ((if (node.is_leaf) self.leaf_max_degree else self.inner_max_degree) as u64)
    }

    inline fun node<K: store, V: store>(self: &BigOrderedMap<K, V>, index: u64): &Node<K, V> {
        if (index == ROOT_INDEX) &self.root else self.nodes.borrow(index)
    }

    inline fun node_mut<K: store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        index: u64
    ): &mut Node<K, V> {
        if (index == ROOT_INDEX) &mut self.root else self.nodes.borrow_mut(index)
    }

    fun unlinked<K: store, V: store>(is_leaf: bool, children: OrderedMap<K, Child<V>>): Node<K, V> {
        Node::V1 { is_leaf, children, prev: NULL_INDEX, next: NULL_INDEX }
    }

    /// The index of an inner node's child `at`.
    fun child<K: store, V: store>(self: &Node<K, V>, at: u64): u64 {
        let (_, child) = ordered_map::entry_at(&self.children, at);
        child.node_index.stored_to_index()
    }

    fun largest_key<K: copy + store, V: store>(self: &Node<K, V>): K {
        let (key, _) = self.children.borrow_back();
        *key
    }

    fun into_children<K: store, V: store>(self: Node<K, V>): OrderedMap<K, Child<V>> {
        let Node::V1 { children, .. } = self;
        children
    }

    fun into_value<V: store>(self: Child<V>): V {
        let Child::Leaf { value } = self;
        value
    }

    // Degrees and sizes

    fun assert_fixed_size<K, V>() {
        let sizes = vector[bcs::constant_serialized_size<K>(), bcs::constant_serialized_size<V>()];
        assert!(
            sizes.all(|size| size.is_some()),
            error::invalid_argument(ECANNOT_USE_NEW_WITH_VARIABLE_SIZED_TYPES)
        );
    }

    fun assert_degree(degree: u16, minimum: u64) {
        let degree = (degree as u64);
        assert!(
            degree == 0 || (minimum <= degree && degree <= MAX_DEGREE),
            error::invalid_argument(EINVALID_CONFIG_PARAMETER)
        );
    }

    /// The degree that makes a node of children this large about `TARGET_NODE_BYTES`.
    fun fitting_degree(child_bytes: u64, minimum: u64, maximum: u64): u16 {
        (math64::clamp(TARGET_NODE_BYTES / child_bytes, minimum, maximum) as u16)
    }

    fun hinted_degree(average_bytes: u64, most_bytes: u64, minimum: u64): u16 {
        let room = math64::min(MAX_HINTED_NODE_BYTES / most_bytes, MAX_DEGREE);
        let degree = fitting_degree(average_bytes, minimum, room);
        assert!(room >= INNER_MIN_DEGREE, error::invalid_argument(EINVALID_CONFIG_PARAMETER));
        degree
    }

    /// Aborts if a node full of such entries would be too large. Settles any degree that is still
    /// open.
    fun admit<K: store, V: store>(
        self: &mut BigOrderedMap<K, V>,
        key_bytes: u64,
        value_bytes: u64
    ) {
        self.admit_key(key_bytes, MAX_GUESSED_INNER_DEGREE);
        self.admit_entry(key_bytes + value_bytes, MAX_GUESSED_LEAF_DEGREE);
    }

    fun admit_key<K: store, V: store>(self: &mut BigOrderedMap<K, V>, bytes: u64, cap: u64) {
        let degree = &mut self.inner_max_degree;
        if (*degree == 0) *degree = fitting_degree(bytes, INNER_MIN_DEGREE, cap);
        assert!(
            (*degree as u64) * bytes <= MAX_NODE_BYTES,
            error::invalid_argument(EKEY_BYTES_TOO_LARGE)
        );
    }

    fun admit_entry<K: store, V: store>(self: &mut BigOrderedMap<K, V>, bytes: u64, cap: u64) {
        let degree = &mut self.leaf_max_degree;
        if (*degree == 0) *degree = fitting_degree(bytes, LEAF_MIN_DEGREE, cap);
        assert!(
            (*degree as u64) * bytes <= MAX_NODE_BYTES,
            error::invalid_argument(EARGUMENT_BYTES_TOO_LARGE)
        );
    }

    #[test_only]
    /// Aborts unless every node is filed under its largest key and is neither too full nor too
    /// empty, and the chain of leaves visits them in the tree's order.
    package fun validate_map<K: copy + drop + store, V: store>(self: &BigOrderedMap<K, V>) {
        let leaves = vector[NULL_INDEX];
        self.validate_below(ROOT_INDEX, &mut leaves);
        let count = leaves.length() - 1;
        assert!(self.min_leaf_index == leaves[1] && self.max_leaf_index == leaves[count]);
        leaves.push_back(NULL_INDEX);
        for (i in 0..count) {
            let leaf = self.node(leaves[i + 1]);
            assert!(leaf.prev == leaves[i] && leaf.next == leaves[i + 2]);
        };
    }

    #[test_only]
    fun validate_below<K: copy + drop + store, V: store>(
        self: &BigOrderedMap<K, V>,
        index: u64,
        leaves: &mut vector<u64>
    ) {
        let node = self.node(index);
        node.children.validate_ordered();
        let (count, degree) = (node.children.length(), self.degree_of(node));
        assert!(count <= degree && (index == ROOT_INDEX || count * 2 >= degree));
        if (node.is_leaf) return leaves.push_back(index);
        node.children.for_each_ref(|key, child| {
            let below = child.node_index.stored_to_index();
            assert!(*key == self.node(below).largest_key());
            self.validate_below(below, leaves);
        });
    }
}
