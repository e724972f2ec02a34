/// The first token standard, which `aptos_token_objects` has succeeded.
///
/// A creator's account keeps its collections and the `TokenData` of each kind of token, and an
/// owner's account keeps amounts of tokens. Units of one kind are alike while their property
/// version is 0; changing one unit's properties gives it a version, and so an id, of its own. A
/// maximum of 0 means that there is no limit, and then no supply is counted either.
module aptos_token::token {
    use std::error;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::{Self, String};
    use aptos_std::table::{Self, Table};
    use aptos_framework::account;
    use aptos_framework::event::EventHandle;
    use aptos_framework::timestamp;
    use aptos_token::property_map::{Self, PropertyMap};
    use aptos_token::token_event_store;
    use aptos_token::token_events;
    #[test_only]
    use std::bcs;

    /// The account has never created a collection.
    const ECOLLECTIONS_NOT_PUBLISHED: u64 = 1;
    /// The creator has no collection of that name.
    const ECOLLECTION_NOT_PUBLISHED: u64 = 2;
    /// The creator has a collection of that name already.
    const ECOLLECTION_ALREADY_EXISTS: u64 = 3;
    /// The collection has as many kinds of token as it may have.
    const ECREATE_WOULD_EXCEED_COLLECTION_MAXIMUM: u64 = 4;
    /// The account holds less of the token than this needs.
    const EINSUFFICIENT_BALANCE: u64 = 5;
    /// Only amounts with the same token id can be merged.
    const EINVALID_TOKEN_MERGE: u64 = 6;
    /// Minting this amount would take the token's supply past its maximum.
    const EMINT_WOULD_EXCEED_TOKEN_MAXIMUM: u64 = 7;
    /// The collection has a token of that name already.
    const ETOKEN_DATA_ALREADY_EXISTS: u64 = 9;
    /// The creator has no such token.
    const ETOKEN_DATA_NOT_PUBLISHED: u64 = 10;
    /// The receiver has no token store. It gets one by calling `opt_in_direct_transfer`.
    const ETOKEN_STORE_NOT_PUBLISHED: u64 = 11;
    /// A split must leave something behind.
    const ETOKEN_SPLIT_AMOUNT_LARGER_OR_EQUAL_TO_TOKEN_AMOUNT: u64 = 12;
    /// The creator made this field immutable.
    const EFIELD_NOT_MUTABLE: u64 = 13;
    /// Only the token's creator may change it.
    const ENO_MUTATE_CAPABILITY: u64 = 14;
    /// The account does not hold the token.
    const ENO_TOKEN_IN_TOKEN_STORE: u64 = 15;
    /// The receiver has not called `opt_in_direct_transfer`. Use `token_transfers::offer`.
    const EUSER_NOT_OPT_IN_DIRECT_TRANSFER: u64 = 16;
    /// An amount of zero cannot be withdrawn.
    const EWITHDRAW_ZERO: u64 = 17;
    /// A token with properties of its own cannot be split.
    const ENFT_NOT_SPLITABLE: u64 = 18;
    /// Only the token's creator may mint it.
    const ENO_MINT_CAPABILITY: u64 = 19;
    /// A collection's name may have 128 bytes at most.
    const ECOLLECTION_NAME_TOO_LONG: u64 = 25;
    /// A token's name may have 128 bytes at most.
    const ENFT_NAME_TOO_LONG: u64 = 26;
    /// A URI may have 512 bytes at most.
    const EURI_TOO_LONG: u64 = 27;
    /// An amount of zero cannot be burnt.
    const ENO_BURN_TOKEN_WITH_ZERO_AMOUNT: u64 = 29;
    /// The token was not created with the property `TOKEN_BURNABLE_BY_OWNER` set to true.
    const EOWNER_CANNOT_BURN_TOKEN: u64 = 30;
    /// The token was not created with the property `TOKEN_BURNABLE_BY_CREATOR` set to true.
    const ECREATOR_CANNOT_BURN_TOKEN: u64 = 31;
    /// An amount of a token must be at least one.
    const ETOKEN_CANNOT_HAVE_ZERO_AMOUNT: u64 = 33;
    /// A royalty's numerator may not exceed its denominator.
    const EINVALID_ROYALTY_NUMERATOR_DENOMINATOR: u64 = 34;
    /// A maximum can be neither added nor removed, nor be set below the supply.
    const EINVALID_MAXIMUM: u64 = 36;
    /// Each key needs exactly one value and one type.
    const ETOKEN_PROPERTIES_COUNT_NOT_MATCH: u64 = 37;
    /// The capability is for less than the amount.
    const EINSUFFICIENT_WITHDRAW_CAPABILITY_AMOUNT: u64 = 38;
    /// The capability has expired.
    const EWITHDRAW_PROOF_EXPIRES: u64 = 39;
    /// A property whose name begins with `TOKEN_` can only be set when the token is created.
    const EPROPERTY_RESERVED_BY_STANDARD: u64 = 40;

    const MAX_NAME_BYTES: u64 = 128;
    const MAX_URI_BYTES: u64 = 512;
    const UNLIMITED: u64 = 0;

    // Properties of the type `bool` that give a permission.
    const RESERVED_PREFIX: vector<u8> = b"TOKEN_";
    const BURNABLE_BY_CREATOR: vector<u8> = b"TOKEN_BURNABLE_BY_CREATOR";
    const BURNABLE_BY_OWNER: vector<u8> = b"TOKEN_BURNABLE_BY_OWNER";
    /// Tokens on Aptos have it in this spelling.
    const TOKEN_PROPERTY_MUTABLE: vector<u8> = b"TOKEN_PROPERTY_MUTATBLE";

    /// All that an account has created.
    struct Collections has key {
        collection_data: Table<String, CollectionData>,
        token_data: Table<TokenDataId, TokenData>,
        create_collection_events: EventHandle<CreateCollectionEvent>,
        create_token_data_events: EventHandle<CreateTokenDataEvent>,
        mint_token_events: EventHandle<MintTokenEvent>,
    }

