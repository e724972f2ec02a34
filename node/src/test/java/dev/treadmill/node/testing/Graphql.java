package dev.treadmill.node.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import java.util.stream.Stream;

/** A node's indexer API. In a query, single quotes stand for double ones. */
public record Graphql(Client node) {
  /** As {@link String#format}, with each address quoted and in its long form. */
  public static String format(String template, Object... arguments) {
    return template.formatted(
        Stream.of(arguments)
            .map(it -> it instanceof Address address ? "'" + address.toLongString() + "'" : it)
            .toArray());
  }

  /** The answer to one root field, which is formatted first. */
  public JsonNode rows(String field, Object... arguments) {
    JsonNode reply = send("{rows: " + format(field, arguments) + "}", Json.object());
    assertThat(reply.get("errors")).isNull();
    return reply.at("/data/rows");
  }

  /** The message with which root fields are refused. */
  public String error(String fields) {
    JsonNode reply = send("{" + fields + "}", Json.object());
    assertThat(reply.get("data")).isNull();
    return reply.at("/errors/0/message").asText();
  }

  public JsonNode send(String query, JsonNode variables) {
    return node.http()
        .post("/v1/graphql", Http.object("query", query.replace('\'', '"'), "variables", variables))
        .json();
  }
}
