package dev.treadmill.node;

import dev.treadmill.consensus.Chain;
import dev.treadmill.consensus.DefaultChain;
import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.Dump;
import dev.treadmill.storage.DumpInbox;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.ledger.ExecutedTransaction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A ledger that has begun.
 *
 * @param genesis the settings that it was born with
 * @param folder empty if it is kept in memory
 */
record StoredChain(
    Ledger ledger, Map<String, String> genesis, Optional<DataFolder> folder, DumpInbox inbox) {
  /** Continues the stored chain or begins one. Whatever can be refused is, before any change. */
  static StoredChain open(
      NodeConfig config, Executor executor, Resources resources, Consumer<String> notices) {
    Optional<Path> path = config.storage().folder();
    Optional<Dump> dump = config.storage().dump().map(file -> loading(file, () -> Dump.open(file)));
    // A folder is not even made for a dump that fails.
    Optional<DataFolder> existing =
        path.filter(Files::exists).map(place -> resources.own(DataFolder.lock(place)));
    if (dump.isPresent()) {
      if (!config.storage().erase() && existing.flatMap(DataFolder::genesis).isPresent()) {
        throw new StorageException(
            "The data folder holds a chain already. Load into another --data-dir, or replace it with --force-restart.");
      }
      Path scratch = existing.map(DataFolder::path).orElseGet(StoredChain::temporaryFiles);
      loading(
          dump.get().file(),
          () -> Chain.checked(dump.get(), scratch, BlockProgress.of("Checked", notices)));
    }
    Optional<DataFolder> folder =
        existing.or(() -> path.map(place -> resources.own(DataFolder.lock(place))));
    DumpInbox inbox = folder.map(DataFolder::inbox).orElseGet(() -> temporaryInbox(resources));
    StoredChain chain = new Opening(config, executor, resources, notices, folder, inbox).open(dump);
    inbox.clear();
    return chain;
  }

  /**
   * Opens a database of derived data. What it loses to a power cut or to damage is derived again.
   */
  Database openDerived(String name, Consumer<String> notices) {
    return folder.map(chosen -> chosen.openDerived(name, notices)).orElseGet(Database::inMemory);
  }

  /** The folder is made only if a dump arrives. */
  private static DumpInbox temporaryInbox(Resources resources) {
    String name = "treadmill-" + ProcessHandle.current().pid() + "-" + System.nanoTime();
    DumpInbox inbox = new DumpInbox(temporaryFiles().resolve(name));
    resources.<AutoCloseable>own(inbox::clear);
    return inbox;
  }

  private static Path temporaryFiles() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  private static <T> T loading(Path file, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new StorageException("Cannot load " + file + ". " + e.getMessage(), e);
    }
  }

  private record Opening(
      NodeConfig config,
      Executor executor,
      Resources resources,
      Consumer<String> notices,
      Optional<DataFolder> folder,
      DumpInbox inbox) {
    StoredChain open(Optional<Dump> given) {
      boolean erase = config.storage().erase();
      if (given.isPresent()) {
        return load(folder.isPresent() ? inbox.commit(given.get()) : given.get());
      }
      Optional<Path> unfinished = inbox.committed().filter(any -> !erase);
      if (unfinished.isPresent()) {
        notices.accept("The node was stopped while it loaded a dump, and loads it again.");
        return load(loading(unfinished.get(), () -> Dump.open(unfinished.get())));
      }
      return folder.filter(any -> !erase).flatMap(this::resume).orElseGet(this::begin);
    }

    private StoredChain load(Dump dump) {
      return create(
          dump.genesis(),
          database -> {
            Ledger ledger = new Ledger(database);
            Chain.begin(ledger, dump, BlockProgress.of("Loaded", notices));
            return ledger;
          });
    }

    private Optional<StoredChain> resume(DataFolder stored) {
      Optional<Map<String, String>> genesis = stored.genesis();
      if (genesis.isEmpty()) {
        return Optional.empty();
      }
      config.genesis().ifPresent(wanted -> stored.requireGenesis(wanted.describe()));
      Ledger ledger = resources.own(stored.openLedger(config.storage().fsync(), false, notices));
      if (ledger.isHalfLoaded()) {
        throw new StorageException(
            "The node was stopped while it loaded a dump. Load it again with --force-restart --load-state.");
      }
      if (ledger.isEmpty()) {
        ledger.close(); // A power cut has taken even block 0.
        return Optional.empty();
      }
      return Optional.of(new StoredChain(ledger, genesis.get(), folder, inbox));
    }

    private StoredChain begin() {
      GenesisConfig genesis = config.genesis().orElse(GenesisConfig.DEFAULT);
      Map<String, String> settings = genesis.describe();
      if (settings.equals(GenesisConfig.DEFAULT.describe())) {
        return create(
            settings,
            database -> {
              DefaultChain.writeTo(database);
              return new Ledger(database);
            });
      }
      ExecutedTransaction first = Genesis.transaction(genesis, executor);
      return create(
          settings,
          database -> {
            Ledger ledger = new Ledger(database);
            Chain.begin(ledger, first, genesis.timeMicros(), config.wallClock());
            return ledger;
          });
    }

    private StoredChain create(Map<String, String> genesis, Function<Database, Ledger> begin) {
      Function<Database, Ledger> owned = database -> begin.apply(resources.own(database));
      Ledger ledger =
          folder
              .map(chosen -> chosen.create(genesis, config.storage().fsync(), owned))
              .orElseGet(() -> owned.apply(Database.inMemory()));
      return new StoredChain(ledger, genesis, folder, inbox);
    }
  }
}
