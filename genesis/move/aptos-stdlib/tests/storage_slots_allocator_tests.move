#[test_only]
module aptos_std::storage_slots_allocator_tests {
    use aptos_std::storage_slots_allocator;

    #[test]
    fun freed_slots_are_reused_on_request() {
        let slots = storage_slots_allocator::new<u64>(true);
        slots.allocate_spare_slots(2);
        let first = slots.add(7);
        let index = first.stored_to_index();
        assert!(slots.get_num_spare_slot_count() == 1 && *slots.borrow(index) == 7);
        assert!(slots.remove(first) == 7);
        let second = slots.add(8);
        assert!(second.stored_to_index() == index && slots.remove(second) == 8);
        slots.destroy_empty();
    }

    #[test]
    #[expected_failure(abort_code = 0x10002, location = aptos_std::storage_slots_allocator)]
    fun spares_need_reuse() {
        let slots = storage_slots_allocator::new<u64>(false);
        slots.allocate_spare_slots(1);
        slots.destroy_empty();
    }
}
