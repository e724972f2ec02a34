package dev.treadmill.rpc.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * Turns replies into the bytes of HTTP/1.1. Netty's encoder would first want them as its own
 * message and header objects, which cost more than sending them does.
 */
final class ResponseEncoder {
  private static final int USUAL_HEAD_BYTES = 512;

  private final StringBuilder head = new StringBuilder(USUAL_HEAD_BYTES);
  private final Response response;

  /** Any origin may call a devnet, so CORS is open on every reply. */
  ResponseEncoder(Response response, Optional<String> origin) {
    this.response = response;
    head.append("HTTP/1.1 ").append(response.status()).append(' ');
    head.append(HttpResponseStatus.valueOf(response.status()).reasonPhrase()).append("\r\n");
    header("content-type", response.contentType());
    if (response.status() != HttpResponseStatus.NO_CONTENT.code()) {
      header("content-length", Integer.toString(response.body().length()));
    }
    header("access-control-allow-origin", origin.orElse("*"));
    response.headers().forEach(this::header);
    // The SDK sends credentials, with which browsers accept no wildcards.
    if (origin.isPresent()) {
      header("access-control-allow-credentials", "true");
      header("access-control-expose-headers", String.join(", ", response.headers().keySet()));
      header("vary", "Origin");
    }
  }

  /** For a request that was refused before it was read. */
  static ByteBuf encode(Response response, ByteBufAllocator memory) {
    return new ResponseEncoder(response, Optional.empty()).finish(memory, true);
  }

  /** A value is our own, or was checked when the request that it comes from was read. */
  void header(String name, String value) {
    head.append(name).append(": ").append(value).append("\r\n");
  }

  ByteBuf finish(ByteBufAllocator memory, boolean withBody) {
    byte[] start = head.append("\r\n").toString().getBytes(StandardCharsets.ISO_8859_1);
    byte[] body = withBody ? response.body().unwrap() : new byte[0];
    return memory.directBuffer(start.length + body.length).writeBytes(start).writeBytes(body);
  }
}
