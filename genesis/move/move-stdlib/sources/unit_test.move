#[test_only]
/// Support for Move unit tests.
module std::unit_test {
    /// `num_signers` signers with distinct addresses, the same ones on every call.
    public native fun create_signers_for_testing(num_signers: u64): vector<signer>;
}
