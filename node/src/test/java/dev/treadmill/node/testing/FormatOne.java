package dev.treadmill.node.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.consensus.Replay;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * A small chain as release 0.1.0 stored it, which every later release must open. The README beside
 * the archive says what is on it.
 */
public final class FormatOne {
  /** Genesis account 0, which has the module {@code counter} and is the admin of the token GOLD. */
  public static final Ed25519Key OWNER = GenesisConfig.DEFAULT.derived().keys().get(0);

  /** It was sent 5 APT. */
  public static final Address BOB = Address.of(0xb0b);

  private FormatOne() {}

  /** Unpacks the data folder under {@code parent}, and returns it. */
  public static Path folderIn(Path parent) {
    return unpack(parent).resolve("data");
  }

  /** Unpacks a dump of the same chain under {@code parent}, and returns it. */
  public static Path dumpIn(Path parent) {
    return unpack(parent).resolve("chain.dump");
  }

  /** Copies one of the other dumps into {@code parent}, and returns it. */
  public static Path dumpIn(Path parent, String name) throws IOException {
    Path file = parent.resolve(name);
    try (InputStream in = FormatOne.class.getResourceAsStream("/format-1/" + name)) {
      Files.copy(in, file);
    }
    return file;
  }

  /** Runs a stopped node's chain again, which must give what is stored, and counts its versions. */
  public static long verify(Path folder) {
    try (DataFolder data = DataFolder.lock(folder);
        Ledger stored = data.openLedger(false, true, notice -> {});
        Ledger empty = new Ledger(Database.inMemory())) {
      long checked = Replay.run(stored.latest(), empty, block -> {}).transactions();
      assertThat(checked).isEqualTo(stored.latest().version() + 1);
      return checked;
    }
  }

  private static Path unpack(Path parent) {
    InputStream archive =
        Objects.requireNonNull(FormatOne.class.getResourceAsStream("/format-1/chain.zip"));
    try (ZipInputStream zip = new ZipInputStream(archive)) {
      Path root = Files.createTempDirectory(parent, "format-1");
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = root.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
      return root;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
