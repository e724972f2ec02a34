/// The group ristretto255 of RFC 9496, whose order is a prime just above 2^252, and its scalars.
///
/// Store a point as a `CompressedRistretto`, and decompress it to compute. Each `_assign` function
/// changes its first argument and returns it, which for a point saves making a new one.
module aptos_std::ristretto255 {
    use std::error;
    use std::features;
    use std::option::{Self, Option};

    /// Each point needs exactly one scalar.
    const E_DIFFERENT_NUM_POINTS_AND_SCALARS: u64 = 1;
    /// Pass at least one point.
    const E_ZERO_POINTS: u64 = 2;
    /// Pass at least one scalar.
    const E_ZERO_SCALARS: u64 = 3;
    /// A transaction may make 10,000 points at most. The `_assign` functions make none.
    const E_TOO_MANY_POINTS_CREATED: u64 = 4;
    /// This function needs the feature flag for Bulletproofs, which is off.
    const E_NATIVE_FUN_NOT_AVAILABLE: u64 = 5;

    /// The encoding of the scalar zero, and of the neutral point.
    const ZEROS: vector<u8> = x"0000000000000000000000000000000000000000000000000000000000000000";
    const ONE: vector<u8> = x"0100000000000000000000000000000000000000000000000000000000000000";
    const BASE_POINT: vector<u8> =
        x"e2f2ae0a6abc4e71a884a961c500515f58e30b6aa582dd8db6a65945e08d2d76";
    const HASH_BASE_POINT: vector<u8> =
        x"8c9240b456a9e6dc65c377a1048d745f94a08cdb7f44cbcd7b46f34048871134";

    /// A number below the group's order, in 32 little-endian bytes.
    struct Scalar has copy, drop, store {
        data: vector<u8>,
    }

    /// The 32 bytes of a point, known to be valid.
    struct CompressedRistretto has copy, drop, store {
        data: vector<u8>,
    }

    /// Stands for a point that the VM holds until the transaction ends.
    struct RistrettoPoint has drop {
        handle: u64,
    }

    public fun point_identity(): RistrettoPoint {
        wrap(point_identity_internal())
    }

    public fun point_identity_compressed(): CompressedRistretto {
        CompressedRistretto { data: ZEROS }
    }

    /// The standard generator.
    public fun basepoint(): RistrettoPoint {
        point_decompress(&basepoint_compressed())
    }

    public fun basepoint_compressed(): CompressedRistretto {
        CompressedRistretto { data: BASE_POINT }
    }

    /// A second generator, hashed from the first with SHA3-512, so that nobody knows their ratio.
    public fun hash_to_point_base(): RistrettoPoint {
        point_decompress(&CompressedRistretto { data: HASH_BASE_POINT })
    }

    /// None unless `bytes` are the one encoding of a point.
    public fun new_compressed_point_from_bytes(bytes: vector<u8>): Option<CompressedRistretto> {
        if (!point_is_canonical_internal(bytes)) return option::none();
        option::some(CompressedRistretto { data: bytes })
    }

    /// None unless `bytes` are the one encoding of a point.
    public fun new_point_from_bytes(bytes: vector<u8>): Option<RistrettoPoint> {
        let (handle, valid) = point_decompress_internal(bytes);
        if (valid) option::some(wrap(handle)) else option::none()
    }

    /// Maps the output of a hash to a point. None unless there are 64 bytes.
    public fun new_point_from_64_uniform_bytes(bytes: vector<u8>): Option<RistrettoPoint> {
        if (bytes.length() != 64) return option::none();
        option::some(wrap(new_point_from_64_uniform_bytes_internal(bytes)))
    }

    /// Hashes any bytes to a point.
    public fun new_point_from_sha2_512(sha2_512_input: vector<u8>): RistrettoPoint {
        wrap(new_point_from_sha512_internal(sha2_512_input))
    }

    /// An older name of `new_point_from_sha2_512`.
    public fun new_point_from_sha512(sha2_512_input: vector<u8>): RistrettoPoint {
        new_point_from_sha2_512(sha2_512_input)
    }

    public fun point_compress(point: &RistrettoPoint): CompressedRistretto {
        CompressedRistretto { data: point_compress_internal(point) }
    }

    public fun point_decompress(point: &CompressedRistretto): RistrettoPoint {
        let (handle, _valid) = point_decompress_internal(point.data);
        wrap(handle)
    }

    public fun point_to_bytes(point: &CompressedRistretto): vector<u8> {
        point.data
    }

    public fun compressed_point_to_bytes(point: CompressedRistretto): vector<u8> {
        point.data
    }

    /// A point that can be changed without changing the original.
    public fun point_clone(point: &RistrettoPoint): RistrettoPoint {
        assert_available();
        wrap(point_clone_internal(point.handle))
    }

    /// Compares points, where `==` would compare handles.
    public native fun point_equals(g: &RistrettoPoint, h: &RistrettoPoint): bool;