    /// `supply` and `maximum` count kinds of token.
    struct CollectionData has store {
        description: String,
        name: String,
        uri: String,
        supply: u64,
        maximum: u64,
        mutability_config: CollectionMutabilityConfig,
    }

    struct CollectionMutabilityConfig has copy, store, drop {
        description: bool,
        uri: bool,
        maximum: bool,
    }

    /// Names a kind of token.
    struct TokenDataId has copy, drop, store {
        creator: address,
        collection: String,
        name: String,
    }

    /// What all units of a kind share. `supply` and `maximum` count units.
    struct TokenData has store {
        maximum: u64,
        largest_property_version: u64,
        supply: u64,
        uri: String,
        royalty: Royalty,
        name: String,
        description: String,
        default_properties: PropertyMap,
        mutability_config: TokenMutabilityConfig,
    }

    struct TokenMutabilityConfig has copy, store, drop {
        maximum: bool,
        uri: bool,
        royalty: bool,
        description: bool,
        properties: bool,
    }

    struct Royalty has copy, drop, store {
        royalty_points_numerator: u64,
        royalty_points_denominator: u64,
        payee_address: address,
    }

    /// All that an account holds. With `direct_transfer`, anyone may put tokens in.
    struct TokenStore has key {
        tokens: Table<TokenId, Token>,
        direct_transfer: bool,
        deposit_events: EventHandle<DepositEvent>,
        withdraw_events: EventHandle<WithdrawEvent>,
        burn_events: EventHandle<BurnTokenEvent>,
        mutate_token_property_events: EventHandle<MutateTokenPropertyMapEvent>,
    }

    struct TokenId has store, copy, drop {
        token_data_id: TokenDataId,
        property_version: u64,
    }

    /// An amount of a token. At property version 0 its properties are the kind's defaults.
    struct Token has store {
        id: TokenId,
        amount: u64,
        token_properties: PropertyMap,
    }

    /// The right to take up to `amount` from an owner, until a time.
    struct WithdrawCapability has drop, store {
        token_owner: address,
        token_id: TokenId,
        amount: u64,
        expiration_sec: u64,
    }

    #[event]
    struct CreateCollection has drop, store {
        creator: address,
        collection_name: String,
        uri: String,
        description: String,
        maximum: u64,
    }

    #[event]
    struct TokenDataCreation has drop, store {
        creator: address,
        id: TokenDataId,
        description: String,
        maximum: u64,
        uri: String,
        royalty_payee_address: address,
        royalty_points_denominator: u64,
        royalty_points_numerator: u64,
        name: String,
        mutability_config: TokenMutabilityConfig,
        property_keys: vector<String>,
        property_values: vector<vector<u8>>,
        property_types: vector<String>,
    }

    #[event]
    struct Mint has drop, store {
        creator: address,
        id: TokenDataId,
        amount: u64,
    }

    #[event]
    struct Burn has drop, store {
        account: address,
        id: TokenId,
        amount: u64,
    }

    #[event]
    struct TokenDeposit has drop, store {
        account: address,
        id: TokenId,
        amount: u64,
    }

    #[event]
    struct TokenWithdraw has drop, store {
        account: address,
        id: TokenId,
        amount: u64,
    }

    #[event]
    struct MutatePropertyMap has drop, store {
        account: address,
        old_id: TokenId,
        new_id: TokenId,
        keys: vector<String>,
        values: vector<vector<u8>>,
        types: vector<String>,
    }

    // The older forms of the same events.

    struct CreateCollectionEvent has drop, store {
        creator: address,
        collection_name: String,
        uri: String,
        description: String,
        maximum: u64,
    }

    struct CreateTokenDataEvent has drop, store {
        id: TokenDataId,
        description: String,
        maximum: u64,
        uri: String,
        royalty_payee_address: address,
        royalty_points_denominator: u64,
        royalty_points_numerator: u64,
        name: String,
        mutability_config: TokenMutabilityConfig,
        property_keys: vector<String>,
        property_values: vector<vector<u8>>,
        property_types: vector<String>,
    }

    struct MintTokenEvent has drop, store {
        id: TokenDataId,
        amount: u64,
    }

    struct BurnTokenEvent has drop, store {
        id: TokenId,
        amount: u64,
    }

    struct DepositEvent has drop, store {
        id: TokenId,
        amount: u64,
    }

    struct WithdrawEvent has drop, store {
        id: TokenId,
        amount: u64,
    }

    struct MutateTokenPropertyMapEvent has drop, store {
        old_id: TokenId,
        new_id: TokenId,
        keys: vector<String>,
        values: vector<vector<u8>>,
        types: vector<String>,
    }

    #[deprecated]
    #[event]
    struct CreateTokenData has drop, store {
        id: TokenDataId,
        description: String,
        maximum: u64,
        uri: String,
        royalty_payee_address: address,
        royalty_points_denominator: u64,
        royalty_points_numerator: u64,
        name: String,
        mutability_config: TokenMutabilityConfig,
        property_keys: vector<String>,
        property_values: vector<vector<u8>>,
        property_types: vector<String>,
    }

    #[deprecated]
    #[event]
    struct MintToken has drop, store {
        id: TokenDataId,
        amount: u64,
    }

    #[deprecated]
    #[event]
    struct BurnToken has drop, store {
        id: TokenId,
        amount: u64,
    }

    #[deprecated]
    #[event]
    struct Deposit has drop, store {
        id: TokenId,
        amount: u64,
    }

    #[deprecated]
    #[event]
    struct Withdraw has drop, store {
        id: TokenId,
        amount: u64,
    }

    #[deprecated]
    #[event]
    struct MutateTokenPropertyMap has drop, store {
        old_id: TokenId,
        new_id: TokenId,
        keys: vector<String>,
        values: vector<vector<u8>>,
        types: vector<String>,
    }

    // Ids

    /// The id of a kind of token, which need not exist.
    public fun create_token_data_id(
        creator: address,
        collection: String,
        name: String
    ): TokenDataId {
        assert_collection_name_fits(&collection);
        assert_token_name_fits(&name);
        TokenDataId { creator, collection, name }
    }

