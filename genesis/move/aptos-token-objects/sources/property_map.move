/// Named attributes of an object, each stored as its type and its BCS bytes.
module aptos_token_objects::property_map {
    use std::bcs;
    use std::error;
    use std::string::{Self, String};
    use aptos_std::from_bcs;
    use aptos_std::simple_map::{Self, SimpleMap};
    use aptos_std::type_info;
    use aptos_framework::object::{Self, ConstructorRef, ExtendRef, Object};

    /// The object has no property map.
    const EPROPERTY_MAP_DOES_NOT_EXIST: u64 = 1;
    /// A property map may start with 1,000 properties at most.
    const ETOO_MANY_PROPERTIES: u64 = 3;
    /// There must be exactly one value for each key.
    const EKEY_VALUE_COUNT_MISMATCH: u64 = 4;
    /// There must be exactly one type for each key.
    const EKEY_TYPE_COUNT_MISMATCH: u64 = 5;
    /// The property is of another type than the one asked for.
    const ETYPE_MISMATCH: u64 = 6;
    /// A property's type must be bool, an unsigned integer, address, vector<u8> or
    /// 0x1::string::String.
    const ETYPE_INVALID: u64 = 7;
    /// A property's key may have 128 bytes at most.
    const EPROPERTY_MAP_KEY_TOO_LONG: u64 = 8;

    const MAX_PROPERTY_MAP_SIZE: u64 = 1000;
    const MAX_PROPERTY_NAME_LENGTH: u64 = 128;

    /// A property's type is stored as its index here.
    const TYPE_NAMES: vector<vector<u8>> = vector[
        b"bool",
        b"u8",
        b"u16",
        b"u32",
        b"u64",
        b"u128",
        b"u256",
        b"address",
        b"vector<u8>",
        b"0x1::string::String"
    ];

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct PropertyMap has drop, key {
        inner: SimpleMap<String, PropertyValue>,
    }

    struct PropertyValue has drop, store {
        type: u8,
        value: vector<u8>,
    }

    /// The right to change an object's properties.
    struct MutatorRef has drop, store {
        self: address,
    }

    /// A map of the given properties, each value checked against its type.
    public fun prepare_input(
        keys: vector<String>,
        types: vector<String>,
        values: vector<vector<u8>>
    ): PropertyMap {
        assert!(
            keys.length() <= MAX_PROPERTY_MAP_SIZE, error::invalid_argument(ETOO_MANY_PROPERTIES)
        );
        assert!(
            keys.length() == values.length(), error::invalid_argument(EKEY_VALUE_COUNT_MISMATCH)
        );
        assert!(keys.length() == types.length(), error::invalid_argument(EKEY_TYPE_COUNT_MISMATCH));
        // Aptos stores them last first, which shows in the resource.
        let inner = simple_map::new();
        keys.zip_reverse(values, |key, value| {
            assert!(
                key.length() <= MAX_PROPERTY_NAME_LENGTH,
                error::invalid_argument(EPROPERTY_MAP_KEY_TOO_LONG)
            );
            inner.add(key, checked(types.pop_back(), value));
        });
        PropertyMap { inner }
    }

    /// Gives a new object its properties.
    public fun init(ref: &ConstructorRef, container: PropertyMap) {
        move_to(&object::generate_signer(ref), container);
    }

    /// Gives an existing object its properties.
    public fun extend(ref: &ExtendRef, container: PropertyMap) {
        move_to(&object::generate_signer_for_extending(ref), container);
    }

    /// The right to change a new object's properties.
    public fun generate_mutator_ref(ref: &ConstructorRef): MutatorRef {
        MutatorRef { self: object::address_from_constructor_ref(ref) }
    }

    /// Removes all properties, and the map.
    public fun burn(ref: MutatorRef) {
        move_from<PropertyMap>(ref.self);
    }

    /// Whether the object has the property.
    public fun contains_key<T: key>(object: &Object<T>, key: &String): bool {
        PropertyMap[address_of(object)].inner.contains_key(key)
    }

    /// How many properties the object has.
    public fun length<T: key>(object: &Object<T>): u64 {
        PropertyMap[address_of(object)].inner.length()
    }

    /// A property's type and its BCS bytes.
    public fun read<T: key>(object: &Object<T>, key: &String): (String, vector<u8>) {
        let property = PropertyMap[address_of(object)].inner.borrow(key);
        let names = TYPE_NAMES;
        (string::utf8(names[(property.type as u64)]), property.value)
    }

    /// A property that is a bool.
    public fun read_bool<T: key>(object: &Object<T>, key: &String): bool {
        from_bcs::to_bool(bytes_of<T, bool>(object, key))
    }

    /// A property that is a u8.
    public fun read_u8<T: key>(object: &Object<T>, key: &String): u8 {
        from_bcs::to_u8(bytes_of<T, u8>(object, key))
    }

