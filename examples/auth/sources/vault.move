/// A vault with a flaw: it pays whoever asks. Only its guard layers limit the damage.
module example::vault {
    use std::signer;
    use aptos_framework::aptos_account;
    use aptos_framework::object::{Self, ExtendRef};
    use treadmill::guard::{Self, Gate};

    struct Vault has key {
        gate: Gate,
        /// The object that holds the APT.
        purse: ExtendRef,
    }

    /// Opens a vault at the owner's address, which is where its layers are attached.
    public entry fun open(owner: &signer, deposit_octas: u64) {
        let purse = object::generate_extend_ref(&object::create_named_object(owner, b"purse"));
        aptos_account::transfer(owner, object::address_from_extend_ref(&purse), deposit_octas);
        move_to(owner, Vault { gate: guard::new_gate(owner), purse });
    }

    public entry fun withdraw(user: &signer, vault: address, octas: u64) {
        let Vault { gate, purse } = &Vault[vault];
        let user = signer::address_of(user);
        let pass = gate.enter(b"withdraw", user, octas, vector[]);
        aptos_account::transfer(&object::generate_signer_for_extending(purse), user, octas);
        pass.leave();
    }
}
