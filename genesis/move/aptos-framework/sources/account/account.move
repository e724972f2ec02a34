/// Accounts: their keys, their sequence numbers, and the ways of acting for one without its key.
///
/// Every address is an account from the start, with itself as authentication key and 0 as sequence
/// number. The `Account` resource appears when one of those first changes.
module aptos_framework::account {
    use std::bcs;
    use std::error;
    use std::features;
    use std::hash;
    use std::option::{Self, Option};
    use std::signer;
    use aptos_std::ed25519;
    use aptos_std::from_bcs;
    use aptos_std::multi_ed25519;
    use aptos_std::multi_key;
    use aptos_std::single_key;
    use aptos_std::table::{Self, Table};
    use aptos_std::type_info::TypeInfo;
    use aptos_framework::chain_id;
    use aptos_framework::create_signer;
    use aptos_framework::event::{Self, EventHandle};
    use aptos_framework::guid::{Self, GUID};
    use aptos_framework::permissioned_signer;
    use aptos_framework::system_addresses;

    /// There is an account at this address already.
    const EACCOUNT_ALREADY_EXISTS: u64 = 1;
    /// The account has not been created.
    const EACCOUNT_DOES_NOT_EXIST: u64 = 2;
    /// The account has used up its sequence numbers.
    const ESEQUENCE_NUMBER_TOO_BIG: u64 = 3;
    /// An authentication key has 32 bytes.
    const EMALFORMED_AUTHENTICATION_KEY: u64 = 4;
    /// No account can be created at 0x0, 0x1 or 0x3.
    const ECANNOT_RESERVED_ADDRESS: u64 = 5;
    /// The public key does not match the account's authentication key.
    const EWRONG_CURRENT_PUBLIC_KEY: u64 = 7;
    /// The signature does not verify over the expected challenge.
    const EINVALID_PROOF_OF_KNOWLEDGE: u64 = 8;
    /// The scheme must be 0 (Ed25519) or 1 (multi-Ed25519).
    const EINVALID_SCHEME: u64 = 12;
    /// The present authentication key is recorded as belonging to another account.
    const EINVALID_ORIGINATING_ADDRESS: u64 = 13;
    /// The account has not offered its signer capability to this address.
    const ENO_SUCH_SIGNER_CAPABILITY: u64 = 14;
    /// A resource account was created from this source and seed before.
    const ERESOURCE_ACCCOUNT_EXISTS: u64 = 15;
    /// The address for the resource account has already sent a transaction.
    const EACCOUNT_ALREADY_USED: u64 = 16;
    /// The account whose key is to be rotated has never been used.
    const EOFFERER_ADDRESS_DOES_NOT_EXIST: u64 = 17;
    /// The account has not offered its rotation capability to this address.
    const ENO_SUCH_ROTATION_CAPABILITY_OFFER: u64 = 18;
    /// The account has not offered this capability to anyone.
    const ENO_SIGNER_CAPABILITY_OFFERED: u64 = 19;
    /// The account has used up its GUIDs.
    const EEXCEEDED_MAX_GUID_CREATION_NUM: u64 = 20;
    /// Another account has already rotated to the new authentication key.
    const ENEW_AUTH_KEY_ALREADY_MAPPED: u64 = 21;
    /// The new authentication key is the present one.
    const ENEW_AUTH_KEY_SAME_AS_CURRENT: u64 = 22;
    /// The scheme must be 0 (Ed25519), 1 (multi-Ed25519), 2 (single key) or 3 (multi-key).
    const EUNRECOGNIZED_SCHEME: u64 = 24;
    /// The public key is not a keyless one.
    const ENOT_A_KEYLESS_PUBLIC_KEY: u64 = 25;
    /// The account's address was not derived from this keyless public key.
    const ENOT_THE_ORIGINAL_PUBLIC_KEY: u64 = 26;
    /// `set_originating_address` is disabled. Rotate the key with a proof instead.
    const ESET_ORIGINATING_ADDRESS_DISABLED: u64 = 27;

