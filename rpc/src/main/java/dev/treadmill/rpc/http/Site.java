package dev.treadmill.rpc.http;

import java.util.Optional;

/**
 * What one port serves.
 *
 * @param webSocket what takes over a connection that asks for an upgrade
 */
public record Site(Handler handler, Optional<WebSocket.Endpoint> webSocket) {
  public static Site of(Handler handler) {
    return new Site(handler, Optional.empty());
  }
}
