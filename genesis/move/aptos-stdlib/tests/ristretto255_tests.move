#[test_only]
module aptos_std::ristretto255_tests {
    use std::bcs;
    use aptos_std::ristretto255::{Self as group, RistrettoPoint, Scalar};
    use aptos_std::ristretto255_elgamal as elgamal;
    use aptos_std::ristretto255_pedersen as pedersen;

    // The points are from appendix A of RFC 9496.
    const TWO_G: vector<u8> = x"6a493210f7499cd17fecb510ae0cea23a110e8d5b901f8acadd3095c73a3b919";
    const THREE_G: vector<u8> = x"94741f5d5d52755ece4f23f044ee27d5d1ea1e2bd196b462166b16152a9d0259";
    const ORDER: u256 = 0x1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed;

    fun scalar(number: u64): Scalar {
        group::new_scalar_from_u64(number)
    }

    fun encode(point: &RistrettoPoint): vector<u8> {
        group::point_to_bytes(&group::point_compress(point))
    }

    #[test]
    fun every_way_to_multiply_gives_the_published_point() {
        let (g, two_g) = (group::basepoint(), group::new_point_from_bytes(TWO_G).extract());
        let (two, minus_one) = (scalar(2), group::scalar_neg(&scalar(1)));
        assert!(encode(&group::basepoint_mul(&two)) == TWO_G);
        assert!(encode(&group::point_mul(&g, &scalar(3))) == THREE_G);
        assert!(encode(&group::basepoint_double_mul(&two, &two_g, &minus_one)) == THREE_G);
        assert!(encode(&group::double_scalar_mul(&minus_one, &g, &two, &two_g)) == THREE_G);
        let sum = group::multi_scalar_mul(&vector[g, two_g], &vector[minus_one, two]);
        assert!(encode(&sum) == THREE_G);
    }

    #[test]
    fun text_hashes_to_the_published_point() {
        let text = b"Ristretto is traditionally a short shot of espresso coffee";
        let expected = x"3066f82a1a747d45120d1740f14358531a8f04bbffe6a819f86dfe50f44a0a46";
        assert!(encode(&group::new_point_from_sha2_512(text)) == expected);
    }

    #[test]
    fun bad_encodings_are_no_points() {
        vector[
            x"00ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff",
            x"edffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
            x"0100000000000000000000000000000000000000000000000000000000000000",
            x"26948d35ca62e643e26a83177332e6b6afeb9d08e4268b650f1f5bbd8d81d371",
            x"00"
        ].for_each(|bytes| {
            assert!(group::new_point_from_bytes(bytes).is_none());
            assert!(group::new_compressed_point_from_bytes(bytes).is_none());
        });
    }

    #[test]
    fun assigning_changes_the_point_and_not_its_clone() {
        let point = group::basepoint();
        let clone = group::point_clone(&point);
        group::point_add_assign(&mut point, &clone);
        assert!(encode(&point) == TWO_G && group::point_equals(&clone, &group::basepoint()));
    }

    #[test]
    fun scalars_wrap_at_the_order() {
        assert!(group::new_scalar_from_bytes(bcs::to_bytes(&ORDER)).is_none());
        let wrapped =
            group::new_scalar_reduced_from_32_bytes(bcs::to_bytes(&(ORDER + 5))).extract();
        let inverse = group::scalar_invert(&wrapped).extract();
        assert!(group::scalar_is_one(&group::scalar_mul(&inverse, &scalar(5))));
        assert!(group::scalar_invert(&group::scalar_zero()).is_none());
    }

    #[test]
    #[expected_failure(abort_code = 0x90004, location = group)]
    fun a_session_holds_ten_thousand_points() {
        for (count in 0..10001) {
            group::point_identity();
        }
    }

    #[test]
    fun commitments_add_their_values() {
        let sum = pedersen::new_commitment_for_bulletproof(&scalar(2), &scalar(10));
        let other = pedersen::new_commitment_for_bulletproof(&scalar(3), &scalar(20));
        pedersen::commitment_add_assign(&mut sum, &other);
        let expected = pedersen::new_commitment_for_bulletproof(&scalar(5), &scalar(30));
        assert!(pedersen::commitment_equals(&sum, &expected));
    }

    #[test]
    fun a_sum_of_ciphertexts_decrypts_to_the_sum() {
        let secret = scalar(99);
        let key = elgamal::pubkey_from_secret_key(&secret);
        let hidden = elgamal::new_ciphertext_with_basepoint(&scalar(1), &scalar(42), &key);
        let sum =
            elgamal::ciphertext_add(&hidden, &elgamal::new_ciphertext_no_randomness(&scalar(2)));
        let read = elgamal::new_ciphertext_from_bytes(elgamal::ciphertext_to_bytes(&sum)).extract();
        let (left, right) = elgamal::ciphertext_as_points(&read);
        assert!(encode(&group::point_sub(left, &group::point_mul(right, &secret))) == THREE_G);
    }
}
