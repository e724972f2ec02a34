package dev.treadmill.rpc.http;

import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.api.MemoryBudget;
import dev.treadmill.rpc.protocol.Limits;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseEncoder;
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

/**
 * A connection after its upgrade. It stops reading while the client is behind on what it is sent.
 */
public final class WebSocket {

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

  private final MemoryBudget budget;

  private WebSocket(Channel channel, MemoryBudget budget) {
    this.channel = channel;
    this.budget = budget;
  }

  public void send(byte[] text) {
    if (!channel.isActive()) {
      return; // If the server has stopped too, no event loop is left to fail the write.
    }
    if (!budget.admits(text.length)) {
      closeForMemory(channel);
      return;
    }
    budget.hold(text.length);
    channel
        .writeAndFlush(new TextWebSocketFrame(Unpooled.wrappedBuffer(text)))
        .addListener(written -> budget.release(text.length))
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
      ExecutorService workers,
      MemoryBudget budget) {
    // Netty answers the handshake itself, through its own encoder. That of frames takes its
    // place, and must lie nearer the socket than their decoder, which writes when it refuses one.
    context.pipeline().addFirst(new HttpResponseEncoder());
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
    Inflow inflow = new Inflow(budget);
    context
        .pipeline()
        .addFirst(inflow)
        .addLast(new WebSocketFrameAggregator(Limits.BODY_BYTES))
        .addLast(new Frames(endpoint.open(new WebSocket(channel, budget)), workers, inflow))
        .remove(context.handler());
  }

  private static void closeForMemory(Channel channel) {
    String reason =
        "The node holds its limit of " + (Limits.BUFFERED_BYTES >> 20) + " MiB of large messages.";
    channel
        .writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.TRY_AGAIN_LATER, reason))
        .addListener(ChannelFutureListener.CLOSE);
  }

  /** Counts bytes against the budget from when they arrive until their message is dealt with. */
  private static final class Inflow extends ChannelInboundHandlerAdapter {
    private final MemoryBudget budget;
    private long unfinished;

    Inflow(MemoryBudget budget) {
      this.budget = budget;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ByteBuf bytes = (ByteBuf) message;
      unfinished += bytes.readableBytes();
      budget.hold(bytes.readableBytes());
      if (budget.admits(unfinished)) {
        context.fireChannelRead(bytes);
      } else {
        bytes.release();
        closeForMemory(context.channel());
      }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      takeMessage().run();
      context.fireChannelInactive();
    }

    /** Returns what frees the bytes that have arrived since the last message. */
    Runnable takeMessage() {
      long taken = unfinished;
      unfinished = 0;
      return () -> budget.release(taken);
    }
  }

  private static final class Frames extends SimpleChannelInboundHandler<WebSocketFrame> {
    private final Conversation conversation;
    private final ExecutorService workers;
    private final Inflow inflow;
    private int inFlight;

    Frames(Conversation conversation, ExecutorService workers, Inflow inflow) {
      this.inflow = inflow;
      this.conversation = conversation;
      this.workers = workers;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
      if (frame instanceof CloseWebSocketFrame) {
        context.writeAndFlush(frame.retain()).addListener(ChannelFutureListener.CLOSE);
      } else if (frame instanceof PingWebSocketFrame) {
        inflow.takeMessage().run();
        context
            .writeAndFlush(new PongWebSocketFrame(frame.content().retain()))
            .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
      } else if (frame instanceof PongWebSocketFrame) {
        inflow.takeMessage().run();
      } else {
        Runnable free = inflow.takeMessage();
        byte[] message = ByteBufUtil.getBytes(frame.content());
        throttle(context, 1);
        Futures.detach(
            CompletableFuture.completedFuture(message)
                .thenComposeAsync(conversation::receive, workers)
                .whenComplete((result, failure) -> free.run())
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
      context
          .writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.PROTOCOL_ERROR))
          .addListener(ChannelFutureListener.CLOSE);
    }

    private void throttle(ChannelHandlerContext context, int change) {
      inFlight += change;
      context
          .channel()
          .config()
          .setAutoRead(inFlight < Limits.CALLS_PER_CONNECTION && context.channel().isWritable());
    }
  }
}
