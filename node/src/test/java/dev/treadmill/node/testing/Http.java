package dev.treadmill.node.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** HTTP and JSON-RPC to one node, over real sockets. */
public record Http(String url) {
  public static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** A reply, whatever its status. */
  public record Answer(HttpResponse<byte[]> raw) {
    public int status() {
      return raw.statusCode();
    }

    public String text() {
      return new String(raw.body(), StandardCharsets.UTF_8);
    }

    public JsonNode json() {
      return Json.parseTrusted(raw.body());
    }

    public Optional<String> header(String name) {
      return raw.headers().firstValue(name);
    }
  }

  /** Parses JSON in which single quotes stand for double ones. */
  public static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  /**
   * An object from names and values in turn. What is not JSON, a boolean or a list becomes text.
   */
  public static ObjectNode object(Object... namesAndValues) {
    ObjectNode object = Json.object();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.set((String) namesAndValues[i], node(namesAndValues[i + 1]));
    }
    return object;
  }

  /** {@code headers} are names and values in turn. */
  public Answer get(String path, String... headers) {
    return send("GET", path, new byte[0], headers);
  }

  public Answer post(String path, JsonNode body) {
    return send("POST", path, Json.toBytes(body), "Content-Type", "application/json");
  }

  public Answer send(String method, String path, byte[] body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    return new Answer(
        CLIENT
            .sendAsync(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofByteArray())
            .join());
  }

  /** The result of a JSON-RPC call that must succeed. */
  public JsonNode call(String method, Object... namesAndValues) {
    JsonNode reply = attempt(method, namesAndValues);
    assertThat(reply.get("error")).as("the error of %s", method).isNull();
    return reply.get("result");
  }

  /** The error of a JSON-RPC call that must fail. */
  public JsonNode error(String method, Object... namesAndValues) {
    JsonNode reply = attempt(method, namesAndValues);
    assertThat(reply.get("result")).as("the result of %s", method).isNull();
    return reply.get("error");
  }

  public JsonNode attempt(String method, Object... namesAndValues) {
    return post(
            "/",
            object("jsonrpc", "2.0", "id", 1, "method", method, "params", object(namesAndValues)))
        .json();
  }

  private static JsonNode node(Object value) {
    if (value instanceof List<?> list) {
      return Json.array(list, Http::node);
    }
    if (value instanceof Boolean flag) {
      return JsonNodeFactory.instance.booleanNode(flag);
    }
    return value instanceof JsonNode json ? json : Json.text(value);
  }
}
