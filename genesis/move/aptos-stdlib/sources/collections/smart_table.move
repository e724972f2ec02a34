/// A map that packs its entries into buckets, so that it needs fewer state items than a `Table` and
/// can list its keys.
///
/// It grows by linear hashing, one bucket at a time. The hash has no secret key: whoever chooses
/// the keys can crowd them into one bucket.
module aptos_std::smart_table {
    use std::bcs;
    use std::error;
    use std::option::{Self, Option};
    use aptos_std::aptos_hash;
    use aptos_std::math64;
    use aptos_std::simple_map::{Self, SimpleMap};
    use aptos_std::table_with_length::{Self, TableWithLength};

    /// The table does not have this key.
    const ENOT_FOUND: u64 = 1;
    /// The table still has entries.
    const ENOT_EMPTY: u64 = 3;
    /// The table has this key already.
    const EALREADY_EXIST: u64 = 4;
    /// The load threshold must be from 1 to 100 percent.
    const EINVALID_LOAD_THRESHOLD_PERCENT: u64 = 5;
    /// The target bucket size must be at least one entry.
    const EINVALID_TARGET_BUCKET_SIZE: u64 = 6;
    /// The key's bucket is full: it has more than 10,000 entries.
    const EEXCEED_MAX_BUCKET_SIZE: u64 = 7;
    /// The table has no bucket with this index.
    const EINVALID_BUCKET_INDEX: u64 = 8;
    /// The bucket has no entry with this index.
    const EINVALID_VECTOR_INDEX: u64 = 9;

    const DEFAULT_BUCKETS: u64 = 2;
    const DEFAULT_THRESHOLD_PERCENT: u8 = 75;
    const DEFAULT_BUCKET_BYTES: u64 = 1024;
    const MAX_BUCKET_ENTRIES: u64 = 10000;

    struct Entry<K, V> has copy, drop, store {
        hash: u64,
        key: K,
        value: V,
    }

    /// `2^level <= num_buckets < 2^(level + 1)`.
    struct SmartTable<K, V> has store {
        buckets: TableWithLength<u64, vector<Entry<K, V>>>,
        num_buckets: u64,
        level: u8,
        size: u64,
        split_load_threshold: u8,
        target_bucket_size: u64,
    }

    /// An empty table with the default configuration.
    public fun new<K: copy + drop + store, V: store>(): SmartTable<K, V> {
        new_with_config(0, 0, 0)
    }

    /// An empty table that adds a bucket whenever its buckets are `split_load_threshold` percent
    /// full, where full is `target_bucket_size` entries. Zero chooses the default for any argument.
    public fun new_with_config<K: copy + drop + store, V: store>(
        num_initial_buckets: u64,
        split_load_threshold: u8,
        target_bucket_size: u64
    ): SmartTable<K, V> {
        assert!(
            split_load_threshold <= 100, error::invalid_argument(EINVALID_LOAD_THRESHOLD_PERCENT)
        );
        let num_buckets = if (num_initial_buckets == 0) DEFAULT_BUCKETS else num_initial_buckets;
        if (split_load_threshold == 0) split_load_threshold = DEFAULT_THRESHOLD_PERCENT;
        let buckets = table_with_length::new();
        for (bucket in 0..num_buckets) {
            buckets.add(bucket, vector[]);
        };
        let level = math64::floor_log2(num_buckets);
        SmartTable {
            buckets,
            num_buckets,
            level,
            size: 0,
            split_load_threshold,
            target_bucket_size
        }
    }

    /// The number of entries.
    public fun length<K, V>(self: &SmartTable<K, V>): u64 {
        self.size
    }

    /// Whether `key` has an entry.
    public fun contains<K: drop, V>(self: &SmartTable<K, V>, key: K): bool {
        let (found, _, _) = self.search(&key);
        found
    }

    /// The value under `key`, which must exist.
    public fun borrow<K: drop, V>(self: &SmartTable<K, V>, key: K): &V {
        let (bucket, at) = self.locate(&key);
        &self.buckets.borrow(bucket).borrow(at).value
    }

    /// The value under `key`, which must exist, to change in place.
    public fun borrow_mut<K: drop, V>(self: &mut SmartTable<K, V>, key: K): &mut V {
        let (bucket, at) = self.locate(&key);
        &mut self.buckets.borrow_mut(bucket).borrow_mut(at).value
    }

    /// The value under `key`, or else `default`.
    public fun borrow_with_default<K: copy + drop, V>(
        self: &SmartTable<K, V>,
        key: K,
        default: &V
    ): &V {
        if (self.contains(key)) self.borrow(key) else default
    }

    /// The value under `key`, which is first set to `default` if it is missing.
    public fun borrow_mut_with_default<K: copy + drop, V: drop>(
        self: &mut SmartTable<K, V>,
        key: K,
        default: V
    ): &mut V {
        if (!self.contains(key)) self.add(key, default);
        self.borrow_mut(key)
    }

