/// Collections and tokens that are managed by transaction, with no Move code of one's own. What the
/// creator may later change, burn or freeze is fixed when the collection is created.
module aptos_token_objects::aptos_token {
    use std::error;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::String;
    use aptos_framework::object::{Self, ConstructorRef, Object};
    use aptos_token_objects::collection;
    use aptos_token_objects::property_map;
    use aptos_token_objects::royalty;
    use aptos_token_objects::token::{Self, Token};

    /// The collection was not created through `aptos_token`.
    const ECOLLECTION_DOES_NOT_EXIST: u64 = 1;
    /// The token was not minted through `aptos_token`.
    const ETOKEN_DOES_NOT_EXIST: u64 = 2;
    /// Only the collection's creator may do this.
    const ENOT_CREATOR: u64 = 3;
    /// The collection was created without allowing this change.
    const EFIELD_NOT_MUTABLE: u64 = 4;
    /// The collection was created without letting its creator burn tokens.
    const ETOKEN_NOT_BURNABLE: u64 = 5;
    /// The collection was created without letting tokens' properties change.
    const EPROPERTIES_NOT_MUTABLE: u64 = 6;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// The creator's powers over a collection and its tokens.
    struct AptosCollection has key {
        mutator_ref: Option<collection::MutatorRef>,
        royalty_mutator_ref: Option<royalty::MutatorRef>,
        mutable_description: bool,
        mutable_uri: bool,
        mutable_token_description: bool,
        mutable_token_name: bool,
        mutable_token_properties: bool,
        mutable_token_uri: bool,
        tokens_burnable_by_creator: bool,
        tokens_freezable_by_creator: bool,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// The refs that those powers need.
    struct AptosToken has key {
        burn_ref: Option<token::BurnRef>,
        transfer_ref: Option<object::TransferRef>,
        mutator_ref: Option<token::MutatorRef>,
        property_mutator_ref: property_map::MutatorRef,
    }

    // Collections

    /// `create_collection_object`, as a transaction.
    public entry fun create_collection(
        creator: &signer,
        description: String,
        max_supply: u64,
        name: String,
        uri: String,
        mutable_description: bool,
        mutable_royalty: bool,
        mutable_uri: bool,
        mutable_token_description: bool,
        mutable_token_name: bool,
        mutable_token_properties: bool,
        mutable_token_uri: bool,
        tokens_burnable_by_creator: bool,
        tokens_freezable_by_creator: bool,
        royalty_numerator: u64,
        royalty_denominator: u64
    ) {
        create_collection_object(
            creator,
            description,
            max_supply,
            name,
            uri,
            mutable_description,
            mutable_royalty,
            mutable_uri,
            mutable_token_description,
            mutable_token_name,
            mutable_token_properties,
            mutable_token_uri,
            tokens_burnable_by_creator,
            tokens_freezable_by_creator,
            royalty_numerator,
            royalty_denominator
        );
    }

    /// Creates a collection whose royalty goes to the creator.
    public fun create_collection_object(
        creator: &signer,
        description: String,
        max_supply: u64,
        name: String,
        uri: String,
        mutable_description: bool,
        mutable_royalty: bool,
        mutable_uri: bool,
        mutable_token_description: bool,
        mutable_token_name: bool,
        mutable_token_properties: bool,
        mutable_token_uri: bool,
        tokens_burnable_by_creator: bool,
        tokens_freezable_by_creator: bool,
        royalty_numerator: u64,
        royalty_denominator: u64
    ): Object<AptosCollection> {
        let payee = signer::address_of(creator);
        let share = option::some(royalty::create(royalty_numerator, royalty_denominator, payee));
        let created = &collection::create_fixed_collection(
            creator, description, max_supply, name, share, uri
        );
        let extend_ref = object::generate_extend_ref(created);
        let powers = AptosCollection {
            mutator_ref: kept_if(
                mutable_description || mutable_uri, collection::generate_mutator_ref(created)
            ),
            royalty_mutator_ref: kept_if(
                mutable_royalty, royalty::generate_mutator_ref(extend_ref)
            ),
            mutable_uri,
            mutable_description,
            mutable_token_name,
            mutable_token_uri,
            mutable_token_description,
            mutable_token_properties,
            tokens_freezable_by_creator,
            tokens_burnable_by_creator
        };
        move_to(&object::generate_signer(created), powers);
        object::object_from_constructor_ref(created)
    }

