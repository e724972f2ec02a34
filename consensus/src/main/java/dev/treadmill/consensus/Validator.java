package dev.treadmill.consensus;

import dev.treadmill.storage.kv.StorageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that changes the chain. Others hand it work; between pieces of work it makes
 * blocks, as the mining mode says.
 */
final class Validator implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Validator.class);
  private static final int MAX_QUEUED = 20_000;
  private static final long EXPIRY_SWEEP_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long GATHER_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
  private static final long STACK_BYTES = 16L << 20;

  private final BlockingQueue<Job<?>> queue = new LinkedBlockingQueue<>(MAX_QUEUED);
  private final Thread thread = new Thread(null, this::loop, "treadmill-validator", STACK_BYTES);
  private final AtomicInteger approaching = new AtomicInteger();
  private final Mempool mempool;
  private final BlockProducer producer;
  private final ChainClock clock;
  private volatile MiningMode mode;
  private long nextBlockNanos;
  private volatile @Nullable ChainException stopped;

  Validator(Mempool mempool, BlockProducer producer, ChainClock clock, MiningMode mode) {
    this.mempool = mempool;
    this.producer = producer;
    this.clock = clock;
    this.mode = mode;
  }

  void start() {
    scheduleNextBlock(System.nanoTime());
    thread.start();
  }

  /**
   * Runs {@code work} on the validator's thread. The answer waits for the blocks that instant
   * mining makes because of it.
   */
  <T> CompletableFuture<T> run(Supplier<T> work) {
    return enqueue(new Job<>(work, true));
  }

  /** Runs, on the caller's thread, what comes right before an admission. */
  void approach(Runnable preparation) {
    approaching.incrementAndGet();
    try {
      preparation.run();
    } finally {
      approaching.decrementAndGet();
    }
  }

  /** As {@link #run}, for an admission, which may share its block with those around it. */
  <T> CompletableFuture<T> admit(Supplier<T> work) {
    return enqueue(new Job<>(work, false));
  }

  private <T> CompletableFuture<T> enqueue(Job<T> job) {
    if (!queue.offer(job)) {
      job.answer.completeExceptionally(
          new ChainException(
              ChainException.Reason.MEMPOOL_FULL,
              MAX_QUEUED + " requests are waiting for the validator. Retry shortly."));
    }
    ChainException cause = stopped;
    if (cause != null) {
      failQueued(cause);
    }
    return job.answer;
  }

  MiningMode mode() {
    return mode;
  }

  /** Only for work that runs on the validator's thread. */
  void setMode(MiningMode newMode) {
    mode = newMode;
    scheduleNextBlock(System.nanoTime());
  }

  /** Why no more blocks are made, if that is so. */
  Optional<ChainException> stopped() {
    return Optional.ofNullable(stopped);
  }

  /** Finishes the block under way, and fails all that still waits. */
  @Override
  public void close() {
    if (stopped == null) {
      stopped = new ChainException(ChainException.Reason.STOPPED, "The node is shutting down.");
    }
    queue.offer(
        new Job<>(() -> true, false)); // Wakes the thread; if the queue is full, it is awake.
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void loop() {
    List<Job<?>> jobs = new ArrayList<>();
    try {
      while (stopped == null) {
        takeJobs(jobs);
        for (Job<?> job : jobs) {
          if (stopped != null) {
            break;
          }
          // A control must see the blocks of all that was submitted before it.
          if (job.isControl) {
            mine();
          }
          job.run();
        }
        mine();
        jobs.forEach(Job::reply);
        jobs.removeIf(job -> job.answer.isDone());
      }
    } catch (StorageException e) {
      halt(String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error | InterruptedException e) {
      LOG.error("The validator failed.", e);
      halt(e.toString());
    }
    ChainException cause = Objects.requireNonNull(stopped);
    mempool.clear(cause);
    jobs.forEach(job -> job.answer.completeExceptionally(cause));
    failQueued(cause);
  }

  private void takeJobs(List<Job<?>> jobs) throws InterruptedException {
    long patience = mempool.isEmpty() ? Long.MAX_VALUE : EXPIRY_SWEEP_NANOS;
    if (mode instanceof MiningMode.Interval) {
      patience = Math.min(patience, nextBlockNanos - System.nanoTime());
    }
    Job<?> first = queue.poll(patience, TimeUnit.NANOSECONDS);
    if (first != null) {
      jobs.add(first);
      queue.drainTo(jobs, BlockProducer.MAX_TRANSACTIONS - 1);
      gather(jobs);
    }
  }

  /**
   * Much of a block's cost is the same however few transactions it has. So while others are known
   * to be on their way, it waits a moment for them. One that comes alone waits for nothing.
   */
  private void gather(List<Job<?>> jobs) throws InterruptedException {
    long deadline = System.nanoTime() + GATHER_NANOS;
    while (jobs.size() < BlockProducer.MAX_TRANSACTIONS
        && (approaching.get() > 0 || !queue.isEmpty())) {
      Job<?> next = queue.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      if (next == null) {
        return;
      }
      jobs.add(next);
    }
  }

  private void mine() {
    mempool.dropExpired(clock.earlierSeconds());
    try {
      while (mode instanceof MiningMode.Instant && mempool.best().isPresent()) {
        producer.produce(false);
      }
      if (mode instanceof MiningMode.Interval && System.nanoTime() - nextBlockNanos >= 0) {
        scheduleNextBlock(System.nanoTime());
        producer.produce(true);
      }
    } catch (ChainException noBlockCanOpen) {
      // The validator lives on, since a revert can still mend this.
      mempool.clear(noBlockCanOpen);
    }
  }

  private void scheduleNextBlock(long nowNanos) {
    if (mode instanceof MiningMode.Interval interval) {
      nextBlockNanos = nowNanos + interval.period().toNanos();
    }
  }

  private void halt(String cause) {
    String message =
        "Block production has stopped: "
            + cause
            + " All that was acknowledged is kept. Remove the cause, then restart the node.";
    LOG.error(message);
    stopped = new ChainException(ChainException.Reason.STOPPED, message);
  }

  private void failQueued(ChainException cause) {
    for (Job<?> job = queue.poll(); job != null; job = queue.poll()) {
      job.answer.completeExceptionally(cause);
    }
  }

  private static final class Job<T> {
    final CompletableFuture<T> answer = new CompletableFuture<>();
    final boolean isControl;
    private final Supplier<T> work;
    private @Nullable T result;
    private boolean done;

    Job(Supplier<T> work, boolean isControl) {
      this.isControl = isControl;
      this.work = work;
    }

    void run() {
      try {
        result = work.get();
        done = true;
      } catch (StorageException e) {
        throw e;
      } catch (RuntimeException e) {
        answer.completeExceptionally(e);
      }
    }

    void reply() {
      if (done) {
        answer.complete(result);
      }
    }
  }
}
