package dev.treadmill.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A fullnode's routes to its state at one version. Only its own "not found" means that an item is
 * absent.
 */
final class NetworkRoutes {
  private static final int MAX_PAGES = 1000;
  private static final long MAX_LISTING_BYTES = 128 << 20;

  private final NetworkClient client;
  private final String atVersion;

  /** Hosts may hide the one route that has an item's storage deposits. */
  private volatile boolean hasRawRoute = true;

  NetworkRoutes(NetworkClient client, long version) {
    this.client = client;
    this.atVersion = "?ledger_version=" + version;
  }

  /** {@code otherwise} finds an item that no other route gives by itself. */
  Optional<StateValue> item(StateKey key, Supplier<Optional<StateValue>> otherwise) {
    String task = "read " + key;
    if (hasRawRoute) {
      NetworkClient.Reply reply =
          post("/v1/experimental/state_values/raw", BcsWriter.encode(key::write));
      boolean hidden =
          Set.of(403, 404, 405).contains(reply.status())
              && !reply.field("error_code").endsWith("_not_found");
      if (!hidden) {
        return found(reply, task, "state_value_not_found")
            .map(body -> parse(task, body, Replies::stateValue));
      }
      hasRawRoute = false;
    }
    if (key instanceof StateKey.TableItem item) {
      return found(
              post("/v1/tables/" + item.handle().toLongString() + "/raw_item", item.key().unwrap()),
              task,
              "table_item_not_found")
          .map(StateValue::of);
    }
    if (key instanceof StateKey.Resource resource) {
      String type = URLEncoder.encode(resource.type().toString().replace(" ", ""), UTF_8);
      NetworkClient.Reply reply =
          client.get(
              "/v1/accounts/" + resource.address() + "/resource/" + type + atVersion,
              NetworkClient.BCS);
      return found(reply, task, "resource_not_found", "account_not_found").map(StateValue::of);
    }
    return otherwise.get();
  }

  Map<StructTag, Bytes> resources(Address account) {
    return listing(account, "resources", Replies::resources);
  }

  Map<String, Bytes> modules(Address account) {
    return listing(account, "modules", Replies::modules);
  }

  private <K> Map<K, Bytes> listing(
      Address account, String what, Function<Bytes, Map<K, Bytes>> parser) {
    String task = "list the " + what + " of " + account;
    Map<K, Bytes> all = new HashMap<>();
    String start = "";
    long bytes = 0;
    for (int page = 0; page < MAX_PAGES && bytes < MAX_LISTING_BYTES; page++) {
      NetworkClient.Reply reply =
          client.get("/v1/accounts/" + account + "/" + what + atVersion + start, NetworkClient.BCS);
      // Older fullnodes say so of an address that has nothing. Halfway through, it cannot be true.
      found(reply, task, page == 0 ? new String[] {"account_not_found"} : new String[0])
          .ifPresent(body -> all.putAll(parse(task, body, parser)));
      if (reply.cursor().isEmpty()) {
        return all;
      }
      start = "&start=" + URLEncoder.encode(reply.cursor().get(), UTF_8);
      bytes += reply.body().length();
    }
    throw client.failure("does not come to an end when it is to " + task);
  }

  private NetworkClient.Reply post(String path, byte[] key) {
    return client.send(
        path + atVersion,
        NetworkClient.BCS,
        NetworkClient.JSON,
        ("{\"key\":\"" + Hex.encode(key) + "\"}").getBytes(UTF_8));
  }

  private Optional<Bytes> found(NetworkClient.Reply reply, String task, String... absences) {
    if (reply.status() == 200 && reply.contentType().startsWith(NetworkClient.BCS)) {
      return Optional.of(reply.body());
    }
    if (reply.status() == 404 && List.of(absences).contains(reply.field("error_code"))) {
      return Optional.empty();
    }
    throw client.refusal(reply, task);
  }

  private <T> T parse(String task, Bytes body, Function<Bytes, T> parser) {
    try {
      return parser.apply(body);
    } catch (BcsException | StatusException e) {
      throw client.failure(
          "does not answer as a fullnode does when it is to " + task + ": " + e.getMessage());
    }
  }
}
