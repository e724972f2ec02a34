/// A guard layer that caps how much guarded calls take out of a store in a period.
///
/// It compares the store's balance before and after each call, so it holds even when the guarded
/// module pays out more than it declared. A deposit in a later call earns no allowance back.
module treadmill::outflow_cap {
    use std::bcs;
    use std::error;
    use std::string::String;
    use aptos_std::bcs_stream;
    use aptos_std::copyable_any::{Self, Any};
    use aptos_std::math64;
    use aptos_std::string_utils;
    use aptos_framework::dispatchable_fungible_asset;
    use aptos_framework::fungible_asset::{Self, FungibleStore};
    use aptos_framework::object::{Self, Object};
    use aptos_framework::timestamp;
    use treadmill::guard;
    use treadmill::guarded_call::Call;

    /// The call takes more from the store than is left of this period's cap. Take less, or wait.
    const EOUTFLOW_CAPPED: u64 = 1;
    /// The period must be at least one second.
    const EZERO_PERIOD: u64 = 2;

    struct Cap has copy, drop, store {
        store: Object<FungibleStore>,
        amount: u64,
        period_seconds: u64,
    }

    /// A period starts with the first call after the last one ended.
    struct Period has copy, drop, store {
        start_seconds: u64,
        outflow: u64,
    }

    /// Attaches a cap on `store`, or replaces it. Each store can have one.
    public entry fun attach(
        owner: &signer,
        subject: address,
        store: Object<FungibleStore>,
        amount: u64,
        period_seconds: u64
    ) {
        assert!(period_seconds != 0, error::invalid_argument(EZERO_PERIOD));
        let layer = guard::new_layer(
            name(object::object_address(&store)),
            copyable_any::pack(Cap { store, amount, period_seconds }),
            copyable_any::pack(Period { start_seconds: timestamp::now_seconds(), outflow: 0 }),
            before,
            after
        );
        guard::attach(owner, subject, layer);
    }

    #[view]
    /// The name of the layer for `store`: `outflow_cap@0x...`.
    public fun name(store: address): String {
        string_utils::format1(&b"outflow_cap{}", store)
    }

    #[persistent]
    /// Notes the store's balance, and the period's outflow so far.
    fun before(_call: &Call, configuration: &Any, state: &mut Any): vector<u8> {
        let cap = (*configuration).unpack<Cap>();
        let period = (*state).unpack<Period>();
        let now = timestamp::now_seconds();
        if (now - period.start_seconds >= cap.period_seconds) {
            period = Period { start_seconds: now, outflow: 0 };
            *state = copyable_any::pack(period);
        };
        let note = bcs::to_bytes(&balance(cap.store));
        note.append(bcs::to_bytes(&period.outflow));
        note
    }

    #[persistent]
    fun after(_call: &Call, configuration: &Any, state: &mut Any, note: vector<u8>) {
        let cap = (*configuration).unpack<Cap>();
        let note = bcs_stream::new(note);
        let balance_before = bcs_stream::deserialize_u64(&mut note);
        let outflow_before = bcs_stream::deserialize_u64(&mut note);
        let taken = balance_before - math64::min(balance_before, balance(cap.store));
        assert!(taken <= cap.amount - outflow_before, error::resource_exhausted(EOUTFLOW_CAPPED));

        // Calls nested in this one have added their part of `taken` already.
        let period = (*state).unpack<Period>();
        period.outflow = math64::max(period.outflow, outflow_before + taken);
        *state = copyable_any::pack(period);
    }

    /// A store that has been deleted holds nothing.
    fun balance(store: Object<FungibleStore>): u64 {
        if (!fungible_asset::store_exists(object::object_address(&store))) return 0;
        dispatchable_fungible_asset::derived_balance(store)
    }
}
