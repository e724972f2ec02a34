/// A legacy token's properties: values in BCS, each with a name and the name of its type. Nothing
/// checks that a value fits its type until it is read.
module aptos_token::property_map {
    use std::bcs;
    use std::error;
    use std::option::{Self, Option};
    use std::string::{Self, String};
    use aptos_std::from_bcs;
    use aptos_std::simple_map::{Self, SimpleMap};
    use aptos_std::type_info;

    /// A map may have 1,000 properties at most.
    const EPROPERTY_NUMBER_EXCEED_LIMIT: u64 = 2;
    /// The map has no property of that name.
    const EPROPERTY_NOT_EXIST: u64 = 3;
    /// Each key needs exactly one value.
    const EKEY_COUNT_NOT_MATCH_VALUE_COUNT: u64 = 4;
    /// Each key needs exactly one type.
    const EKEY_COUNT_NOT_MATCH_TYPE_COUNT: u64 = 5;
    /// The property has another type than the one it is read as.
    const ETYPE_NOT_MATCH: u64 = 6;
    /// A property's name may have 128 bytes at most.
    const EPROPERTY_MAP_NAME_TOO_LONG: u64 = 7;

    const MAX_PROPERTIES: u64 = 1000;
    const MAX_NAME_BYTES: u64 = 128;
    const STRING: vector<u8> = b"0x1::string::String";
    /// The types that can be read back. A value of any other counts as bytes.
    const READABLE: vector<vector<u8>> =
        vector[b"bool", b"u8", b"u64", b"u128", b"address", STRING];

    struct PropertyMap has copy, drop, store {
        map: SimpleMap<String, PropertyValue>,
    }

    struct PropertyValue has store, copy, drop {
        value: vector<u8>,
        type: String,
    }

    // Maps

    /// A map without properties.
    public fun empty(): PropertyMap {
        PropertyMap { map: simple_map::new() }
    }

    /// A map in which each key has the value and the type at the same index.
    public fun new(
        keys: vector<String>,
        values: vector<vector<u8>>,
        types: vector<String>
    ): PropertyMap {
        assert_counts_match(&keys, values.length());
        assert!(
            types.length() == keys.length(),
            error::invalid_argument(EKEY_COUNT_NOT_MATCH_TYPE_COUNT)
        );
        filled(keys, values.zip_map(types, |value, type| PropertyValue { value, type }))
    }

    /// A map in which each key has the value at the same index.
    public fun new_with_key_and_property_value(
        keys: vector<String>,
        values: vector<PropertyValue>
    ): PropertyMap {
        assert_counts_match(&keys, values.length());
        filled(keys, values)
    }

    /// How many properties there are.
    public fun length(self: &PropertyMap): u64 {
        self.map.length()
    }

    /// Whether there is a property of that name.
    public fun contains_key(self: &PropertyMap, key: &String): bool {
        self.map.contains_key(key)
    }

    /// The properties' names.
    public fun keys(self: &PropertyMap): vector<String> {
        self.map.keys()
    }

    /// The properties' values, in the order of `keys`.
    public fun values(self: &PropertyMap): vector<vector<u8>> {
        self.map.values().map(|property| property.value)
    }

    /// The properties' types, in the order of `keys`.
    public fun types(self: &PropertyMap): vector<String> {
        self.map.values().map(|property| property.type)
    }

    /// The property of that name.
    public fun borrow(self: &PropertyMap, key: &String): &PropertyValue {
        assert!(self.map.contains_key(key), EPROPERTY_NOT_EXIST);
        self.map.borrow(key)
    }

    /// Adds a property that the map does not have yet.
    public fun add(self: &mut PropertyMap, key: String, value: PropertyValue) {
        assert!(
            key.length() <= MAX_NAME_BYTES, error::invalid_argument(EPROPERTY_MAP_NAME_TOO_LONG)
        );
        assert!(
            self.length() < MAX_PROPERTIES, error::invalid_state(EPROPERTY_NUMBER_EXCEED_LIMIT)
        );
        self.map.add(key, value);
    }

    /// Takes a property out, and returns it with its name.
    public fun remove(self: &mut PropertyMap, key: &String): (String, PropertyValue) {
        assert!(self.map.contains_key(key), error::not_found(EPROPERTY_NOT_EXIST));
        self.map.remove(key)
    }

