/// A digital asset: an object that belongs to a collection.
///
/// The ways to create one differ in three respects. The collection is given as an object, or by the
/// signer's name for it. The signer is the collection's creator or, for `as_collection_owner`, its
/// owner. And the token is at a fresh address, or is "named": at an address that follows from its
/// name, and never deleted.
module aptos_token_objects::token {
    use std::error;
    use std::features;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::{Self, String};
    use aptos_framework::aggregator_v2::{Self, AggregatorSnapshot, DerivedStringSnapshot};
    use aptos_framework::event::{Self, EventHandle};
    use aptos_framework::object::{Self, ConstructorRef, Object};
    use aptos_token_objects::collection::{Self, Collection};
    use aptos_token_objects::royalty::{Self, Royalty};

    /// The object is not a token.
    const ETOKEN_DOES_NOT_EXIST: u64 = 1;
    /// Only the collection's creator may mint this way.
    const ENOT_CREATOR: u64 = 2;
    /// A token's name may have 128 bytes at most, of which a number takes 20.
    const ETOKEN_NAME_TOO_LONG: u64 = 4;
    /// A URI may have 512 bytes at most.
    const EURI_TOO_LONG: u64 = 5;
    /// A description may have 2,048 bytes at most.
    const EDESCRIPTION_TOO_LONG: u64 = 6;
    /// A token's seed may have 128 bytes at most.
    const ESEED_TOO_LONG: u64 = 7;
    /// Only the collection's owner may mint this way.
    const ENOT_OWNER: u64 = 8;
    /// The feature of owned collections is off.
    const ECOLLECTION_OWNER_NOT_SUPPORTED: u64 = 9;

    const MAX_TOKEN_NAME_LENGTH: u64 = 128;
    const MAX_TOKEN_SEED_LENGTH: u64 = 128;
    const MAX_URI_LENGTH: u64 = 512;
    const MAX_DESCRIPTION_LENGTH: u64 = 2048;
    const MAX_INDEX_DIGITS: u64 = 20;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// `index` and `name` are always 0 and empty: `TokenIdentifiers` has the real ones.
    struct Token has key {
        collection: Object<Collection>,
        index: u64,
        description: String,
        name: String,
        uri: String,
        mutation_events: EventHandle<MutationEvent>,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct TokenIdentifiers has key {
        index: AggregatorSnapshot<u64>,
        name: DerivedStringSnapshot,
    }

    /// The right to burn a token. It holds a `DeleteRef` if the object can go too, or else the
    /// address.
    struct BurnRef has drop, store {
        inner: Option<object::DeleteRef>,
        self: Option<address>,
    }

    /// The right to change a token's name, description and URI.
    struct MutatorRef has drop, store {
        self: address,
    }

    #[event]
    struct Mutation has drop, store {
        token_address: address,
        mutated_field_name: String,
        old_value: String,
        new_value: String,
    }

    // Aptos has these from its past.

    #[deprecated]
    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct ConcurrentTokenIdentifiers has key {
        index: AggregatorSnapshot<u64>,
        name: AggregatorSnapshot<String>,
    }

    struct MutationEvent has drop, store {
        mutated_field_name: String,
        old_value: String,
        new_value: String,
    }

    /// What is known of a token before it has an object. With a suffix, its number goes between
    /// name and suffix.
    struct Draft has drop {
        collection: Object<Collection>,
        description: String,
        name: String,
        suffix: Option<String>,
        royalty: Option<Royalty>,
        uri: String,
    }

    // Minting

    /// A token at a fresh address.
    public fun create(
        creator: &signer,
        collection_name: String,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        create_token(
            creator, collection_named(creator, collection_name), description, name, royalty, uri
        )
    }

    /// A token at a fresh address.
    public fun create_token(
        creator: &signer,
        collection: Object<Collection>,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        draft(collection, description, name, royalty, uri).by_creator(creator).mint(fresh(creator))
    }

    /// A token at a fresh address.
    public fun create_token_as_collection_owner(
        creator: &signer,
        collection: Object<Collection>,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        draft(collection, description, name, royalty, uri).by_owner(creator).mint(fresh(creator))
    }

