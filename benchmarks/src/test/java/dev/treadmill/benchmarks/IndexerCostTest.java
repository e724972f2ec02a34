package dev.treadmill.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.storage.kv.Database;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The benchmark's claim, on a chain that is quick to build. */
class IndexerCostTest {
  @Test
  void noUsualQueryReadsMoreOnALongerChain() {
    try (GrownChain chain = new GrownChain(Database.inMemory(), Database.inMemory())) {
      chain.addTransfers(250);
      chain.addEmptyBlocks(30);
      Map<String, Long> before = reads(chain);

      chain.addTransfers(400);
      chain.addEmptyBlocks(150);

      assertThat(reads(chain)).containsExactlyInAnyOrderEntriesOf(before);
      assertThat(before.values()).anyMatch(reads -> reads > 100);
    }
  }

  private static Map<String, Long> reads(GrownChain chain) {
    return Stream.concat(IndexerQueries.latest().stream(), IndexerQueries.ofClients().stream())
        .collect(Collectors.toMap(query -> query, chain::ask));
  }
}
