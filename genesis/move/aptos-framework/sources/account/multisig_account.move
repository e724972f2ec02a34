/// Accounts that act when enough of their owners have voted for it on chain.
///
/// An owner proposes a transaction, and owners vote on it. Proposals are resolved strictly in
/// order: any owner sends a multisig transaction to run the oldest once it has enough approvals, or
/// removes it once it has enough rejections. Sending either counts as that owner's vote. The
/// account changes its own owners and threshold through proposals that call this module's private
/// entry functions.
module aptos_framework::multisig_account {
    use std::bcs;
    use std::error;
    use std::features;
    use std::hash;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::String;
    use std::vector;
    use aptos_std::simple_map::{Self, SimpleMap};
    use aptos_std::table::{Self, Table};
    use aptos_framework::account::{Self, SignerCapability};
    use aptos_framework::chain_id;
    use aptos_framework::create_signer;
    use aptos_framework::event::{Self, EventHandle};
    use aptos_framework::timestamp;
    #[test_only]
    use std::string;

    /// An address is listed as an owner twice.
    const EDUPLICATE_OWNER: u64 = 1;
    /// A proposal needs a payload.
    const EPAYLOAD_CANNOT_BE_EMPTY: u64 = 4;
    /// The change would leave fewer owners than required signatures.
    const ENOT_ENOUGH_OWNERS: u64 = 5;
    /// Too few owners have rejected the transaction for it to be removed.
    const ENOT_ENOUGH_REJECTIONS: u64 = 10;
    /// The number of required signatures must lie between 1 and the number of owners.
    const EINVALID_SIGNATURES_REQUIRED: u64 = 11;
    /// A payload's hash is its SHA3-256, of 32 bytes.
    const EINVALID_PAYLOAD_HASH: u64 = 12;
    /// A multisig account cannot own itself.
    const EOWNER_CANNOT_BE_MULTISIG_ACCOUNT_ITSELF: u64 = 13;
    /// The feature of multisig accounts is off.
    const EMULTISIG_ACCOUNTS_NOT_ENABLED_YET: u64 = 14;
    /// The metadata needs exactly one value for each key.
    const ENUMBER_OF_METADATA_KEYS_AND_VALUES_DONT_MATCH: u64 = 15;
    /// A metadata key is given twice.
    const EDUPLICATE_METADATA_KEY: u64 = 16;
    /// The account has no proposal with this sequence number.
    const EINVALID_SEQUENCE_NUMBER: u64 = 17;
    /// An address cannot be both added and removed as an owner.
    const EOWNERS_TO_REMOVE_NEW_OWNERS_OVERLAP: u64 = 18;
    /// The account has 20 unresolved proposals. Execute or reject the oldest first.
    const EMAX_PENDING_TRANSACTIONS_EXCEEDED: u64 = 19;

    // The node turns these into the statuses with which it refuses a multisig transaction.

    /// The address is not a multisig account.
    const EACCOUNT_NOT_MULTISIG: u64 = 2002;
    /// The signer is not an owner of the multisig account.
    const ENOT_OWNER: u64 = 2003;
    /// The account has no such unresolved proposal.
    const ETRANSACTION_NOT_FOUND: u64 = 2006;
    /// The payload does not have the hash that was proposed.
    const EPAYLOAD_DOES_NOT_MATCH_HASH: u64 = 2008;
    /// Too few owners have approved the transaction for it to run.
    const ENOT_ENOUGH_APPROVALS: u64 = 2009;
    /// The payload is not the one that was proposed.
    const EPAYLOAD_DOES_NOT_MATCH: u64 = 2010;

    const DOMAIN_SEPARATOR: vector<u8> = b"aptos_framework::multisig_account";
    const MAX_PENDING_TRANSACTIONS: u64 = 20;
    const HASH_BYTES: u64 = 32;

    /// The unresolved proposals are those after `last_executed_sequence_number` and before
    /// `next_sequence_number`.
    struct MultisigAccount has key {
        owners: vector<address>,
        num_signatures_required: u64,
        transactions: Table<u64, MultisigTransaction>,
        last_executed_sequence_number: u64,
        next_sequence_number: u64,
        signer_cap: Option<SignerCapability>,
        metadata: SimpleMap<String, vector<u8>>,
        add_owners_events: EventHandle<AddOwnersEvent>,
        remove_owners_events: EventHandle<RemoveOwnersEvent>,
        update_signature_required_events: EventHandle<UpdateSignaturesRequiredEvent>,
        create_transaction_events: EventHandle<CreateTransactionEvent>,
        vote_events: EventHandle<VoteEvent>,
        execute_rejected_transaction_events: EventHandle<ExecuteRejectedTransactionEvent>,
        execute_transaction_events: EventHandle<TransactionExecutionSucceededEvent>,
        transaction_execution_failed_events: EventHandle<TransactionExecutionFailedEvent>,
        metadata_updated_events: EventHandle<MetadataUpdatedEvent>,
    }

