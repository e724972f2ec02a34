package dev.treadmill.rpc.http;

import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.api.MemoryBudget;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.Limits;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.netty.handler.timeout.IdleStateEvent;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ExecutorService;

/** Serves one connection's requests, one at a time and in order. Confined to its event loop. */
final class Connection extends SimpleChannelInboundHandler<FullHttpRequest> {
  private record Exchange(
      Request request, Handler handler, HttpVersion version, boolean keepAlive) {}

  private final Site site;
  private final ExecutorService workers;
  private final AllowedHosts hosts;
  private final MemoryBudget budget;
  private final GivingWay givingWay;
  private final Queue<Exchange> exchanges = new ArrayDeque<>();

  /** Once set, no later request could be answered, and so none is run. */
  private boolean closing;

  Connection(
      Site site,
      ExecutorService workers,
      AllowedHosts hosts,
      MemoryBudget budget,
      GivingWay givingWay) {
    this.givingWay = givingWay;
    this.budget = budget;
    this.site = site;
    this.workers = workers;
    this.hosts = hosts;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest message) {
    if (closing) {
      return;
    }
    Request request = new Request(message, context.executor(), workers);
    Optional<Response> refusal = refusal(message);
    if (refusal.isEmpty()
        && site.webSocket().isPresent()
        && exchanges.isEmpty()
        && WebSocket.isRequested(message)) {
      WebSocket.upgrade(context, message, site.webSocket().get(), workers, budget);
      return;
    }
    Handler handler =
        request.method().equals("OPTIONS") ? Handler.direct(Connection::preflight) : site.handler();
    closing = refusal.isPresent() || !HttpUtil.isKeepAlive(message);
    exchanges.add(
        new Exchange(
            request,
            refusal.map(response -> Handler.direct(any -> response)).orElse(handler),
            message.protocolVersion(),
            !closing));
    budget.hold(request.body().length);
    if (exchanges.size() == 1) {
      begin(context);
    } else {
      // A client that sends ahead of its replies is not read from until it has them all.
      context.channel().config().setAutoRead(false);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof IdleStateEvent) {
      close(context);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    close(context);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  private static void close(ChannelHandlerContext context) {
    context.close();
  }

  private Optional<Response> refusal(FullHttpRequest message) {
    Throwable malformed = message.decoderResult().cause();
    if (malformed instanceof TooLongHttpLineException) {
      return Optional.of(
          Response.protocolError(
              414, "A URL may have " + (Limits.URL_BYTES >> 10) + " KiB at most."));
    }
    if (malformed != null) {
      return Optional.of(
          Response.protocolError(400, "This is not valid HTTP: " + malformed.getMessage()));
    }
    try {
      hosts.check(message.headers().get(HttpHeaderNames.HOST, "localhost"));
      return Optional.empty();
    } catch (ApiException foreign) {
      return Optional.of(Response.error(foreign));
    }
  }

  private void begin(ChannelHandlerContext context) {
    Exchange exchange = exchanges.element();
    givingWay.requestBegan();
    Futures.detach(
        exchange
            .handler()
            .answer(exchange.request())
            .thenAccept(response -> finishOnLoop(context, exchange, response)));
  }

  private void finishOnLoop(ChannelHandlerContext context, Exchange exchange, Response answer) {
    if (context.executor().inEventLoop()) {
      finish(context, exchange, answer);
    } else {
      context.executor().execute(() -> finish(context, exchange, answer));
    }
  }

  private void finish(ChannelHandlerContext context, Exchange exchange, Response answer) {
    givingWay.requestEnded();
    Response response =
        budget.admits(answer.body().length()) ? answer : Response.error(MemoryBudget.exhausted());
    budget.hold(response.body().length());
    send(context, exchange, response)
        .addListener(
            written -> {
              budget.release(
                  (long) response.body().length() + exchanges.remove().request().body().length);
              if (!written.isSuccess() || !exchange.keepAlive()) {
                exchanges.forEach(unanswered -> budget.release(unanswered.request().body().length));
                exchanges.clear();
                closing = true;
                close(context);
              } else if (exchanges.isEmpty()) {
                context.channel().config().setAutoRead(true);
              } else {
                begin(context);
              }
            });
  }

  private static ChannelFuture send(
      ChannelHandlerContext context, Exchange exchange, Response response) {
    ResponseEncoder encoder = new ResponseEncoder(response, exchange.request().header("Origin"));
    if (exchange.keepAlive() != exchange.version().isKeepAliveDefault()) {
      encoder.header("connection", exchange.keepAlive() ? "keep-alive" : "close");
    }
    try {
      return context.writeAndFlush(
          encoder.finish(context.alloc(), !exchange.request().method().equals("HEAD")));
    } catch (OutOfMemoryError noBuffer) {
      return context.newFailedFuture(noBuffer);
    }
  }

  private static Response preflight(Request request) {
    return Response.noContent()
        .withHeader("Access-Control-Allow-Methods", "GET, POST, OPTIONS")
        .withHeader(
            "Access-Control-Allow-Headers",
            request.header("Access-Control-Request-Headers").orElse("*"))
        .withHeader("Access-Control-Allow-Private-Network", "true")
        .withHeader("Access-Control-Max-Age", "3600");
  }
}