    /// The id of the units of a kind that have that property version.
    public fun create_token_id(token_data_id: TokenDataId, property_version: u64): TokenId {
        TokenId { token_data_id, property_version }
    }

    /// `create_token_id`, from the parts of the kind's id.
    public fun create_token_id_raw(
        creator: address,
        collection: String,
        name: String,
        property_version: u64
    ): TokenId {
        create_token_id(create_token_data_id(creator, collection, name), property_version)
    }

    /// The id of the token's kind.
    public fun get_tokendata_id(token_id: TokenId): TokenDataId {
        token_id.token_data_id
    }

    /// The creator, the collection and the name.
    public fun get_token_data_id_fields(token_data_id: &TokenDataId): (address, String, String) {
        let TokenDataId { creator, collection, name } = *token_data_id;
        (creator, collection, name)
    }

    /// The creator, the collection, the name and the property version.
    public fun get_token_id_fields(token_id: &TokenId): (address, String, String, u64) {
        let TokenDataId { creator, collection, name } = token_id.token_data_id;
        (creator, collection, name, token_id.property_version)
    }

    // Collections

    /// `mutate_setting` is as for `create_collection_mutability_config`.
    public fun create_collection(
        creator: &signer,
        name: String,
        description: String,
        uri: String,
        maximum: u64,
        mutate_setting: vector<bool>
    ) {
        assert_collection_name_fits(&name);
        assert_uri_fits(&uri);
        let (creator, collection_name) = (ensure_collections(creator), name);
        let created = &mut Collections[creator];
        assert!(
            !created.collection_data.contains(name),
            error::already_exists(ECOLLECTION_ALREADY_EXISTS)
        );
        let mutability_config = create_collection_mutability_config(&mutate_setting);
        created.collection_data.add(
            name, CollectionData { name, description, uri, maximum, mutability_config, supply: 0 }
        );
        token_events::emit(
            CreateCollection { creator, collection_name, description, uri, maximum },
            &mut created.create_collection_events,
            CreateCollectionEvent { creator, collection_name, description, uri, maximum }
        );
    }

    /// `create_collection`, for a transaction.
    public entry fun create_collection_script(
        creator: &signer,
        name: String,
        description: String,
        uri: String,
        maximum: u64,
        mutate_setting: vector<bool>
    ) {
        create_collection(creator, name, description, uri, maximum, mutate_setting);
    }

    /// Whether the creator has that collection. Aborts if it never had any.
    public fun check_collection_exists(creator: address, name: String): bool {
        collections_of(creator).collection_data.contains(name)
    }

    /// The collection's description.
    public fun get_collection_description(
        creator_address: address,
        collection_name: String
    ): String {
        collection_of(creator_address, collection_name).description
    }

    /// Where the collection's further metadata are.
    public fun get_collection_uri(creator_address: address, collection_name: String): String {
        collection_of(creator_address, collection_name).uri
    }

    /// How many kinds of token the collection may have.
    public fun get_collection_maximum(creator_address: address, collection_name: String): u64 {
        collection_of(creator_address, collection_name).maximum
    }

    /// How many kinds of token the collection has, if it has a maximum.
    public fun get_collection_supply(
        creator_address: address,
        collection_name: String
    ): Option<u64> {
        let collection = collection_of(creator_address, collection_name);
        counted(collection.supply, collection.maximum)
    }

    #[view]
    /// Which of the collection's fields can change.
    public fun get_collection_mutability_config(
        creator: address,
        collection_name: String
    ): CollectionMutabilityConfig {
        collection_of(creator, collection_name).mutability_config
    }

    /// Changes the description of one of the signer's collections.
    public fun mutate_collection_description(
        creator: &signer,
        collection_name: String,
        description: String
    ) {
        let collection = collection_of(signer::address_of(creator), collection_name);
        assert_mutable(collection.mutability_config.description);
        token_event_store::collection_described(
            creator, collection_name, collection.description, description
        );
        collection.description = description;
    }

    /// Changes the URI of one of the signer's collections.
    public fun mutate_collection_uri(creator: &signer, collection_name: String, uri: String) {
        assert_uri_fits(&uri);
        let collection = collection_of(signer::address_of(creator), collection_name);
        assert_mutable(collection.mutability_config.uri);
        token_event_store::collection_uri_changed(creator, collection_name, collection.uri, uri);
        collection.uri = uri;
    }

    /// Changes the maximum of one of the signer's collections.
    public fun mutate_collection_maximum(creator: &signer, collection_name: String, maximum: u64) {
        let collection = collection_of(signer::address_of(creator), collection_name);
        assert_valid_maximum(collection.supply, collection.maximum, maximum);
        assert_mutable(collection.mutability_config.maximum);
        token_event_store::collection_maximum_changed(
            creator, collection_name, collection.maximum, maximum
        );
        collection.maximum = maximum;
    }

    /// From three flags: whether the description, the URI and the maximum can change.
    public fun create_collection_mutability_config(
        mutate_setting: &vector<bool>
    ): CollectionMutabilityConfig {
        let flags = mutate_setting;
        CollectionMutabilityConfig { description: flags[0], uri: flags[1], maximum: flags[2] }
    }

    /// Whether the description can change.
    public fun get_collection_mutability_description(config: &CollectionMutabilityConfig): bool {
        config.description
    }

    /// Whether the URI can change.
    public fun get_collection_mutability_uri(config: &CollectionMutabilityConfig): bool {
        config.uri
    }

    /// Whether the maximum can change.
    public fun get_collection_mutability_maximum(config: &CollectionMutabilityConfig): bool {
        config.maximum
    }

    fun ensure_collections(creator: &signer): address {
        let at = signer::address_of(creator);
        if (exists<Collections>(at)) return at;
        let none_yet = Collections {
            collection_data: table::new(),
            token_data: table::new(),
            create_collection_events: account::new_event_handle(creator),
            create_token_data_events: account::new_event_handle(creator),
            mint_token_events: account::new_event_handle(creator)
        };
        move_to(creator, none_yet);
        at
    }

