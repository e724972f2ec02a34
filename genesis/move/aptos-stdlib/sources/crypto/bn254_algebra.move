/// Marker types that make `crypto_algebra` work on BN254, which Ethereum calls alt_bn128.
///
/// Points are written as arkworks writes them: little-endian, the real part before the imaginary
/// one, with the top two bits of the last byte saying "the greater y" and "infinity".
module aptos_std::bn254_algebra {
    /// The scalars: integers modulo the 254-bit order of the three groups.
    struct Fr {}

    /// 32 bytes, little-endian.
    struct FormatFrLsb {}

    /// 32 bytes, big-endian.
    struct FormatFrMsb {}

    /// The field of G1's coordinates.
    struct Fq {}

    /// 32 bytes, little-endian.
    struct FormatFqLsb {}

    /// 32 bytes, big-endian.
    struct FormatFqMsb {}

    /// The field in which pairings lie, built with u² = -1, v³ = u + 9 and w² = v.
    struct Fq12 {}

    /// 384 bytes: twelve little-endian coefficients, the lowest first.
    struct FormatFq12LscLsb {}

    /// All points of y² = x³ + 3.
    struct G1 {}

    /// 32 bytes.
    struct FormatG1Compr {}

    /// 64 bytes.
    struct FormatG1Uncompr {}

    /// The group of the same order on the twist y² = x³ + 3/(u + 9).
    struct G2 {}

    /// 64 bytes.
    struct FormatG2Compr {}

    /// 128 bytes.
    struct FormatG2Uncompr {}

    /// The group of pairings, inside `Fq12`. Its `add` is that field's `mul`.
    struct Gt {}

    /// The same bytes as `FormatFq12LscLsb`.
    struct FormatGt {}
}