    /// A proposal. It has either its payload or, to save storage, only the payload's hash.
    struct MultisigTransaction has copy, drop, store {
        payload: Option<vector<u8>>,
        payload_hash: Option<vector<u8>>,
        votes: SimpleMap<address, bool>,
        creator: address,
        creation_time_secs: u64,
    }

    /// Why a proposal's payload failed.
    struct ExecutionError has copy, drop, store {
        abort_location: String,
        error_type: String,
        error_code: u64,
    }

    /// What an account's key signs to make it a multisig account.
    struct MultisigAccountCreationMessage has copy, drop {
        chain_id: u8,
        account_address: address,
        sequence_number: u64,
        owners: vector<address>,
        num_signatures_required: u64,
    }

    /// What an account's key signs to make it a multisig account and give up its own power.
    struct MultisigAccountCreationWithAuthKeyRevocationMessage has copy, drop {
        chain_id: u8,
        account_address: address,
        sequence_number: u64,
        owners: vector<address>,
        num_signatures_required: u64,
    }

    #[event]
    struct AddOwners has drop, store {
        multisig_account: address,
        owners_added: vector<address>,
    }

    #[event]
    struct RemoveOwners has drop, store {
        multisig_account: address,
        owners_removed: vector<address>,
    }

    #[event]
    struct UpdateSignaturesRequired has drop, store {
        multisig_account: address,
        old_num_signatures_required: u64,
        new_num_signatures_required: u64,
    }

    #[event]
    struct MetadataUpdated has drop, store {
        multisig_account: address,
        old_metadata: SimpleMap<String, vector<u8>>,
        new_metadata: SimpleMap<String, vector<u8>>,
    }

    #[event]
    struct CreateTransaction has drop, store {
        multisig_account: address,
        creator: address,
        sequence_number: u64,
        transaction: MultisigTransaction,
    }

    #[event]
    struct Vote has drop, store {
        multisig_account: address,
        owner: address,
        sequence_number: u64,
        approved: bool,
    }

    #[event]
    struct ExecuteRejectedTransaction has drop, store {
        multisig_account: address,
        sequence_number: u64,
        num_rejections: u64,
        executor: address,
    }

    #[event]
    struct TransactionExecutionSucceeded has drop, store {
        multisig_account: address,
        executor: address,
        sequence_number: u64,
        transaction_payload: vector<u8>,
        num_approvals: u64,
    }

    #[event]
    struct TransactionExecutionFailed has drop, store {
        multisig_account: address,
        executor: address,
        sequence_number: u64,
        transaction_payload: vector<u8>,
        num_approvals: u64,
        execution_error: ExecutionError,
    }

    // The same events as the account's handles carry them, where module events are off.

    struct AddOwnersEvent has drop, store {
        owners_added: vector<address>,
    }

    struct RemoveOwnersEvent has drop, store {
        owners_removed: vector<address>,
    }

    struct UpdateSignaturesRequiredEvent has drop, store {
        old_num_signatures_required: u64,
        new_num_signatures_required: u64,
    }

    struct MetadataUpdatedEvent has drop, store {
        old_metadata: SimpleMap<String, vector<u8>>,
        new_metadata: SimpleMap<String, vector<u8>>,
    }

    struct CreateTransactionEvent has drop, store {
        creator: address,
        sequence_number: u64,
        transaction: MultisigTransaction,
    }

    struct VoteEvent has drop, store {
        owner: address,
        sequence_number: u64,
        approved: bool,
    }

    struct ExecuteRejectedTransactionEvent has drop, store {
        sequence_number: u64,
        num_rejections: u64,
        executor: address,
    }

    struct TransactionExecutionSucceededEvent has drop, store {
        executor: address,
        sequence_number: u64,
        transaction_payload: vector<u8>,
        num_approvals: u64,
    }

    struct TransactionExecutionFailedEvent has drop, store {
        executor: address,
        sequence_number: u64,
        transaction_payload: vector<u8>,
        num_approvals: u64,
        execution_error: ExecutionError,
    }

    // Views

    #[view]
    /// The account's owners.
    public fun owners(multisig_account: address): vector<address> {
        MultisigAccount[multisig_account].owners
    }

    #[view]
    /// Whether `owner` is one of the account's owners.
    public fun is_owner(owner: address, multisig_account: address): bool {
        MultisigAccount[multisig_account].owners.contains(&owner)
    }

    #[view]
    /// How many votes resolve a proposal.
    public fun num_signatures_required(multisig_account: address): u64 {
        MultisigAccount[multisig_account].num_signatures_required
    }

    #[view]
    /// What the owners have noted about the account, such as its name.
    public fun metadata(multisig_account: address): SimpleMap<String, vector<u8>> {
        MultisigAccount[multisig_account].metadata
    }

