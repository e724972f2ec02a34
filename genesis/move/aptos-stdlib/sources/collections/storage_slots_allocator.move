/// Numbered slots in storage, from which linked structures are built.
///
/// An allocator that reuses slots keeps the freed ones instead of deleting them, so that the cost
/// of later additions is paid in advance and predictable.
module aptos_std::storage_slots_allocator {
    use std::error;
    use std::option::{Self, Option};
    use aptos_std::table_with_length::{Self, TableWithLength};

    /// The reservation and the ownership are for different slots.
    const EINVALID_ARGUMENT: u64 = 1;
    /// Only an allocator that reuses slots has spare ones.
    const ECANNOT_HAVE_SPARES_WITHOUT_REUSE: u64 = 2;

    const NULL_INDEX: u64 = 0;
    /// The indices between `NULL_INDEX` and this are never handed out, and are the caller's to give
    /// meaning to.
    const FIRST_INDEX: u64 = 10;

    /// A slot's content. The vacant ones form a list.
    enum Link<T: store> has store {
        Occupied { value: T },
        Vacant { next: u64 },
    }

    /// The table is created with the first slot.
    enum StorageSlotsAllocator<T: store> has store {
        V1 {
            slots: Option<TableWithLength<u64, Link<T>>>,
            new_slot_index: u64,
            should_reuse: bool,
            reuse_head_index: u64,
            reuse_spare_count: u32
        },
    }

    /// Ownership of a slot.
    struct StoredSlot has store {
        slot_index: u64,
    }

    /// A slot that must be filled or freed before the transaction ends.
    struct ReservedSlot {
        slot_index: u64,
    }

    /// An allocator without slots.
    public fun new<T: store>(should_reuse: bool): StorageSlotsAllocator<T> {
        StorageSlotsAllocator::V1 {
            should_reuse,
            slots: option::none(),
            new_slot_index: FIRST_INDEX,
            reuse_head_index: NULL_INDEX,
            reuse_spare_count: 0
        }
    }

    /// Disposes of an allocator none of whose slots is in use.
    public fun destroy_empty<T: store>(self: StorageSlotsAllocator<T>) {
        while (self.reuse_head_index != NULL_INDEX) {
            self.take_spare();
        };
        let StorageSlotsAllocator::V1 { slots, .. } = self;
        slots.destroy(|table| table.destroy_empty());
    }

    /// Stores `val` in a slot.
    public fun add<T: store>(self: &mut StorageSlotsAllocator<T>, val: T): StoredSlot {
        let (stored, reserved) = self.reserve_slot();
        self.fill_reserved_slot(reserved, val);
        stored
    }

    /// Takes the value out of a slot, and frees it.
    public fun remove<T: store>(self: &mut StorageSlotsAllocator<T>, slot: StoredSlot): T {
        let (reserved, value) = self.remove_and_reserve(slot.slot_index);
        self.free_reserved_slot(reserved, slot);
        value
    }

    /// The value in a slot.
    public fun borrow<T: store>(self: &StorageSlotsAllocator<T>, slot_index: u64): &T {
        &self.slots.borrow().borrow(slot_index).value
    }

    /// The value in a slot, to change in place.
    public fun borrow_mut<T: store>(self: &mut StorageSlotsAllocator<T>, slot_index: u64): &mut T {
        &mut self.slots.borrow_mut().borrow_mut(slot_index).value
    }

    /// Takes a slot, so that its index is known before its value.
    public fun reserve_slot<T: store>(
        self: &mut StorageSlotsAllocator<T>
    ): (StoredSlot, ReservedSlot) {
        let slot_index =
            if (self.reuse_head_index == NULL_INDEX) self.take_new() else self.take_spare();
        (StoredSlot { slot_index }, ReservedSlot { slot_index })
    }

    /// Stores `val` in a reserved slot.
    public fun fill_reserved_slot<T: store>(
        self: &mut StorageSlotsAllocator<T>,
        slot: ReservedSlot,
        val: T
    ) {
        let ReservedSlot { slot_index } = slot;
        self.slots.borrow_mut().add(slot_index, Link::Occupied { value: val });
    }

    /// Takes the value out of a slot, and keeps the slot reserved.
    public fun remove_and_reserve<T: store>(
        self: &mut StorageSlotsAllocator<T>,
        slot_index: u64
    ): (ReservedSlot, T) {
        let Link::Occupied { value } = self.slots.borrow_mut().remove(slot_index);
        (ReservedSlot { slot_index }, value)
    }

    /// Gives up a reserved slot.
    public fun free_reserved_slot<T: store>(
        self: &mut StorageSlotsAllocator<T>,
        reserved_slot: ReservedSlot,
        stored_slot: StoredSlot
    ) {
        let ReservedSlot { slot_index } = reserved_slot;
        let StoredSlot { slot_index: owned } = stored_slot;
        assert!(slot_index == owned, EINVALID_ARGUMENT);
        if (self.should_reuse) self.keep_spare(slot_index);
    }

    /// Pays now for slots to be used later.
    public fun allocate_spare_slots<T: store>(
        self: &mut StorageSlotsAllocator<T>,
        num_to_allocate: u64
    ) {
        assert!(self.should_reuse, error::invalid_argument(ECANNOT_HAVE_SPARES_WITHOUT_REUSE));
        for (i in 0..num_to_allocate) {
            let index = self.take_new();
            self.keep_spare(index);
        };
    }

    /// How many slots wait to be reused.
    public fun get_num_spare_slot_count<T: store>(self: &StorageSlotsAllocator<T>): u32 {
        assert!(self.should_reuse, error::invalid_argument(ECANNOT_HAVE_SPARES_WITHOUT_REUSE));
        self.reuse_spare_count
    }

    /// The slot's index.
    public fun reserved_to_index(self: &ReservedSlot): u64 {
        self.slot_index
    }

    /// The slot's index.
    public fun stored_to_index(self: &StoredSlot): u64 {
        self.slot_index
    }

    /// Whether the index stands for no slot.
    public fun is_null_index(slot_index: u64): bool {
        slot_index == NULL_INDEX
    }

    /// Whether the index is one that callers may give a meaning of their own.
    public fun is_special_unused_index(slot_index: u64): bool {
        NULL_INDEX < slot_index && slot_index < FIRST_INDEX
    }

    fun take_new<T: store>(self: &mut StorageSlotsAllocator<T>): u64 {
        if (self.slots.is_none()) self.slots.fill(table_with_length::new());
        self.new_slot_index += 1;
        self.new_slot_index - 1
    }

    fun take_spare<T: store>(self: &mut StorageSlotsAllocator<T>): u64 {
        let index = self.reuse_head_index;
        let Link::Vacant { next } = self.slots.borrow_mut().remove(index);
        self.reuse_head_index = next;
        self.reuse_spare_count -= 1;
        index
    }

    fun keep_spare<T: store>(self: &mut StorageSlotsAllocator<T>, index: u64) {
        let next = self.reuse_head_index;
        self.slots.borrow_mut().add(index, Link::Vacant { next });
        self.reuse_head_index = index;
        self.reuse_spare_count += 1;
    }
}
