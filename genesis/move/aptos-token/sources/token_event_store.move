/// The events of changes to legacy collections and tokens. They came after the `token` module's
/// layouts were fixed, so their handles have a resource of their own.
module aptos_token::token_event_store {
    use std::option::{Self, Option};
    use std::signer;
    use std::string::String;
    use aptos_std::any::Any;
    use aptos_framework::account;
    use aptos_framework::event::EventHandle;
    use aptos_token::property_map::PropertyValue;
    use aptos_token::token_events;

    struct TokenEventStoreV1 has key {
        collection_uri_mutate_events: EventHandle<CollectionUriMutateEvent>,
        collection_maximum_mutate_events: EventHandle<CollectionMaxiumMutateEvent>,
        collection_description_mutate_events: EventHandle<CollectionDescriptionMutateEvent>,
        opt_in_events: EventHandle<OptInTransferEvent>,
        uri_mutate_events: EventHandle<UriMutationEvent>,
        default_property_mutate_events: EventHandle<DefaultPropertyMutateEvent>,
        description_mutate_events: EventHandle<DescriptionMutateEvent>,
        royalty_mutate_events: EventHandle<RoyaltyMutateEvent>,
        maximum_mutate_events: EventHandle<MaxiumMutateEvent>,
        extension: Option<Any>,
    }

    #[event]
    struct CollectionDescriptionMutate has drop, store {
        creator_addr: address,
        collection_name: String,
        old_description: String,
        new_description: String,
    }

    #[event]
    struct CollectionUriMutate has drop, store {
        creator_addr: address,
        collection_name: String,
        old_uri: String,
        new_uri: String,
    }

    #[event]
    struct CollectionMaximumMutate has drop, store {
        creator_addr: address,
        collection_name: String,
        old_maximum: u64,
        new_maximum: u64,
    }

    #[event]
    struct OptInTransfer has drop, store {
        account_address: address,
        opt_in: bool,
    }

    #[event]
    struct UriMutation has drop, store {
        creator: address,
        collection: String,
        token: String,
        old_uri: String,
        new_uri: String,
    }

    #[event]
    struct DescriptionMutate has drop, store {
        creator: address,
        collection: String,
        token: String,
        old_description: String,
        new_description: String,
    }

    #[event]
    struct MaximumMutate has drop, store {
        creator: address,
        collection: String,
        token: String,
        old_maximum: u64,
        new_maximum: u64,
    }

    #[event]
    struct RoyaltyMutate has drop, store {
        creator: address,
        collection: String,
        token: String,
        old_royalty_numerator: u64,
        old_royalty_denominator: u64,
        old_royalty_payee_addr: address,
        new_royalty_numerator: u64,
        new_royalty_denominator: u64,
        new_royalty_payee_addr: address,
    }

    #[event]
    struct DefaultPropertyMutate has drop, store {
        creator: address,
        collection: String,
        token: String,
        keys: vector<String>,
        old_values: vector<Option<PropertyValue>>,
        new_values: vector<PropertyValue>,
    }

    // The older forms of the same events.

    struct CollectionDescriptionMutateEvent has drop, store {
        creator_addr: address,
        collection_name: String,
        old_description: String,
        new_description: String,
    }

    struct CollectionUriMutateEvent has drop, store {
        creator_addr: address,
        collection_name: String,
        old_uri: String,
        new_uri: String,
    }

    struct CollectionMaxiumMutateEvent has drop, store {
        creator_addr: address,
        collection_name: String,
        old_maximum: u64,
        new_maximum: u64,
    }

    #[deprecated]
    #[event]
    struct CollectionMaxiumMutate has drop, store {
        creator_addr: address,
        collection_name: String,
        old_maximum: u64,
        new_maximum: u64,
    }

    struct OptInTransferEvent has drop, store {
        opt_in: bool,
    }

    struct UriMutationEvent has drop, store {
        creator: address,
        collection: String,
        token: String,
        old_uri: String,
        new_uri: String,
    }

    struct DescriptionMutateEvent has drop, store {
        creator: address,
        collection: String,
        token: String,
        old_description: String,
        new_description: String,
    }

    struct MaxiumMutateEvent has drop, store {
        creator: address,
        collection: String,
        token: String,
        old_maximum: u64,
        new_maximum: u64,
    }

    struct RoyaltyMutateEvent has drop, store {
        creator: address,
        collection: String,
        token: String,
        old_royalty_numerator: u64,
        old_royalty_denominator: u64,
        old_royalty_payee_addr: address,
        new_royalty_numerator: u64,
        new_royalty_denominator: u64,
        new_royalty_payee_addr: address,
    }

    struct DefaultPropertyMutateEvent has drop, store {
        creator: address,
        collection: String,
        token: String,
        keys: vector<String>,
        old_values: vector<Option<PropertyValue>>,
        new_values: vector<PropertyValue>,
    }

    package fun collection_described(
        by: &signer,
        collection_name: String,
        old_description: String,
        new_description: String
    ) {
        let creator_addr = ensure_store(by);
        token_events::emit(
            CollectionDescriptionMutate {
                creator_addr, collection_name, old_description, new_description
            },
            &mut TokenEventStoreV1[creator_addr].collection_description_mutate_events,
            CollectionDescriptionMutateEvent {
                creator_addr, collection_name, old_description, new_description
            }
        );
    }