    /// Whether the creator may change the collection's description.
    public fun is_mutable_collection_description<T: key>(collection: Object<T>): bool {
        AptosCollection[collection_address(collection)].mutable_description
    }

    /// Whether the creator may change the collection's royalty.
    public fun is_mutable_collection_royalty<T: key>(collection: Object<T>): bool {
        AptosCollection[collection_address(collection)].royalty_mutator_ref.is_some()
    }

    /// Whether the creator may change the collection's URI.
    public fun is_mutable_collection_uri<T: key>(collection: Object<T>): bool {
        AptosCollection[collection_address(collection)].mutable_uri
    }

    /// Whether the creator may change the tokens' descriptions.
    public fun is_mutable_collection_token_description<T: key>(collection: Object<T>): bool {
        AptosCollection[collection_address(collection)].mutable_token_description
    }

    /// Whether the creator may rename the tokens.
    public fun is_mutable_collection_token_name<T: key>(collection: Object<T>): bool {
        AptosCollection[collection_address(collection)].mutable_token_name
    }

    /// Whether the creator may change the tokens' URIs.
    public fun is_mutable_collection_token_uri<T: key>(collection: Object<T>): bool {
        AptosCollection[collection_address(collection)].mutable_token_uri
    }

    /// Whether the creator may change the tokens' properties.
    public fun is_mutable_collection_token_properties<T: key>(collection: Object<T>): bool {
        AptosCollection[collection_address(collection)].mutable_token_properties
    }

    /// Whether the creator may burn the tokens.
    public fun are_collection_tokens_burnable<T: key>(collection: Object<T>): bool {
        AptosCollection[collection_address(collection)].tokens_burnable_by_creator
    }

    /// Whether the creator may stop the tokens from being transferred.
    public fun are_collection_tokens_freezable<T: key>(collection: Object<T>): bool {
        AptosCollection[collection_address(collection)].tokens_freezable_by_creator
    }

    /// Changes the collection's description.
    public entry fun set_collection_description<T: key>(
        creator: &signer,
        collection: Object<T>,
        description: String
    ) {
        let powers = &AptosCollection[own_collection(creator, collection)];
        assert_mutable(powers.mutable_description);
        collection::set_description(powers.mutator_ref.borrow(), description);
    }

    /// Changes the collection's URI.
    public entry fun set_collection_uri<T: key>(
        creator: &signer,
        collection: Object<T>,
        uri: String
    ) {
        let powers = &AptosCollection[own_collection(creator, collection)];
        assert_mutable(powers.mutable_uri);
        collection::set_uri(powers.mutator_ref.borrow(), uri);
    }

    /// Changes the collection's royalty.
    public fun set_collection_royalties<T: key>(
        creator: &signer,
        collection: Object<T>,
        royalty: royalty::Royalty
    ) {
        let ref = &AptosCollection[own_collection(creator, collection)].royalty_mutator_ref;
        assert_mutable(ref.is_some());
        royalty::update(ref.borrow(), royalty);
    }

    /// `set_collection_royalties`, as a transaction.
    entry fun set_collection_royalties_call<T: key>(
        creator: &signer,
        collection: Object<T>,
        royalty_numerator: u64,
        royalty_denominator: u64,
        payee_address: address
    ) {
        let share = royalty::create(royalty_numerator, royalty_denominator, payee_address);
        set_collection_royalties(creator, collection, share);
    }

    // Minting

    /// `mint_token_object`, as a transaction.
    public entry fun mint(
        creator: &signer,
        collection: String,
        description: String,
        name: String,
        uri: String,
        property_keys: vector<String>,
        property_types: vector<String>,
        property_values: vector<vector<u8>>
    ) {
        mint_token_object(
            creator,
            collection,
            description,
            name,
            uri,
            property_keys,
            property_types,
            property_values
        );
    }

    /// Mints a token to the creator. Its properties are as `property_map::prepare_input` takes
    /// them.
    public fun mint_token_object(
        creator: &signer,
        collection: String,
        description: String,
        name: String,
        uri: String,
        property_keys: vector<String>,
        property_types: vector<String>,
        property_values: vector<vector<u8>>
    ): Object<AptosToken> {
        let minted = &token::create(creator, collection, description, name, option::none(), uri);
        let token = equip(minted, property_keys, property_types, property_values);
        if (is_freezable_by_creator(token)) {
            let transfer_ref = object::generate_transfer_ref(minted);
            AptosToken[object::object_address(&token)].transfer_ref.fill(transfer_ref);
        };
        token
    }

