/// Objects: addresses that hold a group of resources and have an owner.
///
/// Creating an object yields a `ConstructorRef`, which lasts only for that transaction. From it the
/// creator makes whichever lasting refs it wants to keep: to add resources, to transfer, or to
/// delete.
module aptos_framework::object {
    use std::bcs;
    use std::error;
    use std::features;
    use std::hash;
    use std::signer;
    use aptos_std::from_bcs;
    use aptos_framework::account;
    use aptos_framework::create_signer;
    use aptos_framework::event::{Self, EventHandle};
    use aptos_framework::guid::{Self, GUID};
    use aptos_framework::permissioned_signer;
    use aptos_framework::transaction_context;
    #[test_only]
    use std::option::{Self, Option};

    friend aptos_framework::coin;
    friend aptos_framework::primary_fungible_store;

    /// There is an object at this address already.
    const EOBJECT_EXISTS: u64 = 1;
    /// There is no object at this address.
    const EOBJECT_DOES_NOT_EXIST: u64 = 2;
    /// The object, or one that owns it, can only be moved with its `TransferRef`.
    const ENO_UNGATED_TRANSFERS: u64 = 3;
    /// The signer does not own the object.
    const ENOT_OBJECT_OWNER: u64 = 4;
    /// This kind of object cannot be deleted.
    const ECANNOT_DELETE: u64 = 5;
    /// The chain of objects that own one another is more than 8 long, or is a cycle.
    const EMAXIMUM_NESTING: u64 = 6;
    /// The object has no resource of the type asked for.
    const ERESOURCE_DOES_NOT_EXIST: u64 = 7;
    /// The object is not burnt.
    const EOBJECT_NOT_BURNT: u64 = 8;
    /// The object was made untransferable for good.
    const EOBJECT_NOT_TRANSFERRABLE: u64 = 9;
    /// The object is burnt already.
    const EOBJECT_ALREADY_BURNT: u64 = 10;

    /// Accounts number their GUIDs below this, so an address can be both an account and an object.
    const INIT_GUID_CREATION_NUM: u64 = 0x4000000000000;
    const MAXIMUM_OBJECT_NESTING: u8 = 8;

    // The last byte of an address's preimage keeps each way of deriving one apart from the others.
    const OBJECT_DERIVED_SCHEME: u8 = 0xfc;
    const OBJECT_FROM_GUID_ADDRESS_SCHEME: u8 = 0xfd;
    const OBJECT_FROM_SEED_ADDRESS_SCHEME: u8 = 0xfe;

    /// The owner of objects that were burnt by transfer.
    const BURN_ADDRESS: address =
        @0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff;

    #[resource_group(scope = global)]
    /// The resources of one object share a state item.
    struct ObjectGroup {}

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// What makes an address an object.
    struct ObjectCore has key {
        guid_creation_num: u64,
        owner: address,
        allow_ungated_transfer: bool,
        transfer_events: EventHandle<TransferEvent>,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Marks an object that its owner wants hidden.
    struct TombStone has key {
        original_owner: address,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Marks an object whose owner can never change.
    struct Untransferable has key {}

    /// The address of an object that had a `T` when this was made.
    struct Object<phantom T> has copy, drop, store {
        inner: address,
    }

    /// Full power over a new object. It cannot be stored.
    struct ConstructorRef has drop {
        self: address,
        can_delete: bool,
    }

    /// The right to delete an object.
    struct DeleteRef has drop, store {
        self: address,
    }

    /// The right to an object's signer.
    struct ExtendRef has drop, store {
        self: address,
    }

    /// The right to move an object, and to decide whether its owner may.
    struct TransferRef has drop, store {
        self: address,
    }

    /// The right to move an object once, away from a given owner.
    struct LinearTransferRef has drop {
        self: address,
        owner: address,
    }

    /// The right to create objects at addresses derived from this one's.
    struct DeriveRef has drop, store {
        self: address,
    }

    struct TransferPermission has copy, drop, store {
        object: address,
    }

    #[event]
    struct Transfer has drop, store {
        object: address,
        from: address,
        to: address,
    }

    struct TransferEvent has drop, store {
        object: address,
        from: address,
        to: address,
    }

    // Addresses