    inline fun collections_of(creator: address): &mut Collections {
        assert!(exists<Collections>(creator), error::not_found(ECOLLECTIONS_NOT_PUBLISHED));
        &mut Collections[creator]
    }

    inline fun collection_of(creator: address, name: String): &mut CollectionData {
        let collections = &mut collections_of(creator).collection_data;
        assert!(collections.contains(name), error::not_found(ECOLLECTION_NOT_PUBLISHED));
        collections.borrow_mut(name)
    }

    // Kinds of token

    /// Adds a kind of token to one of the signer's collections, and mints none of it.
    public fun create_tokendata(
        account: &signer,
        collection: String,
        name: String,
        description: String,
        maximum: u64,
        uri: String,
        royalty_payee_address: address,
        royalty_points_denominator: u64,
        royalty_points_numerator: u64,
        token_mutate_config: TokenMutabilityConfig,
        property_keys: vector<String>,
        property_values: vector<vector<u8>>,
        property_types: vector<String>
    ): TokenDataId {
        assert_token_name_fits(&name);
        let creator = signer::address_of(account);
        let id = create_token_data_id(creator, collection, name);
        assert_uri_fits(&uri);
        let royalty = create_royalty(
            royalty_points_numerator, royalty_points_denominator, royalty_payee_address
        );
        count_kind(id);
        let mutability_config = token_mutate_config;
        let kind = TokenData {
            name,
            description,
            uri,
            maximum,
            royalty,
            mutability_config,
            default_properties: property_map::new(property_keys, property_values, property_types),
            supply: 0,
            largest_property_version: 0
        };
        Collections[creator].token_data.add(id, kind);
        token_events::emit(
            TokenDataCreation {
                creator,
                description,
                id,
                maximum,
                mutability_config,
                name,
                property_keys,
                property_types,
                property_values,
                royalty_payee_address,
                royalty_points_denominator,
                royalty_points_numerator,
                uri
            },
            &mut Collections[creator].create_token_data_events,
            CreateTokenDataEvent {
                description,
                id,
                maximum,
                mutability_config,
                name,
                property_keys,
                property_types,
                property_values,
                royalty_payee_address,
                royalty_points_denominator,
                royalty_points_numerator,
                uri
            }
        );
        id
    }

    /// Adds a kind of token, and mints `balance` of it to the signer. `mutate_setting` is as for
    /// `create_token_mutability_config`.
    public entry fun create_token_script(
        account: &signer,
        collection: String,
        name: String,
        description: String,
        balance: u64,
        maximum: u64,
        uri: String,
        royalty_payee_address: address,
        royalty_points_denominator: u64,
        royalty_points_numerator: u64,
        mutate_setting: vector<bool>,
        property_keys: vector<String>,
        property_values: vector<vector<u8>>,
        property_types: vector<String>
    ) {
        let kind = create_tokendata(
            account,
            collection,
            name,
            description,
            maximum,
            uri,
            royalty_payee_address,
            royalty_points_denominator,
            royalty_points_numerator,
            create_token_mutability_config(&mutate_setting),
            property_keys,
            property_values,
            property_types
        );
        mint_token(account, kind, balance);
    }

    /// Whether the creator has that kind of token. Aborts if it never had a collection.
    public fun check_tokendata_exists(
        creator: address,
        collection_name: String,
        token_name: String
    ): bool {
        let kinds = &collections_of(creator).token_data;
        kinds.contains(create_token_data_id(creator, collection_name, token_name))
    }

    /// The kind's description.
    public fun get_tokendata_description(token_data_id: TokenDataId): String {
        kind_of(token_data_id).description
    }

    /// Where the kind's further metadata are.
    public fun get_tokendata_uri(creator: address, token_data_id: TokenDataId): String {
        kind_at(creator, token_data_id).uri
    }

    /// How many units there may be.
    public fun get_tokendata_maximum(token_data_id: TokenDataId): u64 {
        kind_of(token_data_id).maximum
    }

    /// How many units there are, if the kind has a maximum.
    public fun get_token_supply(creator_address: address, token_data_id: TokenDataId): Option<u64> {
        let kind = kind_at(creator_address, token_data_id);
        counted(kind.supply, kind.maximum)
    }

    /// The last property version that a unit was given.
    public fun get_tokendata_largest_property_version(
        creator_address: address,
        token_data_id: TokenDataId
    ): u64 {
        kind_at(creator_address, token_data_id).largest_property_version
    }

    /// The kind's royalty.
    public fun get_tokendata_royalty(token_data_id: TokenDataId): Royalty {
        kind_of(token_data_id).royalty
    }

    /// The royalty of the token's kind.
    public fun get_royalty(token_id: TokenId): Royalty {
        get_tokendata_royalty(token_id.token_data_id)
    }

    /// Which of the kind's fields can change.
    public fun get_tokendata_mutability_config(token_data_id: TokenDataId): TokenMutabilityConfig {
        kind_of(token_data_id).mutability_config
    }

    /// Changes the description of a kind that the signer created.
    public fun mutate_tokendata_description(
        creator: &signer,
        token_data_id: TokenDataId,
        description: String
    ) {
        let kind = own_kind(creator, token_data_id);
        assert_mutable(kind.mutability_config.description);
        token_event_store::token_described(
            creator, token_data_id.collection, kind.name, kind.description, description
        );
        kind.description = description;
    }

    /// Changes the URI of a kind that the signer created.
    public fun mutate_tokendata_uri(creator: &signer, token_data_id: TokenDataId, uri: String) {
        assert_uri_fits(&uri);
        let kind = own_kind(creator, token_data_id);
        assert_mutable(kind.mutability_config.uri);
        token_event_store::token_uri_changed(
            creator, token_data_id.collection, kind.name, kind.uri, uri
        );
        kind.uri = uri;
    }

