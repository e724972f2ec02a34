package dev.treadmill.rpc.http;

import dev.treadmill.rpc.api.MemoryBudget;
import dev.treadmill.rpc.protocol.Limits;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Gathers a request's body within the limits, and names the one that it would pass. */
final class BoundedBody extends HttpObjectAggregator {
  private static final byte[] CONTINUE =
      "HTTP/1.1 100 Continue\r\n\r\n".getBytes(StandardCharsets.US_ASCII);

  private final MemoryBudget budget;
  private long gathered;
  private boolean refused;
  private boolean toldToStop;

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
            .writeAndFlush(
                ResponseEncoder.encode(Response.error(MemoryBudget.exhausted()), context.alloc()))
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
    context
        .writeAndFlush(ResponseEncoder.encode(tooLarge(), context.alloc()))
        .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
  }

  @Override
  protected @Nullable Object newContinueResponse(
      HttpMessage start, int limit, ChannelPipeline pipeline) {
    if (!(super.newContinueResponse(start, limit, pipeline) instanceof FullHttpResponse verdict)) {
      return null;
    }
    int status = verdict.status().code();
    verdict.release();
    toldToStop = status != HttpResponseStatus.CONTINUE.code();
    if (!toldToStop) {
      return Unpooled.wrappedBuffer(CONTINUE);
    }
    return ResponseEncoder.encode(
        status == 413
            ? tooLarge()
            : Response.protocolError(status, "Expect may only be 100-continue."),
        pipeline.channel().alloc());
  }

  @Override
  protected boolean ignoreContentAfterContinueResponse(Object reply) {
    return toldToStop;
  }

  private void release() {
    budget.release(gathered);
    gathered = 0;
  }

  private static Response tooLarge() {
    return Response.protocolError(
        413,
        "payload too large: a request's body may have "
            + (Limits.BODY_BYTES >> 20)
            + " MiB at most.");
  }
}