    /// Replaces a property that the map has.
    public fun update_property_value(self: &mut PropertyMap, key: &String, value: PropertyValue) {
        *self.map.borrow_mut(key) = value;
    }

    /// Adds or replaces each key's property with the value and the type at the same index.
    public fun update_property_map(
        self: &mut PropertyMap,
        keys: vector<String>,
        values: vector<vector<u8>>,
        types: vector<String>
    ) {
        let count = keys.length();
        assert!(values.length() == count, error::invalid_state(EKEY_COUNT_NOT_MATCH_VALUE_COUNT));
        assert!(types.length() == count, error::invalid_state(EKEY_COUNT_NOT_MATCH_TYPE_COUNT));
        keys.enumerate_ref(|at, key| {
            self.upsert(*key, create_property_value_raw(values[at], types[at]));
        });
    }

    /// Adds or replaces a property, and returns the one that it replaced.
    package fun upsert(
        self: &mut PropertyMap,
        key: String,
        value: PropertyValue
    ): Option<PropertyValue> {
        if (self.contains_key(&key)) {
            let (_, replaced) = self.map.upsert(key, value);
            return replaced
        };
        self.add(key, value);
        option::none()
    }

    fun filled(keys: vector<String>, values: vector<PropertyValue>): PropertyMap {
        let properties = empty();
        keys.zip(values, |key, value| properties.add(key, value));
        properties
    }

    fun assert_counts_match(keys: &vector<String>, values: u64) {
        let count = keys.length();
        assert!(count <= MAX_PROPERTIES, error::invalid_argument(EPROPERTY_NUMBER_EXCEED_LIMIT));
        assert!(values == count, error::invalid_argument(EKEY_COUNT_NOT_MATCH_VALUE_COUNT));
    }

    // Typed reads

    /// A property of the type `bool`.
    public fun read_bool(self: &PropertyMap, key: &String): bool {
        from_bcs::to_bool(self.bytes_of(key, b"bool"))
    }

    /// A property of the type `u8`.
    public fun read_u8(self: &PropertyMap, key: &String): u8 {
        from_bcs::to_u8(self.bytes_of(key, b"u8"))
    }

    /// A property of the type `u64`.
    public fun read_u64(self: &PropertyMap, key: &String): u64 {
        from_bcs::to_u64(self.bytes_of(key, b"u64"))
    }

    /// A property of the type `u128`.
    public fun read_u128(self: &PropertyMap, key: &String): u128 {
        from_bcs::to_u128(self.bytes_of(key, b"u128"))
    }

    /// A property of the type `address`.
    public fun read_address(self: &PropertyMap, key: &String): address {
        from_bcs::to_address(self.bytes_of(key, b"address"))
    }

    /// A property of the type `String`.
    public fun read_string(self: &PropertyMap, key: &String): String {
        from_bcs::to_string(self.bytes_of(key, STRING))
    }

    fun bytes_of(self: &PropertyMap, key: &String, type: vector<u8>): vector<u8> {
        let property = self.borrow(key);
        assert!(property.type.bytes() == &type, error::invalid_state(ETYPE_NOT_MATCH));
        property.value
    }

    // Values

    /// A property that holds `data`. Its type is `vector<u8>` unless it can be read back as it is.
    public fun create_property_value<T: copy>(data: &T): PropertyValue {
        let (type, readable) = (type_info::type_name<T>(), READABLE);
        if (!readable.contains(type.bytes())) type = string::utf8(b"vector<u8>");
        PropertyValue { type, value: bcs::to_bytes(data) }
    }

    /// A property of any bytes and any type.
    public fun create_property_value_raw(value: vector<u8>, type: String): PropertyValue {
        PropertyValue { type, value }
    }

    /// The property's bytes.
    public fun borrow_value(self: &PropertyValue): vector<u8> {
        self.value
    }

    /// The name of the property's type.
    public fun borrow_type(self: &PropertyValue): String {
        self.type
    }

    #[test_only]
    /// `create_property_value_raw`, with the arguments the other way round.
    public fun test_create_property_value(type: String, value: vector<u8>): PropertyValue {
        create_property_value_raw(value, type)
    }
}
