package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.Indexer;
import dev.treadmill.indexer.view.QueryException;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Request;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.storage.kv.StorageException;
import java.util.Optional;

/** The indexer API over HTTP. Nothing of graphql-java is loaded before the first query. */
public final class GraphqlRoutes {
  private final Api api;
  private final Indexer indexer;

  public GraphqlRoutes(Api api, Indexer indexer) {
    this.api = api;
    this.indexer = indexer;
  }

  public Router addTo(Router router) {
    return router.post("/v1/graphql", Handler.direct(this::answer));
  }

  /** As with Hasura, a query that fails is still a 200, with {@code errors} and no {@code data}. */
  private Response answer(Request request) {
    try {
      Input body = Input.parse("body", request.body());
      if (body.json().isArray()) {
        throw ApiException.invalid("Send one query in a request, not a batch.");
      }
      Optional<Input> variables = body.find("variables");
      if (variables.isPresent() && !variables.get().json().isObject()) {
        throw variables.get().wrong("an object");
      }
      return Response.json(
          Engine.run(
              body.get("query").text(),
              body.find("operationName").map(Input::text),
              variables.map(Input::json).orElse(Json.object()),
              new Query(indexer.view(), new ValueJson(api.types()), request.leniency())));
    } catch (ApiException malformed) {
      return failure("bad-request", malformed);
    } catch (QueryException refusal) {
      return failure(Errors.INVALID, refusal);
    } catch (StorageException broken) {
      return failure("unexpected", broken).withStatus(503);
    }
  }

  private static Response failure(String code, RuntimeException cause) {
    return Response.json(Errors.reply(code, String.valueOf(cause.getMessage())));
  }
}