    const ED25519_SCHEME: u8 = 0;
    const MULTI_ED25519_SCHEME: u8 = 1;
    const SINGLE_KEY_SCHEME: u8 = 2;
    const MULTI_KEY_SCHEME: u8 = 3;
    /// Ends the preimage of a resource account's address, which keeps it apart from any key's.
    const DERIVE_RESOURCE_ACCOUNT_SCHEME: u8 = 255;

    const AUTHENTICATION_KEY_BYTES: u64 = 32;
    const BITMAP_BYTES: u64 = 4;
    const MAX_SEQUENCE_NUMBER: u64 = 0xffffffffffffffff;
    /// Objects number their GUIDs from here on.
    const MAX_GUID_CREATION_NUM: u64 = 0x4000000000000;

    /// The node reads the key and advances the sequence number itself, so this layout is fixed.
    struct Account has key, store {
        authentication_key: vector<u8>,
        sequence_number: u64,
        guid_creation_num: u64,
        coin_register_events: EventHandle<CoinRegisterEvent>,
        key_rotation_events: EventHandle<KeyRotationEvent>,
        rotation_capability_offer: CapabilityOffer<RotationCapability>,
        signer_capability_offer: CapabilityOffer<SignerCapability>,
    }

    /// The one address, if any, that may use a capability of the account.
    struct CapabilityOffer<phantom T> has store {
        for: Option<address>,
    }

    struct RotationCapability has drop, store {
        account: address,
    }

    /// Yields the account's signer to whoever holds it.
    struct SignerCapability has drop, store {
        account: address,
    }

    /// Leads from a rotated authentication key back to its account, for wallets that hold only the
    /// key.
    struct OriginatingAddress has key {
        address_map: Table<address, address>,
    }

    enum AccountPermission has copy, drop, store {
        KeyRotation,
        Offering,
    }

    /// What the old and the new key both sign to rotate.
    struct RotationProofChallenge has copy, drop {
        sequence_number: u64,
        originator: address,
        current_auth_key: address,
        new_public_key: vector<u8>,
    }

    /// What an account's key signs to let another address rotate it.
    struct RotationCapabilityOfferProofChallengeV2 has drop {
        chain_id: u8,
        sequence_number: u64,
        source_address: address,
        recipient_address: address,
    }

    /// What an account's key signs to let another address act for it.
    struct SignerCapabilityOfferProofChallengeV2 has copy, drop {
        sequence_number: u64,
        source_address: address,
        recipient_address: address,
    }

    struct RotationCapabilityOfferProofChallenge has drop {
        sequence_number: u64,
        recipient_address: address,
    }

    struct SignerCapabilityOfferProofChallenge has drop {
        sequence_number: u64,
        recipient_address: address,
    }

    #[event]
    /// A rotation that was entered in `OriginatingAddress`.
    struct KeyRotation has drop, store {
        account: address,
        old_authentication_key: vector<u8>,
        new_authentication_key: vector<u8>,
    }

    #[event]
    /// A rotation to a known public key. The bitmap marks the member keys that signed for it.
    struct KeyRotationToPublicKey has drop, store {
        account: address,
        verified_public_key_bit_map: vector<u8>,
        public_key_scheme: u8,
        public_key: vector<u8>,
        old_auth_key: vector<u8>,
        new_auth_key: vector<u8>,
    }

    #[event]
    struct CoinRegister has drop, store {
        account: address,
        type_info: TypeInfo,
    }

    struct KeyRotationEvent has drop, store {
        old_authentication_key: vector<u8>,
        new_authentication_key: vector<u8>,
    }

    struct CoinRegisterEvent has drop, store {
        type_info: TypeInfo,
    }

    // Creating and reading accounts

    package fun initialize(aptos_framework: &signer) {
        system_addresses::assert_aptos_framework(aptos_framework);
        move_to(aptos_framework, OriginatingAddress { address_map: table::new() });
    }

    /// Publishes the `Account` resource at an address that lacks it.
    public fun create_account_if_does_not_exist(account_address: address) {
        if (exists<Account>(account_address)) return;
        assert_unreserved(account_address);
        ensure_resource(account_address);
    }

