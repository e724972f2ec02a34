package dev.treadmill.rpc.grpc;

import dev.treadmill.rpc.http.Port;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts gRPC when its first client connects. It is the slowest part of the node to load, and most
 * runs never use it. That client waits in the port's backlog meanwhile.
 */
public final class LazyGrpcServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LazyGrpcServer.class);

  private final Thread starter;
  private volatile @Nullable AutoCloseable server;

  /** {@code start} runs on another thread, once. */
  public LazyGrpcServer(Port port, Callable<AutoCloseable> start) {
    starter = new Thread(() -> startOnDemand(port, start), "treadmill-grpc-start");
    starter.setDaemon(true);
    starter.start();
  }

  @Override
  public void close() {
    starter.interrupt();
    try {
      starter.join();
      AutoCloseable started = server;
      if (started != null) {
        started.close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (Exception e) {
      LOG.warn("gRPC did not close cleanly.", e);
    }
  }

  private void startOnDemand(Port port, Callable<AutoCloseable> start) {
    try {
      if (port.awaitClient()) {
        server = start.call();
      }
    } catch (Exception e) {
      LOG.error("gRPC could not start.", e);
      port.close();
    }
  }
}
