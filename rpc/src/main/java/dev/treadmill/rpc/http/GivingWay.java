package dev.treadmill.rpc.http;

import io.netty.channel.SelectStrategy;
import io.netty.channel.SelectStrategyFactory;
import io.netty.util.IntSupplier;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Has a busy event loop offer its processor to others before it goes to sleep.
 *
 * <p>A devnet shares its machine with its clients. A loop that sleeps is woken by each request, and
 * pushes aside the client that was about to send more. One that gave way finds several when its
 * turn comes. With fewer than two requests under way there is nothing to gain, and it sleeps at
 * once.
 */
final class GivingWay implements SelectStrategyFactory {
  private static final int TURNS = 3;

  private final AtomicInteger requestsUnderWay = new AtomicInteger();

  void requestBegan() {
    requestsUnderWay.incrementAndGet();
  }

  void requestEnded() {
    requestsUnderWay.decrementAndGet();
  }

  @Override
  public SelectStrategy newSelectStrategy() {
    return new SelectStrategy() {
      private int emptyTurns;

      @Override
      @SuppressWarnings("ThreadPriorityCheck") // Nothing depends on whether the hint is taken.
      public int calculateStrategy(IntSupplier poll, boolean hasTasks) throws Exception {
        if (hasTasks) {
          emptyTurns = 0;
          return poll.get();
        }
        if (emptyTurns == TURNS || requestsUnderWay.get() < 2) {
          emptyTurns = 0;
          return SELECT;
        }
        Thread.yield();
        int ready = poll.get();
        emptyTurns = ready == 0 ? emptyTurns + 1 : 0;
        return ready;
      }
    };
  }
}
