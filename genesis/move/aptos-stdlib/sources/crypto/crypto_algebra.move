/// Arithmetic in groups and fields, so that a scheme such as Groth16 is written once for any curve.
///
/// A type argument is a marker from `bls12381_algebra` or `bn254_algebra`. All groups are written
/// additively.
module aptos_std::crypto_algebra {
    use std::error;
    use std::features;
    use std::option::{Self, Option};

    /// The structure lacks this operation or format, or the markers are of different curves.
    const E_NOT_IMPLEMENTED: u64 = 1;
    /// The two vectors must be equally long.
    const E_NON_EQUAL_LENGTHS: u64 = 2;
    /// The elements made in one transaction may take 1 MiB at most.
    const E_TOO_MUCH_MEMORY_USED: u64 = 3;

    /// Stands for a value that the VM holds until the transaction ends. Serialize it to store it.
    struct Element<phantom S> has copy, drop {
        handle: u64,
    }

    /// The neutral element of addition.
    public fun zero<S>(): Element<S> {
        checked(|| zero_internal<S>())
    }

    /// A field's one, or a group's generator.
    public fun one<S>(): Element<S> {
        checked(|| one_internal<S>())
    }

    /// An integer as an element of a field.
    public fun from_u64<S>(value: u64): Element<S> {
        checked(|| from_u64_internal<S>(value))
    }

    /// How many elements there are, as a little-endian number.
    public fun order<S>(): vector<u8> {
        assert_enabled();
        order_internal<S>()
    }

    /// Compares values, where `==` would compare handles.
    public fun eq<S>(x: &Element<S>, y: &Element<S>): bool {
        assert_enabled();
        eq_internal<S>(x.handle, y.handle)
    }

    public fun neg<S>(x: &Element<S>): Element<S> {
        checked(|| neg_internal<S>(x.handle))
    }

    public fun add<S>(x: &Element<S>, y: &Element<S>): Element<S> {
        checked(|| add_internal<S>(x.handle, y.handle))
    }

    public fun sub<S>(x: &Element<S>, y: &Element<S>): Element<S> {
        checked(|| sub_internal<S>(x.handle, y.handle))
    }

    /// For fields only, as are `sqr`, `div` and `inv`.
    public fun mul<S>(x: &Element<S>, y: &Element<S>): Element<S> {
        checked(|| mul_internal<S>(x.handle, y.handle))
    }

    public fun sqr<S>(x: &Element<S>): Element<S> {
        checked(|| sqr_internal<S>(x.handle))
    }

    /// None if `y` is zero.
    public fun div<S>(x: &Element<S>, y: &Element<S>): Option<Element<S>> {
        attempted(|| div_internal<S>(x.handle, y.handle))
    }

    /// None for zero.
    public fun inv<S>(x: &Element<S>): Option<Element<S>> {
        attempted(|| inv_internal<S>(x.handle))
    }

    /// For groups only, as is `scalar_mul`.
    public fun double<S>(element_p: &Element<S>): Element<S> {
        checked(|| double_internal<S>(element_p.handle))
    }

    public fun scalar_mul<G, S>(element_p: &Element<G>, scalar_k: &Element<S>): Element<G> {
        checked(|| scalar_mul_internal<G, S>(element_p.handle, scalar_k.handle))
    }

    /// The sum of each point times its scalar, in G1 or G2.
    public fun multi_scalar_mul<G, S>(
        elements: &vector<Element<G>>,
        scalars: &vector<Element<S>>
    ): Element<G> {
        Element { handle: multi_scalar_mul_internal<G, S>(handles(elements), handles(scalars)) }
    }

    public fun pairing<G1, G2, Gt>(element_1: &Element<G1>, element_2: &Element<G2>): Element<Gt> {
        checked(|| pairing_internal<G1, G2, Gt>(element_1.handle, element_2.handle))
    }