    #[deprecated]
    /// A token at an address made from the creator's next GUID. Prefer `create`.
    public fun create_from_account(
        creator: &signer,
        collection_name: String,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        let home = object::create_object_from_account(creator);
        let collection = collection_named(creator, collection_name);
        draft(collection, description, name, royalty, uri).by_creator(creator).mint(home)
    }

    /// A token at a fresh address, with its index in its name.
    public fun create_numbered_token(
        creator: &signer,
        collection_name: String,
        description: String,
        name_with_index_prefix: String,
        name_with_index_suffix: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        create_numbered_token_object(
            creator,
            collection_named(creator, collection_name),
            description,
            name_with_index_prefix,
            name_with_index_suffix,
            royalty,
            uri
        )
    }

    /// A token at a fresh address, with its index in its name.
    public fun create_numbered_token_object(
        creator: &signer,
        collection: Object<Collection>,
        description: String,
        name_with_index_prefix: String,
        name_with_index_suffix: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        let token = draft(collection, description, name_with_index_prefix, royalty, uri);
        token.numbered(name_with_index_suffix).by_creator(creator).mint(fresh(creator))
    }

    /// A token at a fresh address, with its index in its name.
    public fun create_numbered_token_as_collection_owner(
        creator: &signer,
        collection: Object<Collection>,
        description: String,
        name_with_index_prefix: String,
        name_with_index_suffix: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        let token = draft(collection, description, name_with_index_prefix, royalty, uri);
        token.numbered(name_with_index_suffix).by_owner(creator).mint(fresh(creator))
    }

    /// A token at the address that `create_token_address` gives.
    public fun create_named_token(
        creator: &signer,
        collection_name: String,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        let home = object::create_named_object(creator, create_token_seed(&collection_name, &name));
        let collection = collection_named(creator, collection_name);
        draft(collection, description, name, royalty, uri).by_creator(creator).mint(home)
    }

    /// A token at the address that `create_token_address` gives.
    public fun create_named_token_object(
        creator: &signer,
        collection: Object<Collection>,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        let no_seed = string::utf8(b"");
        create_named_token_from_seed(creator, collection, description, name, no_seed, royalty, uri)
    }

    /// A token at the address that `create_token_address` gives.
    public fun create_named_token_as_collection_owner(
        creator: &signer,
        collection: Object<Collection>,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        let home = named(creator, collection, &name, &string::utf8(b""));
        draft(collection, description, name, royalty, uri).by_owner(creator).mint(home)
    }

    /// A token at the address that `create_token_address_with_seed` gives.
    public fun create_named_token_from_seed(
        creator: &signer,
        collection: Object<Collection>,
        description: String,
        name: String,
        seed: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        let home = named(creator, collection, &name, &seed);
        draft(collection, description, name, royalty, uri).by_creator(creator).mint(home)
    }

    /// A token at the address that `create_token_address_with_seed` gives.
    public fun create_named_token_from_seed_as_collection_owner(
        creator: &signer,
        collection: Object<Collection>,
        description: String,
        name: String,
        seed: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        let home = named(creator, collection, &name, &seed);
        draft(collection, description, name, royalty, uri).by_owner(creator).mint(home)
    }

    fun collection_named(creator: &signer, name: String): Object<Collection> {
        let at = collection::create_collection_address(&signer::address_of(creator), &name);
        object::address_to_object(at)
    }

    fun fresh(creator: &signer): ConstructorRef {
        object::create_object(signer::address_of(creator))
    }

    fun named(
        creator: &signer,
        of: Object<Collection>,
        name: &String,
        seed: &String
    ): ConstructorRef {
        let object_seed = create_token_name_with_seed(&collection::name(of), name, seed);
        object::create_named_object(creator, object_seed)
    }

    fun draft(
        collection: Object<Collection>,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): Draft {
        Draft { collection, description, name, suffix: option::none(), royalty, uri }
    }

    fun numbered(self: Draft, suffix: String): Draft {
        self.suffix.fill(suffix);
        self
    }

    fun by_creator(self: Draft, minter: &signer): Draft {
        assert!(
            signer::address_of(minter) == collection::creator(self.collection),
            error::unauthenticated(ENOT_CREATOR)
        );
        self
    }

