/// Pedersen commitments. With two unrelated points G and H, v·G + r·H binds its maker to the value
/// v, and a random r hides it. Adding commitments adds their values.
module aptos_std::ristretto255_pedersen {
    use std::option::Option;
    use aptos_std::ristretto255::{Self, CompressedRistretto, RistrettoPoint, Scalar};

    struct Commitment has drop {
        point: RistrettoPoint,
    }

    /// Commits to `v` with the blinding `r`, over bases of the caller's choice.
    public fun new_commitment(
        v: &Scalar,
        val_base: &RistrettoPoint,
        r: &Scalar,
        rand_base: &RistrettoPoint
    ): Commitment {
        commitment_from_point(ristretto255::double_scalar_mul(v, val_base, r, rand_base))
    }

    /// G is the group's generator.
    public fun new_commitment_with_basepoint(
        v: &Scalar,
        r: &Scalar,
        rand_base: &RistrettoPoint
    ): Commitment {
        commitment_from_point(ristretto255::basepoint_double_mul(r, rand_base, v))
    }

    /// Uses the bases that the `_pedersen` functions of `ristretto255_bulletproofs` assume.
    public fun new_commitment_for_bulletproof(v: &Scalar, r: &Scalar): Commitment {
        new_commitment_with_basepoint(v, r, &randomness_base_for_bulletproof())
    }

    /// The H of `new_commitment_for_bulletproof`.
    public fun randomness_base_for_bulletproof(): RistrettoPoint {
        ristretto255::hash_to_point_base()
    }

    /// None unless `bytes` encode a point.
    public fun new_commitment_from_bytes(bytes: vector<u8>): Option<Commitment> {
        ristretto255::new_point_from_bytes(bytes).map(|point| Commitment { point })
    }

    public fun commitment_from_point(point: RistrettoPoint): Commitment {
        Commitment { point }
    }

    public fun commitment_from_compressed(point: &CompressedRistretto): Commitment {
        commitment_from_point(ristretto255::point_decompress(point))
    }

    public fun commitment_to_bytes(comm: &Commitment): vector<u8> {
        ristretto255::compressed_point_to_bytes(commitment_as_compressed_point(comm))
    }

    public fun commitment_as_point(c: &Commitment): &RistrettoPoint {
        &c.point
    }

    public fun commitment_as_compressed_point(c: &Commitment): CompressedRistretto {
        ristretto255::point_compress(&c.point)
    }

    public fun commitment_into_point(c: Commitment): RistrettoPoint {
        let Commitment { point } = c;
        point
    }

    public fun commitment_into_compressed_point(c: Commitment): CompressedRistretto {
        commitment_as_compressed_point(&c)
    }

    public fun commitment_clone(c: &Commitment): Commitment {
        commitment_from_point(ristretto255::point_clone(&c.point))
    }

    /// True only if both the values and the blindings are equal.
    public fun commitment_equals(lhs: &Commitment, rhs: &Commitment): bool {
        ristretto255::point_equals(&lhs.point, &rhs.point)
    }

    public fun commitment_add(lhs: &Commitment, rhs: &Commitment): Commitment {
        commitment_from_point(ristretto255::point_add(&lhs.point, &rhs.point))
    }

    public fun commitment_add_assign(lhs: &mut Commitment, rhs: &Commitment) {
        ristretto255::point_add_assign(&mut lhs.point, &rhs.point);
    }

    public fun commitment_sub(lhs: &Commitment, rhs: &Commitment): Commitment {
        commitment_from_point(ristretto255::point_sub(&lhs.point, &rhs.point))
    }

    public fun commitment_sub_assign(lhs: &mut Commitment, rhs: &Commitment) {
        ristretto255::point_sub_assign(&mut lhs.point, &rhs.point);
    }
}
