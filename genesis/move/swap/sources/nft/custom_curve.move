/// Price curves of users' own, for NFT pools.
///
/// A curve is one function, `step(spot, delta, is_up)`, which gives the next spot price up or down.
/// It is meant to be pure, and is handed nothing but those numbers. No answer is taken on trust:
/// a step must go the way that was asked, and the step back from it must not undercut the pool.
module treadmill::custom_curve {
    use std::option::{Self, Option};
    use std::signer;
    use std::string::String;
    use aptos_framework::event;
    use aptos_framework::object::{Self, Object};
    use treadmill::amounts;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Never changes, although the module of its function may be upgraded.
    struct CustomCurve has key {
        name: String,
        step: |u64, u64, bool| u128 has copy + drop + store,
    }

    #[event]
    struct Created has drop, store {
        curve: address,
        name: String,
    }

    /// A curve that any pool may use. `step` must be a public or `#[persistent]` function. It ends
    /// its curve by answering with more than fits in 64 bits.
    public fun new(
        creator: &signer,
        name: String,
        step: |u64, u64, bool| u128 has copy + drop + store
    ): Object<CustomCurve> {
        let constructor = &object::create_sticky_object(signer::address_of(creator));
        move_to(&object::generate_signer(constructor), CustomCurve { name, step });
        event::emit(Created { curve: object::address_from_constructor_ref(constructor), name });
        object::object_from_constructor_ref(constructor)
    }

    #[view]
    public fun name(curve: Object<CustomCurve>): String {
        CustomCurve[object::object_address(&curve)].name
    }

    #[view]
    /// The next spot price, unless the curve ends here or breaks a rule. With `up` and `down` for
    /// its steps, `down(up(s)) <= s <= up(s)` and `down(s) <= s <= up(down(s))`. So a purchase and
    /// a sale that undoes it never raise the pool's bid, nor a sale and a purchase lower its ask.
    public fun checked_step(
        curve: Object<CustomCurve>,
        spot: u64,
        delta: u64,
        is_up: bool
    ): Option<u64> {
        let step = CustomCurve[object::object_address(&curve)].step;
        let (start, next) = (spot as u128, step(spot, delta, is_up));
        if (!amounts::fits(next as u256)) return option::none();
        let back = step(next as u64, delta, !is_up);
        let (below, above) = if (is_up) (back, next) else (next, back);
        if (below <= start && start <= above) option::some(next as u64) else option::none()
    }
}
