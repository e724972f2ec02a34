package dev.treadmill.consensus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.time.Clock;
import org.junit.jupiter.api.Test;

class ChainTest {
  @Test
  void aFailureOfStorageStopsBlockProductionWithItsCause() {
    Database database = Database.inMemory();
    DefaultChain.writeTo(database);
    EntryFunction mint =
        EntryFunction.of("0x1::aptos_coin::mint", Address.ONE::write, out -> out.u64(1));
    try (Chain chain =
        Chain.start(
            new Ledger(database),
            new Executor(line -> {}),
            Clock.systemUTC(),
            new MiningMode.Instant())) {
      chain.submitAs(Genesis.FAUCET, Genesis.FAUCET_KEY, mint).join();

      database.close();

      for (int attempt = 0; attempt < 2; attempt++) {
        assertThatThrownBy(chain.submitAs(Genesis.FAUCET, Genesis.FAUCET_KEY, mint)::join)
            .hasMessageContainingAll("Block production has stopped", "is closed");
      }
      assertThat(chain.stopped()).isPresent();
      assertThat(chain.latest().head().height()).isEqualTo(1);
    }
  }
}
