package dev.treadmill.rpc.http;

import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.Reading;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.Leniency;
import io.netty.buffer.ByteBufUtil;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;

/** An HTTP request, free of Netty's buffers so that any thread may hold it. */
public final class Request {
  private final String method;
  private final QueryStringDecoder uri;
  private final HttpHeaders headers;
  private final byte[] body;
  private final Executor loop;
  private final Executor workers;
  private final Map<String, String> pathParameters = new HashMap<>();
  private Leniency leniency = Leniency.SILENT;

  Request(FullHttpRequest request, Executor loop, Executor workers) {
    this.loop = loop;
    this.workers = workers;
    this.method = request.method().name();
    this.uri = new QueryStringDecoder(request.uri());
    this.headers = request.headers();
    this.body = ByteBufUtil.getBytes(request.content());
  }

  public String method() {
    return method;
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  /** Whether a header that lists media types names this one. */
  public boolean hasMediaType(String header, String type) {
    return header(header).orElse("").toLowerCase(Locale.ROOT).contains(type);
  }

  public byte[] body() {
    return body;
  }

  public Leniency leniency() {
    return leniency;
  }

  /** The body, read as a fullnode reads it. */
  public Input json() {
    Optional<String> type = header("Content-Type");
    if (!hasMediaType("Content-Type", "application/json")
        && !hasMediaType("Content-Type", "+json")) {
      String words =
          type.map(it -> "the `Content-Type` requested by the client is not supported: " + it)
              .orElse("the client request does not include the `Content-Type` header");
      leniency.tolerate(
          new ApiException(ErrorCode.WEB_FRAMEWORK_ERROR, words + ". Send application/json.")
              .withHttpStatus(415));
    }
    return Input.parse("body", body, Reading.ofBody(leniency));
  }

  /** The segment that the route calls {@code {name}}. */
  public Input path(String name) {
    return inUrl("path", name, Objects.requireNonNull(pathParameters.get(name), name));
  }

  public Optional<Input> query(String name) {
    return Optional.ofNullable(ApiException.parsing("URL", uri::parameters).get(name))
        .map(values -> inUrl("parameter", name, values.get(0)));
  }

  public Optional<Long> u64(String name) {
    return query(name).map(Input::u64);
  }

  /** The size of a page, for which a fullnode has 16 bits. */
  public Optional<Long> limit() {
    Optional<Input> given = query("limit").map(input -> input.typed("integer(uint16)"));
    Optional<Long> limit = given.map(Input::unquotedU64);
    if (limit.isPresent() && Long.compareUnsigned(limit.get(), 0xffff) > 0) {
      given.orElseThrow().tolerate("at most 65535");
    }
    return limit;
  }

  public boolean flag(String name) {
    return query(name).map(Input::bool).orElse(false);
  }

  /** The thread that reads and writes its connection, among others. */
  public Executor loop() {
    return loop;
  }

  Executor workers() {
    return workers;
  }

  /** The path with its query, as they were sent. */
  public String target() {
    return uri.uri();
  }

  public String rawPath() {
    return uri.rawPath();
  }

  void judgeWith(Leniency judge) {
    leniency = judge;
  }

  private Input inUrl(String part, String name, String text) {
    return new Input(name, Json.text(text), Reading.ofUrl(part, name, leniency));
  }

  void bind(String name, String rawSegment) {
    // In a path, unlike a query, a plus is itself.
    pathParameters.put(
        name,
        rawSegment.indexOf('%') < 0
            ? rawSegment
            : ApiException.parsing(
                "URL", () -> QueryStringDecoder.decodeComponent(rawSegment.replace("+", "%2B"))));
  }
}
