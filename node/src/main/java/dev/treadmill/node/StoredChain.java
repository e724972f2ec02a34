package dev.treadmill.node;

import dev.treadmill.consensus.Chain;
import dev.treadmill.consensus.DefaultChain;
import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.Dump;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.ledger.ExecutedTransaction;
import java.util.Map;
import java.util.Optional;

/**
 * A ledger that has begun.
 *
 * @param genesis the settings that it was born with
 * @param folder empty if it is kept in memory
 */
record StoredChain(Ledger ledger, Map<String, String> genesis, Optional<DataFolder> folder) {

  /** Continues the stored chain or begins one. Whatever can be refused is, before any change. */
  static StoredChain open(NodeConfig config, Executor executor, Resources resources) {
    NodeConfig.Storage storage = config.storage();
    Optional<DataFolder> folder =
        storage.folder().map(path -> resources.own(DataFolder.lock(path)));
    Optional<StoredChain> stored =
        storage.erase()
            ? Optional.empty()
            : folder.flatMap(chosen -> resume(chosen, config, resources));
    if (stored.isPresent()) {
      return stored.get();
    }
    if (storage.dump().isPresent()) {
      Dump dump = storage.dump().get();
      Ledger ledger = resources.own(new Ledger(create(folder, dump.genesis(), storage)));
      Chain.begin(ledger, dump);
      return new StoredChain(ledger, dump.genesis(), folder);
    }
    GenesisConfig genesis = config.genesis().orElse(GenesisConfig.DEFAULT);
    Map<String, String> settings = genesis.describe();
    if (settings.equals(GenesisConfig.DEFAULT.describe())) {
      Database database = resources.own(create(folder, settings, storage));
      DefaultChain.writeTo(database);
      return new StoredChain(new Ledger(database), settings, folder);
    }
    ExecutedTransaction first = Genesis.transaction(genesis, executor);
    Ledger ledger = resources.own(new Ledger(create(folder, settings, storage)));
    Chain.begin(ledger, first, genesis.timeMicros(), config.wallClock());
    return new StoredChain(ledger, settings, folder);
  }

  /** Opens a database of derived data. What it loses to a power cut is derived again. */
  Database openDerived(String name) {
    return folder.map(chosen -> chosen.openDatabase(name, false)).orElseGet(Database::inMemory);
  }

  private static Optional<StoredChain> resume(
      DataFolder folder, NodeConfig config, Resources resources) {
    Optional<Map<String, String>> genesis = folder.genesis();
    if (genesis.isEmpty()) {
      return Optional.empty();
    }
    if (config.storage().dump().isPresent()) {
      throw new StorageException(
          "The data folder holds a chain already. Load into another --data-dir, or replace it with --force-restart.");
    }
    config.genesis().ifPresent(wanted -> folder.requireGenesis(wanted.describe()));
    Ledger ledger =
        resources.own(new Ledger(folder.openDatabase(DataFolder.LEDGER, config.storage().fsync())));
    if (ledger.isHalfLoaded()) {
      throw new StorageException(
          "The node was stopped while it loaded a dump. Load it again with --force-restart --load-state.");
    }
    if (ledger.isEmpty()) {
      ledger.close(); // Its first start was cut short before block 0.
      return Optional.empty();
    }
    return Optional.of(new StoredChain(ledger, genesis.get(), Optional.of(folder)));
  }

  private static Database create(
      Optional<DataFolder> folder, Map<String, String> genesis, NodeConfig.Storage storage) {
    if (storage.erase()) {
      folder.ifPresent(DataFolder::erase);
    }
    folder.ifPresent(chosen -> chosen.recordGenesis(genesis));
    return folder
        .map(chosen -> chosen.openDatabase(DataFolder.LEDGER, storage.fsync()))
        .orElseGet(Database::inMemory);
  }
}