    package fun collection_uri_changed(
        by: &signer,
        collection_name: String,
        old_uri: String,
        new_uri: String
    ) {
        let creator_addr = ensure_store(by);
        token_events::emit(
            CollectionUriMutate { creator_addr, collection_name, old_uri, new_uri },
            &mut TokenEventStoreV1[creator_addr].collection_uri_mutate_events,
            CollectionUriMutateEvent { creator_addr, collection_name, old_uri, new_uri }
        );
    }

    package fun collection_maximum_changed(
        by: &signer,
        collection_name: String,
        old_maximum: u64,
        new_maximum: u64
    ) {
        let creator_addr = ensure_store(by);
        token_events::emit(
            CollectionMaximumMutate { creator_addr, collection_name, old_maximum, new_maximum },
            &mut TokenEventStoreV1[creator_addr].collection_maximum_mutate_events,
            CollectionMaxiumMutateEvent { creator_addr, collection_name, old_maximum, new_maximum }
        );
    }

    package fun token_described(
        by: &signer,
        collection: String,
        token: String,
        old_description: String,
        new_description: String
    ) {
        let creator = ensure_store(by);
        token_events::emit(
            DescriptionMutate { creator, collection, token, old_description, new_description },
            &mut TokenEventStoreV1[creator].description_mutate_events,
            DescriptionMutateEvent { creator, collection, token, old_description, new_description }
        );
    }

    package fun token_uri_changed(
        by: &signer,
        collection: String,
        token: String,
        old_uri: String,
        new_uri: String
    ) {
        let creator = ensure_store(by);
        token_events::emit(
            UriMutation { creator, collection, token, old_uri, new_uri },
            &mut TokenEventStoreV1[creator].uri_mutate_events,
            UriMutationEvent { creator, collection, token, old_uri, new_uri }
        );
    }

    package fun token_maximum_changed(
        by: &signer,
        collection: String,
        token: String,
        old_maximum: u64,
        new_maximum: u64
    ) {
        let creator = ensure_store(by);
        token_events::emit(
            MaximumMutate { creator, collection, token, old_maximum, new_maximum },
            &mut TokenEventStoreV1[creator].maximum_mutate_events,
            MaxiumMutateEvent { creator, collection, token, old_maximum, new_maximum }
        );
    }

    package fun royalty_changed(
        by: &signer,
        collection: String,
        token: String,
        old_royalty_numerator: u64,
        old_royalty_denominator: u64,
        old_royalty_payee_addr: address,
        new_royalty_numerator: u64,
        new_royalty_denominator: u64,
        new_royalty_payee_addr: address
    ) {
        let creator = ensure_store(by);
        token_events::emit(
            RoyaltyMutate {
                creator,
                collection,
                token,
                old_royalty_numerator,
                old_royalty_denominator,
                old_royalty_payee_addr,
                new_royalty_numerator,
                new_royalty_denominator,
                new_royalty_payee_addr
            },
            &mut TokenEventStoreV1[creator].royalty_mutate_events,
            RoyaltyMutateEvent {
                creator,
                collection,
                token,
                old_royalty_numerator,
                old_royalty_denominator,
                old_royalty_payee_addr,
                new_royalty_numerator,
                new_royalty_denominator,
                new_royalty_payee_addr
            }
        );
    }

    package fun default_properties_changed(
        by: &signer,
        collection: String,
        token: String,
        keys: vector<String>,
        old_values: vector<Option<PropertyValue>>,
        new_values: vector<PropertyValue>
    ) {
        let creator = ensure_store(by);
        token_events::emit(
            DefaultPropertyMutate { creator, collection, token, keys, old_values, new_values },
            &mut TokenEventStoreV1[creator].default_property_mutate_events,
            DefaultPropertyMutateEvent { creator, collection, token, keys, old_values, new_values }
        );
    }

    package fun opt_in_changed(by: &signer, opt_in: bool) {
        let account_address = ensure_store(by);
        token_events::emit(
            OptInTransfer { account_address, opt_in },
            &mut TokenEventStoreV1[account_address].opt_in_events,
            OptInTransferEvent { opt_in }
        );
    }

    /// Gives the signer its handles, whichever form is emitted, and returns its address.
    fun ensure_store(owner: &signer): address {
        let at = signer::address_of(owner);
        if (exists<TokenEventStoreV1>(at)) return at;
        let store = TokenEventStoreV1 {
            collection_uri_mutate_events: account::new_event_handle(owner),
            collection_maximum_mutate_events: account::new_event_handle(owner),
            collection_description_mutate_events: account::new_event_handle(owner),
            opt_in_events: account::new_event_handle(owner),
            uri_mutate_events: account::new_event_handle(owner),
            default_property_mutate_events: account::new_event_handle(owner),
            description_mutate_events: account::new_event_handle(owner),
            royalty_mutate_events: account::new_event_handle(owner),
            maximum_mutate_events: account::new_event_handle(owner),
            extension: option::none()
        };
        move_to(owner, store);
        at
    }
}