    /// The sum of the pairings of partners, for less gas than pairing them one by one.
    public fun multi_pairing<G1, G2, Gt>(
        g1_elements: &vector<Element<G1>>,
        g2_elements: &vector<Element<G2>>
    ): Element<Gt> {
        checked(|| multi_pairing_internal<G1, G2, Gt>(handles(g1_elements), handles(g2_elements)))
    }

    /// Hashes `msg` to a point by the suite `H`. `dst` keeps one use of the hash apart from others.
    public fun hash_to<S, H>(dst: &vector<u8>, msg: &vector<u8>): Element<S> {
        checked(|| hash_to_internal<S, H>(dst, msg))
    }

    public fun serialize<S, F>(element: &Element<S>): vector<u8> {
        assert_enabled();
        serialize_internal<S, F>(element.handle)
    }

    /// None for a wrong length, a number that is too large, or anything outside the group.
    public fun deserialize<S, F>(bytes: &vector<u8>): Option<Element<S>> {
        attempted(|| deserialize_internal<S, F>(bytes))
    }

    /// An element of `Gt` as one of `Fq12`.
    public fun upcast<S, L>(element: &Element<S>): Element<L> {
        checked(|| upcast_internal<S, L>(element.handle))
    }

    /// An element of `Fq12` as one of `Gt`, if it is one.
    public fun downcast<L, S>(element_x: &Element<L>): Option<Element<S>> {
        attempted(|| downcast_internal<L, S>(element_x.handle))
    }

    inline fun checked<S>(compute: || u64): Element<S> {
        assert_enabled();
        Element { handle: compute() }
    }

    inline fun attempted<S>(compute: || (bool, u64)): Option<Element<S>> {
        assert_enabled();
        let (found, handle) = compute();
        if (found) option::some(Element { handle }) else option::none()
    }

    fun assert_enabled() {
        assert!(features::cryptography_algebra_enabled(), error::not_implemented(0));
    }

    fun handles<S>(elements: &vector<Element<S>>): vector<u64> {
        elements.map_ref(|element| element.handle)
    }

    native fun zero_internal<S>(): u64;

    native fun one_internal<S>(): u64;

    native fun from_u64_internal<S>(value: u64): u64;

    native fun order_internal<S>(): vector<u8>;

    native fun eq_internal<S>(x: u64, y: u64): bool;

    native fun neg_internal<S>(x: u64): u64;

    native fun add_internal<S>(x: u64, y: u64): u64;

    native fun sub_internal<S>(x: u64, y: u64): u64;

    native fun mul_internal<S>(x: u64, y: u64): u64;

    native fun sqr_internal<S>(x: u64): u64;

    native fun div_internal<S>(x: u64, y: u64): (bool, u64);

    native fun inv_internal<S>(x: u64): (bool, u64);

    native fun double_internal<G>(x: u64): u64;

    native fun scalar_mul_internal<G, S>(element: u64, scalar: u64): u64;

    native fun multi_scalar_mul_internal<G, S>(elements: vector<u64>, scalars: vector<u64>): u64;

    native fun pairing_internal<G1, G2, Gt>(left: u64, right: u64): u64;

    native fun multi_pairing_internal<G1, G2, Gt>(left: vector<u64>, right: vector<u64>): u64;

    native fun hash_to_internal<S, H>(tag: &vector<u8>, message: &vector<u8>): u64;

    native fun serialize_internal<S, F>(x: u64): vector<u8>;

    native fun deserialize_internal<S, F>(bytes: &vector<u8>): (bool, u64);

    native fun upcast_internal<S, L>(x: u64): u64;

    native fun downcast_internal<L, S>(x: u64): (bool, u64);

    #[test_only]
    /// An element drawn from the machine's randomness.
    public fun rand_insecure<S>(): Element<S> {
        checked(|| rand_insecure_internal<S>())
    }

    #[test_only]
    public fun enable_cryptography_algebra_natives(fx: &signer) {
        let flag = features::get_cryptography_algebra_natives_feature();
        features::change_feature_flags_for_testing(fx, vector[flag], vector[]);
    }

    #[test_only]
    native fun rand_insecure_internal<S>(): u64;
}