    /// Changes the maximum of a kind that the signer created.
    public fun mutate_tokendata_maximum(
        creator: &signer,
        token_data_id: TokenDataId,
        maximum: u64
    ) {
        let kind = own_kind(creator, token_data_id);
        assert_valid_maximum(kind.supply, kind.maximum, maximum);
        assert_mutable(kind.mutability_config.maximum);
        token_event_store::token_maximum_changed(
            creator, token_data_id.collection, kind.name, kind.maximum, maximum
        );
        kind.maximum = maximum;
    }

    /// Changes the royalty of a kind that the signer created.
    public fun mutate_tokendata_royalty(
        creator: &signer,
        token_data_id: TokenDataId,
        royalty: Royalty
    ) {
        let kind = own_kind(creator, token_data_id);
        assert_mutable(kind.mutability_config.royalty);
        let (old, new) = (kind.royalty, royalty);
        kind.royalty = new;
        token_event_store::royalty_changed(
            creator,
            token_data_id.collection,
            kind.name,
            old.royalty_points_numerator,
            old.royalty_points_denominator,
            old.payee_address,
            new.royalty_points_numerator,
            new.royalty_points_denominator,
            new.payee_address
        );
    }

    /// Adds or replaces default properties of a kind that the signer created.
    public fun mutate_tokendata_property(
        creator: &signer,
        token_data_id: TokenDataId,
        keys: vector<String>,
        values: vector<vector<u8>>,
        types: vector<String>
    ) {
        let kind = own_kind(creator, token_data_id);
        assert!(
            values.length() == keys.length() && types.length() == keys.length(),
            error::invalid_state(ETOKEN_PROPERTIES_COUNT_NOT_MATCH)
        );
        assert_mutable(kind.mutability_config.properties);
        assert_none_reserved(&keys);
        let new = values.zip_map(types, |value, type| {
            property_map::create_property_value_raw(value, type)
        });
        let defaults = &mut kind.default_properties;
        let old = keys.zip_map(new, |key, property| defaults.upsert(key, property));
        token_event_store::default_properties_changed(
            creator, token_data_id.collection, kind.name, keys, old, new
        );
    }

    /// From five flags: whether the maximum, the URI, the royalty, the description and the
    /// properties can change.
    public fun create_token_mutability_config(
        mutate_setting: &vector<bool>
    ): TokenMutabilityConfig {
        let flags = mutate_setting;
        let (maximum, uri, royalty) = (flags[0], flags[1], flags[2]);
        TokenMutabilityConfig { maximum, uri, royalty, description: flags[3], properties: flags[4] }
    }

    /// Whether the maximum can change.
    public fun get_token_mutability_maximum(config: &TokenMutabilityConfig): bool {
        config.maximum
    }

    /// Whether the URI can change.
    public fun get_token_mutability_uri(config: &TokenMutabilityConfig): bool {
        config.uri
    }

    /// Whether the royalty can change.
    public fun get_token_mutability_royalty(config: &TokenMutabilityConfig): bool {
        config.royalty
    }

    /// Whether the description can change.
    public fun get_token_mutability_description(config: &TokenMutabilityConfig): bool {
        config.description
    }

    /// Whether the default properties can change.
    public fun get_token_mutability_default_properties(config: &TokenMutabilityConfig): bool {
        config.properties
    }

    /// A share of each sale. Marketplaces pay it if they choose to; nothing here does.
    public fun create_royalty(
        royalty_points_numerator: u64,
        royalty_points_denominator: u64,
        payee_address: address
    ): Royalty {
        assert!(
            royalty_points_denominator >= royalty_points_numerator,
            error::invalid_argument(EINVALID_ROYALTY_NUMERATOR_DENOMINATOR)
        );
        Royalty { payee_address, royalty_points_numerator, royalty_points_denominator }
    }

    /// The share's numerator.
    public fun get_royalty_numerator(royalty: &Royalty): u64 {
        royalty.royalty_points_numerator
    }

    /// The share's denominator.
    public fun get_royalty_denominator(royalty: &Royalty): u64 {
        royalty.royalty_points_denominator
    }

    /// Who is owed the share.
    public fun get_royalty_payee(royalty: &Royalty): address {
        royalty.payee_address
    }

    /// Checks that a kind is new to its collection, and makes room for it there.
    fun count_kind(id: TokenDataId) {
        let is_taken = collections_of(id.creator).token_data.contains(id);
        let collection = collection_of(id.creator, id.collection);
        assert!(!is_taken, error::already_exists(ETOKEN_DATA_ALREADY_EXISTS));
        if (collection.maximum == UNLIMITED) return;
        assert!(
            collection.supply < collection.maximum,
            error::invalid_argument(ECREATE_WOULD_EXCEED_COLLECTION_MAXIMUM)
        );
        collection.supply += 1;
    }

    inline fun kind_at(creator: address, id: TokenDataId): &mut TokenData {
        kind_in(collections_of(creator), id)
    }

    inline fun kind_of(id: TokenDataId): &mut TokenData {
        kind_at(id.creator, id)
    }

    inline fun own_kind(creator: &signer, id: TokenDataId): &mut TokenData {
        assert_creator(creator, id.creator, error::permission_denied(ENO_MUTATE_CAPABILITY));
        kind_of(id)
    }

    inline fun kind_in(collections: &mut Collections, id: TokenDataId): &mut TokenData {
        assert!(collections.token_data.contains(id), error::not_found(ETOKEN_DATA_NOT_PUBLISHED));
        collections.token_data.borrow_mut(id)
    }

    fun permits(self: &TokenData, permission: vector<u8>): bool {
        let key = &string::utf8(permission);
        self.default_properties.contains_key(key) && self.default_properties.read_bool(key)
    }

    // Minting and burning

    /// Creates `amount` of a kind that the signer created, in the signer's account.
    public fun mint_token(account: &signer, token_data_id: TokenDataId, amount: u64): TokenId {
        deposit_token(account, issue(account, token_data_id, amount));
        create_token_id(token_data_id, 0)
    }

