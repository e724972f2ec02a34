/// A collection: the object that names a family of tokens, counts them, and may limit their number.
/// Its address follows from its creator and its first name.
module aptos_token_objects::collection {
    use std::error;
    use std::features;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::{Self, String};
    use aptos_framework::aggregator_v2::{Self, Aggregator, AggregatorSnapshot};
    use aptos_framework::event::{Self, EventHandle};
    use aptos_framework::object::{Self, ConstructorRef, ExtendRef, Object};
    use aptos_token_objects::royalty::{Self, Royalty};

    /// The object is not a collection.
    const ECOLLECTION_DOES_NOT_EXIST: u64 = 1;
    /// The collection has as many tokens as it may have.
    const ECOLLECTION_SUPPLY_EXCEEDED: u64 = 2;
    /// A collection's name may have 128 bytes at most.
    const ECOLLECTION_NAME_TOO_LONG: u64 = 3;
    /// A URI may have 512 bytes at most.
    const EURI_TOO_LONG: u64 = 4;
    /// A description may have 2,048 bytes at most.
    const EDESCRIPTION_TOO_LONG: u64 = 5;
    /// A collection must have room for at least one token.
    const EMAX_SUPPLY_CANNOT_BE_ZERO: u64 = 6;
    /// The collection's supply is concurrent already.
    const EALREADY_CONCURRENT: u64 = 8;
    /// The collection has more tokens than the new maximum.
    const EINVALID_MAX_SUPPLY: u64 = 9;
    /// The collection keeps no maximum to change.
    const ENO_MAX_SUPPLY_IN_COLLECTION: u64 = 10;
    /// The feature of owned collections is off.
    const ECOLLECTION_OWNER_NOT_SUPPORTED: u64 = 11;

