package dev.treadmill.rpc.api;

import dev.treadmill.storage.StaleViewException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Small helpers for {@link CompletableFuture}. */
public final class Futures {
  private static final Logger LOG = LoggerFactory.getLogger(Futures.class);

  private Futures() {}

  /**
   * Runs {@code work}, and gives what it throws to the future as well. If a revert pulls the ledger
   * from under it, it is run again: by then it has only read.
   */
  public static <T> CompletableFuture<T> attempt(Supplier<CompletableFuture<T>> work) {
    for (int retries = 3; ; retries--) {
      try {
        return work.get();
      } catch (RuntimeException | StackOverflowError failure) {
        if (!(failure instanceof StaleViewException) || retries == 0) {
          return CompletableFuture.failedFuture(failure);
        }
      }
    }
  }

  /** The results in order, once all are there. */
  public static <T> CompletableFuture<List<T>> all(List<CompletableFuture<T>> futures) {
    return CompletableFuture.allOf(futures.toArray(new CompletableFuture<?>[0]))
        .thenApply(done -> futures.stream().map(CompletableFuture::join).toList());
  }

  /** Lets a future that nobody waits for finish, without losing its failure. */
  @SuppressWarnings("FutureReturnValueIgnored") // The last stage cannot fail.
  public static void detach(CompletableFuture<?> future) {
    future.whenComplete(
        (result, failure) -> {
          // A rejection means that the server has closed, and there is nobody left to answer.
          if (failure != null && !(failure.getCause() instanceof RejectedExecutionException)) {
            LOG.error("A reply was lost.", failure);
          }
        });
  }
}