    /// Adds an entry under a key that the table does not have yet.
    public fun add<K, V>(self: &mut SmartTable<K, V>, key: K, value: V) {
        let entry = Entry { hash: aptos_hash::sip_hash_from_value(&key), key, value };
        if (self.target_bucket_size == 0) {
            self.target_bucket_size =
                math64::max(DEFAULT_BUCKET_BYTES / bcs::serialized_size(&entry), 1);
        };
        let bucket = self.bucket_for(entry.hash);
        let entries = self.buckets.borrow_mut(bucket);
        assert!(
            entries.length() <= MAX_BUCKET_ENTRIES,
            error::permission_denied(EEXCEED_MAX_BUCKET_SIZE)
        );
        assert!(
            !entries.any(|other| &other.key == &entry.key), error::invalid_argument(EALREADY_EXIST)
        );
        entries.push_back(entry);
        self.size += 1;
        if (self.load_factor() >= (self.split_load_threshold as u64)) self.grow();
    }

    /// Adds each of `keys` with the value at the same index.
    public fun add_all<K, V>(self: &mut SmartTable<K, V>, keys: vector<K>, values: vector<V>) {
        keys.zip(values, |key, value| self.add(key, value));
    }

    /// Sets the value under `key`, whether or not there was one.
    public fun upsert<K: copy + drop, V: drop>(self: &mut SmartTable<K, V>, key: K, value: V) {
        if (self.contains(key)) *self.borrow_mut(key) = value else self.add(key, value);
    }

    /// Takes out the value under `key`, which must exist.
    public fun remove<K: copy + drop, V>(self: &mut SmartTable<K, V>, key: K): V {
        let (bucket, at) = self.locate(&key);
        self.size -= 1;
        let Entry { value, .. } = self.buckets.borrow_mut(bucket).swap_remove(at);
        value
    }

    /// Drops all entries, and all buckets but one.
    public fun clear<K: drop, V: drop>(self: &mut SmartTable<K, V>) {
        while (self.num_buckets > 1) {
            self.num_buckets -= 1;
            self.buckets.remove(self.num_buckets);
        };
        self.buckets.upsert(0, vector[]);
        self.size = 0;
        self.level = 0;
    }

    /// Disposes of a table without entries.
    public fun destroy_empty<K, V>(self: SmartTable<K, V>) {
        let SmartTable { buckets, size, .. } = self;
        assert!(size == 0, error::invalid_argument(ENOT_EMPTY));
        for (bucket in 0..buckets.length()) {
            buckets.remove(bucket).destroy_empty();
        };
        buckets.destroy_empty();
    }

    /// Disposes of the table and its entries.
    public fun destroy<K: drop, V: drop>(self: SmartTable<K, V>) {
        self.clear();
        self.destroy_empty();
    }

    /// A copy of all keys. This reads every bucket; see `keys_paginated`.
    public fun keys<K: store + copy + drop, V: store + copy>(self: &SmartTable<K, V>): vector<K> {
        let all = vector[];
        self.for_each_ref(|key, _value| all.push_back(*key));
        all
    }

    /// Up to `num_keys_to_get` keys from a position on, and the position after them, if the table
    /// goes on. Start at (0, 0). A change to the table invalidates positions.
    public fun keys_paginated<K: store + copy + drop, V: store + copy>(
        self: &SmartTable<K, V>,
        starting_bucket_index: u64,
        starting_vector_index: u64,
        num_keys_to_get: u64
    ): (vector<K>, Option<u64>, Option<u64>) {
        let (bucket, at) = (starting_bucket_index, starting_vector_index);
        assert!(bucket < self.num_buckets, EINVALID_BUCKET_INDEX);
        assert!(at == 0 || at < self.buckets.borrow(bucket).length(), EINVALID_VECTOR_INDEX);
        let page = vector[];
        while (page.length() < num_keys_to_get) {
            let entries = self.buckets.borrow(bucket);
            if (at < entries.length()) page.push_back(entries[at].key);
            at += 1;
            if (at >= entries.length()) (bucket, at) = (bucket + 1, 0);
            if (bucket == self.num_buckets) return (page, option::none(), option::none());
        };
        (page, option::some(bucket), option::some(at))
    }

    /// A copy of all entries.
    public fun to_simple_map<K: store + copy + drop, V: store + copy>(
        self: &SmartTable<K, V>
    ): SimpleMap<K, V> {
        let all = simple_map::new();
        self.for_each_ref(|key, value| all.add(*key, *value));
        all
    }

    /// Shows each entry to `f`.
    public inline fun for_each_ref<K, V>(self: &SmartTable<K, V>, f: |&K, &V|) {
        for (bucket in 0..self.num_buckets()) {
            self.borrow_buckets().borrow(bucket).for_each_ref(|entry| {
                let (key, value) = entry.borrow_kv();
                f(key, value)
            });
        };
    }