    #[view]
    /// The latest proposal to have been executed or removed; 0 if none has.
    public fun last_resolved_sequence_number(multisig_account: address): u64 {
        MultisigAccount[multisig_account].last_executed_sequence_number
    }

    #[view]
    /// The number that the next proposal will get.
    public fun next_sequence_number(multisig_account: address): u64 {
        MultisigAccount[multisig_account].next_sequence_number
    }

    #[view]
    /// How many more proposals the account can take.
    public fun available_transaction_queue_capacity(multisig_account: address): u64 {
        MAX_PENDING_TRANSACTIONS - (
            next_sequence_number(multisig_account) - oldest(multisig_account)
        )
    }

    #[view]
    /// An unresolved proposal.
    public fun get_transaction(
        multisig_account: address,
        sequence_number: u64
    ): MultisigTransaction {
        assert_issued(multisig_account, sequence_number);
        *MultisigAccount[multisig_account].transactions.borrow(sequence_number)
    }

    #[view]
    /// The unresolved proposals, oldest first.
    public fun get_pending_transactions(multisig_account: address): vector<MultisigTransaction> {
        let pending =
            vector::range(oldest(multisig_account), next_sequence_number(multisig_account));
        pending.map(|number| get_transaction(multisig_account, number))
    }

    #[view]
    /// The oldest proposal's payload, or `provided_payload` if only a hash was proposed.
    public fun get_next_transaction_payload(
        multisig_account: address,
        provided_payload: vector<u8>
    ): vector<u8> {
        let number = oldest(multisig_account);
        let proposal = MultisigAccount[multisig_account].transactions.borrow(number);
        proposal.payload.get_with_default(provided_payload)
    }

    #[view]
    /// Whether the owner has voted on a proposal, and whether for it.
    public fun vote(multisig_account: address, sequence_number: u64, owner: address): (bool, bool) {
        let votes = get_transaction(multisig_account, sequence_number).votes;
        if (votes.contains_key(&owner)) (true, *votes.borrow(&owner)) else (false, false)
    }

    #[view]
    /// Whether the proposal is the oldest, and has enough approvals.
    public fun can_be_executed(multisig_account: address, sequence_number: u64): bool {
        is_decided(multisig_account, sequence_number, true, option::none())
    }

    #[view]
    /// Whether the proposal is the oldest, and has enough rejections.
    public fun can_be_rejected(multisig_account: address, sequence_number: u64): bool {
        is_decided(multisig_account, sequence_number, false, option::none())
    }

    #[view]
    /// Like `can_be_executed`, counting `owner` as approving.
    public fun can_execute(owner: address, multisig_account: address, sequence_number: u64): bool {
        is_decided(multisig_account, sequence_number, true, option::some(owner))
            && is_owner(owner, multisig_account)
    }

    #[view]
    /// Like `can_be_rejected`, counting `owner` as rejecting.
    public fun can_reject(owner: address, multisig_account: address, sequence_number: u64): bool {
        is_decided(multisig_account, sequence_number, false, option::some(owner))
            && is_owner(owner, multisig_account)
    }

    #[view]
    /// The address of the account that the creator's next transaction would create.
    public fun get_next_multisig_account_address(creator: address): address {
        account::create_resource_address(&creator, seed_of(creator))
    }

    // Creating an account

    /// Creates an account whose only owner is the signer.
    public entry fun create(
        owner: &signer,
        num_signatures_required: u64,
        metadata_keys: vector<String>,
        metadata_values: vector<vector<u8>>
    ) {
        create_with_owners(
            owner, vector[], num_signatures_required, metadata_keys, metadata_values
        );
    }

    /// Creates an account owned by `additional_owners` and the signer.
    public entry fun create_with_owners(
        owner: &signer,
        additional_owners: vector<address>,
        num_signatures_required: u64,
        metadata_keys: vector<String>,
        metadata_values: vector<vector<u8>>
    ) {
        let creator = signer::address_of(owner);
        let (multisig, capability) = account::create_resource_account(owner, seed_of(creator));
        additional_owners.push_back(creator);
        set_up(
            &multisig, additional_owners, num_signatures_required, metadata_keys, metadata_values
        );
        MultisigAccount[signer::address_of(&multisig)].signer_cap.fill(capability);
    }

    /// Creates an account owned by `owners`, and not by the signer.
    public entry fun create_with_owners_then_remove_bootstrapper(
        bootstrapper: &signer,
        owners: vector<address>,
        num_signatures_required: u64,
        metadata_keys: vector<String>,
        metadata_values: vector<vector<u8>>
    ) {
        let creator = signer::address_of(bootstrapper);
        create_with_owners(
            bootstrapper, owners, num_signatures_required, metadata_keys, metadata_values
        );
        reshape(
            get_next_multisig_account_address(creator), vector[], vector[creator], option::none()
        );
    }

