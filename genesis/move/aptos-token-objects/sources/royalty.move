/// The share of a sale that a token's or a collection's creator asks for. Marketplaces read it;
/// nothing enforces it.
module aptos_token_objects::royalty {
    use std::error;
    use std::option::{Self, Option};
    use aptos_framework::object::{Self, ConstructorRef, ExtendRef, Object};

    friend aptos_token_objects::token;

    /// The object has no royalty.
    const EROYALTY_DOES_NOT_EXIST: u64 = 1;
    /// A royalty cannot be more than the whole price.
    const EROYALTY_EXCEEDS_MAXIMUM: u64 = 2;
    /// A royalty's denominator cannot be zero.
    const EROYALTY_DENOMINATOR_IS_ZERO: u64 = 3;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// `numerator / denominator` of the price goes to `payee_address`.
    struct Royalty has copy, drop, key {
        numerator: u64,
        denominator: u64,
        payee_address: address,
    }

    /// The right to change an object's royalty.
    struct MutatorRef has drop, store {
        inner: ExtendRef,
    }

    /// A royalty of at most the whole price.
    public fun create(numerator: u64, denominator: u64, payee_address: address): Royalty {
        assert!(denominator > 0, error::out_of_range(EROYALTY_DENOMINATOR_IS_ZERO));
        assert!(denominator >= numerator, error::out_of_range(EROYALTY_EXCEEDS_MAXIMUM));
        Royalty { numerator, denominator, payee_address }
    }

    /// Gives a new object a royalty.
    public fun init(ref: &ConstructorRef, royalty: Royalty) {
        move_to(&object::generate_signer(ref), royalty);
    }

    /// The right to change the royalty of the object that `ref` extends.
    public fun generate_mutator_ref(ref: ExtendRef): MutatorRef {
        MutatorRef { inner: ref }
    }

    /// Sets the object's royalty, whether or not it had one.
    public fun update(mutator_ref: &MutatorRef, royalty: Royalty) {
        let at = object::address_from_extend_ref(&mutator_ref.inner);
        if (exists_at(at)) delete(at);
        move_to(&object::generate_signer_for_extending(&mutator_ref.inner), royalty);
    }

    /// Whether the object at the address has a royalty.
    public fun exists_at(addr: address): bool {
        exists<Royalty>(addr)
    }

    /// The object's own royalty, if it has one.
    public fun get<T: key>(maybe_royalty: Object<T>): Option<Royalty> {
        let at = object::object_address(&maybe_royalty);
        if (exists_at(at)) option::some(Royalty[at]) else option::none()
    }

    /// The numerator of the share.
    public fun numerator(royalty: &Royalty): u64 {
        royalty.numerator
    }

    /// The denominator of the share.
    public fun denominator(royalty: &Royalty): u64 {
        royalty.denominator
    }

    /// Who is to be paid.
    public fun payee_address(royalty: &Royalty): address {
        royalty.payee_address
    }

    friend fun delete(addr: address) {
        assert!(exists_at(addr), error::not_found(EROYALTY_DOES_NOT_EXIST));
        move_from<Royalty>(addr);
    }
}
