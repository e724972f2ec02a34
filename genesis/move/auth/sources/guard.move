/// Layers of checks around a call, which an owner changes without upgrading the guarded module.
///
/// The guarded module keeps a `Gate` and brackets its work:
///
/// ```move
/// let pass = vault.gate.enter(b"withdraw", signer::address_of(user), amount, vector[]);
/// // ... the work ...
/// pass.leave();
/// ```
///
/// `enter` runs each layer's before-hook in the listed order, and `leave` their after-hooks in
/// reverse. A hook refuses the call by aborting. It can do nothing else to it: it holds no signer
/// or asset, and nothing that it returns reaches the guarded module.
module treadmill::guard {
    use std::error;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::String;
    use aptos_std::copyable_any::Any;
    use aptos_framework::event;
    use aptos_framework::object::{Self, ObjectCore};
    use treadmill::guarded_call::{Self, Call};

    /// Nothing at this address is guarded. Its module must call `guard::new_gate` first.
    const ENOT_GUARDED: u64 = 1;
    /// Only the guarded account, or the owner of the guarded object, may change its layers.
    const ENOT_OWNER: u64 = 2;
    /// No layer of this name is attached. `guard::layers` lists them.
    const ENO_SUCH_LAYER: u64 = 3;
    /// At most 16 layers can be attached. Detach one first.
    const ETOO_MANY_LAYERS: u64 = 4;
    /// The layers cannot change while a call is between their before-hooks and after-hooks.
    const ECALL_IN_PROGRESS: u64 = 5;
    /// The position is past the end of the list. The first layer is at 0.
    const ENO_SUCH_POSITION: u64 = 6;

    const MAX_LAYERS: u64 = 16;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Shares a state item with the guarded object, so looking at it costs no further read.
    struct Guard has key {
        layers: vector<Layer>,
        /// Calls that have entered and not left; more than one when they nest.
        open_calls: u64,
    }

    /// A pair of hooks, with the configuration and the state of one attachment.
    struct Layer has drop, store {
        name: String,
        configuration: Any,
        state: Any,
        before: |&Call, &Any, &mut Any| vector<u8> has copy + drop + store,
        after: |&Call, &Any, &mut Any, vector<u8>| has copy + drop + store,
    }

    /// The right to run a subject's layers, and so to use up its quotas. Keep it private.
    struct Gate has drop, store {
        subject: address,
    }

    /// A call that has entered. It has no abilities, so the only way to be rid of it is `leave`.
    enum Pass {
        Unguarded,
        Guarded { call: Call, notes: vector<vector<u8>> },
    }

    struct LayerView has copy, drop {
        name: String,
        configuration: Any,
    }

    #[event]
    /// `layers` is the whole list after the change.
    struct LayersChanged has drop, store {
        subject: address,
        layers: vector<String>,
    }

    /// Makes an object or account guardable. All gates of one subject share its layers.
    public fun new_gate(subject: &signer): Gate {
        let at = signer::address_of(subject);
        if (!exists<Guard>(at)) move_to(subject, Guard { layers: vector[], open_calls: 0 });
        Gate { subject: at }
    }

    /// Runs the before-hooks. Layers believe what they are told here, so `sender` must come from a
    /// signer or from the transaction, unless the call is there to have a recipient judged.
    public fun enter(
        self: &Gate,
        function: vector<u8>,
        sender: address,
        value: u64,
        data: vector<u8>
    ): Pass {
        if (Guard[self.subject].layers.is_empty()) return Pass::Unguarded;
        let guard = &mut Guard[self.subject];
        guard.open_calls += 1;
        let call = guarded_call::new(self.subject, function, sender, value, data);
        let notes = vector[];
        guard.layers.for_each_mut(|layer| {
            let before = layer.before;
            notes.push_back(before(&call, &layer.configuration, &mut layer.state));
        });
        Pass::Guarded { call, notes }
    }

