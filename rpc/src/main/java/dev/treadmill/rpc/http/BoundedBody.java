package dev.treadmill.rpc.http;

import dev.treadmill.rpc.api.Limits;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

/** Gathers a request's body within the limits, and names the one that it would pass. */
final class BoundedBody extends HttpObjectAggregator {
  private final MemoryBudget budget;
  private long gathered;
  private boolean refused;

  BoundedBody(MemoryBudget budget) {
    super(Limits.BODY_BYTES);
    this.budget = budget;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) throws Exception {
    if (!refused && message instanceof HttpContent part && part.content().isReadable()) {
      gathered += part.content().readableBytes();
      budget.hold(part.content().readableBytes());
      // What is beyond the limit of one body is being thrown away already.
      if (gathered <= Limits.BODY_BYTES && !budget.admits(gathered)) {
        refused = true;
        context
            .writeAndFlush(Connection.encode(MemoryBudget.refusal()))
            .addListener(ChannelFutureListener.CLOSE);
      }
    }
    if (refused) {
      ReferenceCountUtil.release(message);
      return;
    }
    if (message instanceof LastHttpContent || gathered > Limits.BODY_BYTES) {
      release();
    }
    super.channelRead(context, message);
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) throws Exception {
    release();
    super.channelInactive(context);
  }

  /** The rest of the body is read and discarded, so that the client gets to see the reply. */
  @Override
  protected void handleOversizedMessage(ChannelHandlerContext context, HttpMessage oversized) {
    context.writeAndFlush(tooLarge()).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
  }

  @Override
  protected @Nullable Object newContinueResponse(
      HttpMessage start, int limit, ChannelPipeline pipeline) {
    Object reply = super.newContinueResponse(start, limit, pipeline);
    if (reply instanceof FullHttpResponse refusal && refusal.status().code() == 413) {
      refusal.release();
      return tooLarge();
    }
    return reply;
  }

  private void release() {
    budget.release(gathered);
    gathered = 0;
  }

  private static FullHttpResponse tooLarge() {
    return Connection.encode(
        Response.protocolError(
            413, "A request's body may have " + (Limits.BODY_BYTES >> 20) + " MiB at most."));
  }
}