    /// Makes the signer's account a multisig account. Its key keeps working.
    entry fun create_with_existing_account_call(
        multisig_account: &signer,
        owners: vector<address>,
        num_signatures_required: u64,
        metadata_keys: vector<String>,
        metadata_values: vector<vector<u8>>
    ) {
        set_up(multisig_account, owners, num_signatures_required, metadata_keys, metadata_values);
    }

    /// Makes the signer's account a multisig account, and ends the power of its key and of its
    /// capability offers.
    entry fun create_with_existing_account_and_revoke_auth_key_call(
        multisig_account: &signer,
        owners: vector<address>,
        num_signatures_required: u64,
        metadata_keys: vector<String>,
        metadata_values: vector<vector<u8>>
    ) {
        set_up(multisig_account, owners, num_signatures_required, metadata_keys, metadata_values);
        revoke_other_powers(multisig_account);
    }

    /// Like `create_with_existing_account_call`, sent by anyone who has the key's signature over a
    /// `MultisigAccountCreationMessage`.
    public entry fun create_with_existing_account(
        multisig_address: address,
        owners: vector<address>,
        num_signatures_required: u64,
        account_scheme: u8,
        account_public_key: vector<u8>,
        create_multisig_account_signed_message: vector<u8>,
        metadata_keys: vector<String>,
        metadata_values: vector<vector<u8>>
    ) {
        let consent = MultisigAccountCreationMessage {
            owners,
            num_signatures_required,
            account_address: multisig_address,
            sequence_number: account::get_sequence_number(multisig_address),
            chain_id: chain_id::get()
        };
        let multisig = &consenting(
            multisig_address,
            account_scheme,
            account_public_key,
            create_multisig_account_signed_message,
            consent
        );
        set_up(multisig, owners, num_signatures_required, metadata_keys, metadata_values);
    }

    /// Like `create_with_existing_account_and_revoke_auth_key_call`, sent by anyone who has the
    /// key's signature over a `MultisigAccountCreationWithAuthKeyRevocationMessage`.
    public entry fun create_with_existing_account_and_revoke_auth_key(
        multisig_address: address,
        owners: vector<address>,
        num_signatures_required: u64,
        account_scheme: u8,
        account_public_key: vector<u8>,
        create_multisig_account_signed_message: vector<u8>,
        metadata_keys: vector<String>,
        metadata_values: vector<vector<u8>>
    ) {
        let consent = MultisigAccountCreationWithAuthKeyRevocationMessage {
            owners,
            num_signatures_required,
            account_address: multisig_address,
            sequence_number: account::get_sequence_number(multisig_address),
            chain_id: chain_id::get()
        };
        let multisig = &consenting(
            multisig_address,
            account_scheme,
            account_public_key,
            create_multisig_account_signed_message,
            consent
        );
        set_up(multisig, owners, num_signatures_required, metadata_keys, metadata_values);
        revoke_other_powers(multisig);
    }

    fun seed_of(creator: address): vector<u8> {
        let seed = DOMAIN_SEPARATOR;
        seed.append(bcs::to_bytes(&account::get_sequence_number(creator)));
        seed
    }

    /// The signer of an account whose key has signed `consent`.
    fun consenting<T: drop>(
        addr: address,
        scheme: u8,
        public_key: vector<u8>,
        signature: vector<u8>,
        consent: T
    ): signer {
        account::verify_signed_message(addr, scheme, public_key, signature, consent);
        create_signer::create_signer(addr)
    }

    fun set_up(
        multisig: &signer,
        owners: vector<address>,
        threshold: u64,
        metadata_keys: vector<String>,
        metadata_values: vector<vector<u8>>
    ) {
        assert!(
            features::multisig_accounts_enabled(),
            error::unavailable(EMULTISIG_ACCOUNTS_NOT_ENABLED_YET)
        );
        assert!(
            0 < threshold && threshold <= owners.length(),
            error::invalid_argument(EINVALID_SIGNATURES_REQUIRED)
        );
        assert_valid_owners(&owners, signer::address_of(multisig));
        let state = MultisigAccount {
            owners,
            num_signatures_required: threshold,
            transactions: table::new(),
            last_executed_sequence_number: 0,
            next_sequence_number: 1,
            signer_cap: option::none(),
            metadata: metadata_from(metadata_keys, metadata_values),
            add_owners_events: account::new_event_handle(multisig),
            remove_owners_events: account::new_event_handle(multisig),
            update_signature_required_events: account::new_event_handle(multisig),
            create_transaction_events: account::new_event_handle(multisig),
            vote_events: account::new_event_handle(multisig),
            execute_rejected_transaction_events: account::new_event_handle(multisig),
            execute_transaction_events: account::new_event_handle(multisig),
            transaction_execution_failed_events: account::new_event_handle(multisig),
            metadata_updated_events: account::new_event_handle(multisig),
        };
        move_to(multisig, state);
    }