    /// The signer of an address that has never been used.
    package fun create_account(new_address: address): signer {
        assert!(!exists<Account>(new_address), error::already_exists(EACCOUNT_ALREADY_EXISTS));
        assert_unreserved(new_address);
        if (!exists_at(new_address)) ensure_resource(new_address);
        create_signer::create_signer(new_address)
    }

    /// Like `create_account_if_does_not_exist`, at reserved addresses too.
    package fun ensure_resource(addr: address) {
        if (exists<Account>(addr)) return;
        let issued = 0;
        let coin_register_events = event::new_event_handle(guid::create(addr, &mut issued));
        let key_rotation_events = event::new_event_handle(guid::create(addr, &mut issued));
        let account = Account {
            authentication_key: bcs::to_bytes(&addr),
            sequence_number: 0,
            guid_creation_num: issued,
            coin_register_events,
            key_rotation_events,
            rotation_capability_offer: no_offer(),
            signer_capability_offer: no_offer()
        };
        move_to(&create_signer::create_signer(addr), account);
    }

    #[view]
    /// True of every address, unless the feature of default accounts is off.
    public fun exists_at(addr: address): bool {
        features::is_default_account_resource_enabled() || exists<Account>(addr)
    }

    #[view]
    /// The sequence number that the account's next transaction must carry.
    public fun get_sequence_number(addr: address): u64 {
        if (is_stored(addr)) Account[addr].sequence_number else 0
    }

    #[view]
    /// The hash of the key that signs for the account.
    public fun get_authentication_key(addr: address): vector<u8> {
        if (is_stored(addr)) Account[addr].authentication_key else bcs::to_bytes(&addr)
    }

    #[view]
    /// The number of the account's next GUID.
    public fun get_guid_next_creation_num(addr: address): u64 {
        if (is_stored(addr)) Account[addr].guid_creation_num else 0
    }

    #[view]
    /// The account that rotated to `auth_key` with a proof, if any did.
    public fun originating_address(auth_key: address): Option<address> {
        let origins = &OriginatingAddress[@aptos_framework].address_map;
        if (origins.contains(auth_key)) option::some(*origins.borrow(auth_key)) else option::none()
    }

    /// Issues the account's next GUID.
    public fun create_guid(account_signer: &signer): GUID {
        let addr = signer::address_of(account_signer);
        materialize(addr);
        let issued = &mut Account[addr].guid_creation_num;
        assert!(
            *issued + 1 < MAX_GUID_CREATION_NUM,
            error::out_of_range(EEXCEEDED_MAX_GUID_CREATION_NUM)
        );
        guid::create(addr, issued)
    }

    /// Opens an event stream under the account's next GUID.
    public fun new_event_handle<T: drop + store>(account: &signer): EventHandle<T> {
        event::new_event_handle(create_guid(account))
    }

    /// An event stream whose number the account has passed over, to keep it for this.
    package fun reserved_event_handle<T: drop + store>(addr: address, number: u64): EventHandle<T> {
        event::new_event_handle(guid::create(addr, &mut number))
    }

    /// Whether the account has its resource. Aborts where it takes one to be an account.
    inline fun is_stored(addr: address): bool {
        let stored = exists<Account>(addr);
        assert!(stored || exists_at(addr), error::not_found(EACCOUNT_DOES_NOT_EXIST));
        stored
    }

    /// Stores the resource of an account that has so far done without.
    fun materialize(addr: address) {
        if (!is_stored(addr)) create_account_if_does_not_exist(addr);
    }

    fun assert_unreserved(addr: address) {
        let reserved = system_addresses::is_reserved_address(addr) || addr == @aptos_token;
        assert!(!reserved, error::invalid_argument(ECANNOT_RESERVED_ADDRESS));
    }

    fun no_offer<T>(): CapabilityOffer<T> {
        CapabilityOffer { for: option::none() }
    }

    // Rotating keys

