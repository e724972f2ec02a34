#[test_only]
module aptos_std::capability_tests {
    use aptos_std::capability;

    struct Admin has drop {}

    #[test(root = @0xa, helper = @0xb)]
    fun a_delegate_acts_for_its_root(root: &signer, helper: &signer) {
        capability::create(root, &Admin {});
        capability::acquire(root, &Admin {}).delegate(&Admin {}, helper);
        assert!(capability::acquire(helper, &Admin {}).root_addr(&Admin {}) == @0xa);
        assert!(capability::acquire_linear(root, &Admin {}).linear_root_addr(&Admin {}) == @0xa);
    }

    #[test(root = @0xa, helper = @0xb)]
    #[expected_failure(abort_code = 0x60002, location = aptos_std::capability)]
    fun a_revoked_delegate_has_nothing(root: &signer, helper: &signer) {
        capability::create(root, &Admin {});
        let cap = capability::acquire(root, &Admin {});
        cap.delegate(&Admin {}, helper);
        cap.revoke(&Admin {}, @0xb);
        capability::acquire(helper, &Admin {});
    }
}