    /// The address of the object that `source` creates under the name `seed`.
    public fun create_object_address(source: &address, seed: vector<u8>): address {
        let preimage = bcs::to_bytes(source);
        preimage.append(seed);
        derive_address(preimage, OBJECT_FROM_SEED_ADDRESS_SCHEME)
    }

    /// The address of the object that `source` creates from its GUID number `creation_num`.
    public fun create_guid_object_address(source: address, creation_num: u64): address {
        let preimage = bcs::to_bytes(&guid::create_id(source, creation_num));
        derive_address(preimage, OBJECT_FROM_GUID_ADDRESS_SCHEME)
    }

    /// The address of the object that `derive_from` derives for `source`, such as a primary store.
    public fun create_user_derived_object_address(source: address, derive_from: address): address {
        if (features::object_native_derived_address_enabled()) {
            return create_user_derived_object_address_impl(source, derive_from)
        };
        let preimage = bcs::to_bytes(&source);
        preimage.append(bcs::to_bytes(&derive_from));
        derive_address(preimage, OBJECT_DERIVED_SCHEME)
    }

    /// Whether there is an object at the address.
    public fun is_object(object: address): bool {
        exists<ObjectCore>(object)
    }

    /// Whether there is an object with a `T` at the address.
    public fun object_exists<T: key>(object: address): bool {
        is_object(object) && exists_at<T>(object)
    }

    /// The object at an address. Aborts unless there is one, with a `T`.
    public fun address_to_object<T: key>(object: address): Object<T> {
        assert!(exists<ObjectCore>(object), error::not_found(EOBJECT_DOES_NOT_EXIST));
        assert!(exists_at<T>(object), error::not_found(ERESOURCE_DOES_NOT_EXIST));
        Object { inner: object }
    }

    /// The object's address.
    public fun object_address<T: key>(object: &Object<T>): address {
        object.inner
    }

    /// The same object, seen as one with a `Y`.
    public fun convert<X: key, Y: key>(object: Object<X>): Object<Y> {
        address_to_object(object.inner)
    }

    fun derive_address(preimage: vector<u8>, scheme: u8): address {
        preimage.push_back(scheme);
        from_bcs::to_address(hash::sha3_256(preimage))
    }

    // Creating and deleting

    /// A deletable object at a fresh address.
    public fun create_object(owner_address: address): ConstructorRef {
        create(transaction_context::generate_auid_address(), owner_address, true)
    }

    /// An undeletable object at a fresh address.
    public fun create_sticky_object(owner_address: address): ConstructorRef {
        create(transaction_context::generate_auid_address(), owner_address, false)
    }

    /// An undeletable object at the address that `create_object_address` gives.
    public fun create_named_object(creator: &signer, seed: vector<u8>): ConstructorRef {
        let owner = signer::address_of(creator);
        create(create_object_address(&owner, seed), owner, false)
    }

    #[deprecated]
    /// A deletable object at an address made from the account's next GUID. Prefer `create_object`.
    public fun create_object_from_account(creator: &signer): ConstructorRef {
        create_from_guid(account::create_guid(creator))
    }

    #[deprecated]
    /// A deletable object at an address made from the object's next GUID. Prefer `create_object`.
    public fun create_object_from_object(creator: &signer): ConstructorRef {
        create_from_guid(create_guid(creator))
    }

    friend fun create_user_derived_object(
        creator_address: address,
        derive_ref: &DeriveRef
    ): ConstructorRef {
        let at = create_user_derived_object_address_impl(creator_address, derive_ref.self);
        create(at, creator_address, false)
    }

    friend fun create_sticky_object_at_address(
        owner_address: address,
        object_address: address
    ): ConstructorRef {
        create(object_address, owner_address, false)
    }

    /// Makes the address an object no more. Other resources there stay until their modules remove
    /// them.
    public fun delete(ref: DeleteRef) {
        let at = ref.self;
        let ObjectCore { transfer_events, .. } = move_from<ObjectCore>(at);
        event::destroy_handle(transfer_events);
        if (exists<Untransferable>(at)) {
            let Untransferable {} = move_from<Untransferable>(at);
        };
    }

    /// Issues the object's next GUID.
    public fun create_guid(object: &signer): GUID {
        let at = signer::address_of(object);
        guid::create(at, &mut ObjectCore[at].guid_creation_num)
    }