    fun revoke_other_powers(multisig: &signer) {
        let addr = signer::address_of(multisig);
        account::rotate_authentication_key_internal(multisig, bcs::to_bytes(&@0x0));
        if (
            account::is_rotation_capability_offered(addr)
        ) account::revoke_any_rotation_capability(multisig);
        if (
            account::is_signer_capability_offered(addr)
        ) account::revoke_any_signer_capability(multisig);
    }

    // What the account can do to itself. These are private, so that a module that is lent the
    // account's signer cannot take it over.

    /// Adds an owner.
    entry fun add_owner(multisig_account: &signer, new_owner: address) {
        add_owners(multisig_account, vector[new_owner]);
    }

    /// Adds owners.
    entry fun add_owners(multisig_account: &signer, new_owners: vector<address>) {
        swap_owners(multisig_account, new_owners, vector[]);
    }

    /// Removes an owner, if it is one.
    entry fun remove_owner(multisig_account: &signer, owner_to_remove: address) {
        remove_owners(multisig_account, vector[owner_to_remove]);
    }

    /// Removes those of the addresses that are owners.
    entry fun remove_owners(multisig_account: &signer, owners_to_remove: vector<address>) {
        swap_owners(multisig_account, vector[], owners_to_remove);
    }

    /// Adds one owner and removes another.
    entry fun swap_owner(multisig_account: &signer, to_swap_in: address, to_swap_out: address) {
        swap_owners(multisig_account, vector[to_swap_in], vector[to_swap_out]);
    }

    /// Adds some owners and removes others.
    entry fun swap_owners(
        multisig_account: &signer,
        to_swap_in: vector<address>,
        to_swap_out: vector<address>
    ) {
        reshape(signer::address_of(multisig_account), to_swap_in, to_swap_out, option::none());
    }

    /// Sets how many votes resolve a proposal, pending ones included.
    entry fun update_signatures_required(
        multisig_account: &signer,
        new_num_signatures_required: u64
    ) {
        add_owners_and_update_signatures_required(
            multisig_account, vector[], new_num_signatures_required
        );
    }

    /// Adds owners, and sets the number of votes required.
    entry fun add_owners_and_update_signatures_required(
        multisig_account: &signer,
        new_owners: vector<address>,
        new_num_signatures_required: u64
    ) {
        let threshold = option::some(new_num_signatures_required);
        reshape(signer::address_of(multisig_account), new_owners, vector[], threshold);
    }

    /// Adds and removes owners, and sets the number of votes required.
    entry fun swap_owners_and_update_signatures_required(
        multisig_account: &signer,
        new_owners: vector<address>,
        owners_to_remove: vector<address>,
        new_num_signatures_required: u64
    ) {
        let threshold = option::some(new_num_signatures_required);
        reshape(signer::address_of(multisig_account), new_owners, owners_to_remove, threshold);
    }

    /// Replaces all of the metadata.
    entry fun update_metadata(
        multisig_account: &signer,
        keys: vector<String>,
        values: vector<vector<u8>>
    ) {
        let new_metadata = metadata_from(keys, values);
        let multisig_account = signer::address_of(multisig_account);
        assert_multisig(multisig_account);
        let state = &mut MultisigAccount[multisig_account];
        let old_metadata = state.metadata;
        state.metadata = new_metadata;
        announce(
            MetadataUpdated { multisig_account, old_metadata, new_metadata },
            &mut state.metadata_updated_events,
            MetadataUpdatedEvent { old_metadata, new_metadata }
        );
    }

    fun reshape(
        multisig_account: address,
        joining: vector<address>,
        leaving: vector<address>,
        threshold: Option<u64>
    ) {
        assert_multisig(multisig_account);
        assert!(
            !joining.any(|owner| leaving.contains(owner)),
            error::invalid_argument(EOWNERS_TO_REMOVE_NEW_OWNERS_OVERLAP)
        );
        let state = &mut MultisigAccount[multisig_account];
        state.admit(multisig_account, joining);
        state.dismiss(multisig_account, leaving);
        threshold.for_each(|required| state.set_threshold(multisig_account, required));
        assert!(
            state.num_signatures_required <= state.owners.length(),
            error::invalid_state(ENOT_ENOUGH_OWNERS)
        );
    }

    fun admit(
        self: &mut MultisigAccount,
        multisig_account: address,
        owners_added: vector<address>
    ) {
        if (owners_added.is_empty()) return;
        self.owners.append(owners_added);
        assert_valid_owners(&self.owners, multisig_account);
        announce(
            AddOwners { multisig_account, owners_added },
            &mut self.add_owners_events,
            AddOwnersEvent { owners_added }
        );
    }

    fun dismiss(self: &mut MultisigAccount, multisig_account: address, leaving: vector<address>) {
        let owners_removed = vector[];
        leaving.for_each(|owner| {
            let (is_owner, at) = self.owners.index_of(&owner);
            if (is_owner) owners_removed.push_back(self.owners.swap_remove(at));
        });
        if (owners_removed.is_empty()) return;
        announce(
            RemoveOwners { multisig_account, owners_removed },
            &mut self.remove_owners_events,
            RemoveOwnersEvent { owners_removed }
        );
    }

