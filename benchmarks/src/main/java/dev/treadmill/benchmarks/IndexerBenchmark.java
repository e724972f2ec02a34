package dev.treadmill.benchmarks;

import dev.treadmill.storage.TemporaryFolder;
import dev.treadmill.storage.kv.Database;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Prints the reads and the time of each of the {@link IndexerQueries}, on a small chain and on a
 * large one. It is no JMH benchmark, since the chain takes minutes to build and serves them all.
 */
public final class IndexerBenchmark {
  private static final int SMALL = 1000;
  private static final int STEP = 100_000;
  private static final int ROUNDS = 21;

  private record Cost(long reads, double millis) {}

  private IndexerBenchmark() {}

  /** The argument is the number of transfers. A tenth as many empty blocks follow, up to 30,000. */
  public static void main(String[] arguments) throws IOException {
    int transfers = Integer.parseInt(arguments[0]);
    List<String> queries =
        Stream.concat(IndexerQueries.latest().stream(), IndexerQueries.ofClients().stream())
            .toList();
    try (TemporaryFolder folder = TemporaryFolder.create();
        GrownChain chain =
            new GrownChain(
                Database.open(folder.path().resolve("ledger"), false),
                Database.open(folder.path().resolve("index"), false))) {
      chain.addTransfers(SMALL);
      chain.addEmptyBlocks(SMALL / 10);
      measure(chain, queries); // Lets the compiler catch up.
      List<Cost> small = measure(chain, queries);
      for (int done = SMALL; done < transfers; done += STEP) {
        chain.addTransfers(Math.min(STEP, transfers - done));
        System.err.println("The chain is at version " + chain.version() + ".");
      }
      chain.addEmptyBlocks(Math.min(transfers / 10, 30_000));
      report(queries, small, measure(chain, queries));
    }
  }

  private static List<Cost> measure(GrownChain chain, List<String> queries) {
    return queries.stream()
        .map(query -> new Cost(chain.ask(query), medianMillis(() -> chain.ask(query))))
        .toList();
  }

  private static double medianMillis(Runnable work) {
    long[] nanos = new long[ROUNDS];
    for (int i = 0; i < ROUNDS; i++) {
      long start = System.nanoTime();
      work.run();
      nanos[i] = System.nanoTime() - start;
    }
    Arrays.sort(nanos);
    return nanos[ROUNDS / 2] / 1e6;
  }

  private static void report(List<String> queries, List<Cost> small, List<Cost> large) {
    System.out.println("    reads, small and large      ms, small and large   query");
    for (int i = 0; i < queries.size(); i++) {
      System.out.printf(
          Locale.ROOT,
          "%12d %12d %12.2f %12.2f   %.70s%n",
          small.get(i).reads(),
          large.get(i).reads(),
          small.get(i).millis(),
          large.get(i).millis(),
          queries.get(i));
    }
  }
}
