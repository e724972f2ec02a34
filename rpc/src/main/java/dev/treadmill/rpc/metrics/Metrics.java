package dev.treadmill.rpc.metrics;

import dev.treadmill.consensus.ChainFeed;
import dev.treadmill.consensus.Intake;
import dev.treadmill.indexer.Indexer;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** What a node counts, and the page from which Prometheus reads it. */
public final class Metrics {
  private final ChainFeed chain;
  private final Intake intake;
  private final Indexer indexer;
  private final LongAdder succeeded = new LongAdder();
  private final LongAdder failed = new LongAdder();
  private final LongAdder gas = new LongAdder();
  private final LongAdder reverts = new LongAdder();
  private final Map<Integer, LongAdder> replies = new ConcurrentHashMap<>();
  private final Histogram durations = new Histogram(0.001, 0.005, 0.025, 0.1, 0.5, 2.5);

  public Metrics(ChainFeed chain, Intake intake, Indexer indexer) {
    this.chain = chain;
    this.intake = intake;
    this.indexer = indexer;
    chain.onCommit(block -> block.transactions().forEach(this::count));
    chain.onRevert(kept -> reverts.increment());
  }

  /** Counts and times the handler's replies. */
  public Handler observing(Handler handler) {
    return request -> {
      long start = System.nanoTime();
      return handler
          .answer(request)
          .thenApply(
              response -> {
                durations.add(System.nanoTime() - start);
                replies.computeIfAbsent(response.status(), status -> new LongAdder()).increment();
                return response;
              });
    };
  }

  public Response page() {
    BlockHeader head = chain.latest().head();
    Runtime jvm = Runtime.getRuntime();
    Exposition page = new Exposition();
    page.gauge("ledger_version", "The last version.", head.lastVersion());
    page.gauge(
        "ledger_oldest_version",
        "The first version that is kept.",
        chain.latest().horizon().version());
    page.gauge("block_height", "The last block's height.", head.height());
    page.gauge(
        "producing_blocks",
        "1 unless a fault has stopped the validator.",
        intake.stopped().isEmpty() ? 1 : 0);
    page.gauge(
        "mempool_transactions", "Transactions that wait for a block.", intake.pending().size());
    indexer
        .progress()
        .ifPresent(version -> page.gauge("indexer_version", "The last version indexed.", version));
    page.counter(
        "user_transactions_total",
        "User transactions committed since the start.",
        "outcome",
        Map.of("success", succeeded, "failure", failed));
    page.counter("gas_used_total", "The gas that they used.", gas);
    page.counter("reverts_total", "Reverts, resets and loads.", reverts);
    page.counter("http_requests_total", "Replies over HTTP.", "status", replies);
    page.histogram(
        "http_request_duration_seconds", "From a request's last byte to its reply.", durations);
    page.gauge("heap_used_bytes", "The Java heap in use.", jvm.totalMemory() - jvm.freeMemory());
    return new Response(200, Exposition.MEDIA_TYPE, Bytes.utf8(page.toString()), Map.of());
  }

  private void count(CommittedTransaction committed) {
    if (committed.transaction() instanceof SignedTransaction) {
      (committed.output().status().isSuccess() ? succeeded : failed).increment();
      gas.add(committed.output().gasUsed());
    }
  }
}
