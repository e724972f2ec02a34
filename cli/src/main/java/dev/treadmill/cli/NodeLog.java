package dev.treadmill.cli;

import dev.treadmill.cli.console.Terminal;
import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.SignedTransaction;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * The running node's output: a line for each transaction, and what Move prints. Lines wait in a
 * bounded queue, so that a pipe that nobody reads costs lines and never stalls the chain.
 */
final class NodeLog {
  private static final int CAPACITY = 4096;
  private static final int MAX_DEBUG_LENGTH = 8192;
  private static final long GATHER_MILLIS = 50;

  private final BlockingQueue<Supplier<String>> lines = new LinkedBlockingQueue<>(CAPACITY);
  private final AtomicLong skipped = new AtomicLong();
  private final PrintWriter out;

  NodeLog(PrintWriter out) {
    this.out = out;
  }

  void block(CommittedBlock block) {
    for (CommittedTransaction committed : block.transactions()) {
      if (committed.transaction() instanceof SignedTransaction signed) {
        Entry entry =
            new Entry(
                committed.version(),
                committed.hash(),
                signed.sender(),
                name(signed.raw().payload()),
                committed.output().gasUsed(),
                committed.output().status());
        add(entry::line);
      }
    }
  }

  void debug(String text) {
    String kept =
        text.length() > MAX_DEBUG_LENGTH ? text.substring(0, MAX_DEBUG_LENGTH) + "..." : text;
    kept.lines().forEach(line -> add(() -> "[debug] " + line));
  }

  /** Prints lines as they come, for good. */
  void run() throws InterruptedException {
    while (true) {
      List<Supplier<String>> batch = new ArrayList<>(List.of(lines.take()));
      print(batch);
      Thread.sleep(GATHER_MILLIS); // Under load, one write then carries many lines.
    }
  }

  /** Prints what is left, unless the reader has stopped reading. */
  void finish() {
    Thread last = new Thread(() -> print(new ArrayList<>()));
    last.start();
    try {
      last.join(500);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void print(List<Supplier<String>> batch) {
    lines.drainTo(batch);
    StringBuilder text = new StringBuilder();
    batch.forEach(line -> text.append(Terminal.escape(line.get())).append(System.lineSeparator()));
    long lost = skipped.getAndSet(0);
    if (lost > 0) {
      text.append(
          "("
              + lost
              + " lines were skipped, because the output is read too slowly.)"
              + System.lineSeparator());
    }
    out.print(text);
    out.flush();
  }

  private void add(Supplier<String> line) {
    if (!lines.offer(line)) {
      skipped.incrementAndGet();
    }
  }

  private static Supplier<String> name(Payload payload) {
    if (payload.executable().orElse(null) instanceof EntryFunction call) {
      return call.function()::toString;
    }
    String kind = payload.executable().isPresent() ? "script" : "multisig";
    return () -> kind;
  }

  /** Only what the line needs, so that the queue does not keep whole transactions alive. */
  private record Entry(
      long version,
      Hash hash,
      Address sender,
      Supplier<String> call,
      long gas,
      ExecutionStatus status) {
    String line() {
      String from = sender.toShortString();
      return "v"
          + version
          + " "
          + hash
          + " "
          + (from.length() > 12 ? from.substring(0, 10) + ".." : from)
          + " "
          + call.get()
          + " gas "
          + gas
          + " "
          + (status.isSuccess() ? "ok" : "FAILED " + status.describe());
    }
  }
}
