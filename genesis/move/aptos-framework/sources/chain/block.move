/// The height of the chain, and the work that opens each block.
module aptos_framework::block {
    use std::error;
    use std::features;
    use aptos_std::table_with_length::{Self, TableWithLength};
    use aptos_framework::account;
    use aptos_framework::event::{Self, EventHandle};
    use aptos_framework::randomness;
    use aptos_framework::system_addresses;
    use aptos_framework::timestamp;

    /// The epoch interval must be longer than zero.
    const EZERO_EPOCH_INTERVAL: u64 = 3;
    /// The commit history must have room for at least one block.
    const EZERO_MAX_CAPACITY: u64 = 3;

    const MICROSECONDS_PER_SECOND: u64 = 1000000;
    /// With one validator that never changes, the epoch after genesis is the only one.
    const ONLY_EPOCH: u64 = 1;
    /// The round of a block that no validator proposed.
    const NO_ROUND: u64 = 0xffffffffffffffff;

    struct BlockResource has key {
        height: u64,
        epoch_interval: u64,
        new_block_events: EventHandle<NewBlockEvent>,
        update_epoch_interval_events: EventHandle<UpdateEpochIntervalEvent>,
    }

    /// A ring of the latest blocks. Kept only once `initialize_commit_history` asks for it.
    struct CommitHistory has key {
        max_capacity: u32,
        next_idx: u32,
        table: TableWithLength<u32, NewBlockEvent>,
    }

    /// Emitted first in every block. Its sequence number is the block's height.
    struct NewBlockEvent has copy, drop, store {
        hash: address,
        epoch: u64,
        round: u64,
        height: u64,
        previous_block_votes_bitvec: vector<u8>,
        proposer: address,
        failed_proposer_indices: vector<u64>,
        time_microseconds: u64,
    }

    struct UpdateEpochIntervalEvent has drop, store {
        old_epoch_interval: u64,
        new_epoch_interval: u64,
    }

    #[event]
    struct NewBlock has drop, store {
        hash: address,
        epoch: u64,
        round: u64,
        height: u64,
        previous_block_votes_bitvec: vector<u8>,
        proposer: address,
        failed_proposer_indices: vector<u64>,
        time_microseconds: u64,
    }

    #[event]
    struct UpdateEpochInterval has drop, store {
        old_epoch_interval: u64,
        new_epoch_interval: u64,
    }

    #[view]
    /// The height of the present block. Genesis is 0.
    public fun get_current_block_height(): u64 {
        BlockResource[@aptos_framework].height
    }

    #[view]
    /// The nominal length of an epoch.
    public fun get_epoch_interval_secs(): u64 {
        BlockResource[@aptos_framework].epoch_interval / MICROSECONDS_PER_SECOND
    }

    /// Changes what `get_epoch_interval_secs` reports.
    public fun update_epoch_interval_microsecs(aptos_framework: &signer, new_epoch_interval: u64) {
        system_addresses::assert_aptos_framework(aptos_framework);
        assert!(new_epoch_interval != 0, error::invalid_argument(EZERO_EPOCH_INTERVAL));
        let blocks = &mut BlockResource[@aptos_framework];
        let old_epoch_interval = blocks.epoch_interval;
        blocks.epoch_interval = new_epoch_interval;
        if (features::module_event_migration_enabled()) {
            event::emit(UpdateEpochInterval { old_epoch_interval, new_epoch_interval });
        } else {
            let update = UpdateEpochIntervalEvent { old_epoch_interval, new_epoch_interval };
            event::emit_event(&mut blocks.update_epoch_interval_events, update);
        };
    }

    /// Starts keeping the latest `max_capacity` blocks in state.
    public fun initialize_commit_history(fx: &signer, max_capacity: u32) {
        assert!(max_capacity != 0, error::invalid_argument(EZERO_MAX_CAPACITY));
        move_to(fx, CommitHistory { max_capacity, next_idx: 0, table: table_with_length::new() });
    }

    /// Opens a block that has no proposer and takes no time.
    public fun emit_writeset_block_event(vm_signer: &signer, fake_block_hash: address) {
        system_addresses::assert_vm(vm_signer);
        open(fake_block_hash, ONLY_EPOCH, NO_ROUND, @vm_reserved, timestamp::now_microseconds());
    }

    package fun initialize(aptos_framework: &signer, epoch_interval_microsecs: u64) {
        system_addresses::assert_aptos_framework(aptos_framework);
        assert!(epoch_interval_microsecs != 0, error::invalid_argument(EZERO_EPOCH_INTERVAL));
        let new_block_events = account::new_event_handle(aptos_framework);
        let blocks = BlockResource {
            height: 0,
            epoch_interval: epoch_interval_microsecs,
            new_block_events,
            update_epoch_interval_events: account::new_event_handle(aptos_framework)
        };
        move_to(aptos_framework, blocks);
    }

    package fun open_genesis_block(time_microseconds: u64) {
        open(@0x0, 0, 0, @vm_reserved, time_microseconds);
    }

    /// The node calls this as the first transaction of every block.
    package fun block_prologue(
        hash: address,
        epoch: u64,
        round: u64,
        proposer: address,
        time_microseconds: u64,
        seed: vector<u8>
    ) {
        open(hash, epoch, round, proposer, time_microseconds);
        randomness::reseed(epoch, round, seed);
    }

    fun open(hash: address, epoch: u64, round: u64, proposer: address, time_microseconds: u64) {
        timestamp::advance_to(time_microseconds);
        let blocks = &mut BlockResource[@aptos_framework];
        let height = event::counter(&blocks.new_block_events);
        blocks.height = height;
        let opened = NewBlockEvent {
            hash,
            epoch,
            round,
            height,
            proposer,
            time_microseconds,
            previous_block_votes_bitvec: vector[],
            failed_proposer_indices: vector[]
        };
        if (exists<CommitHistory>(@aptos_framework)) {
            let history = &mut CommitHistory[@aptos_framework];
            let slot = history.next_idx;
            history.table.upsert(slot, opened);
            history.next_idx = (slot + 1) % history.max_capacity;
        };
        event::emit_event(&mut blocks.new_block_events, opened);
    }

    #[test_only]
    /// Starts the chain at height 0.
    public fun initialize_for_test(account: &signer, epoch_interval_microsecs: u64) {
        initialize(account, epoch_interval_microsecs);
    }
}