    /// `mint_soul_bound_token_object`, as a transaction.
    public entry fun mint_soul_bound(
        creator: &signer,
        collection: String,
        description: String,
        name: String,
        uri: String,
        property_keys: vector<String>,
        property_types: vector<String>,
        property_values: vector<vector<u8>>,
        soul_bound_to: address
    ) {
        mint_soul_bound_token_object(
            creator,
            collection,
            description,
            name,
            uri,
            property_keys,
            property_types,
            property_values,
            soul_bound_to
        );
    }

    /// Mints a token to `soul_bound_to`, from where no one can move it.
    public fun mint_soul_bound_token_object(
        creator: &signer,
        collection: String,
        description: String,
        name: String,
        uri: String,
        property_keys: vector<String>,
        property_types: vector<String>,
        property_values: vector<vector<u8>>,
        soul_bound_to: address
    ): Object<AptosToken> {
        let minted = &token::create(creator, collection, description, name, option::none(), uri);
        let token = equip(minted, property_keys, property_types, property_values);
        let mover = &object::generate_transfer_ref(minted);
        object::disable_ungated_transfer(mover);
        object::transfer_with_ref(object::generate_linear_transfer_ref(mover), soul_bound_to);
        token
    }

    /// Gives a new token its properties, and keeps the refs that its collection allows.
    fun equip(
        minted: &ConstructorRef,
        keys: vector<String>,
        types: vector<String>,
        values: vector<vector<u8>>
    ): Object<AptosToken> {
        let collection =
            token::collection_object(object::object_from_constructor_ref<Token>(minted));
        let collection = object::convert<_, AptosCollection>(collection);
        let powers = &AptosCollection[object::object_address(&collection)];
        let mutable = powers.mutable_token_name
            || powers.mutable_token_uri
            || powers.mutable_token_description;
        let refs = AptosToken {
            burn_ref: kept_if(powers.tokens_burnable_by_creator, token::generate_burn_ref(minted)),
            transfer_ref: option::none(),
            mutator_ref: kept_if(mutable, token::generate_mutator_ref(minted)),
            property_mutator_ref: property_map::generate_mutator_ref(minted)
        };
        move_to(&object::generate_signer(minted), refs);
        property_map::init(minted, property_map::prepare_input(keys, types, values));
        object::object_from_constructor_ref(minted)
    }

    // Tokens

    #[view]
    /// Whether the creator may burn the token.
    public fun is_burnable<T: key>(token: Object<T>): bool {
        AptosToken[token_address(token)].burn_ref.is_some()
    }

    #[view]
    /// Whether the token's collection lets its creator stop transfers.
    public fun is_freezable_by_creator<T: key>(token: Object<T>): bool {
        are_collection_tokens_freezable(token::collection_object(token))
    }

    #[view]
    /// Whether the creator may change the token's description.
    public fun is_mutable_description<T: key>(token: Object<T>): bool {
        is_mutable_collection_token_description(token::collection_object(token))
    }

    #[view]
    /// Whether the creator may rename the token.
    public fun is_mutable_name<T: key>(token: Object<T>): bool {
        is_mutable_collection_token_name(token::collection_object(token))
    }

    #[view]
    /// Whether the creator may change the token's URI.
    public fun is_mutable_uri<T: key>(token: Object<T>): bool {
        is_mutable_collection_token_uri(token::collection_object(token))
    }

    #[view]
    /// Whether the creator may change the token's properties.
    public fun are_properties_mutable<T: key>(token: Object<T>): bool {
        is_mutable_collection_token_properties(token::collection_object(token))
    }

    /// Burns the token, whoever owns it.
    public entry fun burn<T: key>(creator: &signer, token: Object<T>) {
        let AptosToken { burn_ref, property_mutator_ref, .. } =
            move_from<AptosToken>(own_token(creator, token));
        assert!(burn_ref.is_some(), error::permission_denied(ETOKEN_NOT_BURNABLE));
        property_map::burn(property_mutator_ref);
        token::burn(burn_ref.destroy_some());
    }

    /// Stops the token's owner from transferring it.
    public entry fun freeze_transfer<T: key>(creator: &signer, token: Object<T>) {
        object::disable_ungated_transfer(freezer(creator, token));
    }

