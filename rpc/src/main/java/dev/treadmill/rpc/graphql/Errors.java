package dev.treadmill.rpc.graphql;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import java.util.List;

/** Errors in Hasura's shape. */
final class Errors {
  private Errors() {}

  static ObjectNode reply(String code, List<String> messages) {
    ObjectNode reply = Json.object();
    ArrayNode errors = reply.putArray("errors");
    for (String message : messages) {
      errors
          .addObject()
          .put("message", message)
          .putObject("extensions")
          .put("path", "$")
          .put("code", code);
    }
    return reply;
  }
}
