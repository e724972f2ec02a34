package dev.treadmill.rpc.rest;

import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.LedgerInfo;
import java.util.Map;

/** The fullnode's REST API, under {@code /v1}. */
public final class RestApi {
  private RestApi() {}

  public static void addTo(Router router, Api api) {
    NodeRoutes.addTo(router, api);
    new StateRoutes(api).addTo(router);
    new HistoryRoutes(api).addTo(router);
    new SubmissionRoutes(api).addTo(router);
  }

  /** Adds the ledger's position to every reply, errors included; clients refuse one without it. */
  public static Handler withLedgerHeaders(Handler handler, Api api) {
    Handler whole = api.fork().map(fork -> PastRoutes.behind(handler, fork)).orElse(handler);
    return request ->
        whole
            .answer(request)
            .thenApply(response -> response.withHeaders(headers(api.ledgerInfo())));
  }

  private static Map<String, String> headers(LedgerInfo info) {
    return Map.of(
        "X-Aptos-Chain-Id", info.chainId().toString(),
        "X-Aptos-Epoch", Json.u64(info.epoch()),
        "X-Aptos-Ledger-Version", Json.u64(info.version()),
        "X-Aptos-Ledger-Oldest-Version", Json.u64(info.oldestVersion()),
        "X-Aptos-Ledger-TimestampUsec", Json.u64(info.timestampMicros()),
        "X-Aptos-Block-Height", Json.u64(info.height()),
        "X-Aptos-Oldest-Block-Height", Json.u64(info.oldestHeight()));
  }
}
