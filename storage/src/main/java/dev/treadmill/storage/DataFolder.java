package dev.treadmill.storage;

import dev.treadmill.storage.kv.DamageException;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Inspection;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.state.Underlay;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * The folder that holds a chain, locked for one node. Every refusal comes before the first change.
 * The node only ever touches the entries that it names here, so the folder may hold other files.
 */
public final class DataFolder implements AutoCloseable {
  /**
   * The version of the folder's layout and of every encoding in it. Format 1 differs in its {@link
   * HashForm}.
   */
  public static final int FORMAT = 2;

  /** The genesis setting that names a forked network. */
  public static final String FORK = "fork";

  static final String MANIFEST = "chain.properties";
  static final String DATABASES = "chain.rocksdb";
  static final String LEDGER = "ledger";

  /** The manifest of a chain whose first block is not yet written. */
  private static final String DRAFT = MANIFEST + ".new";

  private static final String LOCK = "chain.lock";
  private static final String INBOX = "chain.inbox";
  private static final String START_AFRESH =
      "use another --data-dir, or delete the chain with --force-restart.";

  /** Closing any channel to a file drops the process's lock on it, so each is opened only once. */
  private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  private DataFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Creates the folder if need be, and locks it. */
  public static DataFolder lock(Path folder) {
    try {
      Path path = Files.createDirectories(folder).toRealPath();
      if (!LOCKED_HERE.add(path)) {
        throw inUse(folder);
      }
      try {
        return new DataFolder(path, lockedChannel(path));
      } catch (IOException | StorageException e) {
        LOCKED_HERE.remove(path);
        throw e;
      }
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  public Path path() {
    return path;
  }

  public DumpInbox inbox() {
    return new DumpInbox(path.resolve(INBOX));
  }

  /** Deletes the chain, whatever its format. */
  public void erase() {
    try {
      // As a draft, the manifest says that what is left after a kill is no chain.
      if (Files.exists(path.resolve(MANIFEST))) {
        Files.move(path.resolve(MANIFEST), path.resolve(DRAFT), StandardCopyOption.ATOMIC_MOVE);
      }
      TemporaryFolder.delete(path.resolve(DATABASES));
      Files.deleteIfExists(path.resolve(DRAFT));
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** The settings that the stored chain was born with, or nothing if the folder holds no chain. */
  public Optional<Map<String, String>> genesis() {
    ChainProperties manifest;
    try {
      manifest = ChainProperties.read(path.resolve(MANIFEST));
    } catch (NoSuchFileException e) {
      if (Files.exists(path.resolve(DATABASES)) && !Files.exists(path.resolve(DRAFT))) {
        throw damaged(path.resolve(MANIFEST) + " is missing.");
      }
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      throw damaged(path.resolve(MANIFEST) + " " + e.getMessage() + ".");
    } catch (IOException e) {
      throw failure(path, e);
    }
    if (manifest.format() > FORMAT) {
      throw new StorageException(
          "%s names format %d, which is newer than this Treadmill's %d. Upgrade Treadmill, %s"
              .formatted(path.resolve(MANIFEST), manifest.format(), FORMAT, START_AFRESH));
    }
    return Optional.of(manifest.genesis());
  }

  /**
   * Refuses a stored chain that was born with other settings. A setting that it does not record is
   * younger than the chain, and makes no difference.
   */
  public void requireGenesis(Map<String, String> wanted) {
    Map<String, String> recorded = new TreeMap<>(genesis().orElse(wanted));
    recorded.putIfAbsent(FORK, "none"); // Older chains are no forks.
    for (Map.Entry<String, String> stored : recorded.entrySet()) {
      String asked = wanted.getOrDefault(stored.getKey(), "none");
      if (!stored.getValue().equals(asked)) {
        throw new StorageException(
            "The chain in %s has another genesis: its %s is '%s', not '%s'. Start without genesis options to continue it, %s"
                .formatted(path, stored.getKey(), stored.getValue(), asked, START_AFRESH));
      }
    }
  }

  /**
   * Replaces whatever the folder holds by a new chain, which counts only once {@code begin} has
   * returned.
   */
  public <T> T create(Map<String, String> genesis, boolean fsync, Function<Database, T> begin) {
    erase();
    try {
      new ChainProperties(FORMAT, genesis).write(path.resolve(DRAFT));
      Path ledger = Files.createDirectories(path.resolve(DATABASES).resolve(LEDGER));
      Files.copy(path.resolve(DRAFT), ledger.resolveSibling(MANIFEST)); // For a repair.
      T begun = begin.apply(Database.open(ledger, fsync));
      Files.move(path.resolve(DRAFT), path.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
      return begun;
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /**
   * Opens the stored ledger whole, or refuses it untouched.
   *
   * @param thorough whether to read even the files that nothing has touched since a clean stop
   * @param notices told of progress, and of what a power cut has taken
   */
  public Ledger openLedger(
      boolean fsync, boolean thorough, LongFunction<Underlay> network, Consumer<String> notices) {
    Path folder = path.resolve(DATABASES).resolve(LEDGER);
    Optional<Long> reached;
    try {
      reached = Inspection.of(folder, thorough, notices);
    } catch (DamageException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
    Ledger ledger = new Ledger(Database.open(folder, fsync), network);
    long next = ledger.isEmpty() ? 0 : ledger.latest().version() + 1;
    reached.ifPresent(
        version ->
            notices.accept(
                "warning: the end of the log in "
                    + folder
                    + " is torn off, as by a power cut, and with it "
                    + (next <= version
                        ? "versions " + next + " to " + version
                        : "the last controls")
                    + ". --fsync keeps every acknowledged block."));
    return ledger;
  }

  /** As above, for a chain that is no fork. */
  public Ledger openLedger(boolean fsync, boolean thorough, Consumer<String> notices) {
    return openLedger(fsync, thorough, version -> Underlay.NONE, notices);
  }

  /** Opens a database of derived data. One that is damaged is emptied, to be derived again. */
  public Database openDerived(String name, Consumer<String> notices) {
    Path folder = path.resolve(DATABASES).resolve(name);
    try {
      try {
        if (Files.exists(folder)) {
          Inspection.of(folder, false, notices);
        }
      } catch (DamageException e) {
        notices.accept("warning: " + e.getMessage() + " It is made again from the ledger.");
        TemporaryFolder.delete(folder);
      }
      return Database.open(Files.createDirectories(folder), false);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  @Override
  public void close() {
    if (!lock.isOpen()) {
      return;
    }
    try {
      lock.close();
    } catch (IOException e) {
      throw failure(path, e);
    } finally {
      LOCKED_HERE.remove(path);
    }
  }

  private static FileChannel lockedChannel(Path folder) throws IOException {
    FileChannel channel =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (channel.tryLock() == null) {
      channel.close();
      throw inUse(folder);
    }
    return channel;
  }

  private StorageException damaged(String fault) {
    return new StorageException(
        fault
            + " Nothing was changed. Run `treadmill repair --data-dir "
            + path
            + "`, restore the folder from a backup, "
            + START_AFRESH);
  }

  private static StorageException inUse(Path folder) {
    return new StorageException(
        "The data folder "
            + folder
            + " is locked by a running node. Stop that node, or use another --data-dir.");
  }

  static StorageException failure(Path folder, IOException cause) {
    String reason =
        cause instanceof FileSystemException file ? file.getReason() : cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      reason = "permission is denied";
    } else if (cause instanceof java.nio.file.FileAlreadyExistsException) {
      reason = "it is a file";
    }
    return new StorageException(
        "Cannot use %s as the data folder: %s. Choose another with --data-dir."
            .formatted(folder, reason),
        cause);
  }
}
