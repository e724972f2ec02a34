#[test_only]
module std::features_tests {
    use std::features;

    #[test(framework = @0x1)]
    fun staged_changes_wait_for_the_epoch(framework: &signer) {
        let flag = features::get_blake2b_256_feature();
        features::change_feature_flags_for_testing(framework, vector[200], vector[flag]);
        features::change_feature_flags_for_next_epoch(framework, vector[flag], vector[200]);
        assert!(features::is_enabled(200) && !features::blake2b_256_enabled());
        features::on_new_epoch(framework);
        assert!(!features::is_enabled(200) && features::blake2b_256_enabled());
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x50001, location = std::features)]
    fun only_the_framework_changes_flags(alice: &signer) {
        features::change_feature_flags_for_next_epoch(alice, vector[1], vector[]);
    }
}
