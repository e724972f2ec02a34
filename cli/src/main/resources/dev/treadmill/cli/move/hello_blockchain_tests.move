#[test_only]
module hello_blockchain::message_tests {
    use std::string::utf8;
    use hello_blockchain::message;

    #[test(alice = @0xa11ce)]
    fun the_last_message_stands(alice: &signer) {
        message::set_message(alice, utf8(b"first"));
        message::set_message(alice, utf8(b"second"));
        assert!(message::get_message(@0xa11ce) == utf8(b"second"));
    }
}
