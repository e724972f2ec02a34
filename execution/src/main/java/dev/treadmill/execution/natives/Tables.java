package dev.treadmill.execution.natives;

import dev.treadmill.execution.natives.library.AggregatorStore;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.gas.Metering;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.state.GlobalSlot;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.state.LocalTables;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.state.TableTypes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The table entries that one session has touched, and the natives of {@code 0x1::table}. */
public final class Tables implements AggregatorStore {
  private static final Price NEW_HANDLE = Price.table("new_table_handle.base");
  private static final Price.Linear ADD = Price.table("add_box.base").plus("per_byte_serialized");
  private static final Price.Linear BORROW =
      Price.table("borrow_box.base").plus("per_byte_serialized");
  private static final Price.Linear CONTAINS =
      Price.table("contains_box.base").plus("per_byte_serialized");
  private static final Price.Linear REMOVE =
      Price.table("remove_box.base").plus("per_byte_serialized");
  private static final Price.Linear LOAD = Price.table("common.load.base_new").plus("per_byte");
  private static final Price DESTROY = Price.table("destroy_empty_box.base");
  private static final Price DROP = Price.table("drop_unchecked_box.base");

  private static final long ALREADY_EXISTS = 0x6407;
  private static final long NOT_FOUND = 0x6507;

  private record Entry(GlobalSlot slot, MoveType key, MoveType value) {}

  private final StateView state;
  private final Origin origin;
  private final Map<StateKey.TableItem, Entry> entries = new LinkedHashMap<>();

  public Tables(StateView state, Origin origin) {
    this.state = state;
    this.origin = origin;
  }

  @Override
  public GlobalSlot aggregator(Address handle, Address key) {
    MoveType u128 = MoveType.of(TypeTag.Primitive.U128);
    return entries
        .computeIfAbsent(
            new StateKey.TableItem(handle, Bytes.wrap(key.toArray())),
            item ->
                new Entry(
                    GlobalSlot.load(u128, state.data(item)),
                    MoveType.of(TypeTag.Primitive.ADDRESS),
                    u128))
        .slot();
  }

  @Override
  public Address newAggregatorKey() {
    return nextHandle();
  }

  /** Stores what has changed, and returns the types of the tables concerned. */
  public Collection<TableTypes> storeIn(Overlay target, Metering metering) {
    Map<Address, TableTypes> changed = new TreeMap<>();
    entries.forEach(
        (item, entry) ->
            entry
                .slot()
                .change(metering)
                .ifPresent(
                    change -> {
                      Resources.store(target, item, change);
                      changed.computeIfAbsent(
                          item.handle(),
                          handle -> new TableTypes(handle, entry.key().tag(), entry.value().tag()));
                    }));
    // Types too deep to be read back are left out, and such items are shown as bytes.
    changed
        .values()
        .removeIf(
            types ->
                Math.max(types.key().nesting(), types.value().nesting()) > TypeTag.MAX_NESTING);
    return changed.values();
  }

  static void register(NativeRegistry.Builder natives) {
    natives.add("table", "new_table_handle", Tables::newHandle);
    natives.add("table", "add_box", Tables::add);
    natives.add(
        "table",
        "borrow_box",
        (context, arguments) ->
            List.of(Value.reference(existing(context, arguments, BORROW).borrow())));
    natives.add(
        "table",
        "borrow_box_mut",
        (context, arguments) ->
            List.of(Value.reference(existing(context, arguments, BORROW).borrowMutably())));
    natives.add(
        "table",
        "contains_box",
        (context, arguments) -> List.of(Value.bool(slot(context, arguments, CONTAINS).exists())));
    natives.add(
        "table",
        "remove_box",
        (context, arguments) -> List.of(existing(context, arguments, REMOVE).moveOut()));
    // A table is nothing but its entries, so there is nothing left to remove.
    natives.add("table", "destroy_empty_box", charging(DESTROY));
    natives.add("table", "drop_unchecked_box", charging(DROP));
  }

  private Address nextHandle() {
    Address handle = origin.nextTableHandle();
    return state
        .data(LocalTables.KEY)
        .map(ending -> new LocalTables(ending).mark(handle))
        .orElse(handle);
  }

  private static List<Value> newHandle(NativeContext context, Arguments arguments) {
    NEW_HANDLE.charge(context);
    return List.of(Value.address(context.extension(Tables.class).nextHandle()));
  }

  private static List<Value> add(NativeContext context, Arguments arguments) {
    GlobalSlot slot = slot(context, arguments, ADD);
    if (slot.exists()) {
      throw context.abort(ALREADY_EXISTS);
    }
    slot.moveIn(arguments.get(2));
    return List.of();
  }

  private static GlobalSlot existing(
      NativeContext context, Arguments arguments, Price.Linear price) {
    GlobalSlot slot = slot(context, arguments, price);
    if (!slot.exists()) {
      throw context.abort(NOT_FOUND);
    }
    return slot;
  }

  /** The type arguments are the key, the value, and the box that the value is stored in. */
  private static GlobalSlot slot(NativeContext context, Arguments arguments, Price.Linear price) {
    Tables tables = context.extension(Tables.class);
    byte[] key = context.typeArgument(0).encode(arguments.get(1));
    price.charge(context, key.length);
    StateKey.TableItem item =
        new StateKey.TableItem(arguments.value(0).field(0).asAddress(), Bytes.wrap(key));
    Entry entry = tables.entries.get(item);
    if (entry == null) {
      Optional<Bytes> stored = tables.state.data(item);
      LOAD.charge(context, Resources.inWholePages(stored.map(Bytes::length).orElse(0)));
      entry =
          new Entry(
              GlobalSlot.load(context.typeArgument(2), stored),
              context.typeArgument(0),
              context.typeArgument(1));
      tables.entries.put(item, entry);
    }
    return entry.slot();
  }

  private static NativeFunction charging(Price price) {
    return (context, arguments) -> {
      price.charge(context);
      return List.of();
    };
  }
}