    public fun point_add(a: &RistrettoPoint, b: &RistrettoPoint): RistrettoPoint {
        wrap(point_add_internal(a, b, false))
    }

    public fun point_add_assign(a: &mut RistrettoPoint, b: &RistrettoPoint): &mut RistrettoPoint {
        point_add_internal(a, b, true);
        a
    }

    public fun point_sub(a: &RistrettoPoint, b: &RistrettoPoint): RistrettoPoint {
        wrap(point_sub_internal(a, b, false))
    }

    public fun point_sub_assign(a: &mut RistrettoPoint, b: &RistrettoPoint): &mut RistrettoPoint {
        point_sub_internal(a, b, true);
        a
    }

    public fun point_neg(a: &RistrettoPoint): RistrettoPoint {
        wrap(point_neg_internal(a, false))
    }

    public fun point_neg_assign(a: &mut RistrettoPoint): &mut RistrettoPoint {
        point_neg_internal(a, true);
        a
    }

    public fun point_mul(point: &RistrettoPoint, a: &Scalar): RistrettoPoint {
        wrap(point_mul_internal(point, a.data, false))
    }

    public fun point_mul_assign(point: &mut RistrettoPoint, a: &Scalar): &mut RistrettoPoint {
        point_mul_internal(point, a.data, true);
        point
    }

    /// `a` times the generator, for about a quarter of the gas of `point_mul`.
    public fun basepoint_mul(a: &Scalar): RistrettoPoint {
        wrap(basepoint_mul_internal(a.data))
    }

    /// `a` times `a_base`, plus `b` times the generator.
    public fun basepoint_double_mul(
        a: &Scalar,
        a_base: &RistrettoPoint,
        b: &Scalar
    ): RistrettoPoint {
        wrap(basepoint_double_mul_internal(a.data, a_base, b.data))
    }

    /// The sum of the two multiples.
    public fun double_scalar_mul(
        scalar1: &Scalar,
        point1: &RistrettoPoint,
        scalar2: &Scalar,
        point2: &RistrettoPoint
    ): RistrettoPoint {
        assert_available();
        wrap(double_scalar_mul_internal(point1.handle, point2.handle, scalar1.data, scalar2.data))
    }

    /// The sum of each point times the scalar at its position.
    public fun multi_scalar_mul(
        points: &vector<RistrettoPoint>,
        scalars: &vector<Scalar>
    ): RistrettoPoint {
        let (point_count, scalar_count) = (points.length(), scalars.length());
        assert!(point_count > 0, error::invalid_argument(E_ZERO_POINTS));
        assert!(scalar_count > 0, error::invalid_argument(E_ZERO_SCALARS));
        assert!(
            point_count == scalar_count,
            error::invalid_argument(E_DIFFERENT_NUM_POINTS_AND_SCALARS)
        );
        wrap(multi_scalar_mul_internal(points, scalars))
    }

    public fun scalar_zero(): Scalar {
        Scalar { data: ZEROS }
    }

    public fun scalar_one(): Scalar {
        Scalar { data: ONE }
    }

    public fun new_scalar_from_u8(byte: u8): Scalar {
        new_scalar_from_u64(byte as u64)
    }

    public fun new_scalar_from_u32(four_bytes: u32): Scalar {
        new_scalar_from_u64(four_bytes as u64)
    }

    public fun new_scalar_from_u64(eight_bytes: u64): Scalar {
        Scalar { data: scalar_from_u64_internal(eight_bytes) }
    }

    public fun new_scalar_from_u128(sixteen_bytes: u128): Scalar {
        Scalar { data: scalar_from_u128_internal(sixteen_bytes) }
    }

    /// None unless these are 32 bytes of a number below the order.
    public fun new_scalar_from_bytes(bytes: vector<u8>): Option<Scalar> {
        if (!scalar_is_canonical_internal(bytes)) return option::none();
        option::some(Scalar { data: bytes })
    }

    /// Any 32 bytes, modulo the order. None for another length.
    public fun new_scalar_reduced_from_32_bytes(bytes: vector<u8>): Option<Scalar> {
        if (bytes.length() != 32) return option::none();
        option::some(Scalar { data: scalar_reduced_from_32_bytes_internal(bytes) })
    }

    /// Any 64 bytes, modulo the order, which leaves no bias to speak of. None for another length.
    public fun new_scalar_uniform_from_64_bytes(bytes: vector<u8>): Option<Scalar> {
        if (bytes.length() != 64) return option::none();
        option::some(Scalar { data: scalar_uniform_from_64_bytes_internal(bytes) })
    }

    /// Hashes any bytes to a scalar.
    public fun new_scalar_from_sha2_512(sha2_512_input: vector<u8>): Scalar {
        Scalar { data: scalar_from_sha512_internal(sha2_512_input) }
    }

    /// An older name of `new_scalar_from_sha2_512`.
    public fun new_scalar_from_sha512(sha2_512_input: vector<u8>): Scalar {
        new_scalar_from_sha2_512(sha2_512_input)
    }

