#[test_only]
module aptos_framework::multisig_account_tests {
    use std::hash;
    use std::signer;
    use std::string;
    use aptos_framework::account;
    use aptos_framework::event;
    use aptos_framework::multisig_account;
    use aptos_framework::timestamp;

    const PAYLOAD: vector<u8> = b"payload";

    /// Creates an account that any two of 0xa11ce, 0xb0b and 0xca7 control, with one proposal by
    /// the first.
    fun two_of_three(alice: &signer): address {
        timestamp::set_time_has_started_for_testing(&account::create_signer_for_test(@0x1));
        let multisig = multisig_account::get_next_multisig_account_address(@0xa11ce);
        multisig_account::create_with_owners(alice, vector[@0xb0b, @0xca7], 2, vector[], vector[]);
        multisig_account::create_transaction(alice, multisig, PAYLOAD);
        multisig
    }

    fun execute(owner: &signer, multisig: address, payload: vector<u8>) {
        multisig_account::validate_multisig_transaction(owner, multisig, payload);
        let executor = signer::address_of(owner);
        multisig_account::successful_transaction_execution_cleanup(executor, multisig, payload);
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    fun executing_counts_as_approving(alice: &signer, bob: &signer) {
        let multisig = two_of_three(alice);
        assert!(!multisig_account::can_be_executed(multisig, 1));
        assert!(multisig_account::get_next_transaction_payload(multisig, b"") == PAYLOAD);
        execute(bob, multisig, b"");
        assert!(multisig_account::last_resolved_sequence_number(multisig) == 1);
        assert!(multisig_account::get_pending_transactions(multisig).is_empty());
        assert!(event::emitted_events<multisig_account::Vote>().length() == 1);
    }

    #[test(alice = @0xa11ce, bob = @0xb0b, carol = @0xca7)]
    fun proposals_wait_their_turn(alice: &signer, bob: &signer, carol: &signer) {
        let multisig = two_of_three(alice);
        multisig_account::create_transaction_with_hash(alice, multisig, hash::sha3_256(b"second"));
        multisig_account::approve_transaction(bob, multisig, 2);
        assert!(!multisig_account::can_be_executed(multisig, 2));
        multisig_account::reject_transaction(bob, multisig, 1);
        multisig_account::execute_rejected_transaction(carol, multisig);
        assert!(multisig_account::can_be_executed(multisig, 2));
        execute(alice, multisig, b"second");
    }

    #[test(alice = @0xa11ce)]
    fun a_vote_can_be_changed(alice: &signer) {
        let multisig = two_of_three(alice);
        multisig_account::reject_transaction(alice, multisig, 1);
        let (voted, approved) = multisig_account::vote(multisig, 1, @0xa11ce);
        assert!(voted && !approved && multisig_account::can_reject(@0xb0b, multisig, 1));
        assert!(!multisig_account::can_reject(@0xe7e, multisig, 1));
    }

    #[test(alice = @0xa11ce)]
    fun the_bootstrapper_keeps_no_say(alice: &signer) {
        let multisig = multisig_account::get_next_multisig_account_address(@0xa11ce);
        let (keys, values) = (vector[string::utf8(b"name")], vector[b"ours"]);
        multisig_account::create_with_owners_then_remove_bootstrapper(
            alice, vector[@0xb0b], 1, keys, values
        );
        assert!(multisig_account::owners(multisig) == vector[@0xb0b]);
        assert!(multisig_account::metadata(multisig).values() == values);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x107d9, location = aptos_framework::multisig_account)]
    fun a_proposer_is_not_counted_twice(alice: &signer) {
        execute(alice, two_of_three(alice), PAYLOAD);
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    #[expected_failure(abort_code = 0x3000a, location = aptos_framework::multisig_account)]
    fun one_rejection_removes_nothing(alice: &signer, bob: &signer) {
        multisig_account::execute_rejected_transaction(bob, two_of_three(alice));
    }

    #[test(alice = @0xa11ce, bob = @0xb0b)]
    #[expected_failure(abort_code = 0x107da, location = aptos_framework::multisig_account)]
    fun another_payload_is_refused(alice: &signer, bob: &signer) {
        execute(bob, two_of_three(alice), b"other");
    }

    #[test(alice = @0xa11ce, eve = @0xe7e)]
    #[expected_failure(abort_code = 0x507d3, location = aptos_framework::multisig_account)]
    fun a_stranger_has_no_vote(alice: &signer, eve: &signer) {
        multisig_account::approve_transaction(eve, two_of_three(alice), 1);
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x30013, location = aptos_framework::multisig_account)]
    fun the_queue_is_bounded(alice: &signer) {
        let multisig = two_of_three(alice);
        for (i in 0..20) {
            multisig_account::create_transaction(alice, multisig, PAYLOAD);
        };
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10001, location = aptos_framework::multisig_account)]
    fun an_owner_is_listed_once(alice: &signer) {
        multisig_account::create_with_owners(alice, vector[@0xa11ce], 1, vector[], vector[]);
    }

    #[test]
    #[expected_failure(major_status = 4008, location = multisig_account)]
    fun a_missing_account_is_noticed_before_a_bad_number() {
        multisig_account::can_be_rejected(@0xb0b, 0);
    }
}
