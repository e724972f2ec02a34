package dev.treadmill.rpc.graphql;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import graphql.GraphQLError;
import graphql.validation.ValidationError;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Errors in Hasura's shape. */
final class Errors {
  static final String INVALID = "validation-failed";

  /** The names are nowhere in graphql-java's error but in its message. */
  private static final Pattern NO_FIELD =
      Pattern.compile("Field '(\\w+)' in type '(\\w+)' is undefined");

  private Errors() {}

  static ObjectNode reply(String code, String message) {
    return Json.object().set("errors", Json.array().add(error(code, "$", message)));
  }

  static ObjectNode reply(List<GraphQLError> errors) {
    return Json.object().set("errors", Json.array(errors, Errors::translate));
  }

  /** Clients tell a table that is missing by Hasura's words for it. */
  static String noField(String type, String field) {
    return "field '%s' not found in type: '%s'".formatted(field, type);
  }

  private static ObjectNode translate(GraphQLError error) {
    StringBuilder path = new StringBuilder("$");
    if (error instanceof ValidationError invalid) {
      invalid.getQueryPath().forEach(field -> path.append(".selectionSet.").append(field));
    }
    Matcher noField = NO_FIELD.matcher(error.getMessage());
    String message =
        noField.find() ? noField(noField.group(2), noField.group(1)) : error.getMessage();
    return error(INVALID, path.toString(), message);
  }

  private static ObjectNode error(String code, String path, String message) {
    ObjectNode error = Json.object().put("message", message);
    error.putObject("extensions").put("path", path).put("code", code);
    return error;
  }
}
