package dev.treadmill.node;

import dev.treadmill.consensus.Chain;
import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.DerivedAccounts;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.ledger.ExecutedTransaction;
import java.util.Map;
import java.util.Optional;

/** A ledger that has begun, with the accounts that its genesis derived. */
record StoredChain(Ledger ledger, DerivedAccounts accounts) {
  private static final String LEDGER = "ledger";

  /** Continues the stored chain or begins one. Whatever can be refused is, before any change. */
  static StoredChain open(NodeConfig config, Executor executor, Resources resources) {
    Optional<DataFolder> folder =
        config.storage().folder().map(path -> resources.own(DataFolder.lock(path)));
    Optional<Map<String, String>> stored =
        config.storage().erase() ? Optional.empty() : folder.flatMap(DataFolder::genesis);
    if (stored.isPresent()) {
      config.genesis().ifPresent(wanted -> folder.orElseThrow().requireGenesis(wanted.describe()));
      Ledger ledger =
          resources.own(
              new Ledger(folder.orElseThrow().openDatabase(LEDGER, config.storage().fsync())));
      if (!ledger.isEmpty()) {
        return new StoredChain(ledger, GenesisConfig.derivedAccountsOf(stored.get()));
      }
      ledger.close(); // Its first start was cut short before block 0.
    }

    GenesisConfig genesis = config.genesis().orElse(GenesisConfig.DEFAULT);
    ExecutedTransaction first = Genesis.transaction(genesis, executor);
    Database database =
        folder
            .map(chosen -> create(chosen, genesis, config.storage()))
            .orElseGet(Database::inMemory);
    Ledger ledger = resources.own(new Ledger(database));
    Chain.begin(ledger, first, genesis.timeMicros(), config.wallClock());
    return new StoredChain(ledger, genesis.derived());
  }

  private static Database create(
      DataFolder folder, GenesisConfig genesis, NodeConfig.Storage storage) {
    if (storage.erase()) {
      folder.erase();
    }
    folder.recordGenesis(genesis.describe());
    return folder.openDatabase(LEDGER, storage.fsync());
  }
}
