package dev.treadmill.rpc.http;

import dev.treadmill.rpc.api.MemoryBudget;
import dev.treadmill.rpc.protocol.Limits;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.DefaultChannelId;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** HTTP/1.1 on any number of ports. Its threads leave all but the briefest work to workers. */
public final class HttpServer implements AutoCloseable {
  private static final int MAX_LOOPS = 4;

  private final GivingWay givingWay = new GivingWay();
  private final EventLoopGroup loops =
      new MultiThreadIoEventLoopGroup(
          Math.min(MAX_LOOPS, Runtime.getRuntime().availableProcessors()),
          new DefaultThreadFactory("treadmill-http", true),
          NioIoHandler.newFactory(SelectorProvider.provider(), givingWay));
  private final MemoryBudget budget = new MemoryBudget();
  private final AtomicInteger connections = new AtomicInteger();
  private final ExecutorService workers;
  private final AllowedHosts hosts;

  public HttpServer(ExecutorService workers, AllowedHosts hosts) {
    this.workers = workers;
    this.hosts = hosts;
  }

  /** Initializes the classes of Netty that take longest, so that a server made later need not. */
  public static void preload() {
    EmbeddedChannel channel =
        new EmbeddedChannel(new HttpRequestDecoder(), new BoundedBody(new MemoryBudget()));
    ResponseEncoder.encode(Response.noContent(), channel.alloc()).release();
    DefaultChannelId.newInstance();
  }

  public void serve(Port port, Site site) {
    for (NioServerSocketChannel listener : port.channels()) {
      new ServerBootstrap()
          .group(loops)
          .channelFactory((ChannelFactory<NioServerSocketChannel>) () -> listener)
          .childOption(ChannelOption.TCP_NODELAY, true)
          .childHandler(
              new ChannelInitializer<>() {
                @Override
                protected void initChannel(Channel channel) {
                  channel.closeFuture().addListener(closed -> connections.decrementAndGet());
                  if (connections.incrementAndGet() > Limits.CONNECTIONS) {
                    turnAway(channel);
                    return;
                  }

                  // Only a reply counts as activity, so a request that trickles in is cut off too.
                  channel
                      .pipeline()
                      .addLast(new IdleStateHandler(0, (int) Limits.IDLE_CONNECTION.toSeconds(), 0))
                      .addLast(
                          new HttpRequestDecoder(
                              new HttpDecoderConfig().setMaxInitialLineLength(Limits.URL_BYTES)))
                      .addLast(new BoundedBody(budget))
                      .addLast(new Connection(site, workers, hosts, budget, givingWay));
                }
              })
          .register()
          .syncUninterruptibly();
    }
  }

  @Override
  public void close() {
    loops.shutdownGracefully(0, 2, TimeUnit.SECONDS).syncUninterruptibly();
  }

  private static void turnAway(Channel channel) {
    Response refusal =
        Response.protocolError(
            503, "The node has its limit of " + Limits.CONNECTIONS + " connections.");

    channel
        .eventLoop()
        .execute(
            () ->
                channel
                    .writeAndFlush(ResponseEncoder.encode(refusal, channel.alloc()))
                    .addListener(ChannelFutureListener.CLOSE));
  }
}
