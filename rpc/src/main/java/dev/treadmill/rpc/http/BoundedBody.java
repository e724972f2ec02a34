package dev.treadmill.rpc.http;

import dev.treadmill.rpc.api.Limits;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import org.jspecify.annotations.Nullable;

/** Gathers a request's body, and names the limit when it is too large. */
final class BoundedBody extends HttpObjectAggregator {
  BoundedBody() {
    super(Limits.BODY_BYTES);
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

  private static FullHttpResponse tooLarge() {
    return Connection.encode(
        Response.protocolError(
            413, "A request's body may have " + (Limits.BODY_BYTES >> 20) + " MiB at most."));
  }
}