    /// Creates `amount` of a kind that the signer created, in an account that has opted in.
    public fun mint_token_to(
        account: &signer,
        receiver: address,
        token_data_id: TokenDataId,
        amount: u64
    ) {
        assert!(has_token_store(receiver), error::not_found(ETOKEN_STORE_NOT_PUBLISHED));
        assert_opted_in(receiver);
        put(receiver, issue(account, token_data_id, amount));
    }

    /// `mint_token`, with the kind named by the parts of its id.
    public entry fun mint_script(
        account: &signer,
        token_data_address: address,
        collection: String,
        name: String,
        amount: u64
    ) {
        mint_token(account, create_token_data_id(token_data_address, collection, name), amount);
    }

    /// Destroys `amount` that the signer holds, if the kind lets owners do so.
    public entry fun burn(
        owner: &signer,
        creators_address: address,
        collection: String,
        name: String,
        property_version: u64,
        amount: u64
    ) {
        assert!(amount != 0, error::invalid_argument(ENO_BURN_TOKEN_WITH_ZERO_AMOUNT));
        let id = create_token_id_raw(creators_address, collection, name, property_version);
        let may = kind_of(id.token_data_id).permits(BURNABLE_BY_OWNER);
        assert!(may, error::permission_denied(EOWNER_CANNOT_BURN_TOKEN));
        retire(signer::address_of(owner), id, amount);
    }

    /// Destroys `amount` that anyone holds, if the kind lets its creator do so.
    public entry fun burn_by_creator(
        creator: &signer,
        owner: address,
        collection: String,
        name: String,
        property_version: u64,
        amount: u64
    ) {
        assert!(amount != 0, error::invalid_argument(ENO_BURN_TOKEN_WITH_ZERO_AMOUNT));
        let id =
            create_token_id_raw(signer::address_of(creator), collection, name, property_version);
        let may = kind_of(id.token_data_id).permits(BURNABLE_BY_CREATOR);
        assert!(may, error::permission_denied(ECREATOR_CANNOT_BURN_TOKEN));
        retire(owner, id, amount);
    }

    fun issue(minter: &signer, id: TokenDataId, amount: u64): Token {
        let creator = id.creator;
        assert_creator(minter, creator, error::permission_denied(ENO_MINT_CAPABILITY));
        let created = &mut Collections[creator];
        let kind = kind_in(created, id);
        if (kind.maximum != UNLIMITED) kind.supply += amount;
        assert!(
            kind.supply <= kind.maximum, error::invalid_argument(EMINT_WOULD_EXCEED_TOKEN_MAXIMUM)
        );
        token_events::emit(
            Mint { creator, id, amount },
            &mut created.mint_token_events,
            MintTokenEvent { id, amount }
        );
        plain(create_token_id(id, 0), amount)
    }

    fun retire(account: address, id: TokenId, amount: u64) {
        let Token { .. } = take(account, id, amount);
        token_events::emit(
            Burn { account, id, amount },
            &mut TokenStore[account].burn_events,
            BurnTokenEvent { id, amount }
        );
        uncount(id.token_data_id, amount);
    }

    /// A counted kind goes with its last unit, and a counted collection with its last kind.
    fun uncount(id: TokenDataId, units: u64) {
        let Collections { token_data: kinds, collection_data: collections, .. } =
            &mut Collections[id.creator];
        let kind = kinds.borrow_mut(id);
        if (!is_used_up(&mut kind.supply, kind.maximum, units)) return;
        let TokenData { .. } = kinds.remove(id);
        let collection = collections.borrow_mut(id.collection);
        if (!is_used_up(&mut collection.supply, collection.maximum, 1)) return;
        let CollectionData { .. } = collections.remove(id.collection);
    }

    /// Lowers a supply if it is counted, and tells whether that was the last of it.
    fun is_used_up(supply: &mut u64, maximum: u64, less: u64): bool {
        if (maximum == UNLIMITED) return false;
        *supply -= less;
        *supply == 0
    }

    // Properties of single units

    /// The properties of a token that the owner holds.
    public fun get_property_map(owner: address, token_id: TokenId): PropertyMap {
        assert!(balance_of(owner, token_id) != 0, error::not_found(EINSUFFICIENT_BALANCE));
        if (token_id.property_version == 0) {
            return kind_of(token_id.token_data_id).default_properties
        };
        TokenStore[owner].tokens.borrow(token_id).token_properties
    }

    /// Adds or replaces properties of one unit, for its creator, and returns the unit's id.
    public fun mutate_one_token(
        account: &signer,
        token_owner: address,
        token_id: TokenId,
        keys: vector<String>,
        values: vector<vector<u8>>,
        types: vector<String>
    ): TokenId {
        let kind = own_kind(account, token_id.token_data_id);
        assert_mutable(kind.mutability_config.properties || kind.permits(TOKEN_PROPERTY_MUTABLE));
        let (account, old_id, new_id) = (token_owner, token_id, token_id);
        if (old_id.property_version == 0) {
            kind.largest_property_version += 1;
            new_id.property_version = kind.largest_property_version;
            let unit = take(account, old_id, 1);
            unit.id = new_id;
            unit.token_properties = kind.default_properties;
            put(account, unit);
        };
        let store = &mut TokenStore[account];
        assert!(store.tokens.contains(new_id), error::not_found(ENO_TOKEN_IN_TOKEN_STORE));
        assert_none_reserved(&keys);
        store.tokens.borrow_mut(new_id).token_properties.update_property_map(keys, values, types);
        token_events::emit(
            MutatePropertyMap { account, old_id, new_id, keys, values, types },
            &mut store.mutate_token_property_events,
            MutateTokenPropertyMapEvent { old_id, new_id, keys, values, types }
        );
        new_id
    }

    /// `mutate_one_token`, `amount` times.
    public entry fun mutate_token_properties(
        account: &signer,
        token_owner: address,
        creator: address,
        collection_name: String,
        token_name: String,
        token_property_version: u64,
        amount: u64,
        keys: vector<String>,
        values: vector<vector<u8>>,
        types: vector<String>
    ) {
        assert_creator(account, creator, error::not_found(ENO_MUTATE_CAPABILITY));
        let id = create_token_id_raw(creator, collection_name, token_name, token_property_version);
        for (_unit in 0..amount) {
            mutate_one_token(account, token_owner, id, keys, values, types);
        };
    }

