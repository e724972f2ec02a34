package dev.treadmill.node.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * A hosted fullnode's front: it shows the REST API of a node and nothing else, and fails on cue.
 */
public final class Gateway implements AutoCloseable {
  /** What to answer in the node's place. */
  public record Fault(int status, String contentType, String body, Map<String, String> headers) {
    public static Fault of(int status, String errorCode) {
      return new Fault(
          status, "application/json", "{\"error_code\":\"" + errorCode + "\"}", Map.of());
    }
  }

  private final Http node;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger requests = new AtomicInteger();
  private volatile Function<HttpExchange, Fault> faults = exchange -> null;

  public Gateway(Client node) {
    this.node = node.http();
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server =
          HttpServer.create(new java.net.InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/v1", this::answer);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public int requests() {
    return requests.get();
  }

  /** A request for which {@code choice} gives null goes to the node. */
  public void failWith(Function<HttpExchange, Fault> choice) {
    faults = choice;
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void answer(HttpExchange exchange) throws IOException {
    requests.incrementAndGet();
    byte[] content = exchange.getRequestBody().readAllBytes();
    Fault fault = faults.apply(exchange);
    if (fault != null) {
      fault.headers().forEach(exchange.getResponseHeaders()::add);
      send(exchange, fault.status(), fault.contentType(), fault.body().getBytes(UTF_8));
      return;
    }
    Function<String, String> header =
        name ->
            Objects.requireNonNullElse(
                exchange.getRequestHeaders().getFirst(name), "application/json");
    var reply =
        node.send(
                exchange.getRequestMethod(),
                exchange.getRequestURI().toString(),
                content,
                "Accept",
                header.apply("Accept"),
                "Content-Type",
                header.apply("Content-Type"))
            .raw();
    reply
        .headers()
        .firstValue("X-Aptos-Cursor")
        .ifPresent(cursor -> exchange.getResponseHeaders().add("X-Aptos-Cursor", cursor));
    send(
        exchange,
        reply.statusCode(),
        reply.headers().firstValue("Content-Type").orElseThrow(),
        reply.body());
  }

  private static void send(HttpExchange exchange, int status, String contentType, byte[] body)
      throws IOException {
    exchange.getResponseHeaders().add("Content-Type", contentType);
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
