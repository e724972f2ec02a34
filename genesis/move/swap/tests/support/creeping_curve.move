#[test_only]
/// A curve that is not pure: each quote finds it steeper.
module treadmill::creeping_curve {
    use std::string::utf8;
    use aptos_framework::object::Object;
    use treadmill::custom_curve::{Self, CustomCurve};
    use treadmill::world;

    struct Slope has key {
        step: u128,
    }

    public fun new(): Object<CustomCurve> {
        move_to(&world::issuer(), Slope { step: 0 });
        custom_curve::new(&world::issuer(), utf8(b"Creeping"), step)
    }

    public fun step(spot: u64, _delta: u64, is_up: bool): u128 {
        let step = &mut Slope[@treadmill].step;
        *step += 1;
        if (is_up) (spot as u128) + *step else (spot as u128) - *step
    }
}
