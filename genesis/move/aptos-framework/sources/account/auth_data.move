/// What an authentication function is given to judge.
module aptos_framework::auth_data {
    use std::error;

    /// The authentication data is of the other kind, regular or derivable, than this accessor
    /// reads.
    const ENOT_REGULAR_AUTH_DATA: u64 = 1;
    /// The authentication data is not for a derivable account.
    const ENOT_DERIVABLE_AUTH_DATA: u64 = 2;

    /// The node builds this from the transaction, so the layout is fixed.
    enum AbstractionAuthData has copy, drop {
        V1 { digest: vector<u8>, authenticator: vector<u8> },
        DerivableV1 {
            digest: vector<u8>,
            abstract_signature: vector<u8>,
            abstract_public_key: vector<u8>
        },
    }

    /// The hash of the transaction that is to be authorised. A proof must be bound to it.
    public fun digest(self: &AbstractionAuthData): &vector<u8> {
        &self.digest
    }

    /// Whether the account's address is derived from the authentication function.
    public fun is_derivable(self: &AbstractionAuthData): bool {
        self is AbstractionAuthData::DerivableV1
    }

    /// The proof that came with the transaction.
    public fun authenticator(self: &AbstractionAuthData): &vector<u8> {
        assert!(!self.is_derivable(), error::invalid_argument(ENOT_REGULAR_AUTH_DATA));
        &self.authenticator
    }

    /// The proof that came with a derivable account's transaction.
    public fun derivable_abstract_signature(self: &AbstractionAuthData): &vector<u8> {
        assert!(self.is_derivable(), error::invalid_argument(ENOT_REGULAR_AUTH_DATA));
        &self.abstract_signature
    }

    /// The identity from which the account's address is derived.
    public fun derivable_abstract_public_key(self: &AbstractionAuthData): &vector<u8> {
        assert!(self.is_derivable(), error::invalid_argument(ENOT_DERIVABLE_AUTH_DATA));
        &self.abstract_public_key
    }

    #[test_only]
    /// Data as a regular account's function gets it.
    public fun create_auth_data(
        digest: vector<u8>,
        authenticator: vector<u8>
    ): AbstractionAuthData {
        AbstractionAuthData::V1 { digest, authenticator }
    }

    #[test_only]
    /// Data as a derivable account's function gets it.
    public fun create_derivable_auth_data(
        digest: vector<u8>,
        abstract_signature: vector<u8>,
        abstract_public_key: vector<u8>
    ): AbstractionAuthData {
        AbstractionAuthData::DerivableV1 { digest, abstract_signature, abstract_public_key }
    }
}