    /// Rotates to a new Ed25519 or multi-Ed25519 key. The old key (`cap_rotate_key`) and the new
    /// one (`cap_update_table`) must each have signed the `RotationProofChallenge`.
    public entry fun rotate_authentication_key(
        account: &signer,
        from_scheme: u8,
        from_public_key_bytes: vector<u8>,
        to_scheme: u8,
        to_public_key_bytes: vector<u8>,
        cap_rotate_key: vector<u8>,
        cap_update_table: vector<u8>
    ) {
        let addr = signer::address_of(account);
        materialize(addr);
        assert!(
            is_current_key(addr, from_scheme, from_public_key_bytes),
            error::unauthenticated(EWRONG_CURRENT_PUBLIC_KEY)
        );
        let challenge = rotation_challenge(addr, get_sequence_number(addr), to_public_key_bytes);
        assert_signed(from_scheme, from_public_key_bytes, cap_rotate_key, challenge);
        rotate_with_proof(challenge, to_scheme, cap_update_table);
    }

    /// Rotates the key of an account that has offered this to the delegate. The new key must have
    /// signed a challenge that carries the delegate's sequence number.
    public entry fun rotate_authentication_key_with_rotation_capability(
        delegate_signer: &signer,
        rotation_cap_offerer_address: address,
        new_scheme: u8,
        new_public_key_bytes: vector<u8>,
        cap_update_table: vector<u8>
    ) {
        let (offerer, delegate) =
            (rotation_cap_offerer_address, signer::address_of(delegate_signer));
        assert!(exists<Account>(offerer), error::not_found(EOFFERER_ADDRESS_DOES_NOT_EXIST));
        assert!(
            rotation_offer(offerer).contains(&delegate),
            error::not_found(ENO_SUCH_ROTATION_CAPABILITY_OFFER)
        );
        let challenge =
            rotation_challenge(offerer, get_sequence_number(delegate), new_public_key_bytes);
        rotate_with_proof(challenge, new_scheme, cap_update_table);
    }

    /// Sets the authentication key with no proof that anyone holds its private key.
    entry fun rotate_authentication_key_call(account: &signer, new_auth_key: vector<u8>) {
        rotate_authentication_key_internal(account, new_auth_key);
    }

    /// Like `rotate_authentication_key_call`, but takes the public key and announces it.
    entry fun rotate_authentication_key_from_public_key(
        account: &signer,
        scheme: u8,
        new_public_key_bytes: vector<u8>
    ) {
        let new_auth_key = if (scheme == SINGLE_KEY_SCHEME) {
            single_key::new_public_key_from_bytes(new_public_key_bytes).to_authentication_key()
        } else if (scheme == MULTI_KEY_SCHEME) {
            multi_key::new_public_key_from_bytes(new_public_key_bytes).to_authentication_key()
        } else {
            assert!(scheme <= MULTI_ED25519_SCHEME, error::invalid_argument(EUNRECOGNIZED_SCHEME));
            authentication_key_of(scheme, new_public_key_bytes)
        };
        let addr = signer::address_of(account);
        materialize(addr);
        rotate_and_announce(addr, scheme, new_public_key_bytes, new_auth_key, x"00000000");
    }

    /// Lets either the account's original keyless key or an Ed25519 backup key sign for it. The
    /// backup key must have signed the `RotationProofChallenge`.
    entry fun upsert_ed25519_backup_key_on_keyless_account(
        account: &signer,
        keyless_public_key: vector<u8>,
        backup_public_key: vector<u8>,
        backup_key_proof: vector<u8>
    ) {
        let addr = signer::address_of(account);
        let original = single_key::new_public_key_from_bytes(keyless_public_key);
        assert!(
            single_key::is_keyless_or_federated_keyless_public_key(&original),
            error::invalid_argument(ENOT_A_KEYLESS_PUBLIC_KEY)
        );
        assert!(
            original.to_authentication_key() == bcs::to_bytes(&addr),
            error::invalid_argument(ENOT_THE_ORIGINAL_PUBLIC_KEY)
        );
        materialize(addr);
        let challenge = rotation_challenge(addr, get_sequence_number(addr), backup_public_key);
        assert_signed(ED25519_SCHEME, backup_public_key, backup_key_proof, challenge);

        let backup = single_key::from_ed25519_public_key_unvalidated(
            ed25519::new_unvalidated_public_key_from_bytes(backup_public_key)
        );
        let either = multi_key::new_multi_key_from_single_keys(vector[original, backup], 1);
        rotate_and_announce(
            addr,
            MULTI_KEY_SCHEME,
            bcs::to_bytes(&either),
            either.to_authentication_key(),
            x"c0000000"
        );
    }

