package dev.treadmill.rpc.operations;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.api.Subscriber;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.ApiException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Something that a client can ask for. JSON-RPC, gRPC, discovery and the API reference are all made
 * from this one definition.
 *
 * @param name the family and the verb, as in {@code ledger_getAccount}
 */
public record Operation(
    String name,
    String summary,
    List<Parameter> parameters,
    Function<Call, CompletableFuture<? extends JsonNode>> body) {
  static Operation of(
      String name, String summary, List<Parameter> parameters, Function<Call, JsonNode> body) {
    return new Operation(
        name, summary, parameters, call -> CompletableFuture.completedFuture(body.apply(call)));
  }

  /** Takes the parameters as an object or an array. Every failure arrives through the future. */
  public CompletableFuture<JsonNode> invoke(JsonNode given, Supplier<Subscriber> subscriber) {
    return invoke(given, subscriber, Optional.empty());
  }

  /** As above, and maybe on an event loop, if it is one of {@link Operations#BRIEF}. */
  public CompletableFuture<JsonNode> invoke(
      JsonNode given, Supplier<Subscriber> subscriber, Optional<Executor> loop) {
    return Futures.attempt(
        () ->
            body.apply(new Call(new Input("params", byName(given)), subscriber, loop))
                .thenApply(JsonNode.class::cast));
  }

  private JsonNode byName(JsonNode given) {
    if (given.isArray()) {
      if (given.size() > parameters.size()) {
        throw ApiException.invalid(
            "%s takes the parameters %s, but %d were given."
                .formatted(name, names(), given.size()));
      }
      ObjectNode named = Json.object();
      for (int i = 0; i < given.size(); i++) {
        named.set(parameters.get(i).name(), given.get(i));
      }
      return named;
    }
    List<String> names = names();
    for (Map.Entry<String, JsonNode> member : given.properties()) {
      if (!names.contains(member.getKey())) {
        throw ApiException.invalid(
            "%s has no parameter '%s'. It takes %s.".formatted(name, member.getKey(), names));
      }
    }
    return given;
  }

  private List<String> names() {
    return parameters.stream().map(Parameter::name).toList();
  }
}