    /// Opens an event stream under the object's next GUID.
    public fun new_event_handle<T: drop + store>(object: &signer): EventHandle<T> {
        event::new_event_handle(create_guid(object))
    }

    fun create_from_guid(id: GUID): ConstructorRef {
        let owner = guid::creator_address(&id);
        create(create_guid_object_address(owner, guid::creation_num(&id)), owner, true)
    }

    fun create(at: address, owner: address, can_delete: bool): ConstructorRef {
        assert!(!exists<ObjectCore>(at), error::already_exists(EOBJECT_EXISTS));
        let guid_creation_num = INIT_GUID_CREATION_NUM;
        let transfer_events = event::new_event_handle(guid::create(at, &mut guid_creation_num));
        let core =
            ObjectCore { owner, allow_ungated_transfer: true, transfer_events, guid_creation_num };
        move_to(&create_signer::create_signer(at), core);
        ConstructorRef { self: at, can_delete }
    }

    // Refs

    /// The new object's signer, with which to give it resources.
    public fun generate_signer(ref: &ConstructorRef): signer {
        create_signer::create_signer(ref.self)
    }

    /// The object's signer, after its creation.
    public fun generate_signer_for_extending(ref: &ExtendRef): signer {
        create_signer::create_signer(ref.self)
    }

    /// The lasting right to the object's signer.
    public fun generate_extend_ref(ref: &ConstructorRef): ExtendRef {
        ExtendRef { self: ref.self }
    }

    /// The lasting right to derive objects from this one.
    public fun generate_derive_ref(ref: &ConstructorRef): DeriveRef {
        DeriveRef { self: ref.self }
    }

    /// Whether the new object is of a deletable kind.
    public fun can_generate_delete_ref(ref: &ConstructorRef): bool {
        ref.can_delete
    }

    /// The lasting right to delete the object, which must be of a deletable kind.
    public fun generate_delete_ref(ref: &ConstructorRef): DeleteRef {
        assert!(ref.can_delete, error::permission_denied(ECANNOT_DELETE));
        DeleteRef { self: ref.self }
    }

    /// The lasting right to move the object.
    public fun generate_transfer_ref(ref: &ConstructorRef): TransferRef {
        assert_transferable(ref.self);
        TransferRef { self: ref.self }
    }

    /// The right to move the object once, valid while its present owner has it.
    public fun generate_linear_transfer_ref(ref: &TransferRef): LinearTransferRef {
        assert_transferable(ref.self);
        LinearTransferRef { self: ref.self, owner: owner_at(ref.self) }
    }

    /// The new object's address.
    public fun address_from_constructor_ref(ref: &ConstructorRef): address {
        ref.self
    }

    /// The object's address.
    public fun address_from_extend_ref(ref: &ExtendRef): address {
        ref.self
    }

    /// The object's address.
    public fun address_from_delete_ref(ref: &DeleteRef): address {
        ref.self
    }

    /// The new object, which must have its `T` by now.
    public fun object_from_constructor_ref<T: key>(ref: &ConstructorRef): Object<T> {
        address_to_object(ref.self)
    }

    /// The object, which must have a `T`.
    public fun object_from_delete_ref<T: key>(ref: &DeleteRef): Object<T> {
        address_to_object(ref.self)
    }

    // Ownership

    #[view]
    /// The account or object that owns the object directly.
    public fun owner<T: key>(object: Object<T>): address {
        owner_at(object.inner)
    }

    #[view]
    /// Whether `owner` owns the object directly.
    public fun is_owner<T: key>(object: Object<T>, owner: address): bool {
        owner_at(object.inner) == owner
    }

    #[view]
    /// Whether `owner` is the object, its owner, its owner's owner, and so on.
    public fun owns<T: key>(object: Object<T>, owner: address): bool {
        if (object.inner == owner) return true;
        let holder = owner_at(object.inner);
        let depth = 1;
        while (holder != owner) {
            assert!(depth < MAXIMUM_OBJECT_NESTING, error::out_of_range(EMAXIMUM_NESTING));
            if (!is_object(holder)) return false;
            holder = ObjectCore[holder].owner;
            depth += 1;
        };
        true
    }

