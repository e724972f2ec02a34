/// Marker types that make `crypto_algebra` work on the curve BLS12-381.
///
/// Points are written as Zcash writes them: big-endian, the imaginary part before the real one,
/// with the top three bits saying "compressed", "infinity" and "the greater y".
module aptos_std::bls12381_algebra {
    /// The scalars: integers modulo the 255-bit order of the three groups.
    struct Fr {}

    /// 32 bytes, little-endian.
    struct FormatFrLsb {}

    /// 32 bytes, big-endian.
    struct FormatFrMsb {}

    /// The field in which pairings lie, built with u² = -1, v³ = u + 1 and w² = v.
    struct Fq12 {}

    /// 576 bytes: twelve little-endian coefficients, the lowest first.
    struct FormatFq12LscLsb {}

    /// The group of prime order on y² = x³ + 4.
    struct G1 {}

    /// 48 bytes.
    struct FormatG1Compr {}

    /// 96 bytes.
    struct FormatG1Uncompr {}

    /// The group of the same order on the twist y² = x³ + 4(u + 1).
    struct G2 {}

    /// 96 bytes.
    struct FormatG2Compr {}

    /// 192 bytes.
    struct FormatG2Uncompr {}

    /// The group of pairings, inside `Fq12`. Its `add` is that field's `mul`.
    struct Gt {}

    /// The same bytes as `FormatFq12LscLsb`.
    struct FormatGt {}

    /// RFC 9380's suite for G1, with SHA-256.
    struct HashG1XmdSha256SswuRo {}

    /// Its counterpart for G2.
    struct HashG2XmdSha256SswuRo {}
}
