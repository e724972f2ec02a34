#[test_only]
module std::error_tests {
    use std::error;

    #[test]
    fun the_category_is_the_third_byte() {
        assert!(error::invalid_argument(4) == 0x10004 && error::not_found(1) == 0x60001);
        assert!(error::permission_denied(0) == 0x50000 && error::unavailable(0xffff) == 0xdffff);
    }
}
