/// A small map, held in one vector and searched from the start. `aptos_framework::ordered_map`
/// scales better.
module aptos_std::simple_map {
    use std::error;
    use std::option::{Self, Option};

    /// The map has this key already.
    const EKEY_ALREADY_EXISTS: u64 = 1;
    /// The map does not have this key.
    const EKEY_NOT_FOUND: u64 = 2;

    struct SimpleMap<Key, Value> has copy, drop, store {
        data: vector<Element<Key, Value>>,
    }

    struct Element<Key, Value> has copy, drop, store {
        key: Key,
        value: Value,
    }

    /// An empty map.
    public fun new<Key: store, Value: store>(): SimpleMap<Key, Value> {
        SimpleMap { data: vector[] }
    }

    #[deprecated]
    /// The former name of `new`.
    public fun create<Key: store, Value: store>(): SimpleMap<Key, Value> {
        new()
    }

    /// A map from each of `keys` to the value at the same index.
    public fun new_from<Key: store, Value: store>(
        keys: vector<Key>,
        values: vector<Value>
    ): SimpleMap<Key, Value> {
        let map = new();
        map.add_all(keys, values);
        map
    }

    /// The number of entries.
    public fun length<Key: store, Value: store>(self: &SimpleMap<Key, Value>): u64 {
        self.data.length()
    }

    /// Whether `key` has an entry.
    public fun contains_key<Key: store, Value: store>(
        self: &SimpleMap<Key, Value>,
        key: &Key
    ): bool {
        self.position(key) < self.data.length()
    }

    /// The value under `key`, which must exist.
    public fun borrow<Key: store, Value: store>(self: &SimpleMap<Key, Value>, key: &Key): &Value {
        &self.data[self.known_position(key)].value
    }

    /// The value under `key`, which must exist, to change in place.
    public fun borrow_mut<Key: store, Value: store>(
        self: &mut SimpleMap<Key, Value>,
        key: &Key
    ): &mut Value {
        let at = self.known_position(key);
        &mut self.data[at].value
    }

    /// Adds an entry under a key that the map does not have yet.
    public fun add<Key: store, Value: store>(
        self: &mut SimpleMap<Key, Value>,
        key: Key,
        value: Value
    ) {
        assert!(!self.contains_key(&key), error::invalid_argument(EKEY_ALREADY_EXISTS));
        self.data.push_back(Element { key, value });
    }

    /// Adds each of `keys` with the value at the same index.
    public fun add_all<Key: store, Value: store>(
        self: &mut SimpleMap<Key, Value>,
        keys: vector<Key>,
        values: vector<Value>
    ) {
        keys.zip(values, |key, value| self.add(key, value));
    }

    /// Sets the value under `key`, and returns the key and value that it displaced, if any.
    public fun upsert<Key: store, Value: store>(
        self: &mut SimpleMap<Key, Value>,
        key: Key,
        value: Value
    ): (Option<Key>, Option<Value>) {
        let at = self.position(&key);
        if (at == self.data.length()) {
            self.data.push_back(Element { key, value });
            return (option::none(), option::none())
        };
        let Element { key: old_key, value: old_value } =
            self.data.replace(at, Element { key, value });
        (option::some(old_key), option::some(old_value))
    }

    /// Takes out the entry under `key`, which must exist. The last entry takes its place.
    public fun remove<Key: store, Value: store>(
        self: &mut SimpleMap<Key, Value>,
        key: &Key
    ): (Key, Value) {
        let at = self.known_position(key);
        let Element { key: removed_key, value } = self.data.swap_remove(at);
        (removed_key, value)
    }

    /// A copy of the keys.
    public fun keys<Key: copy, Value>(self: &SimpleMap<Key, Value>): vector<Key> {
        self.data.map_ref(|element| element.key)
    }

    /// A copy of the values, in the order of `keys`.
    public fun values<Key, Value: copy>(self: &SimpleMap<Key, Value>): vector<Value> {
        self.data.map_ref(|element| element.value)
    }

    /// Takes the map apart into its keys and its values.
    public fun to_vec_pair<Key: store, Value: store>(
        self: SimpleMap<Key, Value>
    ): (vector<Key>, vector<Value>) {
        let SimpleMap { data } = self;
        let (keys, values) = (vector[], vector[]);
        data.for_each(|element| {
            let Element { key, value } = element;
            keys.push_back(key);
            values.push_back(value);
        });
        (keys, values)
    }

    /// Disposes of a map without entries.
    public fun destroy_empty<Key: store, Value: store>(self: SimpleMap<Key, Value>) {
        let SimpleMap { data } = self;
        data.destroy_empty();
    }

    /// Disposes of the map, with `dk` disposing of the keys and `dv` of the values.
    public inline fun destroy<Key: store, Value: store>(
        self: SimpleMap<Key, Value>,
        dk: |Key|,
        dv: | Value|
    ) {
        let (keys, values) = self.to_vec_pair();
        keys.destroy(|key| dk(key));
        values.destroy(|value| dv(value));
    }

    /// The index of `key`, or the length if it is missing.
    fun position<Key, Value>(self: &SimpleMap<Key, Value>, key: &Key): u64 {
        let (at, length) = (0, self.data.length());
        while (at < length && &self.data[at].key != key) {
            at += 1;
        };
        at
    }

    fun known_position<Key, Value>(self: &SimpleMap<Key, Value>, key: &Key): u64 {
        let at = self.position(key);
        assert!(at < self.data.length(), error::invalid_argument(EKEY_NOT_FOUND));
        at
    }
}
