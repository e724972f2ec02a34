/// Checks for the addresses that the chain reserves for itself.
module aptos_framework::system_addresses {
    use std::error;
    use std::signer;

    friend aptos_framework::genesis;

    /// Only the core resources account, 0xa550c18, may do this.
    const ENOT_CORE_RESOURCE_ADDRESS: u64 = 1;
    /// Only the VM may do this.
    const EVM: u64 = 2;
    /// Only the framework account, 0x1, may do this.
    const ENOT_APTOS_FRAMEWORK_ADDRESS: u64 = 3;
    /// Only an account from 0x1 to 0xa may do this.
    const ENOT_FRAMEWORK_RESERVED_ADDRESS: u64 = 4;

    const RESERVED: vector<address> =
        vector[@0x1, @0x2, @0x3, @0x4, @0x5, @0x6, @0x7, @0x8, @0x9, @0xa];

    /// Whether `addr` is the core resources account.
    public fun is_core_resource_address(addr: address): bool {
        addr == @core_resources
    }

    /// Whether `addr` is 0x1.
    public fun is_aptos_framework_address(addr: address): bool {
        addr == @aptos_framework
    }

    /// Whether `addr` lies from 0x1 to 0xa.
    public fun is_framework_reserved_address(addr: address): bool {
        framework_reserved_addresses().contains(&addr)
    }

    /// Whether `addr` is 0x0, under which the VM acts.
    public fun is_vm_address(addr: address): bool {
        addr == @vm_reserved
    }

    /// Whether the VM is signing.
    public fun is_vm(account: &signer): bool {
        is_vm_address(signer::address_of(account))
    }

    /// Whether `addr` is 0x0 or 0x1.
    public fun is_reserved_address(addr: address): bool {
        is_vm_address(addr) || is_aptos_framework_address(addr)
    }

    /// Aborts unless the core resources account is signing.
    public fun assert_core_resource(account: &signer) {
        assert_core_resource_address(signer::address_of(account));
    }

    /// Aborts unless `addr` is the core resources account.
    public fun assert_core_resource_address(addr: address) {
        assert!(addr == @core_resources, error::permission_denied(ENOT_CORE_RESOURCE_ADDRESS));
    }

    /// Aborts unless 0x1 is signing.
    public fun assert_aptos_framework(account: &signer) {
        assert!(
            signer::address_of(account) == @aptos_framework,
            error::permission_denied(ENOT_APTOS_FRAMEWORK_ADDRESS)
        );
    }

    /// Aborts unless an account from 0x1 to 0xa is signing.
    public fun assert_framework_reserved_address(account: &signer) {
        assert_framework_reserved(signer::address_of(account));
    }

    /// Aborts unless `addr` lies from 0x1 to 0xa.
    public fun assert_framework_reserved(addr: address) {
        assert!(
            is_framework_reserved_address(addr),
            error::permission_denied(ENOT_FRAMEWORK_RESERVED_ADDRESS)
        );
    }

    /// Aborts unless the VM is signing.
    public fun assert_vm(account: &signer) {
        assert!(is_vm(account), error::permission_denied(EVM));
    }

    friend fun framework_reserved_addresses(): vector<address> {
        RESERVED
    }
}