    /// Lets `f` change each value.
    public inline fun for_each_mut<K, V>(self: &mut SmartTable<K, V>, f: |&K, &mut V|) {
        for (bucket in 0..self.num_buckets()) {
            self.borrow_buckets_mut().borrow_mut(bucket).for_each_mut(|entry| {
                let (key, value) = entry.borrow_kv_mut();
                f(key, value)
            });
        };
    }

    /// A table with the same keys, and values derived by `f`.
    public inline fun map_ref<K: copy + drop + store, V1, V2: store>(
        self: &SmartTable<K, V1>,
        f: |&V1| V2
    ): SmartTable<K, V2> {
        let mapped = new<K, V2>();
        self.for_each_ref(|key, value| mapped.add(*key, f(value)));
        mapped
    }

    /// Whether `p` accepts some entry. Stops at the first.
    public inline fun any<K, V>(self: &SmartTable<K, V>, p: |&K, &V| bool): bool {
        let (found, bucket) = (false, 0);
        while (!found && bucket < self.num_buckets()) {
            found = self.borrow_buckets().borrow(bucket).any(|entry| {
                let (key, value) = entry.borrow_kv();
                p(key, value)
            });
            bucket += 1;
        };
        found
    }

    /// How full the buckets are, in percent.
    public fun load_factor<K, V>(self: &SmartTable<K, V>): u64 {
        self.size * 100 / self.num_buckets / self.target_bucket_size
    }

    /// Sets how full, in percent, the buckets get before one is added.
    public fun update_split_load_threshold<K, V>(
        self: &mut SmartTable<K, V>,
        split_load_threshold: u8
    ) {
        assert!(
            0 < split_load_threshold && split_load_threshold <= 100,
            error::invalid_argument(EINVALID_LOAD_THRESHOLD_PERCENT)
        );
        self.split_load_threshold = split_load_threshold;
    }

    /// Sets how many entries make a bucket full.
    public fun update_target_bucket_size<K, V>(
        self: &mut SmartTable<K, V>,
        target_bucket_size: u64
    ) {
        assert!(target_bucket_size != 0, error::invalid_argument(EINVALID_TARGET_BUCKET_SIZE));
        self.target_bucket_size = target_bucket_size;
    }

    // The inline functions above expand in other modules, and need these to be public.

    /// The number of buckets.
    public fun num_buckets<K, V>(self: &SmartTable<K, V>): u64 {
        self.num_buckets
    }

    /// The buckets.
    public fun borrow_buckets<K, V>(
        self: &SmartTable<K, V>
    ): &TableWithLength<u64, vector<Entry<K, V>>> {
        &self.buckets
    }

    /// The buckets. Changing anything but a value breaks the table.
    public fun borrow_buckets_mut<K, V>(
        self: &mut SmartTable<K, V>
    ): &mut TableWithLength<u64, vector<Entry<K, V>>> {
        &mut self.buckets
    }

    /// An entry's key and value.
    public fun borrow_kv<K, V>(self: &Entry<K, V>): (&K, &V) {
        (&self.key, &self.value)
    }

    /// An entry's key and value. Changing the key breaks the table.
    public fun borrow_kv_mut<K, V>(self: &mut Entry<K, V>): (&mut K, &mut V) {
        (&mut self.key, &mut self.value)
    }

    /// Uses one more bit of the hash if the bucket that it names has been added yet.
    inline fun bucket_for<K, V>(self: &SmartTable<K, V>, hash: u64): u64 {
        let round_size = 1 << self.level;
        let bucket = hash % (2 * round_size);
        if (bucket < self.num_buckets) bucket else bucket - round_size
    }

    /// Whether `key` is present, its bucket, and its place there.
    inline fun search<K, V>(self: &SmartTable<K, V>, key: &K): (bool, u64, u64) {
        let bucket = self.bucket_for(aptos_hash::sip_hash_from_value(key));
        let (found, at) = self.buckets.borrow(bucket).find(|entry| &entry.key == key);
        (found, bucket, at)
    }

    inline fun locate<K, V>(self: &SmartTable<K, V>, key: &K): (u64, u64) {
        let (found, bucket, at) = self.search(key);
        assert!(found, error::invalid_argument(ENOT_FOUND));
        (bucket, at)
    }

    /// Adds a bucket, which takes over the entries of its twin that have the next bit of the hash
    /// set.
    fun grow<K, V>(self: &mut SmartTable<K, V>) {
        let (added, bit) = (self.num_buckets, 1u64 << self.level);
        let twin = self.buckets.borrow_mut(added - bit);
        let staying = twin.partition(|entry| entry.hash & bit == 0);
        let leaving = twin.trim_reverse(staying);
        self.buckets.add(added, leaving);
        self.num_buckets += 1;
        self.level = math64::floor_log2(self.num_buckets);
    }
}