    // Tokens in hand

    /// The token's id.
    public fun token_id(token: &Token): &TokenId {
        &token.id
    }

    /// A copy of the token's id.
    public fun get_token_id(token: &Token): TokenId {
        token.id
    }

    /// How many units are in hand.
    public fun get_token_amount(token: &Token): u64 {
        token.amount
    }

    /// Adds the second amount to the first, which must have the same id.
    public fun merge(dst_token: &mut Token, source_token: Token) {
        let Token { id, amount, .. } = source_token;
        assert!(id == dst_token.id, error::invalid_argument(EINVALID_TOKEN_MERGE));
        dst_token.amount += amount;
    }

    /// Splits `amount` off, which must be neither nothing nor everything.
    public fun split(dst_token: &mut Token, amount: u64): Token {
        let Token { id, amount: held, .. } = dst_token;
        assert!(id.property_version == 0, error::invalid_state(ENFT_NOT_SPLITABLE));
        assert!(
            amount < *held,
            error::invalid_argument(ETOKEN_SPLIT_AMOUNT_LARGER_OR_EQUAL_TO_TOKEN_AMOUNT)
        );
        assert_some(amount);
        *held -= amount;
        plain(*id, amount)
    }

    fun plain(id: TokenId, amount: u64): Token {
        Token { id, amount, token_properties: property_map::empty() }
    }

    // Accounts' holdings

    /// Gives the signer a token store, unless it has one.
    public fun initialize_token_store(account: &signer) {
        if (has_token_store(signer::address_of(account))) return;
        let empty = TokenStore {
            direct_transfer: false,
            tokens: table::new(),
            deposit_events: account::new_event_handle(account),
            withdraw_events: account::new_event_handle(account),
            burn_events: account::new_event_handle(account),
            mutate_token_property_events: account::new_event_handle(account)
        };
        move_to(account, empty);
    }

    /// Whether the account has a token store.
    public fun has_token_store(owner: address): bool {
        exists<TokenStore>(owner)
    }

    /// How many units of the token the account holds.
    public fun balance_of(owner: address, id: TokenId): u64 {
        let holds = has_token_store(owner) && TokenStore[owner].tokens.contains(id);
        if (holds) TokenStore[owner].tokens.borrow(id).amount else 0
    }

    /// Lets anyone put tokens into the signer's account, or stops that.
    public entry fun opt_in_direct_transfer(account: &signer, opt_in: bool) {
        initialize_token_store(account);
        TokenStore[signer::address_of(account)].direct_transfer = opt_in;
        token_event_store::opt_in_changed(account, opt_in);
    }

    /// Whether the account has opted in.
    public fun get_direct_transfer(receiver: address): bool {
        has_token_store(receiver) && TokenStore[receiver].direct_transfer
    }

    /// Takes `amount` from the signer's account.
    public fun withdraw_token(account: &signer, id: TokenId, amount: u64): Token {
        take(signer::address_of(account), id, amount)
    }

    /// Puts tokens into the signer's account.
    public fun deposit_token(account: &signer, token: Token) {
        initialize_token_store(account);
        put(signer::address_of(account), token);
    }

    /// Puts tokens into an account that has opted in.
    public fun direct_deposit_with_opt_in(account_addr: address, token: Token) {
        assert_opted_in(account_addr);
        put(account_addr, token);
    }

    /// Sends `amount` to an account that has opted in.
    public fun transfer(from: &signer, id: TokenId, to: address, amount: u64) {
        assert_opted_in(to);
        put(to, withdraw_token(from, id, amount));
    }

    /// `transfer`, with the token named by the parts of its id.
    public entry fun transfer_with_opt_in(
        from: &signer,
        creator: address,
        collection_name: String,
        token_name: String,
        token_property_version: u64,
        to: address,
        amount: u64
    ) {
        let id = create_token_id_raw(creator, collection_name, token_name, token_property_version);
        transfer(from, id, to, amount);
    }

    /// Sends `amount` to an account that signs too.
    public fun direct_transfer(sender: &signer, receiver: &signer, token_id: TokenId, amount: u64) {
        deposit_token(receiver, withdraw_token(sender, token_id, amount));
    }

    /// `direct_transfer`, with the token named by the parts of its id.
    public entry fun direct_transfer_script(
        sender: &signer,
        receiver: &signer,
        creators_address: address,
        collection: String,
        name: String,
        property_version: u64,
        amount: u64
    ) {
        let id = create_token_id_raw(creators_address, collection, name, property_version);
        direct_transfer(sender, receiver, id, amount);
    }

    /// The right to take `amount` from the signer's account, up to and including that second.
    public fun create_withdraw_capability(
        owner: &signer,
        token_id: TokenId,
        amount: u64,
        expiration_sec: u64
    ): WithdrawCapability {
        let token_owner = signer::address_of(owner);
        WithdrawCapability { token_owner, token_id, amount, expiration_sec }
    }

    /// Takes all that the capability allows.
    public fun withdraw_with_capability(withdraw_proof: WithdrawCapability): Token {
        let all = withdraw_proof.amount;
        let (token, _) = partial_withdraw_with_capability(withdraw_proof, all);
        token
    }

    /// Takes a part of what the capability allows, and returns a capability for any rest.
    public fun partial_withdraw_with_capability(
        withdraw_proof: WithdrawCapability,
        withdraw_amount: u64
    ): (Token, Option<WithdrawCapability>) {
        let right = withdraw_proof;
        assert!(
            right.expiration_sec >= timestamp::now_seconds(),
            error::invalid_argument(EWITHDRAW_PROOF_EXPIRES)
        );
        assert!(
            right.amount >= withdraw_amount,
            error::invalid_argument(EINSUFFICIENT_WITHDRAW_CAPABILITY_AMOUNT)
        );
        right.amount -= withdraw_amount;
        let token = take(right.token_owner, right.token_id, withdraw_amount);
        (token, if (right.amount == 0) option::none() else option::some(right))
    }

