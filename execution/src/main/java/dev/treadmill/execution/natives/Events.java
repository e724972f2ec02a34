package dev.treadmill.execution.natives;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The events of one session, and the natives of {@code 0x1::event} that add to them. */
public final class Events {
  private static final Price.Linear EMIT =
      Price.framework("event.write_to_event_store.base").plus("per_abstract_memory_unit");
  private static final long CANNOT_CREATE = 1;

  private final List<Event> emitted = new ArrayList<>();

  public List<Event> emitted() {
    return Collections.unmodifiableList(emitted);
  }

  static void register(NativeRegistry.Builder natives) {
    natives.add("event", "write_module_event_to_store", Events::emitModuleEvent);
    natives.add("event", "write_to_event_store", Events::emitToHandle);
  }

  static void registerForTests(NativeRegistry.Builder natives) {
    natives.add(
        "event", "emitted_events", (context, arguments) -> recall(context, Optional.empty()));
    natives.add(
        "event",
        "emitted_events_by_handle",
        (context, arguments) -> recall(context, Optional.of(keyOf(arguments.value(0)))));
  }

  private static List<Value> emitModuleEvent(NativeContext context, Arguments arguments) {
    // The verifier sees to this for direct calls; a function value could get round it.
    List<MoveFunction> callers = context.callers();
    Optional<ModuleId> emitter = callers.size() > 1 ? callers.get(1).module() : Optional.empty();
    TypeTag type = context.typeArgument(0).tag();
    if (!(type instanceof StructTag struct) || !emitter.equals(Optional.of(struct.module()))) {
      throw new StatusException(
          StatusCode.INTERNAL_TYPE_ERROR,
          "Only the module that declares " + type + " may emit it.");
    }
    return emit(context, arguments.get(0), Optional.empty());
  }

  private static List<Value> emitToHandle(NativeContext context, Arguments arguments) {
    Event.Key key = BcsReader.decode(arguments.bytes(0), Event.Key::read);
    return emit(context, arguments.get(2), Optional.of(new Event.Position(key, arguments.u64(1))));
  }

  private static List<Value> emit(
      NativeContext context, Value message, Optional<Event.Position> position) {
    EMIT.charge(context, message.abstractSize());
    MoveType type = context.typeArgument(0);
    if (type.tag().nesting() > TypeTag.MAX_NESTING) {
      throw context.abort(CANNOT_CREATE);
    }
    context
        .extension(Events.class)
        .emitted
        .add(new Event(type.tag(), Bytes.wrap(type.encode(message)), position));
    return List.of();
  }

  private static List<Value> recall(NativeContext context, Optional<Event.Key> key) {
    MoveType type = context.typeArgument(0);
    List<Value> matching =
        context.extension(Events.class).emitted.stream()
            .filter(
                event ->
                    event.type().equals(type.tag())
                        && event.position().map(Event.Position::key).equals(key))
            .map(event -> type.decode(event.data().unwrap()))
            .toList();
    return List.of(Value.vector(type.kind(), matching));
  }

  private static Event.Key keyOf(Value handle) {
    Value id = handle.field(1).field(0);
    return new Event.Key(id.field(0).asLong(), id.field(1).asAddress());
  }
}