    /// Always aborts.
    entry fun set_originating_address(_account: &signer) {
        abort error::invalid_state(ESET_ORIGINATING_ADDRESS_DISABLED)
    }

    package fun rotate_authentication_key_internal(account: &signer, new_auth_key: vector<u8>) {
        let addr = signer::address_of(account);
        materialize(addr);
        assert!(
            new_auth_key.length() == AUTHENTICATION_KEY_BYTES,
            error::invalid_argument(EMALFORMED_AUTHENTICATION_KEY)
        );
        Account[addr].authentication_key = new_auth_key;
    }

    fun rotation_challenge(
        originator: address,
        sequence_number: u64,
        new_public_key: vector<u8>
    ): RotationProofChallenge {
        let current_auth_key = from_bcs::to_address(get_authentication_key(originator));
        RotationProofChallenge { originator, current_auth_key, new_public_key, sequence_number }
    }

    fun rotate_with_proof(challenge: RotationProofChallenge, scheme: u8, proof: vector<u8>) {
        let (addr, public_key) = (challenge.originator, challenge.new_public_key);
        assert_signed(scheme, public_key, proof, challenge);
        let new_auth_key = authentication_key_of(scheme, public_key);
        move_origin(addr, challenge.current_auth_key, from_bcs::to_address(new_auth_key));
        announce_rotation(addr, new_auth_key);
        let bitmap_start = proof.length() - BITMAP_BYTES;
        let signers = if (scheme == ED25519_SCHEME) x"80000000" else proof.trim(bitmap_start);
        rotate_and_announce(addr, scheme, public_key, new_auth_key, signers);
    }

    fun announce_rotation(account: address, new_authentication_key: vector<u8>) {
        let old_authentication_key = Account[account].authentication_key;
        if (features::module_event_migration_enabled()) {
            event::emit(KeyRotation { account, old_authentication_key, new_authentication_key });
        } else {
            let rotation = KeyRotationEvent { old_authentication_key, new_authentication_key };
            event::emit_event(&mut Account[account].key_rotation_events, rotation);
        };
    }

    fun move_origin(addr: address, old_key: address, new_key: address) {
        assert!(old_key != new_key, error::invalid_argument(ENEW_AUTH_KEY_SAME_AS_CURRENT));
        let origins = &mut OriginatingAddress[@aptos_framework].address_map;
        if (origins.contains(old_key)) {
            assert!(
                origins.remove(old_key) == addr, error::not_found(EINVALID_ORIGINATING_ADDRESS)
            );
        };
        assert!(!origins.contains(new_key), error::invalid_argument(ENEW_AUTH_KEY_ALREADY_MAPPED));
        origins.add(new_key, addr);
    }

    fun rotate_and_announce(
        account: address,
        public_key_scheme: u8,
        public_key: vector<u8>,
        new_auth_key: vector<u8>,
        verified_public_key_bit_map: vector<u8>
    ) {
        let old_auth_key = Account[account].authentication_key;
        Account[account].authentication_key = new_auth_key;
        event::emit(
            KeyRotationToPublicKey {
                account,
                old_auth_key,
                new_auth_key,
                public_key,
                public_key_scheme,
                verified_public_key_bit_map
            }
        );
    }

    // Offering capabilities

