package dev.treadmill.node;

import dev.treadmill.consensus.Chain;
import dev.treadmill.consensus.DefaultChain;
import dev.treadmill.execution.Executor;
import dev.treadmill.fork.ForkSpec;
import dev.treadmill.fork.Network;
import dev.treadmill.genesis.ForkGenesis;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.Dump;
import dev.treadmill.storage.DumpInbox;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.state.Underlay;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A ledger that has begun.
 *
 * @param genesis the settings that it was born with
 * @param folder empty if it is kept in memory
 */
record StoredChain(
    Ledger ledger,
    Map<String, String> genesis,
    Optional<DataFolder> folder,
    DumpInbox inbox,
    Optional<Network> network) {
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
      Optional<ForkSpec> spec = GenesisConfig.forkOf(genesis.get());
      // The cache is opened only once the ledger has passed, so that a refusal changes nothing.
      AtomicReference<@Nullable Network> network = new AtomicReference<>();
      LongFunction<Underlay> states =
          version ->
              Objects.requireNonNull(
                      network.updateAndGet(
                          known ->
                              known != null
                                  ? known
                                  : connect(spec.orElseThrow(), folder).network()))
                  .at(version);
      Ledger ledger =
          resources.own(stored.openLedger(config.storage().fsync(), false, states, notices));
      if (ledger.isHalfLoaded()) {
        throw new StorageException(
            spec.isPresent()
                ? "The node was stopped while it moved to another version. Fork again with --force-restart."
                : "The node was stopped while it loaded a dump. Load it again with --force-restart --load-state.");
      }
      if (ledger.isEmpty()) {
        ledger.close(); // A power cut has taken even block 0.
        return Optional.empty();
      }
      long forkedAt = ledger.latest().shape().origin().version() - 1;
      if (config
          .genesis()
          .flatMap(GenesisConfig::fork)
          .flatMap(ForkSpec::version)
          .filter(wanted -> wanted != forkedAt)
          .isPresent()) {
        throw new StorageException(
            "The chain in "
                + stored.path()
                + " is a fork of version "
                + forkedAt
                + ". Leave --fork-version out to continue it, or delete the chain with --force-restart.");
      }
      return Optional.of(
          new StoredChain(
              ledger, genesis.get(), folder, inbox, Optional.ofNullable(network.get())));
    }

    /** Nothing is stored, or erased, until the network has given all that the first block needs. */
    private StoredChain beginFork(GenesisConfig genesis, ForkSpec spec) {
      notices.accept("Forking " + spec.label() + "...");
      ForkedNetwork forked = connect(spec, Optional.empty());
      ForkGenesis.Start start = ForkGenesis.of(genesis, forked.chosenState(), executor);
      StoredChain chain =
          create(
              genesis.describe(),
              database -> {
                Ledger ledger = new Ledger(database, forked.network());
                Chain.begin(ledger, start, config.wallClock());
                return ledger;
              });
      folder.ifPresent(place -> forked.keepIn(place, notices));
      return new StoredChain(
          chain.ledger, chain.genesis, folder, inbox, Optional.of(forked.network()));
    }

    private ForkedNetwork connect(ForkSpec spec, Optional<DataFolder> cache) {
      return resources.own(new ForkedNetwork(spec, config.forkApiKey(), cache, notices));
    }

    private StoredChain begin() {
      GenesisConfig genesis = config.genesis().orElse(GenesisConfig.DEFAULT);
      if (genesis.fork().isPresent()) {
        return beginFork(genesis, genesis.fork().get());
      }
      Map<String, String> settings = genesis.describe();
      if (genesis.markets().samples() && settings.equals(GenesisConfig.DEFAULT.describe())) {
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
      return new StoredChain(ledger, genesis, folder, inbox, Optional.empty());
    }
  }
}
