/// ElGamal encryption in the exponent. Under the key Y = y·G, the value v with the randomness r is
/// the pair (v·G + r·Y, r·G). Adding ciphertexts adds their values.
module aptos_std::ristretto255_elgamal {
    use std::option::{Self, Option};
    use aptos_std::ristretto255::{Self, CompressedRistretto, RistrettoPoint, Scalar};

    const POINT_BYTES: u64 = 32;

    struct Ciphertext has drop {
        left: RistrettoPoint,
        right: RistrettoPoint,
    }

    /// A ciphertext that can be stored.
    struct CompressedCiphertext has copy, drop, store {
        left: CompressedRistretto,
        right: CompressedRistretto,
    }

    struct CompressedPubkey has copy, drop, store {
        point: CompressedRistretto,
    }

    /// None unless `bytes` encode a point.
    public fun new_pubkey_from_bytes(bytes: vector<u8>): Option<CompressedPubkey> {
        ristretto255::new_compressed_point_from_bytes(bytes).map(|point| CompressedPubkey { point })
    }

    public fun pubkey_to_bytes(pubkey: &CompressedPubkey): vector<u8> {
        ristretto255::point_to_bytes(&pubkey.point)
    }

    public fun pubkey_to_point(pubkey: &CompressedPubkey): RistrettoPoint {
        ristretto255::point_decompress(&pubkey.point)
    }

    public fun pubkey_to_compressed_point(pubkey: &CompressedPubkey): CompressedRistretto {
        pubkey.point
    }

    /// None unless `bytes` encode two points.
    public fun new_ciphertext_from_bytes(bytes: vector<u8>): Option<Ciphertext> {
        if (bytes.length() != 2 * POINT_BYTES) return option::none();
        let right = ristretto255::new_point_from_bytes(bytes.trim(POINT_BYTES));
        let left = ristretto255::new_point_from_bytes(bytes);
        if (left.is_none() || right.is_none()) return option::none();
        option::some(ciphertext_from_points(left.destroy_some(), right.destroy_some()))
    }

    /// Hides nothing, and is valid under every key. It serves to add a public amount.
    public fun new_ciphertext_no_randomness(val: &Scalar): Ciphertext {
        ciphertext_from_points(ristretto255::basepoint_mul(val), ristretto255::point_identity())
    }

    public fun ciphertext_from_points(left: RistrettoPoint, right: RistrettoPoint): Ciphertext {
        Ciphertext { left, right }
    }

    public fun ciphertext_from_compressed_points(
        left: CompressedRistretto,
        right: CompressedRistretto
    ): CompressedCiphertext {
        CompressedCiphertext { left, right }
    }

    public fun ciphertext_to_bytes(ct: &Ciphertext): vector<u8> {
        let CompressedCiphertext { left, right } = compress_ciphertext(ct);
        let bytes = ristretto255::compressed_point_to_bytes(left);
        bytes.append(ristretto255::compressed_point_to_bytes(right));
        bytes
    }

    public fun ciphertext_into_points(c: Ciphertext): (RistrettoPoint, RistrettoPoint) {
        let Ciphertext { left, right } = c;
        (left, right)
    }

    public fun ciphertext_as_points(c: &Ciphertext): (&RistrettoPoint, &RistrettoPoint) {
        (&c.left, &c.right)
    }

    /// The half that depends on the value.
    public fun get_value_component(ct: &Ciphertext): &RistrettoPoint {
        &ct.left
    }

    public fun compress_ciphertext(ct: &Ciphertext): CompressedCiphertext {
        let left = ristretto255::point_compress(&ct.left);
        CompressedCiphertext { left, right: ristretto255::point_compress(&ct.right) }
    }

    public fun decompress_ciphertext(ct: &CompressedCiphertext): Ciphertext {
        let left = ristretto255::point_decompress(&ct.left);
        Ciphertext { left, right: ristretto255::point_decompress(&ct.right) }
    }

    public fun ciphertext_clone(c: &Ciphertext): Ciphertext {
        let left = ristretto255::point_clone(&c.left);
        Ciphertext { left, right: ristretto255::point_clone(&c.right) }
    }

    /// True only if both the values and the randomness are equal.
    public fun ciphertext_equals(lhs: &Ciphertext, rhs: &Ciphertext): bool {
        ristretto255::point_equals(&lhs.left, &rhs.left)
            && ristretto255::point_equals(&lhs.right, &rhs.right)
    }

    public fun ciphertext_add(lhs: &Ciphertext, rhs: &Ciphertext): Ciphertext {
        by_halves(lhs, rhs, |a, b| ristretto255::point_add(a, b))
    }

    public fun ciphertext_add_assign(lhs: &mut Ciphertext, rhs: &Ciphertext) {
        let Ciphertext { left, right } = lhs;
        ristretto255::point_add_assign(left, &rhs.left);
        ristretto255::point_add_assign(right, &rhs.right);
    }

    public fun ciphertext_sub(lhs: &Ciphertext, rhs: &Ciphertext): Ciphertext {
        by_halves(lhs, rhs, |a, b| ristretto255::point_sub(a, b))
    }

    public fun ciphertext_sub_assign(lhs: &mut Ciphertext, rhs: &Ciphertext) {
        let Ciphertext { left, right } = lhs;
        ristretto255::point_sub_assign(left, &rhs.left);
        ristretto255::point_sub_assign(right, &rhs.right);
    }

    inline fun by_halves(
        lhs: &Ciphertext,
        rhs: &Ciphertext,
        combine: |&RistrettoPoint, &RistrettoPoint| RistrettoPoint
    ): Ciphertext {
        Ciphertext { left: combine(&lhs.left, &rhs.left), right: combine(&lhs.right, &rhs.right) }
    }

    #[test_only]
    public fun pubkey_from_secret_key(sk: &Scalar): CompressedPubkey {
        CompressedPubkey { point: ristretto255::point_compress(&ristretto255::basepoint_mul(sk)) }
    }

    #[test_only]
    /// Encrypts `v` with the randomness `r`, with `point` as G.
    public fun new_ciphertext(
        v: &Scalar,
        point: &RistrettoPoint,
        r: &Scalar,
        pubkey: &CompressedPubkey
    ): Ciphertext {
        let left = ristretto255::point_mul(&pubkey_to_point(pubkey), r);
        ristretto255::point_add_assign(&mut left, &ristretto255::point_mul(point, v));
        Ciphertext { left, right: ristretto255::point_mul(point, r) }
    }

    #[test_only]
    /// G is the group's generator.
    public fun new_ciphertext_with_basepoint(
        v: &Scalar,
        r: &Scalar,
        pubkey: &CompressedPubkey
    ): Ciphertext {
        new_ciphertext(v, &ristretto255::basepoint(), r, pubkey)
    }
}