    public fun scalar_to_bytes(s: &Scalar): vector<u8> {
        s.data
    }

    public fun scalar_is_zero(s: &Scalar): bool {
        s.data == ZEROS
    }

    public fun scalar_is_one(s: &Scalar): bool {
        s.data == ONE
    }

    public fun scalar_equals(lhs: &Scalar, rhs: &Scalar): bool {
        lhs == rhs
    }

    public fun scalar_add(a: &Scalar, b: &Scalar): Scalar {
        Scalar { data: scalar_add_internal(a.data, b.data) }
    }

    public fun scalar_add_assign(a: &mut Scalar, b: &Scalar): &mut Scalar {
        *a = scalar_add(a, b);
        a
    }

    public fun scalar_sub(a: &Scalar, b: &Scalar): Scalar {
        Scalar { data: scalar_sub_internal(a.data, b.data) }
    }

    public fun scalar_sub_assign(a: &mut Scalar, b: &Scalar): &mut Scalar {
        *a = scalar_sub(a, b);
        a
    }

    public fun scalar_mul(a: &Scalar, b: &Scalar): Scalar {
        Scalar { data: scalar_mul_internal(a.data, b.data) }
    }

    public fun scalar_mul_assign(a: &mut Scalar, b: &Scalar): &mut Scalar {
        *a = scalar_mul(a, b);
        a
    }

    public fun scalar_neg(a: &Scalar): Scalar {
        Scalar { data: scalar_neg_internal(a.data) }
    }

    public fun scalar_neg_assign(a: &mut Scalar): &mut Scalar {
        *a = scalar_neg(a);
        a
    }

    /// None for zero.
    public fun scalar_invert(s: &Scalar): Option<Scalar> {
        if (scalar_is_zero(s)) return option::none();
        option::some(Scalar { data: scalar_invert_internal(s.data) })
    }

    inline fun wrap(handle: u64): RistrettoPoint {
        RistrettoPoint { handle }
    }

    inline fun assert_available() {
        assert!(features::bulletproofs_enabled(), error::invalid_state(E_NATIVE_FUN_NOT_AVAILABLE));
    }

    native fun point_identity_internal(): u64;

    native fun point_is_canonical_internal(bytes: vector<u8>): bool;

    native fun point_decompress_internal(bytes: vector<u8>): (u64, bool);

    native fun point_compress_internal(point: &RistrettoPoint): vector<u8>;

    native fun new_point_from_64_uniform_bytes_internal(bytes: vector<u8>): u64;

    native fun new_point_from_sha512_internal(message: vector<u8>): u64;

    native fun point_clone_internal(handle: u64): u64;

    native fun point_add_internal(a: &RistrettoPoint, b: &RistrettoPoint, in_place: bool): u64;

    native fun point_sub_internal(a: &RistrettoPoint, b: &RistrettoPoint, in_place: bool): u64;

    native fun point_neg_internal(a: &RistrettoPoint, in_place: bool): u64;

    native fun point_mul_internal(point: &RistrettoPoint, a: vector<u8>, in_place: bool): u64;

    native fun basepoint_mul_internal(a: vector<u8>): u64;

    native fun basepoint_double_mul_internal(
        a: vector<u8>,
        point: &RistrettoPoint,
        b: vector<u8>
    ): u64;

    native fun double_scalar_mul_internal(p: u64, q: u64, a: vector<u8>, b: vector<u8>): u64;

    native fun multi_scalar_mul_internal<P, S>(points: &vector<P>, scalars: &vector<S>): u64;

    native fun scalar_is_canonical_internal(bytes: vector<u8>): bool;

    native fun scalar_from_u64_internal(number: u64): vector<u8>;

    native fun scalar_from_u128_internal(number: u128): vector<u8>;

    native fun scalar_reduced_from_32_bytes_internal(bytes: vector<u8>): vector<u8>;

    native fun scalar_uniform_from_64_bytes_internal(bytes: vector<u8>): vector<u8>;

    native fun scalar_from_sha512_internal(message: vector<u8>): vector<u8>;

    native fun scalar_add_internal(a: vector<u8>, b: vector<u8>): vector<u8>;

    native fun scalar_sub_internal(a: vector<u8>, b: vector<u8>): vector<u8>;

    native fun scalar_mul_internal(a: vector<u8>, b: vector<u8>): vector<u8>;

    native fun scalar_neg_internal(a: vector<u8>): vector<u8>;

    native fun scalar_invert_internal(a: vector<u8>): vector<u8>;

    #[test_only]
    /// Drawn from the machine's randomness.
    public fun random_scalar(): Scalar {
        Scalar { data: random_scalar_internal() }
    }

    #[test_only]
    public fun random_point(): RistrettoPoint {
        basepoint_mul(&random_scalar())
    }

    #[test_only]
    native fun random_scalar_internal(): vector<u8>;
}