    fun set_threshold(self: &mut MultisigAccount, multisig_account: address, required: u64) {
        assert!(required != 0, error::invalid_argument(EINVALID_SIGNATURES_REQUIRED));
        let (old_num_signatures_required, new_num_signatures_required) =
            (self.num_signatures_required, required);
        if (required == old_num_signatures_required) return;
        announce(
            UpdateSignaturesRequired {
                multisig_account, old_num_signatures_required, new_num_signatures_required
            },
            &mut self.update_signature_required_events,
            UpdateSignaturesRequiredEvent {
                old_num_signatures_required, new_num_signatures_required
            }
        );
        self.num_signatures_required = required;
    }

    fun assert_valid_owners(owners: &vector<address>, multisig_account: address) {
        owners.enumerate_ref(|at, owner| {
            assert!(
                *owner != multisig_account,
                error::invalid_argument(EOWNER_CANNOT_BE_MULTISIG_ACCOUNT_ITSELF)
            );
            let (_, first) = owners.index_of(owner);
            assert!(first == at, error::invalid_argument(EDUPLICATE_OWNER));
        });
    }

    fun metadata_from(
        keys: vector<String>,
        values: vector<vector<u8>>
    ): SimpleMap<String, vector<u8>> {
        assert!(
            keys.length() == values.length(),
            error::invalid_argument(ENUMBER_OF_METADATA_KEYS_AND_VALUES_DONT_MATCH)
        );
        let metadata = simple_map::new();
        keys.zip(values, |key, value| {
            let (repeated, _) = metadata.upsert(key, value);
            assert!(repeated.is_none(), error::invalid_argument(EDUPLICATE_METADATA_KEY));
        });
        metadata
    }

    // Proposing and voting

    /// Proposes a payload, in BCS, and approves it.
    public entry fun create_transaction(
        owner: &signer,
        multisig_account: address,
        payload: vector<u8>
    ) {
        assert!(!payload.is_empty(), error::invalid_argument(EPAYLOAD_CANNOT_BE_EMPTY));
        propose(owner, multisig_account, option::some(payload), option::none());
    }

    /// Proposes a payload by its SHA3-256, and approves it. Whoever executes it must bring the
    /// payload.
    public entry fun create_transaction_with_hash(
        owner: &signer,
        multisig_account: address,
        payload_hash: vector<u8>
    ) {
        assert!(
            payload_hash.length() == HASH_BYTES, error::invalid_argument(EINVALID_PAYLOAD_HASH)
        );
        propose(owner, multisig_account, option::none(), option::some(payload_hash));
    }

    /// Votes for a proposal.
    public entry fun approve_transaction(
        owner: &signer,
        multisig_account: address,
        sequence_number: u64
    ) {
        vote_transaction(owner, multisig_account, sequence_number, true);
    }

    /// Votes against a proposal.
    public entry fun reject_transaction(
        owner: &signer,
        multisig_account: address,
        sequence_number: u64
    ) {
        vote_transaction(owner, multisig_account, sequence_number, false);
    }

    /// Votes on a proposal, in place of any earlier vote.
    public entry fun vote_transaction(
        owner: &signer,
        multisig_account: address,
        sequence_number: u64,
        approved: bool
    ) {
        let voter = owner_address(owner, multisig_account);
        assert_pending(multisig_account, sequence_number);
        record_vote(multisig_account, sequence_number, voter, approved);
    }

    /// The original, misspelt name of `vote_transaction`.
    public entry fun vote_transanction(
        owner: &signer,
        multisig_account: address,
        sequence_number: u64,
        approved: bool
    ) {
        vote_transaction(owner, multisig_account, sequence_number, approved);
    }

    /// Votes the same way on a run of proposals, both ends included.
    public entry fun vote_transactions(
        owner: &signer,
        multisig_account: address,
        starting_sequence_number: u64,
        final_sequence_number: u64,
        approved: bool
    ) {
        if (starting_sequence_number > final_sequence_number) return;
        for (number in starting_sequence_number..final_sequence_number) {
            vote_transaction(owner, multisig_account, number, approved);
        };
        vote_transaction(owner, multisig_account, final_sequence_number, approved);
    }

    fun propose(
        owner: &signer,
        multisig_account: address,
        payload: Option<vector<u8>>,
        payload_hash: Option<vector<u8>>
    ) {
        let creator = owner_address(owner, multisig_account);
        assert!(
            available_transaction_queue_capacity(multisig_account) != 0,
            error::invalid_state(EMAX_PENDING_TRANSACTIONS_EXCEEDED)
        );
        let transaction = MultisigTransaction {
            creator,
            payload,
            payload_hash,
            votes: simple_map::new_from(vector[creator], vector[true]),
            creation_time_secs: timestamp::now_seconds()
        };
        let state = &mut MultisigAccount[multisig_account];
        let sequence_number = state.next_sequence_number;
        state.transactions.add(sequence_number, transaction);
        state.next_sequence_number += 1;
        announce(
            CreateTransaction { multisig_account, sequence_number, creator, transaction },
            &mut state.create_transaction_events,
            CreateTransactionEvent { sequence_number, creator, transaction }
        );
    }

