package dev.treadmill.rpc;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.indexer.Indexer;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.explorer.Explorer;
import dev.treadmill.rpc.graphql.GraphqlRoutes;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.rpc.http.Site;
import dev.treadmill.rpc.http.Warnings;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.jsonrpc.JsonRpc;
import dev.treadmill.rpc.metrics.Metrics;
import dev.treadmill.rpc.operations.Operations;
import dev.treadmill.rpc.rest.FaucetRoutes;
import dev.treadmill.rpc.rest.RestApi;
import java.util.Map;
import java.util.Optional;

/** What each of the node's HTTP ports serves. */
public record Sites(
    Api api, Operations operations, Indexer indexer, Metrics metrics, Warnings warnings) {
  /** Everything: JSON-RPC, REST, the faucet, GraphQL and the metrics. */
  public Site main() {
    JsonRpc jsonRpc = new JsonRpc(operations, api.workers());
    Router router = new Router().onLoop("POST", "/", jsonRpc.http());
    Explorer.addTo(router);
    RestApi.addTo(router, api);
    new FaucetRoutes(api.faucet()).addTo(router);
    new GraphqlRoutes(api, indexer).addTo(router);
    router.get("/metrics", Handler.direct(request -> metrics.page()));
    return new Site(
        metrics.observing(warnings.around(RestApi.withLedgerHeaders(router, api))),
        Optional.of(jsonRpc.webSocket()));
  }

  /** The faucet alone, with the greeting that the official tools wait for. */
  public Site faucet() {
    Router router = new Router().get("/", Handler.direct(request -> Response.text("tap:ok")));
    new FaucetRoutes(api.faucet()).addTo(router);
    return Site.of(metrics.observing(warnings.around(router)));
  }

  /** The indexer API alone, with Hasura's health check. */
  public Site graphql() {
    Router router = new Router().get("/healthz", Handler.direct(request -> Response.text("OK")));
    return Site.of(
        metrics.observing(warnings.around(new GraphqlRoutes(api, indexer).addTo(router))));
  }

  /** The readiness reply of {@code aptos node run-localnet}. Whatever answers here is ready. */
  public Site readiness() {
    return Site.of(new Router().get("/", Handler.direct(request -> ready())));
  }

  private Response ready() {
    api.checkHealth();
    Map<String, String> endpoints = api.node().endpoints();
    ObjectNode reply = Json.object();
    ArrayNode ready = reply.putArray("ready");
    ready.addObject().put("NodeApi", endpoints.get("json_rpc") + "/");
    ready.addObject().putArray("Http").add(endpoints.get("faucet") + "/").add("Faucet");
    ready.addObject().put("DataServiceGrpc", "http://" + endpoints.get("grpc") + "/");
    ready.addObject().put("IndexerApiMetadata", endpoints.get("graphql"));
    reply.putArray("not_ready");
    return Response.json(reply);
  }
}
