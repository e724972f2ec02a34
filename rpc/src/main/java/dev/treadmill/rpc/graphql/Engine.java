package dev.treadmill.rpc.graphql;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.rpc.protocol.Leniency;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQL;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Runs GraphQL documents on the tables' schema, which all nodes of a process share. */
public final class Engine {
  private static final GraphQL GRAPHQL = GraphQL.newGraphQL(TableSchema.build()).build();

  private Engine() {}

  /** Answers a document that has no variables, without a server around it. */
  public static JsonNode run(String document, IndexView view, MoveState types) {
    return run(
        document,
        Optional.empty(),
        Json.object(),
        new Query(view, new ValueJson(types), Leniency.SILENT));
  }

  static JsonNode run(
      String document, Optional<String> operation, JsonNode variables, Query query) {
    ExecutionInput.Builder input =
        ExecutionInput.newExecutionInput(document)
            .locale(Locale.ENGLISH)
            .variables(Values.members(Values.fromJson(variables)))
            .graphQLContext(Map.of(Query.class, query));
    operation.ifPresent(input::operationName);
    ExecutionResult result = GRAPHQL.execute(input);
    query.finish();
    if (!result.getErrors().isEmpty()) {
      return Errors.reply(result.getErrors());
    }
    return Json.object().set("data", Values.toJson(result.getData()));
  }
}
