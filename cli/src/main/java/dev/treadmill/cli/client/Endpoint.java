package dev.treadmill.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A node or a faucet, over HTTP.
 *
 * @param token sent as a bearer token
 * @param progress told every few seconds that an answer is still awaited
 */
public record Endpoint(
    String url, Optional<String> token, Duration timeout, Consumer<String> progress) {
  private static final Duration QUIET_WAIT = Duration.ofSeconds(3);

  public Endpoint(String url, Optional<String> token, Duration timeout) {
    this(url, token, timeout, line -> {});
  }

  public static final String JSON = "application/json";

  /** An answer of any status. */
  public record Reply(int status, Bytes body, Function<String, @Nullable String> header) {
    public boolean isOk() {
      return status / 100 == 2;
    }

    /** The body, or a missing node if that is not JSON. */
    public JsonNode json() {
      try {
        return Json.parseTrusted(body.unwrap());
      } catch (IllegalArgumentException e) {
        return com.fasterxml.jackson.databind.node.MissingNode.getInstance();
      }
    }

    /** Why it is not OK, in the server's words if it has any. */
    public String complaint() {
      return json().path("message").asText("The answer has the HTTP status " + status + ".");
    }
  }

  /** Without {@code /v1}, since people paste the REST URL as often as the bare one. */
  public String base() {
    return (url.contains("://") ? url : "http://" + url).replaceFirst("(/v1)?/?$", "");
  }

  public Reply get(String path, String accept) {
    return exchange(path, accept, JSON, null);
  }

  public Reply post(String path, String contentType, byte[] content) {
    return exchange(path, JSON, contentType, content);
  }

  private Reply exchange(
      String path, String accept, String contentType, byte @Nullable [] content) {
    Thread reminder = remind();
    try {
      HttpURLConnection http = open(path);
      http.setRequestProperty("Accept", accept);
      if (content != null) {
        http.setRequestProperty("Content-Type", contentType);
        http.setDoOutput(true);
        try (OutputStream body = http.getOutputStream()) {
          body.write(content);
        }
      }
      int status = http.getResponseCode();
      try (InputStream body = status < 400 ? http.getInputStream() : http.getErrorStream()) {
        return new Reply(
            status,
            Bytes.wrap(body == null ? new byte[0] : body.readAllBytes()),
            http::getHeaderField);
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
    } finally {
      reminder.interrupt();
    }
  }

  private Thread remind() {
    Thread thread =
        new Thread(
            () -> {
              try {
                for (Duration waited = QUIET_WAIT; ; waited = waited.plus(QUIET_WAIT)) {
                  Thread.sleep(QUIET_WAIT.toMillis());
                  progress.accept(
                      "Waiting for the node, "
                          + waited.toSeconds()
                          + " s so far. A fork may be waiting for its network.");
                }
              } catch (InterruptedException answered) {
                // That is how it ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private HttpURLConnection open(String path) throws IOException {
    URI uri = URI.create(base() + path);
    // A proxy is for the way out to a network, which is by HTTPS, and could not find a local node.
    var connection =
        "https".equals(uri.getScheme())
            ? uri.toURL().openConnection()
            : uri.toURL().openConnection(Proxy.NO_PROXY);
    if (!(connection instanceof HttpURLConnection http)) {
      throw new IllegalArgumentException("It must start with http:// or https://.");
    }
    http.setConnectTimeout(5000);
    http.setReadTimeout((int) Math.min(timeout.toMillis(), Integer.MAX_VALUE));
    token.ifPresent(value -> http.setRequestProperty("Authorization", "Bearer " + value));
    return http;
  }
}
