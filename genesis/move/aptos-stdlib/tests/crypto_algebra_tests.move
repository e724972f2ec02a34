#[test_only]
module aptos_std::crypto_algebra_tests {
    use std::bcs;
    use std::vector;
    use aptos_std::bls12381_algebra as bls;
    use aptos_std::bn254_algebra as bn;
    use aptos_std::crypto_algebra::{
        Self, add, deserialize, double, downcast, eq, from_u64, hash_to, inv, mul, multi_scalar_mul,
        neg, one, order, pairing, rand_insecure, serialize, upcast, zero
    };

    /// Zeros, but for the first byte and the last.
    fun framed(length: u64, first: u8, last: u8): vector<u8> {
        vector::range(0, length).map(|at| if (at == 0) first else if (at + 1 == length) last else 0)
    }

    fun refuses<S, F>(bytes: vector<u8>): bool {
        deserialize<S, F>(&bytes).is_none()
    }

    fun round_trips<S, F>() {
        let element = rand_insecure<S>();
        vector[zero(), element, neg(&element)].for_each(|each| {
            assert!(eq(&deserialize<S, F>(&serialize<S, F>(&each)).extract(), &each))
        });
    }

    #[test]
    fun each_format_reads_what_it_wrote() {
        round_trips<bls::Fr, bls::FormatFrMsb>();
        round_trips<bls::Fq12, bls::FormatFq12LscLsb>();
        round_trips<bls::G1, bls::FormatG1Uncompr>();
        round_trips<bls::G2, bls::FormatG2Compr>();
        round_trips<bn::Fq, bn::FormatFqLsb>();
        round_trips<bn::G1, bn::FormatG1Compr>();
        round_trips<bn::G2, bn::FormatG2Uncompr>();
        round_trips<bn::Gt, bn::FormatGt>();
    }

    #[test]
    /// The vectors for the empty message in appendices J.9.1 and J.10.1 of RFC 9380.
    fun hashing_gives_the_published_points() {
        let tag = b"QUUX-V01-CS02-with-BLS12381G1_XMD:SHA-256_SSWU_RO_";
        let point = hash_to<bls::G1, bls::HashG1XmdSha256SswuRo>(&tag, &b"");
        let x = x"052926add2207b76ca4fa57a8734416c8dc95e24501772c814278700eed6d1e4";
        assert!(serialize<bls::G1, bls::FormatG1Uncompr>(&point).slice(0, 32) == x);

        let tag = b"QUUX-V01-CS02-with-BLS12381G2_XMD:SHA-256_SSWU_RO_";
        let point = hash_to<bls::G2, bls::HashG2XmdSha256SswuRo>(&tag, &b"");
        let x = x"05cb8437535e20ecffaef7752baddf98034139c38452458baeefab379ba13dff";
        assert!(serialize<bls::G2, bls::FormatG2Uncompr>(&point).slice(0, 32) == x);
    }

    #[test]
    fun doubling_on_bn254_agrees_with_ethereum() {
        let x = 0x030644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd3u256;
        assert!(serialize<bn::G1, bn::FormatG1Compr>(&double(&one())) == bcs::to_bytes(&x));
    }

    #[test]
    fun the_generators_pair_to_the_same_element_as_on_aptos() {
        let paired = pairing<bls::G1, bls::G2, bls::Gt>(&one(), &one());
        assert!(serialize<bls::Gt, bls::FormatGt>(&paired).slice(0, 8) == x"b68917caaa0543a8");
        assert!(serialize<bn::Gt, bn::FormatGt>(&one()).slice(0, 8) == x"950e879d73631f5e");
    }

    #[test]
    fun what_is_off_the_curve_or_outside_the_group_is_refused() {
        assert!(refuses<bls::G1, bls::FormatG1Compr>(framed(48, 0x80, 1)));
        assert!(refuses<bls::G1, bls::FormatG1Compr>(framed(48, 0x80, 4)));
        // The point (0, 2) has order 3.
        assert!(refuses<bls::G1, bls::FormatG1Uncompr>(framed(96, 0, 2)));
        assert!(refuses<bls::G2, bls::FormatG2Compr>(framed(96, 0x80, 2)));
        assert!(refuses<bn::G1, bn::FormatG1Uncompr>(framed(64, 1, 1)));
        assert!(refuses<bn::G2, bn::FormatG2Compr>(framed(64, 1, 0)));
        assert!(refuses<bn::Gt, bn::FormatGt>(framed(384, 2, 0)));
        assert!(refuses<bn::Fr, bn::FormatFrLsb>(order<bn::Fr>()));
        assert!(refuses<bn::Fr, bn::FormatFrLsb>(x"01"));
    }

    #[test]
    fun only_bn254_overlooks_stray_bits_beside_infinity() {
        assert!(refuses<bls::G1, bls::FormatG1Compr>(framed(48, 0xc0, 1)));
        assert!(refuses<bls::G1, bls::FormatG1Compr>(framed(48, 0xe0, 0)));
        assert!(!refuses<bn::G1, bn::FormatG1Compr>(framed(32, 1, 0x40)));
        assert!(refuses<bn::G1, bn::FormatG1Compr>(framed(32, 0, 0xc0)));
    }

    #[test]
    fun the_target_group_adds_as_its_field_multiplies() {
        let generator = one<bn::Gt>();
        let in_field = upcast<bn::Gt, bn::Fq12>(&generator);
        let product = downcast<bn::Fq12, bn::Gt>(&mul(&in_field, &in_field)).extract();
        assert!(eq(&product, &add(&generator, &generator)));
        assert!(eq(&inv(&in_field).extract(), &upcast(&neg(&generator))));
        assert!(downcast<bn::Fq12, bn::Gt>(&from_u64(2)).is_none());
        assert!(inv(&zero<bn::Fq12>()).is_none());
    }

    #[test]
    #[expected_failure(abort_code = 0xc0001, location = crypto_algebra)]
    fun two_curves_do_not_mix() {
        pairing<bls::G1, bn::G2, bls::Gt>(&one(), &one());
    }

    #[test]
    #[expected_failure(abort_code = 0xc0001, location = crypto_algebra)]
    fun points_have_no_product() {
        mul<bn::G1>(&one(), &one());
    }

    #[test]
    #[expected_failure(abort_code = 0x10002, location = crypto_algebra)]
    fun each_point_needs_a_scalar() {
        multi_scalar_mul<bn::G1, bn::Fr>(&vector[one()], &vector[]);
    }

    #[test]
    #[expected_failure(abort_code = 0x90003, location = crypto_algebra)]
    fun a_session_holds_a_mebibyte_of_elements() {
        for (count in 0..((1 << 20) / 576 + 1)) {
            zero<bls::Gt>();
        }
    }
}
