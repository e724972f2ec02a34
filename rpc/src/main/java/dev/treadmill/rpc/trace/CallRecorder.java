package dev.treadmill.rpc.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.execution.Observer;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.state.Change;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.Names;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds the tree of a transaction's calls as JSON, within limits on its size. */
public final class CallRecorder implements Observer {
  /** Protobuf's parsers give up at 100 levels, and values nest inside calls. */
  static final int MAX_DEPTH = 48;

  static final int MAX_CALLS = 20_000;

  /** In abstract size: of one value, and of all in the trace. */
  private static final long MAX_VALUE_SIZE = 20_000;

  private static final long MAX_TOTAL_SIZE = 20_000_000;

  private static final Optional<ModuleId> TABLE = Optional.of(ModuleId.framework("table"));

  /** The natives that change a table. Each takes the table and then the key. */
  private static final Map<String, Change.Kind> TABLE_WRITES =
      Map.of(
          "add_box",
          Change.Kind.CREATED,
          "borrow_box_mut",
          Change.Kind.MODIFIED,
          "remove_box",
          Change.Kind.DELETED);

  /** A call that has not returned. It has no node if it is left out. */
  private record Open(MoveFunction function, @Nullable ObjectNode node, long gasAtEntry) {}

  private final ValueJson values;
  private final ObjectNode root = node();
  private final Deque<Open> open = new ArrayDeque<>();
  private final Deque<ObjectNode> shown = new ArrayDeque<>(List.of(root));
  private List<MoveFailure.Location> failure = List.of();
  private int calls;
  private int writes;
  private long totalSize;

  public CallRecorder(ValueJson values) {
    this.values = values;
  }

  /** Has the outermost calls in {@code calls}. */
  public ObjectNode root() {
    return root;
  }

  /** The call stack of the last failure. */
  public List<MoveFailure.Location> failure() {
    return failure;
  }

  static String name(Optional<ModuleId> module, String function) {
    return module.map(id -> Names.of(id) + "::" + function).orElse("script");
  }

  @Override
  public void entered(MoveFunction function, List<Value> arguments, long gasUsed) {
    ObjectNode parent = shown.element();
    ObjectNode node = null;
    if (function.isNative() && function.module().equals(TABLE)) {
      recordTableWrite(function, arguments);
    }
    if (function.isNative() && isOfEventModule(function) && function.name().startsWith("write_")) {
      recordEvent(function, arguments);
    } else if (shown.size() > MAX_DEPTH || calls >= MAX_CALLS) {
      parent.put("omitted_calls", Json.u64(parent.get("omitted_calls").asLong() + 1));
    } else if (!isInsideEventModule(function)) {
      calls++;
      node = node().put("function", name(function.module(), function.name()));
      node.set("type_arguments", Json.array(function.typeArguments(), type -> Json.text(type)));
      node.set("arguments", render(function.parameters(), arguments));
      node.putArray("events");
      node.putArray("writes");
      parent.withArrayProperty("calls").add(node);
      shown.push(node);
    }
    open.push(new Open(function, node, gasUsed));
  }

  @Override
  public void returned(MoveFunction function, List<Value> results, long gasUsed) {
    close(gasUsed)
        .ifPresent(
            node -> node.put("returned", true).set("results", render(function.results(), results)));
  }

  @Override
  public void failed(MoveFailure cause, long gasUsed) {
    failure = cause.callStack();
    while (!open.isEmpty()) {
      close(gasUsed).ifPresent(node -> node.put("returned", false).putArray("results"));
    }
  }

  @Override
  public void writes(Address address, MoveType resource, Change.Kind kind) {
    recordWrite(
        kind,
        write -> write.put("address", address.toString()).put("resource", resource.toString()));
  }

  private void recordTableWrite(MoveFunction function, List<Value> arguments) {
    Change.Kind kind = TABLE_WRITES.get(function.name());
    if (kind != null) {
      recordWrite(
          kind,
          write ->
              write
                  .put("handle", arguments.get(0).dereference().field(0).asAddress().toString())
                  .set("key", render(function.parameters().get(1), arguments.get(1))));
    }
  }

  /** A call that is left out has its writes listed with the nearest one that is shown. */
  private void recordWrite(Change.Kind kind, Consumer<ObjectNode> place) {
    if (writes < MAX_CALLS) {
      ObjectNode write = Json.object().put("kind", kind.name().toLowerCase(Locale.ROOT));
      place.accept(write);
      ArrayNode known = shown.element().withArrayProperty("writes");
      if (known.valueStream().noneMatch(write::equals)) {
        known.add(write);
        writes++;
      }
    }
  }

  private Optional<ObjectNode> close(long gasUsed) {
    Open call = open.pop();
    if (call.node() == null) {
      return Optional.empty();
    }
    return Optional.of(
        shown.pop().put("internal_gas", Json.u64(Math.max(0, gasUsed - call.gasAtEntry()))));
  }

  private void recordEvent(MoveFunction writer, List<Value> arguments) {
    ObjectNode emitter = shown.element();
    MoveType type = writer.typeArguments().get(0);
    emitter
        .withArrayProperty("events")
        .addObject()
        .put("type", type.toString())
        .put("after_calls", emitter.get("calls").size())
        .set("data", render(type, arguments.get(arguments.size() - 1)));
  }

  /** Emitting shows as an event of the function that emits, and not as calls. */
  private boolean isInsideEventModule(MoveFunction function) {
    return (isOfEventModule(function) && function.name().startsWith("emit"))
        || (!open.isEmpty() && open.element().node() == null);
  }

  private static boolean isOfEventModule(MoveFunction function) {
    return function.module().equals(Optional.of(ModuleId.framework("event")));
  }

  private ArrayNode render(List<MoveType> types, List<Value> given) {
    ArrayNode array = Json.array();
    for (int i = 0; i < given.size(); i++) {
      array.add(render(types.get(i), given.get(i)));
    }
    return array;
  }

  private JsonNode render(MoveType type, Value value) {
    long size = totalSize > MAX_TOTAL_SIZE ? 0 : value.dereference().abstractSize();
    totalSize += size;
    if (size > MAX_VALUE_SIZE || totalSize > MAX_TOTAL_SIZE) {
      return Json.text("<too large to show>");
    }
    try {
      return values.render(type, value);
    } catch (StatusException unloadable) {
      return Json.text("<" + type + ">");
    }
  }

  private static ObjectNode node() {
    ObjectNode node = Json.object().put("omitted_calls", "0");
    node.putArray("calls");
    return node;
  }
}