    /// Lets `recipient_address`, in place of any earlier recipient, rotate the account's key. The
    /// key must have signed a `RotationCapabilityOfferProofChallengeV2`.
    public entry fun offer_rotation_capability(
        account: &signer,
        rotation_capability_sig_bytes: vector<u8>,
        account_scheme: u8,
        account_public_key_bytes: vector<u8>,
        recipient_address: address
    ) {
        let source_address = signer::address_of(account);
        materialize(source_address);
        let challenge = RotationCapabilityOfferProofChallengeV2 {
            source_address,
            recipient_address,
            sequence_number: get_sequence_number(source_address),
            chain_id: chain_id::get()
        };
        verify_signed_message(
            source_address,
            account_scheme,
            account_public_key_bytes,
            rotation_capability_sig_bytes,
            challenge
        );
        Account[source_address].rotation_capability_offer.for = option::some(recipient_address);
    }

    /// Lets `recipient_address`, in place of any earlier recipient, act for the account. The key
    /// must have signed a `SignerCapabilityOfferProofChallengeV2`.
    public entry fun offer_signer_capability(
        account: &signer,
        signer_capability_sig_bytes: vector<u8>,
        account_scheme: u8,
        account_public_key_bytes: vector<u8>,
        recipient_address: address
    ) {
        let source = signer::address_of(account);
        materialize(source);
        let challenge = signer_offer_challenge(source, recipient_address);
        verify_signed_message(
            source, account_scheme, account_public_key_bytes, signer_capability_sig_bytes, challenge
        );
        Account[source].signer_capability_offer.for = option::some(recipient_address);
    }

    #[view]
    /// Whether another address may rotate the account's key.
    public fun is_rotation_capability_offered(account_addr: address): bool {
        rotation_offer(account_addr).is_some()
    }

    #[view]
    /// Whether another address may act for the account.
    public fun is_signer_capability_offered(account_addr: address): bool {
        signer_offer(account_addr).is_some()
    }

    #[view]
    /// The address that may rotate the account's key. Aborts if there is none.
    public fun get_rotation_capability_offer_for(account_addr: address): address {
        assert!(
            exists<Account>(account_addr), error::not_found(ENO_SUCH_ROTATION_CAPABILITY_OFFER)
        );
        recipient_of(rotation_offer(account_addr))
    }

    #[view]
    /// The address that may act for the account. Aborts if there is none.
    public fun get_signer_capability_offer_for(account_addr: address): address {
        recipient_of(signer_offer(account_addr))
    }

    /// Withdraws the rotation offer, which must be to `to_be_revoked_address`.
    public entry fun revoke_rotation_capability(account: &signer, to_be_revoked_address: address) {
        let offer = rotation_offer(signer::address_of(account));
        assert!(
            offer.contains(&to_be_revoked_address),
            error::not_found(ENO_SUCH_ROTATION_CAPABILITY_OFFER)
        );
        revoke_any_rotation_capability(account);
    }

    /// Withdraws the rotation offer. Aborts if there is none.
    public entry fun revoke_any_rotation_capability(account: &signer) {
        let addr = signer::address_of(account);
        assert!(exists<Account>(addr), error::not_found(ENO_SUCH_ROTATION_CAPABILITY_OFFER));
        Account[addr].rotation_capability_offer.for.extract();
    }

    /// Withdraws the signer offer, which must be to `to_be_revoked_address`.
    public entry fun revoke_signer_capability(account: &signer, to_be_revoked_address: address) {
        assert_signer_offered(signer::address_of(account), to_be_revoked_address);
        revoke_any_signer_capability(account);
    }

    /// Withdraws the signer offer. Aborts if there is none.
    public entry fun revoke_any_signer_capability(account: &signer) {
        let addr = signer::address_of(account);
        assert!(exists<Account>(addr), error::not_found(ENO_SUCH_SIGNER_CAPABILITY));
        Account[addr].signer_capability_offer.for.extract();
    }

    /// The signer of an account that has offered it to `account`.
    public fun create_authorized_signer(account: &signer, offerer_address: address): signer {
        assert_signer_offered(offerer_address, signer::address_of(account));
        create_signer::create_signer(offerer_address)
    }

    /// Aborts: permissioned signers are not supported.
    public fun grant_key_rotation_permission(_master: &signer, _permissioned_signer: &signer) {
        permissioned_signer::refuse_grant();
    }