    /// Lets the token's owner transfer it again.
    public entry fun unfreeze_transfer<T: key>(creator: &signer, token: Object<T>) {
        object::enable_ungated_transfer(freezer(creator, token));
    }

    /// Changes the token's description.
    public entry fun set_description<T: key>(
        creator: &signer,
        token: Object<T>,
        description: String
    ) {
        assert_mutable(is_mutable_description(token));
        let at = own_token(creator, token);
        token::set_description(AptosToken[at].mutator_ref.borrow(), description);
    }

    /// Renames the token.
    public entry fun set_name<T: key>(creator: &signer, token: Object<T>, name: String) {
        assert_mutable(is_mutable_name(token));
        let at = own_token(creator, token);
        token::set_name(AptosToken[at].mutator_ref.borrow(), name);
    }

    /// Changes the token's URI.
    public entry fun set_uri<T: key>(creator: &signer, token: Object<T>, uri: String) {
        assert_mutable(is_mutable_uri(token));
        let at = own_token(creator, token);
        token::set_uri(AptosToken[at].mutator_ref.borrow(), uri);
    }

    /// Adds a property, given as its type's name and its BCS bytes.
    public entry fun add_property<T: key>(
        creator: &signer,
        token: Object<T>,
        key: String,
        type: String,
        value: vector<u8>
    ) {
        property_map::add(property_mutator(creator, token), key, type, value);
    }

    /// Adds a property.
    public entry fun add_typed_property<T: key, V: drop>(
        creator: &signer,
        token: Object<T>,
        key: String,
        value: V
    ) {
        property_map::add_typed(property_mutator(creator, token), key, value);
    }

    /// Replaces a property, given as its type's name and its BCS bytes.
    public entry fun update_property<T: key>(
        creator: &signer,
        token: Object<T>,
        key: String,
        type: String,
        value: vector<u8>
    ) {
        property_map::update(property_mutator(creator, token), &key, type, value);
    }

    /// Replaces a property.
    public entry fun update_typed_property<T: key, V: drop>(
        creator: &signer,
        token: Object<T>,
        key: String,
        value: V
    ) {
        property_map::update_typed(property_mutator(creator, token), &key, value);
    }

    /// Removes a property.
    public entry fun remove_property<T: key>(creator: &signer, token: Object<T>, key: String) {
        property_map::remove(property_mutator(creator, token), &key);
    }

    inline fun freezer<T: key>(creator: &signer, token: Object<T>): &object::TransferRef {
        let ref = &AptosToken[own_token(creator, token)].transfer_ref;
        assert_mutable(ref.is_some());
        ref.borrow()
    }

    inline fun property_mutator<T: key>(
        creator: &signer,
        token: Object<T>
    ): &property_map::MutatorRef {
        let at = own_token(creator, token);
        assert!(are_properties_mutable(token), error::permission_denied(EPROPERTIES_NOT_MUTABLE));
        &AptosToken[at].property_mutator_ref
    }

    fun collection_address<T: key>(collection: Object<T>): address {
        let at = object::object_address(&collection);
        assert!(exists<AptosCollection>(at), error::not_found(ECOLLECTION_DOES_NOT_EXIST));
        at
    }

    fun token_address<T: key>(token: Object<T>): address {
        let at = object::object_address(&token);
        assert!(exists<AptosToken>(at), error::not_found(ETOKEN_DOES_NOT_EXIST));
        at
    }

    /// The address of a collection that the signer created.
    fun own_collection<T: key>(creator: &signer, collection: Object<T>): address {
        let at = collection_address(collection);
        assert!(
            signer::address_of(creator) == collection::creator(collection),
            error::permission_denied(ENOT_CREATOR)
        );
        at
    }

    /// The address of a token whose collection the signer created.
    fun own_token<T: key>(creator: &signer, token: Object<T>): address {
        let at = token_address(token);
        assert!(
            signer::address_of(creator) == token::creator(token),
            error::permission_denied(ENOT_CREATOR)
        );
        at
    }

    fun assert_mutable(allowed: bool) {
        assert!(allowed, error::permission_denied(EFIELD_NOT_MUTABLE));
    }

    fun kept_if<Ref: drop>(wanted: bool, ref: Ref): Option<Ref> {
        if (wanted) option::some(ref) else option::none()
    }
}
