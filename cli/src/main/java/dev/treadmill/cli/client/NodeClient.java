package dev.treadmill.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The {@code --url} option, and JSON-RPC to the node that it names. */
public final class NodeClient {
  private static final String JSON = "application/json";

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:TREADMILL_URL:-http://127.0.0.1:8080}",
      description =
          "The node's main port. Default: $$TREADMILL_URL, or else http://127.0.0.1:8080.")
  public String url;

  /**
   * Calls an operation with parameters by name.
   *
   * @throws CommandException with the node's message, if it refuses or cannot be reached
   */
  public JsonNode call(String method, ObjectNode parameters) {
    return result(request("/", JSON, Json.toBytes(envelope(method, parameters))));
  }

  /** Calls one operation many times in a single request. */
  public List<JsonNode> callAll(String method, List<ObjectNode> calls) {
    JsonNode replies =
        request(
            "/", JSON, Json.toBytes(Json.array(calls, parameters -> envelope(method, parameters))));
    return IntStream.range(0, calls.size())
        .mapToObj(i -> result(replies.isArray() ? replies.path(i) : replies))
        .toList();
  }

  public JsonNode call(String method) {
    return call(method, Json.object());
  }

  /** Reads an address, or a bare number for the genesis account with that index. */
  public Address address(String text) {
    try {
      return isIndex(text) ? genesisKey(text).address() : Address.parse(text);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE, "'" + text + "' is not an address. " + e.getMessage());
    }
  }

  /** The key of a genesis account, given its index or its address. */
  Ed25519Key genesisKey(String account) {
    JsonNode accounts = call("node_getAccounts");
    for (int i = 0; i < accounts.size(); i++) {
      boolean wanted =
          isIndex(account)
              ? new BigInteger(account).equals(BigInteger.valueOf(i))
              : address(account).equals(Address.parse(accounts.get(i).get("address").asText()));
      if (wanted) {
        return Ed25519Key.parse(accounts.get(i).get("private_key").asText());
      }
    }
    throw new CommandException(
        "%s is none of the node's %d genesis accounts. ".formatted(account, accounts.size())
            + (isIndex(account)
                ? "They count from 0, and an address begins with 0x."
                : "Give --private-key, or impersonate it and give --unsigned."));
  }

  private static boolean isIndex(String text) {
    return text.matches("[0-9]{1,20}");
  }

  private static ObjectNode envelope(String method, ObjectNode parameters) {
    return Json.object()
        .put("jsonrpc", "2.0")
        .put("id", 1)
        .put("method", method)
        .set("params", parameters);
  }

  private JsonNode result(JsonNode reply) {
    if (!reply.has("result")) {
      throw new CommandException(
          reply.path("error").path("message").asText(reply.path("message").asText(notTreadmill())));
    }
    return reply.get("result");
  }

  /** The JSON that a path answers with, whatever its status. With an empty body, it is a GET. */
  public JsonNode request(String path, String contentType, byte[] content) {
    try {
      // People paste the REST URL as often as the bare one.
      String base = (url.contains("://") ? url : "http://" + url).replaceFirst("(/v1)?/?$", "");
      if (!(URI.create(base + path).toURL().openConnection(Proxy.NO_PROXY)
          instanceof HttpURLConnection http)) {
        throw new IllegalArgumentException("It must start with http://.");
      }
      http.setConnectTimeout(5000);
      http.setReadTimeout((int) Limits.COMMIT_WAIT.plusSeconds(30).toMillis());
      if (content.length > 0) {
        http.setRequestProperty("Content-Type", contentType);
        http.setDoOutput(true);
        try (OutputStream body = http.getOutputStream()) {
          body.write(content);
        }
      }
      try (InputStream body =
          http.getResponseCode() < 400 ? http.getInputStream() : http.getErrorStream()) {
        return parse(body == null ? new byte[0] : body.readAllBytes());
      }
    } catch (IllegalArgumentException | java.net.MalformedURLException e) {
      throw new CommandException(
          CommandException.USAGE, "'" + url + "' is not a node's URL. " + e.getMessage());
    } catch (IOException e) {
      throw new CommandException(
          CommandException.UNREACHABLE,
          "No node answers at "
              + url
              + " ("
              + e.getMessage()
              + "). Run `treadmill start`, or give --url.");
    }
  }

  private JsonNode parse(byte[] reply) {
    try {
      return Json.parseTrusted(reply);
    } catch (IllegalArgumentException e) {
      throw new CommandException(CommandException.UNREACHABLE, notTreadmill());
    }
  }

  private String notTreadmill() {
    return "What answers at " + url + " is not a Treadmill node.";
  }
}