    const MAX_COLLECTION_NAME_LENGTH: u64 = 128;
    const MAX_URI_LENGTH: u64 = 512;
    const MAX_DESCRIPTION_LENGTH: u64 = 2048;
    const UNLIMITED: u64 = 0xffffffffffffffff;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct Collection has key {
        creator: address,
        description: String,
        name: String,
        uri: String,
        mutation_events: EventHandle<MutationEvent>,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// The tokens that exist, and those ever minted. Every new collection has one.
    struct ConcurrentSupply has key {
        current_supply: Aggregator<u64>,
        total_minted: Aggregator<u64>,
    }

    /// The right to change a collection's name, description, URI and maximum supply.
    struct MutatorRef has drop, store {
        self: address,
    }

    #[event]
    struct Mint has drop, store {
        collection: address,
        index: AggregatorSnapshot<u64>,
        token: address,
    }

    #[event]
    struct Burn has drop, store {
        collection: address,
        index: u64,
        token: address,
        previous_owner: address,
    }

    #[event]
    struct Mutation has drop, store {
        mutated_field_name: String,
        collection: Object<Collection>,
        old_value: String,
        new_value: String,
    }

    #[event]
    struct SetMaxSupply has drop, store {
        collection: Object<Collection>,
        old_max_supply: u64,
        new_max_supply: u64,
    }

    // An older collection has one of these two supplies instead, or none.

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct FixedSupply has key {
        current_supply: u64,
        max_supply: u64,
        total_minted: u64,
        burn_events: EventHandle<BurnEvent>,
        mint_events: EventHandle<MintEvent>,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct UnlimitedSupply has key {
        current_supply: u64,
        total_minted: u64,
        burn_events: EventHandle<BurnEvent>,
        mint_events: EventHandle<MintEvent>,
    }

    struct MutationEvent has drop, store {
        mutated_field_name: String,
    }

    struct MintEvent has drop, store {
        index: u64,
        token: address,
    }

    struct BurnEvent has drop, store {
        index: u64,
        token: address,
    }

    #[deprecated]
    #[event]
    struct ConcurrentMintEvent has drop, store {
        collection_addr: address,
        index: AggregatorSnapshot<u64>,
        token: address,
    }

    #[deprecated]
    #[event]
    struct ConcurrentBurnEvent has drop, store {
        collection_addr: address,
        index: u64,
        token: address,
    }

    /// A collection of at most `max_supply` tokens at a time. It stays with its creator.
    public fun create_fixed_collection(
        creator: &signer,
        description: String,
        max_supply: u64,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        assert!(max_supply > 0, error::invalid_argument(EMAX_SUPPLY_CANNOT_BE_ZERO));
        let created = object::create_named_object(creator, create_collection_seed(&name));
        assert_uri_fits(&uri);
        assert_description_fits(&description);
        let home = &object::generate_signer(&created);
        let mutation_events = object::new_event_handle(home);
        let creator = signer::address_of(creator);
        move_to(home, Collection { name, uri, description, creator, mutation_events });
        move_to(home, concurrent(0, max_supply, 0));
        royalty.for_each(|share| royalty::init(&created, share));
        object::disable_ungated_transfer(&object::generate_transfer_ref(&created));
        created
    }

    /// A collection of any number of tokens. It stays with its creator.
    public fun create_unlimited_collection(
        creator: &signer,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        create_fixed_collection(creator, description, UNLIMITED, name, royalty, uri)
    }

    /// Like `create_fixed_collection`, but it can be transferred, and its owner can mint.
    public fun create_fixed_collection_as_owner(
        creator: &signer,
        description: String,
        max_supply: u64,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        assert!(
            features::is_collection_owner_enabled(),
            error::unavailable(ECOLLECTION_OWNER_NOT_SUPPORTED)
        );
        let created = create_fixed_collection(creator, description, max_supply, name, royalty, uri);
        object::enable_ungated_transfer(&object::generate_transfer_ref(&created));
        created
    }

    /// Like `create_unlimited_collection`, but it can be transferred, and its owner can mint.
    public fun create_unlimited_collection_as_owner(
        creator: &signer,
        description: String,
        name: String,
        royalty: Option<Royalty>,
        uri: String
    ): ConstructorRef {
        create_fixed_collection_as_owner(creator, description, UNLIMITED, name, royalty, uri)
    }

    /// The address of the collection that `creator` creates under `name`.
    public fun create_collection_address(creator: &address, name: &String): address {
        object::create_object_address(creator, create_collection_seed(name))
    }

    /// The object seed for a collection's name.
    public fun create_collection_seed(name: &String): vector<u8> {
        assert_name_fits(name);
        *name.bytes()
    }

    /// The right to change a new collection.
    public fun generate_mutator_ref(ref: &ConstructorRef): MutatorRef {
        let created = object::object_from_constructor_ref<Collection>(ref);
        MutatorRef { self: object::object_address(&created) }
    }

    /// Replaces the collection's `FixedSupply` or `UnlimitedSupply` with a `ConcurrentSupply`.
    public fun upgrade_to_concurrent(ref: &ExtendRef) {
        let at = object::address_from_extend_ref(ref);
        let supply = if (exists<FixedSupply>(at)) {
            let FixedSupply { current_supply, max_supply, total_minted, burn_events, mint_events } =
                move_from<FixedSupply>(at);
            close(burn_events, mint_events);
            concurrent(current_supply, max_supply, total_minted)
        } else {
            assert!(exists<UnlimitedSupply>(at), error::invalid_argument(EALREADY_CONCURRENT));
            let UnlimitedSupply { current_supply, total_minted, burn_events, mint_events } =
                move_from<UnlimitedSupply>(at);
            close(burn_events, mint_events);
            concurrent(current_supply, UNLIMITED, total_minted)
        };
        move_to(&object::generate_signer_for_extending(ref), supply);
    }

    #[view]
    /// How many tokens the collection has, if it counts them.
    public fun count<T: key>(collection: Object<T>): Option<u64> {
        let at = address_of(collection);
        if (exists<ConcurrentSupply>(at)) {
            option::some(ConcurrentSupply[at].current_supply.read())
        } else if (has_old_supply(at)) {
            let (current, _, _, _) = old_supply(at);
            option::some(*current)
        } else {
            option::none()
        }
    }

    #[view]
    /// Who created the collection.
    public fun creator<T: key>(collection: Object<T>): address {
        Collection[address_of(collection)].creator
    }

    #[view]
    /// The collection's name.
    public fun name<T: key>(collection: Object<T>): String {
        Collection[address_of(collection)].name
    }

    #[view]
    /// The collection's description.
    public fun description<T: key>(collection: Object<T>): String {
        Collection[address_of(collection)].description
    }

    #[view]
    /// Where the collection's picture and further metadata are.
    public fun uri<T: key>(collection: Object<T>): String {
        Collection[address_of(collection)].uri
    }

    /// Renames the collection. Its address stays, so functions that find it by name still need the
    /// first one.
    public fun set_name(mutator_ref: &MutatorRef, name: String) {
        assert_name_fits(&name);
        let at = mutator_ref.self;
        // Names became changeable after module events came, so this event has no older form.
        event::emit(mutation(at, b"name", Collection[at].name, name));
        Collection[at].name = name;
    }

    /// Changes the collection's description.
    public fun set_description(mutator_ref: &MutatorRef, description: String) {
        assert_description_fits(&description);
        let at = mutator_ref.self;
        announce(mutation(at, b"description", Collection[at].description, description));
        Collection[at].description = description;
    }

    /// Changes the collection's URI.
    public fun set_uri(mutator_ref: &MutatorRef, uri: String) {
        assert_uri_fits(&uri);
        let at = mutator_ref.self;
        announce(mutation(at, b"uri", Collection[at].uri, uri));
        Collection[at].uri = uri;
    }

    /// Changes how many tokens the collection may have, to no fewer than it has.
    public fun set_max_supply(mutator_ref: &MutatorRef, max_supply: u64) {
        let at = mutator_ref.self;
        let collection = object::address_to_object(at);
        let old_max_supply = maximum(at);
        let existing = count(collection).destroy_some();
        assert!(existing <= max_supply, error::out_of_range(EINVALID_MAX_SUPPLY));
        if (exists<ConcurrentSupply>(at)) {
            ConcurrentSupply[at].current_supply =
                aggregator_v2::create_aggregator_with_value(existing, max_supply);
        } else {
            FixedSupply[at].max_supply = max_supply;
        };
        event::emit(SetMaxSupply { collection, old_max_supply, new_max_supply: max_supply });
    }

    /// Counts a new token, and returns its index. The first is 1.
    package fun record_mint(of: Object<Collection>, token: address): AggregatorSnapshot<u64> {
        let collection = object::object_address(&of);
        if (!exists<ConcurrentSupply>(collection)) {
            return aggregator_v2::create_snapshot(record_old_mint(collection, token))
        };
        let supply = &mut ConcurrentSupply[collection];
        assert!(supply.current_supply.try_add(1), error::out_of_range(ECOLLECTION_SUPPLY_EXCEEDED));
        supply.total_minted.add(1);
        event::emit(Mint { collection, token, index: supply.total_minted.snapshot() });
        supply.total_minted.snapshot()
    }

    package fun record_burn(
        of: Object<Collection>,
        token: address,
        index: u64,
        previous_owner: address
    ) {
        let collection = object::object_address(&of);
        if (exists<ConcurrentSupply>(collection)) {
            ConcurrentSupply[collection].current_supply.sub(1);
        } else {
            if (!has_old_supply(collection)) return;
            let (current, _, _, burn_events) = old_supply(collection);
            *current -= 1;
            if (!features::module_event_migration_enabled()) {
                return event::emit_event(burn_events, BurnEvent { index, token })
            };
        };
        event::emit(Burn { collection, token, index, previous_owner });
    }

    /// In a collection that does not count its tokens, each has the index 0.
    fun record_old_mint(collection: address, token: address): u64 {
        if (!has_old_supply(collection)) return 0;
        let limit = if (exists<FixedSupply>(collection)) maximum(collection) else UNLIMITED;
        let (current, minted, mint_events, _) = old_supply(collection);
        assert!(*current < limit, error::out_of_range(ECOLLECTION_SUPPLY_EXCEEDED));
        *current += 1;
        *minted += 1;
        if (features::module_event_migration_enabled()) {
            event::emit(Mint { collection, token, index: aggregator_v2::create_snapshot(*minted) });
        } else {
            event::emit_event(mint_events, MintEvent { index: *minted, token });
        };
        *minted
    }

    fun has_old_supply(at: address): bool {
        exists<FixedSupply>(at) || exists<UnlimitedSupply>(at)
    }

    /// What the two old supplies have in common: tokens that exist, tokens minted, and the streams.
    inline fun old_supply(
        at: address
    ): (&mut u64, &mut u64, &mut EventHandle<MintEvent>, &mut EventHandle<BurnEvent>) {
        if (exists<FixedSupply>(at)) {
            let FixedSupply { current_supply, total_minted, mint_events, burn_events, .. } =
                &mut FixedSupply[at];
            (current_supply, total_minted, mint_events, burn_events)
        } else {
            let UnlimitedSupply { current_supply, total_minted, mint_events, burn_events } =
                &mut UnlimitedSupply[at];
            (current_supply, total_minted, mint_events, burn_events)
        }
    }

    fun maximum(at: address): u64 {
        if (exists<ConcurrentSupply>(at)) return ConcurrentSupply[at].current_supply.max_value();
        assert!(exists<FixedSupply>(at), error::invalid_argument(ENO_MAX_SUPPLY_IN_COLLECTION));
        FixedSupply[at].max_supply
    }

    fun concurrent(current: u64, maximum: u64, minted: u64): ConcurrentSupply {
        ConcurrentSupply {
            current_supply: aggregator_v2::create_aggregator_with_value(current, maximum),
            total_minted: aggregator_v2::create_aggregator_with_value(minted, UNLIMITED)
        }
    }

    fun close(burn_events: EventHandle<BurnEvent>, mint_events: EventHandle<MintEvent>) {
        event::destroy_handle(burn_events);
        event::destroy_handle(mint_events);
    }

    fun address_of<T: key>(collection: Object<T>): address {
        let at = object::object_address(&collection);
        assert!(exists<Collection>(at), error::not_found(ECOLLECTION_DOES_NOT_EXIST));
        at
    }

    fun mutation(at: address, field: vector<u8>, old_value: String, new_value: String): Mutation {
        let collection = object::address_to_object(at);
        Mutation { collection, mutated_field_name: string::utf8(field), old_value, new_value }
    }

    fun announce(change: Mutation) {
        if (features::module_event_migration_enabled()) return event::emit(change);
        let Mutation { collection, mutated_field_name, .. } = change;
        let stream = &mut Collection[object::object_address(&collection)].mutation_events;
        event::emit_event(stream, MutationEvent { mutated_field_name });
    }

    fun assert_name_fits(name: &String) {
        assert!(
            name.length() <= MAX_COLLECTION_NAME_LENGTH,
            error::out_of_range(ECOLLECTION_NAME_TOO_LONG)
        );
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

    #[test_only]
    /// Gives a new collection the supply that it would have had on an older framework.
    package fun make_old(created: &ConstructorRef) {
        let (home, at) =
            (&object::generate_signer(created), object::address_from_constructor_ref(created));
        let max_supply = maximum(at);
        let ConcurrentSupply { .. } = move_from<ConcurrentSupply>(at);
        let (current_supply, total_minted) = (0, 0);
        let burn_events = object::new_event_handle(home);
        let mint_events = object::new_event_handle(home);
        if (max_supply == UNLIMITED) {
            let supply = UnlimitedSupply { current_supply, total_minted, burn_events, mint_events };
            move_to(home, supply);
        } else {
            let supply =
                FixedSupply { current_supply, max_supply, total_minted, burn_events, mint_events };
            move_to(home, supply);
        };
    }
}
