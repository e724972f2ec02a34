#[test_only]
module counter::counter_tests {
    use counter::counter;

    #[test(account = @0xa)]
    fun steps_add_up(account: &signer) {
        counter::increment(account, 2);
        counter::increment(account, 3);
        assert!(counter::value(@0xa) == 5);
    }

    #[test(account = @0xa)]
    #[expected_failure(abort_code = 0x10001, location = counter)]
    fun a_step_of_zero_is_refused(account: &signer) {
        counter::increment(account, 0);
    }
}
