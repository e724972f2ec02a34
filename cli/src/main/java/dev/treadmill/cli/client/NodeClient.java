package dev.treadmill.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.profile.Profile;
import dev.treadmill.cli.profile.Profiles;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that name a node, and JSON-RPC to it if it is Treadmill's. */
public final class NodeClient {
  private static final String USUAL_URL = "http://127.0.0.1:8080";

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The node. Default: the profile's, $$TREADMILL_URL, or else " + USUAL_URL + ".")
  @Nullable String url;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "Take the node and the account from this profile; see `init`.")
  @Nullable String profileName;

  @Option(
      names = "--node-api-key",
      paramLabel = "KEY",
      description = "For a hosted node. Default: $$NODE_API_KEY.")
  @Nullable String apiKey;

  @Option(
      names = {"--connection-timeout-secs", "--connection-timeout-s"},
      paramLabel = "TIME",
      description = "How long to wait for an answer. Default: 90s.")
  Duration timeout = Limits.COMMIT_WAIT.plusSeconds(30);

  private @Nullable Endpoint endpoint;
  private @Nullable Profiles profiles;
  private @Nullable List<Ed25519Key> genesisKeys;

  /** Where a local node is looked for. */
  public static String localUrl(Shell shell) {
    return shell.variable("TREADMILL_URL").orElse(USUAL_URL);
  }

  public Shell shell() {
    return Shell.of(command);
  }

  /** The one that was named. Only a shim falls back on the default one. */
  public Optional<Profile> profile() {
    if (profileName != null) {
      return Optional.of(profiles().get(profileName));
    }
    return shell().persona().isShim() ? profiles().find(Profile.DEFAULT) : Optional.empty();
  }

  public Profiles profiles() {
    if (profiles == null) {
      profiles = Profiles.nearest(shell());
    }
    return profiles;
  }

  public Endpoint endpoint() {
    if (endpoint == null) {
      Optional<Profile> profile = url == null || profileName != null ? profile() : Optional.empty();
      String chosen =
          Optional.ofNullable(url)
              .or(() -> profile.flatMap(known -> known.field("rest_url")))
              .orElseGet(() -> localUrl(shell()));
      endpoint =
          new Endpoint(
              chosen,
              Optional.ofNullable(apiKey).or(() -> shell().variable("NODE_API_KEY")),
              timeout,
              shell()::note);
    }
    return endpoint;
  }

  public Fullnode rest() {
    return new Fullnode(endpoint());
  }

  public boolean isTreadmill() {
    return post(envelope("node_getInfo", Json.object())).path("result").has("endpoints");
  }

  /**
   * Calls an operation with parameters by name.
   *
   * @throws CommandException with the node's message, if it refuses or cannot be reached
   */
  public JsonNode call(String method, ObjectNode parameters) {
    return result(post(envelope(method, parameters)));
  }

  public JsonNode call(String method) {
    return call(method, Json.object());
  }

  /** Calls one operation many times in a single request. */
  public List<JsonNode> callAll(String method, List<ObjectNode> calls) {
    JsonNode replies = post(Json.array(calls, parameters -> envelope(method, parameters)));
    return IntStream.range(0, calls.size())
        .mapToObj(i -> result(replies.isArray() ? replies.path(i) : replies))
        .toList();
  }

  /** Reads an account in a command that has no sender. */
  public Address address(String text) {
    return accounts(this::ownAccount).account(text);
  }

  /** The profile's account, or else genesis account 0. */
  public Address ownAccount() {
    if (profile().isEmpty() && shell().persona().isShim()) {
      return profiles().get(Profile.DEFAULT).account();
    }
    return profile().map(Profile::account).orElseGet(() -> address("0"));
  }

  public Accounts accounts(Supplier<Address> own) {
    return new Accounts(shell(), own, this::genesisKeys);
  }

  List<Ed25519Key> genesisKeys() {
    if (genesisKeys == null) {
      genesisKeys =
          call("node_getAccounts").findValuesAsText("private_key").stream()
              .map(Ed25519Key::parse)
              .toList();
    }
    return genesisKeys;
  }

  private JsonNode post(JsonNode request) {
    return endpoint().post("/", Endpoint.JSON, Json.toBytes(request)).json();
  }

  private static ObjectNode envelope(String method, ObjectNode parameters) {
    return Json.object()
        .put("jsonrpc", "2.0")
        .put("id", 1)
        .put("method", method)
        .set("params", parameters);
  }

  private JsonNode result(JsonNode reply) {
    if (reply.has("result")) {
      return reply.get("result");
    }
    if (reply.has("error") || reply.has("message")) {
      throw new CommandException(
          reply.path("error").path("message").asText(reply.path("message").asText()));
    }
    throw new CommandException(
        CommandException.UNREACHABLE,
        "What answers at " + endpoint().url() + " is not a Treadmill node.");
  }
}