    /// Runs the after-hooks of the layers that the call entered through, last first.
    public fun leave(self: Pass) {
        match (self) {
            Pass::Unguarded => (),
            Pass::Guarded { call, notes } => {
                let guard = &mut Guard[call.subject()];
                while (!notes.is_empty()) {
                    let note = notes.pop_back();
                    let layer = &mut guard.layers[notes.length()];
                    let after = layer.after;
                    after(&call, &layer.configuration, &mut layer.state, note);
                };
                guard.open_calls -= 1;
            }
        }
    }

    /// A layer, ready to attach. Each hook gets the call, the configuration, and the state, which
    /// it may change; `after` also gets the note that `before` returned for the same call.
    ///
    /// Make the hooks private `#[persistent]` functions, and nothing but a guard can call them.
    public fun new_layer(
        name: String,
        configuration: Any,
        state: Any,
        before: |&Call, &Any, &mut Any| vector<u8> has copy + drop + store,
        after: |&Call, &Any, &mut Any, vector<u8>| has copy + drop + store
    ): Layer {
        Layer { name, configuration, state, before, after }
    }

    /// Puts `layer` in the place of the one with its name, state and all, or else at the end.
    public fun attach(owner: &signer, subject: address, layer: Layer) {
        let layers = editable_layers(owner, subject);
        let position = position_of(layers, &layer.name);
        if (position.is_some()) {
            layers[position.destroy_some()] = layer;
        } else {
            assert!(layers.length() < MAX_LAYERS, error::out_of_range(ETOO_MANY_LAYERS));
            layers.push_back(layer);
        };
        announce(subject, layers);
    }

    /// Removes a layer and its state. None of its code runs, so it cannot resist.
    public entry fun detach(owner: &signer, subject: address, name: String) {
        let layers = editable_layers(owner, subject);
        take(layers, &name);
        announce(subject, layers);
    }

    /// Moves a layer to `position`, keeping its state and the order of the others.
    public entry fun reposition(owner: &signer, subject: address, name: String, position: u64) {
        let layers = editable_layers(owner, subject);
        let layer = take(layers, &name);
        assert!(position <= layers.length(), error::out_of_range(ENO_SUCH_POSITION));
        layers.insert(position, layer);
        announce(subject, layers);
    }

    #[view]
    /// The subject's layers, in the order of their before-hooks.
    public fun layers(subject: address): vector<LayerView> {
        if (!exists<Guard>(subject)) return vector[];
        Guard[subject].layers.map_ref(|layer| {
            LayerView { name: layer.name, configuration: layer.configuration }
        })
    }

    #[view]
    /// Whether a layer of this name is attached.
    public fun has_layer(subject: address, name: String): bool {
        exists<Guard>(subject) && position_of(&Guard[subject].layers, &name).is_some()
    }

    inline fun editable_layers(owner: &signer, subject: address): &mut vector<Layer> {
        assert_editable(signer::address_of(owner), subject);
        &mut Guard[subject].layers
    }

    fun assert_editable(editor: address, subject: address) {
        assert!(exists<Guard>(subject), error::not_found(ENOT_GUARDED));
        let owns_object =
            object::is_object(subject)
                && object::owns(object::address_to_object<ObjectCore>(subject), editor);
        assert!(editor == subject || owns_object, error::permission_denied(ENOT_OWNER));
        assert!(Guard[subject].open_calls == 0, error::invalid_state(ECALL_IN_PROGRESS));
    }

    fun position_of(layers: &vector<Layer>, name: &String): Option<u64> {
        let (found, position) = layers.find(|layer| &layer.name == name);
        if (found) option::some(position) else option::none()
    }

    fun take(layers: &mut vector<Layer>, name: &String): Layer {
        let position = position_of(layers, name);
        assert!(position.is_some(), error::not_found(ENO_SUCH_LAYER));
        layers.remove(position.destroy_some())
    }

    fun announce(subject: address, layers: &vector<Layer>) {
        event::emit(LayersChanged { subject, layers: layers.map_ref(|layer| layer.name) });
    }
}
