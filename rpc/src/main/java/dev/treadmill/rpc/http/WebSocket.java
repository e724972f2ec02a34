package dev.treadmill.rpc.http;

import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.api.Limits;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshakerFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;

/**
 * A connection after its upgrade. It stops reading while the client is behind on what it is sent.
 */
public final class WebSocket {
  private static final int MAX_IN_FLIGHT = 64;

  /** Starts a conversation on a new socket. */
  public interface Endpoint {
    Conversation open(WebSocket socket);
  }

  /** The application's side of one socket. */
  public interface Conversation {
    /** Called on a worker; the future completes when the message has been dealt with. */
    CompletableFuture<?> receive(byte[] message);

    /** The client has caught up, and {@link WebSocket#isWritable} holds again. */
    void drained();

    void closed();
  }

  private final Channel channel;

  private WebSocket(Channel channel) {
    this.channel = channel;
  }

  public void send(byte[] text) {
    channel
        .writeAndFlush(new TextWebSocketFrame(Unpooled.wrappedBuffer(text)))
        .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
  }

  /** False while more than a small buffer waits for the client to read it. */
  public boolean isWritable() {
    return channel.isWritable();
  }

  static boolean isRequested(FullHttpRequest request) {
    return request.headers().containsValue(HttpHeaderNames.UPGRADE, "websocket", true);
  }

  static void upgrade(
      ChannelHandlerContext context,
      FullHttpRequest request,
      Endpoint endpoint,
      ExecutorService workers) {
    Channel channel = context.channel();
    WebSocketServerHandshaker handshaker =
        new WebSocketServerHandshakerFactory(request.uri(), null, false, Limits.BODY_BYTES)
            .newHandshaker(request);
    if (handshaker == null) {
      WebSocketServerHandshakerFactory.sendUnsupportedVersionResponse(channel)
          .addListener(ChannelFutureListener.CLOSE);
      return;
    }
    handshaker.handshake(channel, request).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    context
        .pipeline()
        .addLast(new WebSocketFrameAggregator(Limits.BODY_BYTES))
        .addLast(new Frames(endpoint.open(new WebSocket(channel)), workers))
        .remove(context.handler());
  }

  private static final class Frames extends SimpleChannelInboundHandler<WebSocketFrame> {
    private final Conversation conversation;
    private final ExecutorService workers;
    private int inFlight;

    Frames(Conversation conversation, ExecutorService workers) {
      this.conversation = conversation;
      this.workers = workers;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
      if (frame instanceof CloseWebSocketFrame) {
        context.writeAndFlush(frame.retain()).addListener(ChannelFutureListener.CLOSE);
      } else if (frame instanceof PingWebSocketFrame) {
        context
            .writeAndFlush(new PongWebSocketFrame(frame.content().retain()))
            .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
      } else if (!(frame instanceof PongWebSocketFrame)) {
        byte[] message = ByteBufUtil.getBytes(frame.content());
        throttle(context, 1);
        Futures.detach(
            CompletableFuture.completedFuture(message)
                .thenComposeAsync(conversation::receive, workers)
                .whenCompleteAsync((result, failure) -> throttle(context, -1), context.executor()));
      }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
      throttle(context, 0);
      if (context.channel().isWritable()) {
        conversation.drained();
      }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      conversation.closed();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      WebSocketCloseStatus status =
          cause instanceof RejectedExecutionException
              ? WebSocketCloseStatus.TRY_AGAIN_LATER
              : WebSocketCloseStatus.PROTOCOL_ERROR;
      context
          .writeAndFlush(new CloseWebSocketFrame(status))
          .addListener(ChannelFutureListener.CLOSE);
    }

    private void throttle(ChannelHandlerContext context, int change) {
      inFlight += change;
      context
          .channel()
          .config()
          .setAutoRead(inFlight < MAX_IN_FLIGHT && context.channel().isWritable());
    }
  }
}
