package dev.treadmill.rpc.grpc;

import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.http.Port;
import dev.treadmill.rpc.operations.Operations;
import dev.treadmill.rpc.proto.aptos.RawDataGrpc;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.rpc.stream.RawDataService;
import io.grpc.Server;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The operations and the transaction stream over gRPC, with reflection and health. */
public final class GrpcServer implements AutoCloseable {
  /**
   * gRPC warns with a stack trace whenever a client is refused or goes away, and does so from the
   * event loop, which an unread pipe would then block. The field keeps our setting from being
   * collected.
   */
  private static final Logger GRPC_LOG = Logger.getLogger("io.grpc.netty");

  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("treadmill-grpc", true), NioIoHandler.newFactory());
  private final List<Server> servers = new ArrayList<>();

  @SuppressWarnings("deprecation") // Many tools still speak only the alpha version of reflection.
  public GrpcServer(Port port, Api api, Operations operations) throws IOException {
    GRPC_LOG.setLevel(Level.SEVERE);
    HealthStatusManager health = new HealthStatusManager();
    OperationServices.SERVICES.forEach(
        service -> health.setStatus(service.getName(), ServingStatus.SERVING));
    health.setStatus(RawDataGrpc.SERVICE_NAME, ServingStatus.SERVING);
    BudgetedCalls budgeted = new BudgetedCalls();
    for (NioServerSocketChannel listener : port.channels()) {
      servers.add(
          NettyServerBuilder.forAddress(listener.localAddress())
              .channelFactory(() -> listener)
              .bossEventLoopGroup(loop)
              .workerEventLoopGroup(loop)
              .executor(api.workers())
              .maxConcurrentCallsPerConnection(Limits.SUBSCRIPTIONS)
              .maxInboundMessageSize(Limits.BODY_BYTES)
              .addStreamTracerFactory(budgeted)
              .intercept(budgeted)
              .addServices(OperationServices.bind(operations))
              .addService(new RawDataService(api))
              .addService(health.getHealthService())
              .addService(ProtoReflectionServiceV1.newInstance())
              .addService(ProtoReflectionService.newInstance())
              .build()
              .start());
    }
  }

  @Override
  public void close() {
    servers.forEach(Server::shutdownNow);
    loop.shutdownGracefully(0, 2, TimeUnit.SECONDS).syncUninterruptibly();
  }
}
