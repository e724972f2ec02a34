package dev.treadmill.rpc.operations;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.json.Json;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The catalogue of operations. */
public final class Operations {
  /** Those that a small request may begin on an event loop. They move to a worker if they must. */
  public static final Set<String> BRIEF = Set.of("tx_submit", "tx_submitAndWait");

  private final Map<String, Operation> byName = new LinkedHashMap<>();
  private final String version;

  public Operations(Api api) {
    this.version = api.node().version();
    Stream.of(
            NodeOperations.of(api),
            StateOperations.of(api),
            HistoryOperations.of(api),
            TransactionOperations.of(api),
            DevOperations.of(api))
        .flatMap(List::stream)
        .forEach(operation -> byName.put(operation.name(), operation));
  }

  public Collection<Operation> all() {
    return Collections.unmodifiableCollection(byName.values());
  }

  public Optional<Operation> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** The OpenRPC document that {@code rpc.discover} returns. */
  public ObjectNode openRpc() {
    ObjectNode document = Json.object().put("openrpc", "1.3.2");
    document.putObject("info").put("title", "Treadmill").put("version", version);
    return document.set("methods", Json.array(all(), Operations::describe));
  }

  private static ObjectNode describe(Operation operation) {
    ObjectNode method =
        Json.object()
            .put("name", operation.name())
            .put("summary", operation.summary())
            .put("paramStructure", "either");
    method.set("params", Json.array(operation.parameters(), Operations::describe));
    method.putObject("result").put("name", "result").putObject("schema");
    return method;
  }

  private static ObjectNode describe(Parameter parameter) {
    return Json.object()
        .put("name", parameter.name())
        .put("description", parameter.description())
        .put("required", parameter.required())
        .set("schema", parameter.kind().schema());
  }
}