    #[view]
    /// The first owner up the chain that is not an object.
    public fun root_owner<T: key>(object: Object<T>): address {
        let holder = owner_at(object.inner);
        while (is_object(holder)) {
            holder = ObjectCore[holder].owner;
        };
        holder
    }

    fun owner_at(object: address): address {
        assert!(exists<ObjectCore>(object), error::not_found(EOBJECT_DOES_NOT_EXIST));
        ObjectCore[object].owner
    }

    // Transfers

    /// Gives the object to `to`. The signer must own it, perhaps through other objects, and each of
    /// them must allow ungated transfers.
    public entry fun transfer<T: key>(owner: &signer, object: Object<T>, to: address) {
        transfer_raw(owner, object.inner, to);
    }

    /// `transfer`, by the object's address.
    public entry fun transfer_call(owner: &signer, object: address, to: address) {
        transfer_raw(owner, object, to);
    }

    /// `transfer`, to another object.
    public entry fun transfer_to_object<O: key, T: key>(
        owner: &signer,
        object: Object<O>,
        to: Object<T>
    ) {
        transfer_raw(owner, object.inner, to.inner);
    }

    /// `transfer`, by the object's address.
    public fun transfer_raw(owner: &signer, object: address, to: address) {
        assert!(is_object(object), error::not_found(EOBJECT_DOES_NOT_EXIST));
        let sender = signer::address_of(owner);
        let holder = ungated_owner(object);
        let depth = 1;
        while (holder != sender) {
            assert!(depth < MAXIMUM_OBJECT_NESTING, error::out_of_range(EMAXIMUM_NESTING));
            assert!(is_object(holder), error::permission_denied(ENOT_OBJECT_OWNER));
            holder = ungated_owner(holder);
            depth += 1;
        };
        if (ObjectCore[object].owner != to) hand_over(object, to);
    }

    /// Gives the object to `to`, whether or not it is gated or burnt.
    public fun transfer_with_ref(ref: LinearTransferRef, to: address) {
        let LinearTransferRef { self: object, owner } = ref;
        assert_transferable(object);
        if (exists<TombStone>(object)) {
            remove_tombstone(object);
        };
        assert!(ObjectCore[object].owner == owner, error::permission_denied(ENOT_OBJECT_OWNER));
        hand_over(object, to);
    }

    /// Whether the owner may transfer the object without its `TransferRef`.
    public fun ungated_transfer_allowed<T: key>(object: Object<T>): bool {
        assert!(is_object(object.inner), error::not_found(EOBJECT_DOES_NOT_EXIST));
        ObjectCore[object.inner].allow_ungated_transfer
    }

    /// Lets the owner transfer the object.
    public fun enable_ungated_transfer(ref: &TransferRef) {
        assert_transferable(ref.self);
        ObjectCore[ref.self].allow_ungated_transfer = true;
    }

    /// Leaves the `TransferRef` as the only way to transfer the object.
    public fun disable_ungated_transfer(ref: &TransferRef) {
        ObjectCore[ref.self].allow_ungated_transfer = false;
    }

    /// Ties the object to its owner for good. Not even a `TransferRef` moves it.
    public fun set_untransferable(ref: &ConstructorRef) {
        ObjectCore[ref.self].allow_ungated_transfer = false;
        move_to(&generate_signer(ref), Untransferable {});
    }

    #[view]
    /// Whether the object is tied to its owner for good.
    public fun is_untransferable<T: key>(object: Object<T>): bool {
        exists<Untransferable>(object.inner)
    }

    /// Aborts: permissioned signers are not supported.
    public fun grant_permission<T>(
        _master: &signer,
        _permissioned_signer: &signer,
        _object: Object<T>
    ) {
        permissioned_signer::refuse_grant();
    }

    /// Does nothing, as an ordinary signer needs no permission.
    public fun grant_permission_with_transfer_ref(
        _permissioned_signer: &signer,
        _ref: &TransferRef
    ) {}

    fun assert_transferable(object: address) {
        assert!(
            !exists<Untransferable>(object), error::permission_denied(EOBJECT_NOT_TRANSFERRABLE)
        );
    }

    fun ungated_owner(object: address): address {
        let core = &ObjectCore[object];
        assert!(core.allow_ungated_transfer, error::permission_denied(ENO_UNGATED_TRANSFERS));
        core.owner
    }

