/// A guard layer that caps how much guarded calls take out of a store in a period.
///
/// It compares the store's balance before and after each call, so it holds even when the guarded
/// module pays out more than it declared. A deposit in a later call earns no allowance back, save
/// in a market, where anyone could otherwise use up the cap by going in and out. So the calls
/// `add_liquidity` and `remove_liquidity` count by their net outflow, and apart from them so do
/// `swap`, `buy` and `sell`.
module treadmill::outflow_cap {
    use std::bcs;
    use std::error;
    use std::string::String;
    use aptos_std::bcs_stream::{Self, BCSStream};
    use aptos_std::copyable_any::{Self, Any};
    use aptos_std::math128;
    use aptos_std::string_utils;
    use aptos_std::type_info;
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

    /// The flows of one period, which starts with the first call after the last one ended.
    struct Tally has copy, drop, store {
        start_seconds: u64,
        liquidity: Flow,
        trades: Flow,
        /// Nothing counts as coming in here.
        others: Flow,
    }

    struct Flow has copy, drop, store {
        inward: u128,
        outward: u128,
    }

    /// What a cap keeps in the place of a `Tally`, if it was attached before there were any.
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
            copyable_any::pack(new_tally(timestamp::now_seconds(), 0)),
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
    /// Notes the store's balance, and the period's flows so far.
    fun before(_call: &Call, configuration: &Any, state: &mut Any): vector<u8> {
        let (cap, now) = ((*configuration).unpack<Cap>(), timestamp::now_seconds());
        let tally = tally_in(*state);
        if (now - tally.start_seconds >= cap.period_seconds) tally = new_tally(now, 0);
        *state = copyable_any::pack(tally);
        let note = bcs::to_bytes(&balance(cap.store));
        note.append(bcs::to_bytes(&tally));
        note
    }

    #[persistent]
    fun after(call: &Call, configuration: &Any, state: &mut Any, note: vector<u8>) {
        let cap = (*configuration).unpack<Cap>();
        let note = &mut bcs_stream::new(note);
        let balance_before = bcs_stream::deserialize_u64(note);
        let tally = Tally {
            start_seconds: bcs_stream::deserialize_u64(note),
            liquidity: read_flow(note),
            trades: read_flow(note),
            others: read_flow(note),
        };
        let with_nested_calls = (*state).unpack<Tally>();
        let has_nested_calls = with_nested_calls != tally;
        tally.record(call.function(), balance_before as u128, balance(cap.store) as u128);
        assert!(tally.used() <= (cap.amount as u128), error::resource_exhausted(EOUTFLOW_CAPPED));

        // Calls nested in this one have counted their part of it already. The higher count stands.
        if (!has_nested_calls || tally.used() > with_nested_calls.used()) {
            *state = copyable_any::pack(tally);
        }
    }

    fun record(self: &mut Tally, function: vector<u8>, before: u128, after: u128) {
        let flow =
            if (vector[b"add_liquidity", b"remove_liquidity"].contains(&function)) {
                &mut self.liquidity
            } else if (vector[b"swap", b"buy", b"sell"].contains(&function)) {
                &mut self.trades
            } else {
                after = math128::min(before, after);
                &mut self.others
            };
        if (after > before) flow.inward += after - before else flow.outward += before - after;
    }

    fun used(self: &Tally): u128 {
        self.liquidity.net() + self.trades.net() + self.others.net()
    }

    fun net(self: &Flow): u128 {
        self.outward - math128::min(self.outward, self.inward)
    }

    fun new_tally(start_seconds: u64, outflow: u64): Tally {
        let none = Flow { inward: 0, outward: 0 };
        let others = Flow { inward: 0, outward: outflow as u128 };
        Tally { start_seconds, liquidity: none, trades: none, others }
    }

    fun tally_in(state: Any): Tally {
        if (*state.type_name() == type_info::type_name<Tally>()) return state.unpack();
        let Period { start_seconds, outflow } = state.unpack();
        new_tally(start_seconds, outflow)
    }

    fun read_flow(note: &mut BCSStream): Flow {
        Flow {
            inward: bcs_stream::deserialize_u128(note),
            outward: bcs_stream::deserialize_u128(note),
        }
    }

    /// A store that has been deleted holds nothing.
    fun balance(store: Object<FungibleStore>): u64 {
        if (!fungible_asset::store_exists(object::object_address(&store))) return 0;
        dispatchable_fungible_asset::derived_balance(store)
    }
}
