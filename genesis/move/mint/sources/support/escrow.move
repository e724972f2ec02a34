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
    use aptos_framework::dispatchable_fungible_asset;
    use aptos_framework::fungible_asset::{Self, FungibleAsset, Metadata};
    use aptos_framework::object::{Self, ConstructorRef, ExtendRef, Object};
    use aptos_framework::primary_fungible_store;
    use treadmill::amounts;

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

    /// Sees to it that `amount` more will fit beside the `counted` that the market knows of.
    ///
    /// Anyone can send assets to the holder's address, even before it exists, and a store holds 64
    /// bits. So gifts that are in the way go to a new store, which belongs to nobody. Call this
    /// before entering a guard, or an outflow cap would take their removal for a loss.
    public fun make_room(self: &Escrow, asset: Object<Metadata>, counted: u64, amount: u64) {
        let held = primary_fungible_store::balance(self.holder(), asset);
        if (amounts::fits((held as u256) + (amount as u256))) return;
        amounts::assert_sum_fits(counted, amount);
        let store = primary_fungible_store::primary_store(self.holder(), asset);
        let aside = fungible_asset::create_store(&object::create_object(NOBODY), asset);
        dispatchable_fungible_asset::transfer(&self.as_signer(), store, aside, held - counted);
    }

    public fun collect(self: &Escrow, payer: &signer, asset: Object<Metadata>, amount: u64) {
        transfer_exactly(payer, self.holder(), asset, amount);
    }

    public fun pay(self: &Escrow, recipient: address, asset: Object<Metadata>, amount: u64) {
        transfer_exactly(&self.as_signer(), recipient, asset, amount);
    }

    /// Pays, unless the recipient's store is frozen or too full. Returns whether it did. It is for
    /// paying a third party, whose trouble must not stop the trade.
    public fun try_pay(
        self: &Escrow,
        recipient: address,
        asset: Object<Metadata>,
        amount: u64
    ): bool {
        if (amount == 0) return true;
        let can_receive =
            recipient != self.holder()
                && !primary_fungible_store::is_frozen(recipient, asset)
                && amounts::fits((balance(recipient, asset) as u256) + (amount as u256));
        if (can_receive) self.pay(recipient, asset, amount);
        can_receive
    }

    /// Takes an amount out, to hand to other code.
    public fun take(self: &Escrow, asset: Object<Metadata>, amount: u64): FungibleAsset {
        let had = balance(self.holder(), asset);
        let taken = primary_fungible_store::withdraw(&self.as_signer(), asset, amount);
        assert!(
            fungible_asset::amount(&taken) == amount
                && balance(self.holder(), asset) + (amount as u128) == had,
            error::aborted(EINEXACT_TRANSFER)
        );
        taken
    }

    /// Whether the asset's issuer has frozen what the escrow holds of it.
    public fun is_frozen(self: &Escrow, asset: Object<Metadata>): bool {
        primary_fungible_store::is_frozen(self.holder(), asset)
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