    fun hand_over(object: address, to: address) {
        let core = &mut ObjectCore[object];
        let from = core.owner;
        core.owner = to;
        if (features::module_event_migration_enabled()) {
            event::emit(Transfer { object, from, to });
        } else {
            event::emit_event(&mut core.transfer_events, TransferEvent { object, from, to });
        };
    }

    // Burning

    /// Marks an unwanted object, so that wallets hide it. It keeps its owner, who can `unburn` it.
    public entry fun burn<T: key>(owner: &signer, object: Object<T>) {
        let original_owner = signer::address_of(owner);
        assert!(is_owner(object, original_owner), error::permission_denied(ENOT_OBJECT_OWNER));
        assert!(!is_burnt(object), EOBJECT_ALREADY_BURNT);
        move_to(&create_signer::create_signer(object.inner), TombStone { original_owner });
    }

    /// Removes the mark that `burn` left, and reclaims an object that was sent to the burn address.
    public entry fun unburn<T: key>(original_owner: &signer, object: Object<T>) {
        assert!(is_burnt(object), error::invalid_argument(EOBJECT_NOT_BURNT));
        let claimant = signer::address_of(original_owner);
        let burner = remove_tombstone(object.inner);
        let holder = ObjectCore[object.inner].owner;
        if (holder == claimant) return;
        assert!(
            holder == BURN_ADDRESS && burner == claimant,
            error::permission_denied(ENOT_OBJECT_OWNER)
        );
        hand_over(object.inner, claimant);
    }

    #[view]
    /// Whether the object is marked as unwanted.
    public fun is_burnt<T: key>(object: Object<T>): bool {
        exists<TombStone>(object.inner)
    }

    fun remove_tombstone(object: address): address {
        let TombStone { original_owner } = move_from<TombStone>(object);
        original_owner
    }

    native fun create_user_derived_object_address_impl(
        source: address,
        derive_from: address
    ): address;

    native fun exists_at<T: key>(object: address): bool;

    // For tests

    #[test_only]
    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// A sample object that can own another.
    struct Hero has key {
        equip_events: EventHandle<HeroEquipEvent>,
        weapon: Option<Object<Weapon>>,
    }

    #[test_only]
    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// A sample object for a `Hero` to own.
    struct Weapon has key {}

    #[test_only]
    struct HeroEquipEvent has drop, store {
        weapon_id: Option<Object<Weapon>>,
    }

    #[test_only]
    /// Burns the object and sends it to the burn address, as Aptos once did.
    public fun burn_object_with_transfer<T: key>(owner: &signer, object: Object<T>) {
        burn(owner, object);
        hand_over(object.inner, BURN_ADDRESS);
    }

    #[test_only]
    /// The creator's object named "hero".
    public fun create_hero(creator: &signer): (ConstructorRef, Object<Hero>) {
        let hero = create_named_object(creator, b"hero");
        let hero_signer = &generate_signer(&hero);
        move_to(
            hero_signer,
            Hero { equip_events: new_event_handle(hero_signer), weapon: option::none() }
        );
        let object = object_from_constructor_ref(&hero);
        (hero, object)
    }

    #[test_only]
    /// The creator's object named "weapon".
    public fun create_weapon(creator: &signer): (ConstructorRef, Object<Weapon>) {
        let weapon = create_named_object(creator, b"weapon");
        move_to(&generate_signer(&weapon), Weapon {});
        let object = object_from_constructor_ref(&weapon);
        (weapon, object)
    }

    #[test_only]
    /// Gives the weapon to the hero.
    public fun hero_equip(owner: &signer, hero: Object<Hero>, weapon: Object<Weapon>) {
        transfer_to_object(owner, weapon, hero);
        arm(hero, option::some(weapon));
    }

    #[test_only]
    /// Takes the weapon back from the hero.
    public fun hero_unequip(owner: &signer, hero: Object<Hero>, weapon: Object<Weapon>) {
        transfer(owner, weapon, signer::address_of(owner));
        arm(hero, option::none());
    }

    #[test_only]
    fun arm(hero: Object<Hero>, weapon: Option<Object<Weapon>>) {
        let state = &mut Hero[hero.inner];
        state.weapon = weapon;
        event::emit_event(&mut state.equip_events, HeroEquipEvent { weapon_id: weapon });
    }
}
