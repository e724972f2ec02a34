package dev.treadmill.rpc.rest;

import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.rpc.protocol.LedgerInfo;
import dev.treadmill.types.Bytes;
import java.util.Map;
import java.util.stream.Collectors;

/** The routes about the node as a whole. */
final class NodeRoutes {
  private static final String PAGE_START =
      """
      <!doctype html>
      <title>Treadmill REST API</title>
      <p>OpenAPI: <a href="/v1/spec.json">JSON</a>, <a href="/v1/spec.yaml">YAML</a>
      <pre>
      """;

  private NodeRoutes() {}

  static void addTo(Router router, Api api) {
    router
        .get("/v1", Reply.handler(request -> ledgerInfo(api.ledgerInfo())))
        .get("/v1/info", Reply.handler(request -> info(api)))
        .get("/v1/spec", Handler.direct(request -> index(router)))
        .get("/v1/spec.json", Handler.direct(request -> OpenApi.of(router, api).asJson()))
        .get("/v1/spec.yaml", Handler.direct(request -> OpenApi.of(router, api).asYaml()))
        .get("/v1/-/healthy", Reply.handler(request -> health(api)))
        .get("/v1/estimate_gas_price", Reply.handler(request -> gasPrice(api.gasPrice())));
  }

  private static Reply ledgerInfo(LedgerInfo info) {
    return Reply.of(() -> LedgerJson.info(info), out -> BcsForms.ledgerInfo(info, out));
  }

  private static Reply info(Api api) {
    return Reply.jsonOnly(
        Json.object().put("node_type", "treadmill").put("version", api.node().version()));
  }

  /** A fullnode has a viewer of its OpenAPI document here, which it fetches from the internet. */
  private static Response index(Router router) {
    String page =
        router.describe().stream()
            .filter(route -> route.contains(" /v1"))
            .collect(Collectors.joining("\n", PAGE_START, "\n</pre>\n"));
    return new Response(200, "text/html; charset=utf-8", Bytes.utf8(page), Map.of());
  }

  /** An idle devnet is not behind, so {@code duration_secs} makes no difference. */
  private static Reply health(Api api) {
    api.checkHealth();
    String message = "aptos-node:ok";
    return Reply.of(() -> Json.object().put("message", message), out -> out.string(message));
  }

  /** Blocks take all that is ready, so the lowest price is always enough. */
  private static Reply gasPrice(long price) {
    return Reply.of(
        () ->
            Json.object()
                .put("deprioritized_gas_estimate", price)
                .put("gas_estimate", price)
                .put("prioritized_gas_estimate", price),
        out -> out.u64(price));
  }
}