    /// Aborts: permissioned signers are not supported.
    public fun grant_key_offering_permission(_master: &signer, _permissioned_signer: &signer) {
        permissioned_signer::refuse_grant();
    }

    fun rotation_offer(addr: address): Option<address> {
        if (is_stored(addr)) Account[addr].rotation_capability_offer.for else option::none()
    }

    fun signer_offer(addr: address): Option<address> {
        if (is_stored(addr)) Account[addr].signer_capability_offer.for else option::none()
    }

    fun recipient_of(offer: Option<address>): address {
        assert!(offer.is_some(), error::not_found(ENO_SIGNER_CAPABILITY_OFFERED));
        offer.destroy_some()
    }

    fun assert_signer_offered(offerer: address, recipient: address) {
        assert!(
            signer_offer(offerer).contains(&recipient), error::not_found(ENO_SUCH_SIGNER_CAPABILITY)
        );
    }

    fun signer_offer_challenge(
        source_address: address,
        recipient_address: address
    ): SignerCapabilityOfferProofChallengeV2 {
        let sequence_number = get_sequence_number(source_address);
        SignerCapabilityOfferProofChallengeV2 { source_address, recipient_address, sequence_number }
    }

    // Resource accounts

    /// The address that `create_resource_account` gives for a source and a seed.
    public fun create_resource_address(source: &address, seed: vector<u8>): address {
        let preimage = bcs::to_bytes(source);
        preimage.append(seed);
        preimage.push_back(DERIVE_RESOURCE_ACCOUNT_SCHEME);
        from_bcs::to_address(hash::sha3_256(preimage))
    }

    /// Creates an account that no key controls, only the returned capability. Each source can use a
    /// seed once. It is no obstacle that someone has sent funds to the address.
    public fun create_resource_account(
        source: &signer,
        seed: vector<u8>
    ): (signer, SignerCapability) {
        let addr = create_resource_address(&signer::address_of(source), seed);
        ensure_resource(addr);
        // An account's offer to itself marks it as claimed.
        assert!(signer_offer(addr).is_none(), error::already_exists(ERESOURCE_ACCCOUNT_EXISTS));
        assert!(get_sequence_number(addr) == 0, error::invalid_state(EACCOUNT_ALREADY_USED));
        let account = &mut Account[addr];
        account.authentication_key = bcs::to_bytes(&@0x0);
        account.signer_capability_offer.for = option::some(addr);
        (create_signer::create_signer(addr), SignerCapability { account: addr })
    }

    /// The signer that `capability` stands for.
    public fun create_signer_with_capability(capability: &SignerCapability): signer {
        create_signer::create_signer(capability.account)
    }

    /// The account that `capability` signs for.
    public fun get_signer_capability_address(capability: &SignerCapability): address {
        capability.account
    }

    // Checking signatures

    /// Aborts unless the account's present key, which must be Ed25519 or multi-Ed25519, has signed
    /// `ed25519::new_signed_message(message)`.
    public fun verify_signed_message<T: drop>(
        account: address,
        account_scheme: u8,
        account_public_key: vector<u8>,
        signed_message_bytes: vector<u8>,
        message: T
    ) {
        assert!(
            is_current_key(account, account_scheme, account_public_key),
            error::invalid_argument(EWRONG_CURRENT_PUBLIC_KEY)
        );
        assert_signed(account_scheme, account_public_key, signed_message_bytes, message);
    }

    fun is_current_key(addr: address, scheme: u8, public_key: vector<u8>): bool {
        authentication_key_of(scheme, public_key) == get_authentication_key(addr)
    }

    fun authentication_key_of(scheme: u8, public_key: vector<u8>): vector<u8> {
        if (is_multi(scheme)) {
            let key = multi_ed25519::new_unvalidated_public_key_from_bytes(public_key);
            multi_ed25519::unvalidated_public_key_to_authentication_key(&key)
        } else {
            let key = ed25519::new_unvalidated_public_key_from_bytes(public_key);
            ed25519::unvalidated_public_key_to_authentication_key(&key)
        }
    }

