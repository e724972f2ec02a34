/// The assertions of Move 2.4.
module language::assertions {
    struct Token has drop { id: u8 }

    fun next(counter: &mut u64): u64 {
        *counter += 1;
        *counter
    }

    #[test]
    fun operands_are_computed_once_and_messages_only_on_failure() {
        let n = 0;
        assert_eq!(next(&mut n), 1, b"{}", next(&mut n));
        assert_ne!(next(&mut n), 1, b"never shown");
        assert!(n == 2, b"{} {}", next(&mut n), n);
        assert_eq!(n, 2);
    }

    #[test]
    fun operands_need_no_copy_and_may_be_references() {
        let token = Token { id: 1 };
        assert_eq!(&token.id, &1);
        assert_eq!(token, Token { id: 1 });
    }

    #[test]
    #[expected_failure(abort_code = 0xCA26CBD9BE0B0000, location = Self)]
    fun a_message_comes_with_the_unspecified_code() {
        abort b"no"
    }

    #[test(who = @0xa)]
    fun the_frameworks_functions_are_methods(who: &signer) {
        assert_eq!(who.address_of(), @0xa);
    }
}
