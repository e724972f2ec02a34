package dev.treadmill.fork;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.state.StateUnavailableException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Asks a fullnode, and tries again where that may help. Each failure is a {@link
 * StateUnavailableException} that names the cause, and none of them has the key in it.
 */
public final class NetworkClient {
  public static final String JSON = "application/json";
  public static final String BCS = "application/x-bcs";

  private static final int MAX_REPLY_BYTES = 64 << 20;
  private static final int ATTEMPTS = 5;
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /**
   * How long to wait.
   *
   * @param firstPause doubles after each failure
   */
  public record Patience(Duration forReply, Duration firstPause) {
    public static final Patience USUAL =
        new Patience(Duration.ofSeconds(15), Duration.ofMillis(250));
  }

  /** An answer that the network stands by, be it a refusal. */
  public record Reply(int status, String contentType, Bytes body, Optional<String> cursor) {
    /** A member of a JSON object, as text. It is empty if the body is anything else. */
    public String field(String name) {
      try (JsonParser in = new JsonFactory().createParser(body.unwrap())) {
        if (in.nextToken() == JsonToken.START_OBJECT) {
          for (String member = in.nextFieldName(); member != null; member = in.nextFieldName()) {
            if (in.nextToken().isScalarValue() && member.equals(name)) {
              return in.getText();
            }
            in.skipChildren();
          }
        }
        return "";
      } catch (IOException notJson) {
        return "";
      }
    }
  }

  private final ForkSpec network;
  private final Optional<String> apiKey;
  private final Patience patience;
  private final Consumer<String> notices;
  private final AtomicLong requests = new AtomicLong();

  /** {@code notices} is told of each pause. */
  public NetworkClient(
      ForkSpec network, Optional<String> apiKey, Patience patience, Consumer<String> notices) {
    if (apiKey.isPresent() && !apiKey.get().matches("\\p{Graph}+")) {
      throw new StateUnavailableException(
          "The API key has a space, or a character that no key has.");
    }
    this.network = network;
    this.apiKey = apiKey;
    this.patience = patience;
    this.notices = notices;
  }

  public ForkSpec network() {
    return network;
  }

  public long requests() {
    return requests.get();
  }

  public long latestVersion() {
    Reply info = get("/v1/", JSON);
    if (info.status() != 200 || !info.field("ledger_version").matches("[0-9]{1,18}")) {
      throw refusal(info, "tell its latest version");
    }
    return Long.parseLong(info.field("ledger_version"));
  }

  public Reply get(String path, String accept) {
    return send(path, accept, JSON, null);
  }

  /** Only for routes that read. With no content, it is a GET. */
  public Reply send(String path, String accept, String contentType, byte @Nullable [] content) {
    Duration backOff = patience.firstPause();
    for (int attempt = 1; ; attempt++) {
      String fault;
      Duration pause = backOff;
      try {
        HttpURLConnection http = open(path, accept, contentType, content);
        Reply reply = read(http);
        if (reply.status() != 429 && reply.status() != 408 && reply.status() < 500) {
          return reply;
        }
        fault =
            reply.status() == 429
                ? "limits requests (HTTP 429); a key in --fork-api-key raises the limit"
                : "fails with HTTP " + reply.status();
        pause = retryAfter(http.getHeaderField("Retry-After")).orElse(backOff);
      } catch (SocketTimeoutException e) {
        fault = "did not answer in time";
      } catch (IOException e) {
        fault = "cannot be reached (" + e.getClass().getSimpleName() + ")";
      }
      if (attempt == ATTEMPTS || pause.compareTo(LONGEST_PAUSE) > 0) {
        throw failure(
            fault
                + (attempt == ATTEMPTS
                    ? ", after " + attempt + " tries"
                    : ", and asks for a pause of " + pause.toSeconds() + " seconds"));
      }
      notices.accept(
          "%s %s. Trying again in %.1f s."
              .formatted(network.label(), fault, pause.toMillis() / 1000.0));
      sleep(pause);
      backOff = backOff.multipliedBy(2);
    }
  }

