package dev.treadmill.rpc.operations;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;

/** One parameter of an operation. Its place in the list is its position in a call by position. */
public record Parameter(String name, Kind kind, boolean required, String description) {
  /** What a parameter holds, with the JSON Schema type that discovery gives it. */
  public enum Kind {
    ADDRESS("string"),
    U64("string"),
    BOOLEAN("boolean"),
    TEXT("string"),
    HEX("string"),
    LIST("array"),
    VALUE("");

    private final String schemaType;

    Kind(String schemaType) {
      this.schemaType = schemaType;
    }

    ObjectNode schema() {
      return schemaType.isEmpty() ? Json.object() : Json.object().put("type", schemaType);
    }
  }

  static Parameter required(String name, Kind kind, String description) {
    return new Parameter(name, kind, true, description);
  }

  static Parameter optional(String name, Kind kind, String description) {
    return new Parameter(name, kind, false, description);
  }
}
