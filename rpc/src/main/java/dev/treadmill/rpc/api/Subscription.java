package dev.treadmill.rpc.api;

import dev.treadmill.consensus.ChainReader;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.rpc.json.TransactionJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.StaleViewException;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A cursor into the ledger that moves as fast as its subscriber reads. Nothing is queued for it, so
 * a slow subscriber costs neither the chain's time nor memory, and misses nothing.
 */
public final class Subscription {
  /** After this many transactions the worker is handed back, so that catching up starves no one. */
  private static final int TURN = 64;

  private final String id;
  private final ChainReader chain;
  private final ExecutorService workers;
  private final Topic topic;
  private final Subscriber subscriber;
  private final Consumer<Subscription> onEnd;

  /**
   * The calls of {@link #resume} that no turn has answered yet. A turn runs while it is above 0.
   */
  private final AtomicInteger wakeUps = new AtomicInteger(1);

  /** The earliest block to which the chain has gone back since the subscriber was last told. */
  private final AtomicReference<@Nullable BlockHeader> revertedTo = new AtomicReference<>();

  private long next;
  private boolean ended;

  Subscription(
      String id,
      ChainReader chain,
      ExecutorService workers,
      Topic topic,
      long first,
      Subscriber subscriber,
      Consumer<Subscription> onEnd) {
    this.id = id;
    this.chain = chain;
    this.workers = workers;
    this.topic = topic;
    this.next = first;
    this.subscriber = subscriber;
    this.onEnd = onEnd;
  }

  public String id() {
    return id;
  }

  /** Begins to deliver. Until then, the transport can tell its client the id undisturbed. */
  public void start() {
    schedule();
  }

  /** There may be more to send, or room to send it. Cheap, and safe on any thread. */
  public void resume() {
    if (wakeUps.getAndIncrement() == 0) {
      schedule();
    }
  }

  void reverted(BlockHeader kept) {
    revertedTo.updateAndGet(
        earlier -> earlier != null && earlier.height() < kept.height() ? earlier : kept);
    resume();
  }

  public synchronized void end(Optional<ApiException> cause) {
    if (!ended) {
      ended = true;
      onEnd.accept(this);
      subscriber.ended(cause);
    }
  }

  private void schedule() {
    try {
      workers.execute(this::takeTurn);
    } catch (RejectedExecutionException busy) {
      end(Optional.of(ApiException.from(busy)));
    }
  }

  private void takeTurn() {
    int answered = wakeUps.get();
    try {
      if (deliverSome() || wakeUps.addAndGet(-answered) > 0) {
        schedule();
      }
    } catch (StaleViewException reverted) {
      schedule();
    } catch (RuntimeException failure) {
      end(Optional.of(ApiException.from(failure)));
    }
  }

  /** Returns whether it stopped only because its turn was over. */
  private boolean deliverSome() {
    LedgerView ledger = chain.latest();
    TransactionJson json = new TransactionJson(chain.executor().inspect(ledger.state()));
    for (int i = 0; i < TURN; i++) {
      if (!deliverNext(ledger, json)) {
        return false;
      }
    }
    return true;
  }

  private synchronized boolean deliverNext(LedgerView ledger, TransactionJson json) {
    if (ended || !subscriber.isReady()) {
      return false;
    }
    BlockHeader kept = revertedTo.getAndSet(null);
    if (kept != null) {
      next = Long.compareUnsigned(next, kept.lastVersion()) > 0 ? kept.lastVersion() + 1 : next;
      subscriber.send("revert", LedgerJson.position(kept));
      return true;
    }
    Optional<CommittedTransaction> found = ledger.transaction(next);
    new HistoryQueries(ledger).requireKept(next);
    if (found.isEmpty()) {
      return false;
    }
    CommittedTransaction committed = found.get();
    next++;
    switch (topic.kind()) {
      case BLOCKS -> {
        Block block = ledger.block(committed.blockHeight()).orElseThrow();
        next = block.header().lastVersion() + 1;
        subscriber.send("block", json.block(block, Optional.empty()));
      }
      case TRANSACTIONS -> {
        if (topic.matches(committed)) {
          subscriber.sendTransaction(committed, json.committed(committed));
        }
      }
      case EVENTS ->
          LedgerView.VersionedEvent.allOf(committed).stream()
              .filter(located -> topic.matches(committed, located.event()))
              .forEach(located -> subscriber.send("event", json.event(located)));
    }
    return true;
  }
}