    fun by_owner(self: Draft, minter: &signer): Draft {
        assert!(
            features::is_collection_owner_enabled(),
            error::unavailable(ECOLLECTION_OWNER_NOT_SUPPORTED)
        );
        assert!(
            object::is_owner(self.collection, signer::address_of(minter)),
            error::unauthenticated(ENOT_OWNER)
        );
        self
    }

    fun mint(self: Draft, home: ConstructorRef): ConstructorRef {
        let Draft { collection, description, name, suffix, royalty, uri } = self;
        assert_name_fits(
            suffix.fold(name.length(), |length, text| length + MAX_INDEX_DIGITS + text.length())
        );
        assert_description_fits(&description);
        assert_uri_fits(&uri);

        let token = &object::generate_signer(&home);
        let index = collection::record_mint(collection, signer::address_of(token));
        let name = if (suffix.is_none()) {
            aggregator_v2::create_derived_string(name)
        } else {
            aggregator_v2::derive_string_concat(name, &index, suffix.destroy_some())
        };
        move_to(token, TokenIdentifiers { index, name });
        let mutation_events = object::new_event_handle(token);
        let name = string::utf8(b"");
        move_to(token, Token { collection, description, uri, mutation_events, name, index: 0 });
        royalty.for_each(|share| royalty::init(&home, share));
        home
    }

    // Addresses

    /// The address of a named token.
    public fun create_token_address(
        creator: &address,
        collection: &String,
        name: &String
    ): address {
        object::create_object_address(creator, create_token_seed(collection, name))
    }

    #[view]
    /// The address of a token named with a seed.
    public fun create_token_address_with_seed(
        creator: address,
        collection: String,
        name: String,
        seed: String
    ): address {
        object::create_object_address(
            &creator, create_token_name_with_seed(&collection, &name, &seed)
        )
    }

    /// The object seed of a named token: `collection::name`.
    public fun create_token_seed(collection: &String, name: &String): vector<u8> {
        assert_name_fits(name.length());
        let path = *collection;
        path.append_utf8(b"::");
        path.append(*name);
        *path.bytes()
    }

    /// The object seed of a token named with a seed, which follows the name directly.
    public fun create_token_name_with_seed(
        collection: &String,
        name: &String,
        seed: &String
    ): vector<u8> {
        assert!(seed.length() <= MAX_TOKEN_SEED_LENGTH, error::out_of_range(ESEED_TOO_LONG));
        let path = create_token_seed(collection, name);
        path.append(*seed.bytes());
        path
    }

    // Reading

    #[view]
    /// The token's collection.
    public fun collection_object<T: key>(token: Object<T>): Object<Collection> {
        Token[address_of(token)].collection
    }

    #[view]
    /// The name of the token's collection.
    public fun collection_name<T: key>(token: Object<T>): String {
        collection::name(collection_object(token))
    }

    #[view]
    /// The creator of the token's collection.
    public fun creator<T: key>(token: Object<T>): address {
        collection::creator(collection_object(token))
    }

    #[view]
    /// The token's place in the order of minting, from 1.
    public fun index<T: key>(token: Object<T>): u64 {
        let at = address_of(token);
        if (is_old(at)) Token[at].index else TokenIdentifiers[at].index.read_snapshot()
    }

    #[view]
    /// The token's name.
    public fun name<T: key>(token: Object<T>): String {
        name_at(address_of(token))
    }

    #[view]
    /// The token's description.
    public fun description<T: key>(token: Object<T>): String {
        Token[address_of(token)].description
    }

    #[view]
    /// Where the token's picture and further metadata are.
    public fun uri<T: key>(token: Object<T>): String {
        Token[address_of(token)].uri
    }

    #[view]
    /// The token's own royalty, or else its collection's, if either has one.
    public fun royalty<T: key>(token: Object<T>): Option<Royalty> {
        let collection = collection_object(token);
        let own = royalty::get(token);
        if (own.is_some()) own else royalty::get(collection)
    }

    // Changing and burning

