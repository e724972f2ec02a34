/// Where a market keeps other people's assets, and the only way that it moves them.
///
/// The framework lets an object's owner spend from every store that the object owns. So the assets
/// are not in the market's own object, but in a second one that belongs to nobody.
///
/// Every transfer runs the asset's hooks and is then measured at both ends. A hook may watch a
/// transfer or refuse it. One that changes the amount would make a quote untrue, so it aborts.
module treadmill::escrow {
    use std::error;
    use std::signer;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, ConstructorRef, ExtendRef, Object};
    use aptos_framework::primary_fungible_store;

    /// The payer holds less of the asset than this takes.
    const EINSUFFICIENT_BALANCE: u64 = 1;
    /// The asset's hook changed the amount, as a transfer fee does. Such an asset cannot be traded.
    const EINEXACT_TRANSFER: u64 = 2;
    /// A market cannot pay its own escrow. Name another recipient.
    const EPAYS_ITSELF: u64 = 3;

    const NOBODY: address = @0x0;

    /// Whoever holds this controls the assets. Keep it private.
    struct Escrow has store {
        control: ExtendRef,
    }

    /// The escrow of a market that is being created.
    public fun new(market: &ConstructorRef): Escrow {
        let creator = &object::generate_signer(market);
        let holder = &object::create_named_object(creator, b"escrow");
        object::transfer_raw(creator, object::address_from_constructor_ref(holder), NOBODY);
        object::set_untransferable(holder);
        Escrow { control: object::generate_extend_ref(holder) }
    }

    /// The address whose primary stores hold the assets.
    public fun holder(self: &Escrow): address {
        object::address_from_extend_ref(&self.control)
    }

    public fun as_signer(self: &Escrow): signer {
        object::generate_signer_for_extending(&self.control)
    }

    public fun collect(self: &Escrow, payer: &signer, asset: Object<Metadata>, amount: u64) {
        transfer_exactly(payer, self.holder(), asset, amount);
    }

    public fun pay(self: &Escrow, recipient: address, asset: Object<Metadata>, amount: u64) {
        transfer_exactly(&self.as_signer(), recipient, asset, amount);
    }

    fun transfer_exactly(payer: &signer, to: address, asset: Object<Metadata>, amount: u64) {
        if (amount == 0) return;
        let from = signer::address_of(payer);
        assert!(from != to, error::invalid_argument(EPAYS_ITSELF));
        let (payer_had, recipient_had) = (balance(from, asset), balance(to, asset));
        let moved = amount as u128;
        assert!(payer_had >= moved, error::invalid_argument(EINSUFFICIENT_BALANCE));

        primary_fungible_store::transfer(payer, asset, to, amount);

        assert!(
            balance(from, asset) == payer_had - moved
                && balance(to, asset) == recipient_had + moved,
            error::aborted(EINEXACT_TRANSFER)
        );
    }

    fun balance(owner: address, asset: Object<Metadata>): u128 {
        primary_fungible_store::balance(owner, asset) as u128
    }
}
