package dev.treadmill.consensus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import org.junit.jupiter.api.Test;

class DefaultChainTest {
  @Test
  void whatTheBuildPreparedIsWhatGenesisGives() {
    try (Database database = Database.inMemory()) {
      DefaultChain.writeTo(database);

      assertThat(Hash.sha3(BcsWriter.encode(database.copy()::write)))
          .isEqualTo(Hash.sha3(DefaultChain.compute()));
    }
  }
}
