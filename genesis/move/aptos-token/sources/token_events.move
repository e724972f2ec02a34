/// Each legacy token event has two forms, and a feature flag says which of them a chain emits.
module aptos_token::token_events {
    use std::features;
    use aptos_framework::event::{Self, EventHandle};

    /// Emits the module event, or where those are off, its older form on a handle.
    package inline fun emit<New: drop + store, Old: drop + store>(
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
}
