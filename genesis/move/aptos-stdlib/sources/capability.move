/// Access control by tokens that last for one transaction.
///
/// A module names a privilege with a type `Feature` that only it can construct, and passes such a
/// value as witness to each function here. It gives the privilege to a root account, which may
/// delegate it.
module aptos_std::capability {
    use std::error;
    use std::signer;

    /// The account is a root of this capability already.
    const ECAPABILITY_ALREADY_EXISTS: u64 = 1;
    /// The account neither owns this capability nor has it by delegation.
    const ECAPABILITY_NOT_FOUND: u64 = 2;
    /// The root account does not list this account as a delegate.
    const EDELEGATE: u64 = 3;

    /// Proof that the signer has the privilege. It cannot be stored.
    struct Cap<phantom Feature> has copy, drop {
        root: address,
    }

    /// Like `Cap`, but good for one use.
    struct LinearCap<phantom Feature> has drop {
        root: address,
    }

    /// Held by a root account.
    struct CapState<phantom Feature> has key {
        delegates: vector<address>,
    }

    /// Held by a delegate.
    struct CapDelegateState<phantom Feature> has key {
        root: address,
    }

    /// Makes the owner a root of the capability.
    public fun create<Feature>(owner: &signer, _feature_witness: &Feature) {
        assert!(
            !exists<CapState<Feature>>(signer::address_of(owner)),
            error::already_exists(ECAPABILITY_ALREADY_EXISTS)
        );
        move_to(owner, CapState<Feature> { delegates: vector[] });
    }

    /// The token, for a root or a delegate.
    public fun acquire<Feature>(requester: &signer, _feature_witness: &Feature): Cap<Feature> {
        Cap { root: root_of<Feature>(signer::address_of(requester)) }
    }

    /// The single-use token, for a root or a delegate.
    public fun acquire_linear<Feature>(
        requester: &signer,
        _feature_witness: &Feature
    ): LinearCap<Feature> {
        LinearCap { root: root_of<Feature>(signer::address_of(requester)) }
    }

    /// The root account behind the token.
    public fun root_addr<Feature>(self: Cap<Feature>, _feature_witness: &Feature): address {
        self.root
    }

    /// The root account behind the token.
    public fun linear_root_addr<Feature>(
        self: LinearCap<Feature>,
        _feature_witness: &Feature
    ): address {
        self.root
    }

    /// Makes `to` a delegate, unless it is one, of any root.
    public fun delegate<Feature>(self: Cap<Feature>, _feature_witness: &Feature, to: &signer) {
        let delegate = signer::address_of(to);
        if (!exists<CapDelegateState<Feature>>(delegate)) {
            CapState<Feature>[self.root].delegates.push_back(delegate);
            move_to(to, CapDelegateState<Feature> { root: self.root });
        };
    }

    /// Ends the delegation to `from`, if there is one.
    public fun revoke<Feature>(self: Cap<Feature>, _feature_witness: &Feature, from: address) {
        if (exists<CapDelegateState<Feature>>(from)) {
            CapState<Feature>[self.root].delegates.remove_value(&from);
            let CapDelegateState { .. } = move_from<CapDelegateState<Feature>>(from);
        };
    }

    fun root_of<Feature>(requester: address): address {
        if (!exists<CapDelegateState<Feature>>(requester)) {
            assert!(exists<CapState<Feature>>(requester), error::not_found(ECAPABILITY_NOT_FOUND));
            return requester
        };
        let root = CapDelegateState<Feature>[requester].root;
        assert!(
            CapState<Feature>[root].delegates.contains(&requester), error::invalid_state(EDELEGATE)
        );
        root
    }
}