    fun assert_signed<T: drop>(
        scheme: u8,
        public_key: vector<u8>,
        signature: vector<u8>,
        message: T
    ) {
        let verified = if (is_multi(scheme)) {
            let key = &multi_ed25519::new_unvalidated_public_key_from_bytes(public_key);
            let proof = &multi_ed25519::new_signature_from_bytes(signature);
            multi_ed25519::signature_verify_strict_t(proof, key, message)
        } else {
            let key = &ed25519::new_unvalidated_public_key_from_bytes(public_key);
            let proof = &ed25519::new_signature_from_bytes(signature);
            ed25519::signature_verify_strict_t(proof, key, message)
        };
        assert!(verified, error::invalid_argument(EINVALID_PROOF_OF_KNOWLEDGE));
    }

    fun is_multi(scheme: u8): bool {
        assert!(scheme <= MULTI_ED25519_SCHEME, error::invalid_argument(EINVALID_SCHEME));
        scheme == MULTI_ED25519_SCHEME
    }

    // For tests

    #[test_only]
    /// The signer of any address.
    public fun create_signer_for_test(addr: address): signer {
        create_signer::create_signer(addr)
    }

    #[test_only]
    /// The signer of any address, with its `Account` resource published.
    public fun create_account_for_test(new_address: address): signer {
        ensure_resource(new_address);
        create_signer::create_signer(new_address)
    }

    #[test_only]
    /// Creates the account that a key controls.
    public fun create_account_from_ed25519_public_key(pk_bytes: vector<u8>): signer {
        create_account_for_test(
            from_bcs::to_address(authentication_key_of(ED25519_SCHEME, pk_bytes))
        )
    }

    #[test_only]
    /// The capability for any address.
    public fun create_test_signer_cap(account: address): SignerCapability {
        SignerCapability { account }
    }

    #[test_only]
    /// Advances the sequence number, as a transaction would.
    public fun increment_sequence_number_for_test(addr: address) {
        create_account_if_does_not_exist(addr);
        assert!(
            get_sequence_number(addr) < MAX_SEQUENCE_NUMBER,
            error::out_of_range(ESEQUENCE_NUMBER_TOO_BIG)
        );
        Account[addr].sequence_number += 1;
    }

    #[test_only]
    /// Sets the sequence number.
    public fun set_sequence_number(addr: address, s: u64) {
        ensure_resource(addr);
        Account[addr].sequence_number = s;
    }

    #[test_only]
    /// Makes a signer offer without a proof.
    public fun set_signer_capability_offer(offerer: address, receiver: address) {
        ensure_resource(offerer);
        Account[offerer].signer_capability_offer.for = option::some(receiver);
    }

    #[test_only]
    /// Makes a rotation offer without a proof.
    public fun set_rotation_capability_offer(offerer: address, receiver: address) {
        ensure_resource(offerer);
        Account[offerer].rotation_capability_offer.for = option::some(receiver);
    }

    #[test_only]
    /// What `offer_signer_capability` expects to have been signed.
    public fun get_signer_capability_offer_proof_challenge_v2(
        source_address: address,
        recipient_address: address
    ): SignerCapabilityOfferProofChallengeV2 {
        signer_offer_challenge(source_address, recipient_address)
    }

    // The private entry functions can only be tested from in here. The other tests are in tests/.

    #[test(alice = @0xa11ce)]
    fun an_unproven_rotation_takes_any_scheme(alice: &signer) {
        let (_, key) = ed25519::generate_keys();
        let key = single_key::from_ed25519_public_key_unvalidated(
            ed25519::public_key_into_unvalidated(key)
        );
        rotate_authentication_key_from_public_key(alice, SINGLE_KEY_SCHEME, bcs::to_bytes(&key));
        assert!(get_authentication_key(@0xa11ce) == key.to_authentication_key());
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10004, location = Self)]
    fun an_authentication_key_has_32_bytes(alice: &signer) {
        rotate_authentication_key_call(alice, x"0102");
    }
}
