package dev.treadmill.fork;

import dev.treadmill.types.state.Underlay;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A network's states, by version, behind one client and one cache. */
public final class Network implements LongFunction<Underlay>, AutoCloseable {
  private static final int PARALLEL_REQUESTS = 8;

  private final NetworkClient client;
  private final AnswerCache cache;
  private final ExecutorService fetchers =
      Executors.newFixedThreadPool(
          PARALLEL_REQUESTS,
          work -> {
            Thread thread = new Thread(work, "treadmill-fork");
            thread.setDaemon(true);
            return thread;
          });
  private @Nullable NetworkState last;

  public Network(NetworkClient client, AnswerCache cache) {
    this.client = client;
    this.cache = cache;
  }

  public NetworkClient client() {
    return client;
  }

  /** Asks nothing yet. */
  public synchronized NetworkState at(long version) {
    if (last == null || last.version() != version) {
      last = new NetworkState(client, version, cache, fetchers);
    }
    return last;
  }

  @Override
  public Underlay apply(long version) {
    return at(version);
  }

  @Override
  public void close() {
    fetchers.shutdownNow();
  }
}
