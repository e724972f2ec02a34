package dev.treadmill.consensus;

import dev.treadmill.types.state.StateUnavailableException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * On a fork, runs work once beforehand on another thread and throws the result away. What it reads
 * is then in the cache, so the validator does not wait for the network, and a slow network holds up
 * only the request that needs it. A plain chain has nothing to rehearse.
 */
final class Rehearsals implements AutoCloseable {
  private static final int AT_ONCE = 64;
  private static final long STACK_BYTES = 16L << 20;

  private final @Nullable ThreadPoolExecutor threads;

  Rehearsals(boolean isFork) {
    threads = isFork ? newPool() : null;
  }

  /** Fails without {@code work} if the rehearsal needs what the network does not give. */
  <T> CompletableFuture<T> before(Runnable rehearsal, Supplier<CompletableFuture<T>> work) {
    return threads == null
        ? work.get()
        : CompletableFuture.runAsync(() -> attempt(rehearsal), threads)
            .thenCompose(warm -> work.get());
  }

  @Override
  public void close() {
    if (threads != null) {
      threads.shutdownNow();
    }
  }

  private static void attempt(Runnable rehearsal) {
    try {
      rehearsal.run();
    } catch (StateUnavailableException e) {
      throw e;
    } catch (RuntimeException refused) {
      // The real run decides, on the state that it finds.
    }
  }

  private static ThreadPoolExecutor newPool() {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            AT_ONCE,
            AT_ONCE,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(null, work, "treadmill-rehearsal", STACK_BYTES);
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
