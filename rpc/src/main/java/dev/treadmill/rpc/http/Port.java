package dev.treadmill.rpc.http;

import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A port that is bound but not yet served. Binding comes before all else at start, so that a port
 * in use is found before the data folder is touched, and early clients wait in the backlog until
 * the chain can answer them.
 */
public final class Port implements AutoCloseable {
  private static final int BACKLOG = 1024;

  private final List<ServerSocketChannel> sockets;

  private Port(List<ServerSocketChannel> sockets) {
    this.sockets = sockets;
  }

  /**
   * Binds {@code host}, or both loopbacks if it is empty.
   *
   * @param number 0 takes any free port
   */
  public static Port bind(Optional<InetAddress> host, int number) throws IOException {
    if (host.isPresent()) {
      return new Port(List.of(listen(ServerSocketChannel.open(), host.get(), number)));
    }
    while (true) {
      ServerSocketChannel v4 =
          listen(
              ServerSocketChannel.open(StandardProtocolFamily.INET),
              InetAddress.getByAddress(new byte[] {127, 0, 0, 1}),
              number);
      try {
        List<ServerSocketChannel> sockets = new ArrayList<>(List.of(v4));
        listenOnIpv6Loopback(v4.socket().getLocalPort()).ifPresent(sockets::add);
        return new Port(sockets);
      } catch (BindException taken) {
        v4.close();
        if (number != 0) {
          throw taken;
        }
      }
    }
  }

  public int number() {
    return sockets.get(0).socket().getLocalPort();
  }

  /**
   * Waits, without accepting, until a client connects. Returns false if it is interrupted first.
   */
  public boolean awaitClient() throws IOException {
    try (Selector selector = Selector.open()) {
      for (ServerSocketChannel socket : sockets) {
        socket.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
      }
      while (!Thread.currentThread().isInterrupted()) {
        if (selector.select() > 0) {
          return true;
        }
      }
      return false;
    }
  }

  /** The sockets as Netty channels, for which binding again does nothing. */
  public List<NioServerSocketChannel> channels() {
    return sockets.stream().<NioServerSocketChannel>map(BoundChannel::new).toList();
  }

  @Override
  public void close() {
    try {
      for (ServerSocketChannel socket : sockets) {
        socket.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Empty on a machine that has no IPv6 loopback. */
  private static Optional<ServerSocketChannel> listenOnIpv6Loopback(int number) throws IOException {
    byte[] address = new byte[16];
    address[15] = 1;
    InetAddress loopback = InetAddress.getByAddress(address);
    try {
      listen(ServerSocketChannel.open(StandardProtocolFamily.INET6), loopback, 0).close();
    } catch (IOException | UnsupportedOperationException absent) {
      return Optional.empty();
    }
    return Optional.of(
        listen(ServerSocketChannel.open(StandardProtocolFamily.INET6), loopback, number));
  }

  private static ServerSocketChannel listen(
      ServerSocketChannel socket, InetAddress host, int number) throws IOException {
    try {
      return socket.bind(new InetSocketAddress(host, number), BACKLOG);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  private static final class BoundChannel extends NioServerSocketChannel {
    BoundChannel(ServerSocketChannel socket) {
      super(socket);
    }

    @Override
    protected void doBind(SocketAddress ignored) {}
  }
}
