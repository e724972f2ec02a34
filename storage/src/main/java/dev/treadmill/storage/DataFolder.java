package dev.treadmill.storage;

import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.StorageException;
import java.io.IOException;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The folder that holds a chain, locked for one node. Every refusal comes before the first change.
 * The node only ever touches the entries that it names here, so the folder may hold other files.
 */
public final class DataFolder implements AutoCloseable {
  /** The version of the folder's layout and of every encoding in it. */
  public static final int FORMAT = 1;

  /** The name of the database that holds the {@link Ledger}. */
  public static final String LEDGER = "ledger";

  private static final String MANIFEST = "chain.properties";
  private static final String LOCK = "chain.lock";
  private static final String DATABASES = "chain.rocksdb";
  private static final String FORMAT_KEY = "format";
  private static final String GENESIS_PREFIX = "genesis.";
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

  /** Deletes the chain, whatever its format. */
  public void erase() {
    try {
      // The manifest goes last, so that a kill never leaves databases that nothing describes.
      Path doomed = path.resolve(DATABASES + ".erased");
      deleteTree(doomed);
      if (Files.exists(path.resolve(DATABASES))) {
        Files.move(path.resolve(DATABASES), doomed, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.deleteIfExists(path.resolve(MANIFEST));
      deleteTree(doomed);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** The settings that the stored chain was born with, or nothing if the folder holds no chain. */
  public Optional<Map<String, String>> genesis() {
    Properties manifest = new Properties();
    try (Reader reader = Files.newBufferedReader(path.resolve(MANIFEST))) {
      manifest.load(reader);
    } catch (NoSuchFileException e) {
      if (Files.exists(path.resolve(DATABASES))) {
        throw damaged("is missing");
      }
      return Optional.empty();
    } catch (CharacterCodingException | IllegalArgumentException e) {
      throw damaged("is damaged");
    } catch (IOException e) {
      throw failure(path, e);
    }
    checkFormat(manifest.getProperty(FORMAT_KEY, "").strip());
    Map<String, String> settings = new TreeMap<>();
    for (String name : manifest.stringPropertyNames()) {
      if (name.startsWith(GENESIS_PREFIX)) {
        settings.put(name.substring(GENESIS_PREFIX.length()), manifest.getProperty(name));
      }
    }
    // Without databases, the first start was cut short before it wrote anything of the chain.
    return Files.exists(path.resolve(DATABASES)) ? Optional.of(settings) : Optional.empty();
  }

  /**
   * Refuses a stored chain that was born with other settings. A setting that it does not record is
   * younger than the chain, and makes no difference.
   */
  public void requireGenesis(Map<String, String> wanted) {
    for (Map.Entry<String, String> stored : genesis().orElse(Map.of()).entrySet()) {
      String asked = wanted.get(stored.getKey());
      if (!stored.getValue().equals(asked)) {
        throw new StorageException(
            "The chain in %s has another genesis: its %s is '%s', not '%s'. Start without genesis options to continue it, %s"
                .formatted(path, stored.getKey(), stored.getValue(), asked, START_AFRESH));
      }
    }
  }

  /** Writes the manifest of a new chain. The values are single lines without backslashes. */
  public void recordGenesis(Map<String, String> settings) {
    StringBuilder text =
        new StringBuilder("# Describes the Treadmill chain in this folder. Do not edit.\n");
    text.append(FORMAT_KEY + "=" + FORMAT + "\n");
    new TreeMap<>(settings)
        .forEach((name, value) -> text.append(GENESIS_PREFIX + name + "=" + value + "\n"));
    try {
      Path draft = path.resolve(MANIFEST + ".new");
      Files.writeString(draft, text);
      try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        file.force(true);
      }
      Files.move(draft, path.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Opens or creates one of the chain's databases. */
  public Database openDatabase(String name, boolean fsync) {
    try {
      return Database.open(Files.createDirectories(path.resolve(DATABASES).resolve(name)), fsync);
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

  private void checkFormat(String format) {
    if (!format.matches("[1-9][0-9]{0,8}")) {
      throw damaged("names no format version");
    }
    if (Integer.parseInt(format) > FORMAT) {
      throw new StorageException(
          "The chain in %s has format %s, which is newer than this Treadmill's %d. Upgrade Treadmill, %s"
              .formatted(path, format, FORMAT, START_AFRESH));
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

  private static void deleteTree(Path root) throws IOException {
    if (Files.exists(root)) {
      try (Stream<Path> entries = Files.walk(root)) {
        for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(entry);
        }
      }
    }
  }

  private StorageException damaged(String fault) {
    return new StorageException(
        path.resolve(MANIFEST) + " " + fault + ". Restore it from a backup, " + START_AFRESH);
  }

  private static StorageException inUse(Path folder) {
    return new StorageException(
        "The data folder "
            + folder
            + " is locked by a running node. Stop that node, or use another --data-dir.");
  }

  private static StorageException failure(Path folder, IOException cause) {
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