    /// Always aborts. Use `initialize_token_store`.
    public entry fun initialize_token_script(_account: &signer) {
        abort 0
    }

    /// Always aborts. Use `initialize_token_store`.
    public fun initialize_token(_account: &signer, _token_id: TokenId) {
        abort 0
    }

    fun take(account: address, id: TokenId, amount: u64): Token {
        assert!(amount != 0, error::invalid_argument(EWITHDRAW_ZERO));
        let held = balance_of(account, id);
        assert!(amount <= held, error::invalid_argument(EINSUFFICIENT_BALANCE));
        let store = &mut TokenStore[account];
        token_events::emit(
            TokenWithdraw { account, id, amount },
            &mut store.withdraw_events,
            WithdrawEvent { id, amount }
        );
        if (amount == held) store.tokens.remove(id) else split(store.tokens.borrow_mut(id), amount)
    }

    fun put(account: address, token: Token) {
        let (id, amount) = (token.id, token.amount);
        assert_some(amount);
        let store = &mut TokenStore[account];
        token_events::emit(
            TokenDeposit { account, id, amount },
            &mut store.deposit_events,
            DepositEvent { id, amount }
        );
        if (store.tokens.contains(id)) return merge(store.tokens.borrow_mut(id), token);
        store.tokens.add(id, token);
    }

    // Checks

    fun counted(supply: u64, maximum: u64): Option<u64> {
        if (maximum == UNLIMITED) option::none() else option::some(supply)
    }

    fun assert_creator(account: &signer, creator: address, code: u64) {
        assert!(signer::address_of(account) == creator, code);
    }

    fun assert_opted_in(account: address) {
        assert!(
            TokenStore[account].direct_transfer,
            error::permission_denied(EUSER_NOT_OPT_IN_DIRECT_TRANSFER)
        );
    }

    fun assert_some(amount: u64) {
        assert!(amount != 0, error::invalid_argument(ETOKEN_CANNOT_HAVE_ZERO_AMOUNT));
    }

    fun assert_mutable(is_mutable: bool) {
        assert!(is_mutable, error::permission_denied(EFIELD_NOT_MUTABLE));
    }

    fun assert_valid_maximum(supply: u64, old: u64, new: u64) {
        let stays_limited = old != UNLIMITED && new != UNLIMITED;
        assert!(stays_limited && supply <= new, error::invalid_argument(EINVALID_MAXIMUM));
    }

    fun assert_none_reserved(keys: &vector<String>) {
        let prefix = string::utf8(RESERVED_PREFIX);
        let end = prefix.length();
        assert!(
            !keys.any(|key| key.length() >= end && key.sub_string(0, end) == prefix),
            error::permission_denied(EPROPERTY_RESERVED_BY_STANDARD)
        );
    }

    fun assert_collection_name_fits(name: &String) {
        assert!(
            name.length() <= MAX_NAME_BYTES, error::invalid_argument(ECOLLECTION_NAME_TOO_LONG)
        );
    }

    fun assert_token_name_fits(name: &String) {
        assert!(name.length() <= MAX_NAME_BYTES, error::invalid_argument(ENFT_NAME_TOO_LONG));
    }

    fun assert_uri_fits(uri: &String) {
        assert!(uri.length() <= MAX_URI_BYTES, error::invalid_argument(EURI_TOO_LONG));
    }

    // For tests. Those written for Aptos rely on these names, texts and properties.

    #[test_only]
    const SAMPLE_URI: vector<u8> = b"https://aptos.dev";

    #[test_only]
    /// The name of the sample collection.
    public fun get_collection_name(): String {
        string::utf8(b"Hello, World")
    }

    #[test_only]
    /// The name of the sample token.
    public fun get_token_name(): String {
        string::utf8(b"Token")
    }

    #[test_only]
    /// Gives the creator the sample collection, and `amount` of the sample token. An empty list of
    /// keys, values or types stands for those of the two sample properties.
    public fun create_collection_and_token(
        creator: &signer,
        amount: u64,
        collection_max: u64,
        token_max: u64,
        property_keys: vector<String>,
        property_values: vector<vector<u8>>,
        property_types: vector<String>,
        collection_mutate_setting: vector<bool>,
        token_mutate_setting: vector<bool>
    ): TokenId {
        create_sample_collection(creator, collection_max, collection_mutate_setting);
        let u64_name = string::utf8(b"u64");
        create_sample_token(
            creator,
            get_token_name(),
            amount,
            token_max,
            token_mutate_setting,
            or_else(property_keys, sample_property_keys()),
            or_else(property_values, vector[10u64, 5].map(|value| bcs::to_bytes(&value))),
            or_else(property_types, vector[u64_name, u64_name])
        )
    }

    #[test_only]
    package fun sample_property_keys(): vector<String> {
        vector[b"attack", b"num_of_use"].map(|key| string::utf8(key))
    }

    #[test_only]
    package fun create_sample_collection(creator: &signer, maximum: u64, mutable: vector<bool>) {
        let description = string::utf8(b"Collection: Hello, World");
        let uri = string::utf8(SAMPLE_URI);
        create_collection(creator, get_collection_name(), description, uri, maximum, mutable);
    }

    #[test_only]
    package fun create_sample_token(
        creator: &signer,
        name: String,
        amount: u64,
        maximum: u64,
        mutable: vector<bool>,
        keys: vector<String>,
        values: vector<vector<u8>>,
        types: vector<String>
    ): TokenId {
        let (description, uri) = (string::utf8(b"Hello, Token"), string::utf8(SAMPLE_URI));
        let (of, payee) = (get_collection_name(), signer::address_of(creator));
        let config = create_token_mutability_config(&mutable);
        let kind = create_tokendata(
            creator, of, name, description, maximum, uri, payee, 100, 0, config, keys, values, types
        );
        mint_token(creator, kind, amount)
    }

    #[test_only]
    fun or_else<T: drop>(given: vector<T>, default: vector<T>): vector<T> {
        if (given.is_empty()) default else given
    }
}