    /// The right to change a new token.
    public fun generate_mutator_ref(ref: &ConstructorRef): MutatorRef {
        MutatorRef {
            self: object::object_address(&object::object_from_constructor_ref<Token>(ref))
        }
    }

    /// The right to burn a new token.
    public fun generate_burn_ref(ref: &ConstructorRef): BurnRef {
        if (object::can_generate_delete_ref(ref)) {
            BurnRef { inner: option::some(object::generate_delete_ref(ref)), self: option::none() }
        } else {
            BurnRef {
                inner: option::none(),
                self: option::some(object::address_from_constructor_ref(ref))
            }
        }
    }

    /// The token's address.
    public fun address_from_burn_ref(ref: &BurnRef): address {
        if (ref.self.is_some()) return *ref.self.borrow();
        object::address_from_delete_ref(ref.inner.borrow())
    }

    /// Removes the token and its royalty, and the object too unless the token is named.
    public fun burn(burn_ref: BurnRef) {
        let at = address_from_burn_ref(&burn_ref);
        let previous_owner = object::owner(object::address_to_object<Token>(at));
        let Token { collection, index, mutation_events, .. } = move_from<Token>(at);
        if (!is_old(at)) {
            let TokenIdentifiers { index: snapshot, .. } = move_from<TokenIdentifiers>(at);
            index = snapshot.read_snapshot();
        };
        event::destroy_handle(mutation_events);
        if (royalty::exists_at(at)) royalty::delete(at);
        let BurnRef { inner, .. } = burn_ref;
        inner.for_each(|delete_ref| object::delete(delete_ref));
        collection::record_burn(collection, at, index, previous_owner);
    }

    /// Renames the token.
    public fun set_name(mutator_ref: &MutatorRef, name: String) {
        assert_name_fits(name.length());
        let at = existing(mutator_ref.self);
        announce(at, b"name", name_at(at), name);
        if (is_old(at)) {
            Token[at].name = name;
        } else {
            TokenIdentifiers[at].name = aggregator_v2::create_derived_string(name);
        };
    }

    /// Changes the token's description.
    public fun set_description(mutator_ref: &MutatorRef, description: String) {
        assert_description_fits(&description);
        let at = existing(mutator_ref.self);
        announce(at, b"description", Token[at].description, description);
        Token[at].description = description;
    }

    /// Changes the token's URI.
    public fun set_uri(mutator_ref: &MutatorRef, uri: String) {
        assert_uri_fits(&uri);
        let at = existing(mutator_ref.self);
        announce(at, b"uri", Token[at].uri, uri);
        Token[at].uri = uri;
    }

    fun announce(token_address: address, field: vector<u8>, old_value: String, new_value: String) {
        let mutated_field_name = string::utf8(field);
        if (features::module_event_migration_enabled()) {
            event::emit(Mutation { token_address, mutated_field_name, old_value, new_value });
        } else {
            let change = MutationEvent { mutated_field_name, old_value, new_value };
            event::emit_event(&mut Token[token_address].mutation_events, change);
        };
    }

    /// An old token has its index and name in the `Token` itself.
    inline fun is_old(at: address): bool {
        !exists<TokenIdentifiers>(at)
    }

    fun name_at(at: address): String {
        if (is_old(at)) Token[at].name else TokenIdentifiers[at].name.read_derived_string()
    }

    fun address_of<T: key>(token: Object<T>): address {
        existing(object::object_address(&token))
    }

    fun existing(at: address): address {
        assert!(exists<Token>(at), error::not_found(ETOKEN_DOES_NOT_EXIST));
        at
    }

    fun assert_name_fits(length: u64) {
        assert!(length <= MAX_TOKEN_NAME_LENGTH, error::out_of_range(ETOKEN_NAME_TOO_LONG));
    }

    fun assert_uri_fits(uri: &String) {
        assert!(uri.length() <= MAX_URI_LENGTH, error::out_of_range(EURI_TOO_LONG));
    }

    fun assert_description_fits(description: &String) {
        assert!(
            description.length() <= MAX_DESCRIPTION_LENGTH,
            error::out_of_range(EDESCRIPTION_TOO_LONG)
        );
    }
}