  /** Names why a reply is not the one that was wanted. {@code task} is as in "read X". */
  public StateUnavailableException refusal(Reply reply, String task) {
    String code = reply.field("error_code");
    if (reply.status() == 401 || (reply.status() == 403 && !code.equals("api_disabled"))) {
      return failure(
          (apiKey.isPresent() ? "refuses the API key" : "wants an API key")
              + " (HTTP "
              + reply.status()
              + "). Give the right one in --fork-api-key or TREADMILL_FORK_API_KEY");
    }
    if (reply.status() == 410) {
      return failure(
          "has pruned that version, and cannot "
              + task
              + ". Fork a later one, or use an archive node");
    }
    if (code.equals("version_not_found")) {
      return failure("has not reached that version, and cannot " + task);
    }
    // Its own words are left out: a proxy may quote the request, with the key.
    return code.matches("[a-z_]{1,40}")
        ? failure("will not " + task + " (HTTP " + reply.status() + ", " + code + ")")
        : failure(
            "does not answer as a fullnode does (HTTP "
                + reply.status()
                + ") when it is to "
                + task);
  }

  public StateUnavailableException failure(String fault) {
    return new StateUnavailableException(
        "The forked network at " + network.label() + " " + fault + ".");
  }

  private HttpURLConnection open(
      String path, String accept, String contentType, byte @Nullable [] content)
      throws IOException {
    requests.incrementAndGet();
    URI uri = URI.create(network.url() + path);
    HttpURLConnection http =
        (HttpURLConnection)
            (uri.getScheme().equals("https")
                ? uri.toURL().openConnection()
                : uri.toURL().openConnection(Proxy.NO_PROXY));
    http.setInstanceFollowRedirects(false); // The key is for this host alone.
    http.setConnectTimeout((int) patience.forReply().toMillis());
    http.setReadTimeout((int) patience.forReply().toMillis());
    http.setRequestProperty("Accept", accept);
    apiKey.ifPresent(key -> http.setRequestProperty("Authorization", "Bearer " + key));
    if (content != null) {
      http.setRequestProperty("Content-Type", contentType);
      http.setDoOutput(true);
      try (OutputStream body = http.getOutputStream()) {
        body.write(content);
      }
    }
    return http;
  }

  private Reply read(HttpURLConnection http) throws IOException {
    long deadline = System.nanoTime() + 4 * patience.forReply().toNanos();
    int status = http.getResponseCode();
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    try (InputStream body =
        Objects.requireNonNullElseGet(
            status < 400 ? http.getInputStream() : http.getErrorStream(),
            InputStream::nullInputStream)) {
      byte[] buffer = new byte[1 << 14];
      for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
        content.write(buffer, 0, count);
        if (content.size() > MAX_REPLY_BYTES) {
          http.disconnect();
          throw failure("sends a reply of over " + (MAX_REPLY_BYTES >> 20) + " MiB");
        }
        if (System.nanoTime() - deadline > 0) {
          http.disconnect();
          throw new SocketTimeoutException();
        }
      }
    }
    if (status < 400 && content.size() < http.getContentLengthLong()) {
      throw new java.io.EOFException();
    }
    return new Reply(
        status,
        Objects.requireNonNullElse(http.getContentType(), ""),
        Bytes.wrap(content.toByteArray()),
        Optional.ofNullable(http.getHeaderField("X-Aptos-Cursor")));
  }

  private static Optional<Duration> retryAfter(@Nullable String header) {
    if (header == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(
              header.matches("[0-9]{1,9}")
                  ? Duration.ofSeconds(Long.parseLong(header))
                  : Duration.between(
                      Instant.now(),
                      Instant.from(
                          java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME.parse(header))))
          .filter(pause -> !pause.isNegative());
    } catch (java.time.DateTimeException e) {
      return Optional.empty();
    }
  }

  private void sleep(Duration pause) {
    try {
      Thread.sleep(pause.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("was still being asked when the node stopped");
    }
  }
}
