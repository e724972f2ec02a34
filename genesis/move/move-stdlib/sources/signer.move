/// The proof that an account has authorised the running transaction.
module std::signer {
    /// The signer's address, by reference.
    public native fun borrow_address(s: &signer): &address;

    /// The signer's address.
    public fun address_of(s: &signer): address {
        *borrow_address(s)
    }
}