    fun record_vote(
        multisig_account: address,
        sequence_number: u64,
        owner: address,
        approved: bool
    ) {
        let proposal = MultisigAccount[multisig_account].transactions.borrow_mut(sequence_number);
        proposal.votes.upsert(owner, approved);
        announce(
            Vote { multisig_account, sequence_number, owner, approved },
            &mut MultisigAccount[multisig_account].vote_events,
            VoteEvent { sequence_number, owner, approved }
        );
    }

    // Resolving

    /// Removes the oldest proposal, which enough owners, the signer included, must reject.
    public entry fun execute_rejected_transaction(owner: &signer, multisig_account: address) {
        let executor = owner_address(owner, multisig_account);
        let (sequence_number, num_rejections) = resolve(multisig_account, executor, false);
        assert!(
            num_rejections >= num_signatures_required(multisig_account),
            error::invalid_state(ENOT_ENOUGH_REJECTIONS)
        );
        announce(
            ExecuteRejectedTransaction {
                multisig_account, executor, sequence_number, num_rejections
            },
            &mut MultisigAccount[multisig_account].execute_rejected_transaction_events,
            ExecuteRejectedTransactionEvent { executor, sequence_number, num_rejections }
        );
    }

    /// Removes all proposals up to and including `final_sequence_number`.
    public entry fun execute_rejected_transactions(
        owner: &signer,
        multisig_account: address,
        final_sequence_number: u64
    ) {
        let first = oldest(multisig_account);
        let is_pending = first <= final_sequence_number
            && final_sequence_number < next_sequence_number(multisig_account);
        assert!(is_pending, error::invalid_argument(EINVALID_SEQUENCE_NUMBER));
        for (number in first..(final_sequence_number + 1)) {
            execute_rejected_transaction(owner, multisig_account);
        };
    }

    /// The node calls this before it accepts a multisig transaction. `payload` is empty if it
    /// carries none.
    package fun validate_multisig_transaction(
        owner: &signer,
        multisig_account: address,
        payload: vector<u8>
    ) {
        let executor = owner_address(owner, multisig_account);
        let number = oldest(multisig_account);
        assert_pending(multisig_account, number);
        assert!(
            can_execute(executor, multisig_account, number),
            error::invalid_argument(ENOT_ENOUGH_APPROVALS)
        );
        let MultisigTransaction { payload: proposed, payload_hash, .. } =
            get_transaction(multisig_account, number);
        if (payload_hash.is_some()) {
            assert!(
                payload_hash.contains(&hash::sha3_256(payload)),
                error::invalid_argument(EPAYLOAD_DOES_NOT_MATCH_HASH)
            );
        } else {
            assert!(
                payload.is_empty() || proposed.contains(&payload),
                error::invalid_argument(EPAYLOAD_DOES_NOT_MATCH)
            );
        };
    }

    /// The node calls this after the payload has run.
    package fun successful_transaction_execution_cleanup(
        executor: address,
        multisig_account: address,
        transaction_payload: vector<u8>
    ) {
        let (sequence_number, num_approvals) = resolve(multisig_account, executor, true);
        announce(
            TransactionExecutionSucceeded {
                multisig_account, executor, sequence_number, transaction_payload, num_approvals
            },
            &mut MultisigAccount[multisig_account].execute_transaction_events,
            TransactionExecutionSucceededEvent {
                executor, sequence_number, transaction_payload, num_approvals
            }
        );
    }

    /// The node calls this after the payload has failed and its changes are undone. The proposal is
    /// spent all the same.
    fun failed_transaction_execution_cleanup(
        executor: address,
        multisig_account: address,
        transaction_payload: vector<u8>,
        execution_error: ExecutionError
    ) {
        let (sequence_number, num_approvals) = resolve(multisig_account, executor, true);
        announce(
            TransactionExecutionFailed {
                multisig_account,
                executor,
                sequence_number,
                transaction_payload,
                num_approvals,
                execution_error
            },
            &mut MultisigAccount[multisig_account].transaction_execution_failed_events,
            TransactionExecutionFailedEvent {
                executor, sequence_number, transaction_payload, num_approvals, execution_error
            }
        );
    }