    /// A property that is a u16.
    public fun read_u16<T: key>(object: &Object<T>, key: &String): u16 {
        from_bcs::to_u16(bytes_of<T, u16>(object, key))
    }

    /// A property that is a u32.
    public fun read_u32<T: key>(object: &Object<T>, key: &String): u32 {
        from_bcs::to_u32(bytes_of<T, u32>(object, key))
    }

    /// A property that is a u64.
    public fun read_u64<T: key>(object: &Object<T>, key: &String): u64 {
        from_bcs::to_u64(bytes_of<T, u64>(object, key))
    }

    /// A property that is a u128.
    public fun read_u128<T: key>(object: &Object<T>, key: &String): u128 {
        from_bcs::to_u128(bytes_of<T, u128>(object, key))
    }

    /// A property that is a u256.
    public fun read_u256<T: key>(object: &Object<T>, key: &String): u256 {
        from_bcs::to_u256(bytes_of<T, u256>(object, key))
    }

    /// A property that is an address.
    public fun read_address<T: key>(object: &Object<T>, key: &String): address {
        from_bcs::to_address(bytes_of<T, address>(object, key))
    }

    /// A property that is a byte vector.
    public fun read_bytes<T: key>(object: &Object<T>, key: &String): vector<u8> {
        from_bcs::to_bytes(bytes_of<T, vector<u8>>(object, key))
    }

    /// A property that is a string.
    public fun read_string<T: key>(object: &Object<T>, key: &String): String {
        from_bcs::to_string(bytes_of<T, String>(object, key))
    }

    /// Adds a property, given as its type's name and its BCS bytes.
    public fun add(ref: &MutatorRef, key: String, type: String, value: vector<u8>) {
        let property = checked(type, value);
        PropertyMap[existing(ref.self)].inner.add(key, property);
    }

    /// Adds a property.
    public fun add_typed<T: drop>(ref: &MutatorRef, key: String, value: T) {
        let property = encoded(&value);
        PropertyMap[existing(ref.self)].inner.add(key, property);
    }

    /// Replaces a property, which may change its type.
    public fun update(ref: &MutatorRef, key: &String, type: String, value: vector<u8>) {
        let property = checked(type, value);
        *PropertyMap[existing(ref.self)].inner.borrow_mut(key) = property;
    }

    /// Replaces a property, which may change its type.
    public fun update_typed<T: drop>(ref: &MutatorRef, key: &String, value: T) {
        let property = encoded(&value);
        *PropertyMap[existing(ref.self)].inner.borrow_mut(key) = property;
    }

    /// Removes a property.
    public fun remove(ref: &MutatorRef, key: &String) {
        PropertyMap[existing(ref.self)].inner.remove(key);
    }

    fun bytes_of<T: key, V>(object: &Object<T>, key: &String): vector<u8> {
        let (stored_type, bytes) = read(object, key);
        assert!(stored_type == type_info::type_name<V>(), error::invalid_argument(ETYPE_MISMATCH));
        bytes
    }

    fun encoded<T>(value: &T): PropertyValue {
        PropertyValue { type: type_index(type_info::type_name<T>()), value: bcs::to_bytes(value) }
    }

    fun checked(type_name: String, value: vector<u8>): PropertyValue {
        let property = PropertyValue { type: type_index(type_name), value };
        assert_decodes(*type_name.bytes(), value);
        property
    }

    /// Decodes `bytes` as the named type, which aborts if they are anything else.
    fun assert_decodes(name: vector<u8>, bytes: vector<u8>) {
        if (name == b"bool") { from_bcs::to_bool(bytes); };
        if (name == b"u8") { from_bcs::to_u8(bytes); };
        if (name == b"u16") { from_bcs::to_u16(bytes); };
        if (name == b"u32") { from_bcs::to_u32(bytes); };
        if (name == b"u64") { from_bcs::to_u64(bytes); };
        if (name == b"u128") { from_bcs::to_u128(bytes); };
        if (name == b"u256") { from_bcs::to_u256(bytes); };
        if (name == b"address") { from_bcs::to_address(bytes); };
        if (name == b"0x1::string::String") { from_bcs::to_string(bytes); };
        // As on Aptos, a byte vector is not checked until it is read.
    }

    fun type_index(type_name: String): u8 {
        let names = TYPE_NAMES;
        let (known, index) = names.index_of(type_name.bytes());
        assert!(known, error::invalid_argument(ETYPE_INVALID));
        (index as u8)
    }

    fun address_of<T: key>(object: &Object<T>): address {
        existing(object::object_address(object))
    }

    fun existing(at: address): address {
        assert!(exists<PropertyMap>(at), error::not_found(EPROPERTY_MAP_DOES_NOT_EXIST));
        at
    }
}
