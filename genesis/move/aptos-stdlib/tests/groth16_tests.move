#[test_only]
/// Proves knowledge of a fourth root: x·x = s and s·s = y, where only y is public. The two
/// constraints are interpolated at 0 and 1.
module aptos_std::groth16_tests {
    use aptos_std::bls12381_algebra as bls;
    use aptos_std::bn254_algebra as bn;
    use aptos_std::crypto_algebra::{
        Element, add, div, eq, from_u64, mul, multi_pairing, multi_scalar_mul, neg, one, pairing,
        scalar_mul, sqr, sub
    };

    /// The secrets of the trusted set-up.
    struct Setup<phantom Fr> has drop {
        alpha: Element<Fr>,
        beta: Element<Fr>,
        gamma: Element<Fr>,
        delta: Element<Fr>,
        tau: Element<Fr>,
    }

    struct Proof<phantom G1, phantom G2> has drop {
        a: Element<G1>,
        b: Element<G2>,
        c: Element<G1>,
    }

    fun lift<G, Fr>(scalar: &Element<Fr>): Element<G> {
        scalar_mul(&one<G>(), scalar)
    }

    fun prove<G1, G2, Fr>(setup: &Setup<Fr>, root: u64): Proof<G1, G2> {
        let Setup { alpha, beta, delta, tau, .. } = setup;
        let (x, r, t) = (&from_u64<Fr>(root), &from_u64<Fr>(1001), &from_u64<Fr>(2002));
        let (s, first) = (&sqr(x), &sub(&one(), tau));
        // Both factors of each constraint are the same, and so are their polynomials.
        let factor = &add(&mul(x, first), &mul(s, tau));
        let remainder = &neg(&mul(&sqr(&sub(s, x)), &mul(first, tau)));
        let private = &add(&mul(&add(alpha, beta), factor), &add(&mul(s, first), remainder));
        let a = add(&add(alpha, factor), &mul(r, delta));
        let b = add(&add(beta, factor), &mul(t, delta));
        let bases = vector[div(private, delta).extract(), a, b, *delta].map(|each| lift(&each));
        let c = multi_scalar_mul(&bases, &vector[one(), *t, *r, neg(&mul(r, t))]);
        Proof { a: lift(&a), b: lift(&b), c }
    }

    fun check<G1, G2, Gt, Fr>() {
        let secret = from_u64<Fr>(0xfeed);
        let setup = &Setup {
            alpha: div(&from_u64(3), &secret).extract(),
            beta: from_u64(5),
            gamma: from_u64(7),
            delta: from_u64(11),
            tau: secret
        };
        let Setup { alpha, beta, gamma, delta, tau } = setup;
        let Proof<G1, G2> { a, b, c } = prove(setup, 3);
        let expected = pairing<G1, G2, Gt>(&lift(alpha), &lift(beta));
        let input_base = lift<G1, Fr>(&div(tau, gamma).extract());
        let right = vector[b, neg(&lift(gamma)), neg(&lift(delta))];
        vector[81, 82].for_each(|y| {
            let left = vector[a, scalar_mul(&input_base, &from_u64<Fr>(y)), c];
            assert!(eq(&multi_pairing(&left, &right), &expected) == (y == 81));
        });
    }

    #[test]
    fun a_proof_verifies_on_bls12_381_for_its_own_input_only() {
        check<bls::G1, bls::G2, bls::Gt, bls::Fr>();
    }

    #[test]
    fun a_proof_verifies_on_bn254_for_its_own_input_only() {
        check<bn::G1, bn::G2, bn::Gt, bn::Fr>();
    }
}