    /// Removes the oldest proposal, with the executor voting as it acts. Returns the proposal's
    /// number, and the votes for that outcome.
    fun resolve(multisig_account: address, executor: address, approved: bool): (u64, u64) {
        let number = oldest(multisig_account);
        let (voted, in_favour) = vote(multisig_account, number, executor);
        let is_implied = !voted || in_favour != approved;
        // The payload may just have removed the executor as an owner, so its vote is added apart.
        let votes = tally(multisig_account, number, approved, option::none());
        if (is_implied) {
            announce(
                Vote { multisig_account, sequence_number: number, owner: executor, approved },
                &mut MultisigAccount[multisig_account].vote_events,
                VoteEvent { sequence_number: number, owner: executor, approved }
            );
            votes += 1;
        };
        let state = &mut MultisigAccount[multisig_account];
        state.transactions.remove(number);
        state.last_executed_sequence_number = number;
        (number, votes)
    }

    fun is_decided(
        multisig_account: address,
        number: u64,
        approved: bool,
        executor: Option<address>
    ): bool {
        tally(
            multisig_account, number, approved, executor
        ) >= num_signatures_required(multisig_account)
            && number == oldest(multisig_account)
    }

    /// How many of the present owners have voted `approved`, or are the executor.
    fun tally(
        multisig_account: address,
        number: u64,
        approved: bool,
        executor: Option<address>
    ): u64 {
        let votes = get_transaction(multisig_account, number).votes;
        let agreeing = owners(multisig_account).filter(|owner| {
            executor.contains(owner) || (
                votes.contains_key(owner) && *votes.borrow(owner) == approved
            )
        });
        agreeing.length()
    }

    fun oldest(multisig_account: address): u64 {
        last_resolved_sequence_number(multisig_account) + 1
    }

    /// The signer's address. Aborts unless it is an owner of a multisig account.
    fun owner_address(owner: &signer, multisig_account: address): address {
        assert_multisig(multisig_account);
        let addr = signer::address_of(owner);
        assert!(is_owner(addr, multisig_account), error::permission_denied(ENOT_OWNER));
        addr
    }

    fun assert_multisig(addr: address) {
        assert!(exists<MultisigAccount>(addr), error::invalid_state(EACCOUNT_NOT_MULTISIG));
    }

    fun assert_issued(multisig_account: address, number: u64) {
        let next = next_sequence_number(multisig_account);
        assert!(0 < number && number < next, error::invalid_argument(EINVALID_SEQUENCE_NUMBER));
    }

    fun assert_pending(multisig_account: address, number: u64) {
        assert!(
            MultisigAccount[multisig_account].transactions.contains(number),
            error::not_found(ETRANSACTION_NOT_FOUND)
        );
    }

    /// Emits the module event, or where those are off, its older form on the account's handle.
    inline fun announce<New: drop + store, Old: drop + store>(
        new: New,
        handle: &mut EventHandle<Old>,
        old: Old
    ) {
        if (features::module_event_migration_enabled()) {
            event::emit(new);
        } else {
            event::emit_event(handle, old);
        };
    }

    // The private entry functions can only be tested from in here. The other tests are in tests/.

    #[test(framework = @0x1, multisig = @0xcafe, alice = @0xa11ce)]
    fun a_removed_owner_takes_its_vote_along(
        framework: &signer,
        multisig: &signer,
        alice: &signer
    ) {
        timestamp::set_time_has_started_for_testing(framework);
        create_with_existing_account_and_revoke_auth_key_call(
            multisig, vector[@0xa11ce], 1, vector[], vector[]
        );
        assert!(account::get_authentication_key(@0xcafe) == bcs::to_bytes(&@0x0));
        create_transaction(alice, @0xcafe, b"payload");
        assert!(can_be_executed(@0xcafe, 1));
        swap_owner(multisig, @0xb0b, @0xa11ce);
        assert!(owners(@0xcafe) == vector[@0xb0b] && !can_be_executed(@0xcafe, 1));
    }

    #[test(framework = @0x1, multisig = @0xcafe, alice = @0xa11ce)]
    fun a_failed_payload_spends_its_proposal(
        framework: &signer,
        multisig: &signer,
        alice: &signer
    ) {
        timestamp::set_time_has_started_for_testing(framework);
        create_with_existing_account_call(multisig, vector[@0xa11ce], 1, vector[], vector[]);
        create_transaction(alice, @0xcafe, b"payload");
        let (abort_location, error_type) = (string::utf8(b"0x1::coin"), string::utf8(b"MoveAbort"));
        let failure = ExecutionError { abort_location, error_type, error_code: 1 };
        failed_transaction_execution_cleanup(@0xa11ce, @0xcafe, b"payload", failure);
        assert!(last_resolved_sequence_number(@0xcafe) == 1);
    }

    #[test(multisig = @0xcafe)]
    #[expected_failure(abort_code = 0x30005, location = Self)]
    fun the_threshold_must_stay_attainable(multisig: &signer) {
        create_with_existing_account_call(multisig, vector[@0xa11ce], 1, vector[], vector[]);
        add_owners_and_update_signatures_required(multisig, vector[@0xb0b], 2);
        remove_owner(multisig, @0xb0b);
    }
}
