package dev.treadmill.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.Write;
import dev.treadmill.types.state.WriteSet;
import dev.treadmill.types.transaction.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every file of a folder is flipped, cut and removed. Each copy must open whole or be refused
 * untouched.
 */
class DamageTest {
  private static final Ed25519Key VALIDATOR = Ed25519Key.wellKnown("validator");
  private static final Map<String, String> GENESIS = Map.of("chain_id", "4", "mnemonic", "a b c");
  private static final int BLOCKS_PER_RUN = 20;
  private static final long LAST = 3 * BLOCKS_PER_RUN - 1;

  enum Stop {
    CLEAN,
    KILLED,
    KILLED_WITH_FSYNC,
    /**
     * As release 0.1.0 left a folder: unflushed, and with none of the files that tell how far it
     * got.
     */
    UNMARKED
  }

  enum Harm {
    FLIP,
    CUT,
    REMOVE
  }

  @TempDir Path root;

  private final Random random = new Random(17);
  private final List<String> notices = new ArrayList<>();
  private int copies;

  @ParameterizedTest
  @EnumSource(Stop.class)
  void aFolderOpensWholeOrIsRefusedUntouched(Stop stop) throws IOException {
    Path original = stopped(stop);
    int refused = 0;
    for (Path file : contents(original).keySet()) {
      for (Harm harm : Harm.values()) {
        Path copy = copyOf(original);
        harm(copy.resolve(file), harm);
        Map<Path, Bytes> before = contents(copy);
        // A log that ends early is what a power cut leaves, unless each block was synced.
        boolean torn =
            harm == Harm.CUT
                && file.toString().endsWith(".log")
                && (stop == Stop.KILLED || stop == Stop.UNMARKED);
        try {
          long last = readAll(copy);
          assertThat(torn || last == LAST).as("%s %s ends at %d", harm, file, last).isTrue();
          if (last < LAST && stop == Stop.KILLED) {
            assertThat(notices)
                .last()
                .asString()
                .contains("versions " + (last + 1) + " to " + LAST);
          }
        } catch (StorageException refusal) {
          refused++;
          String name = file.toString().endsWith(".log") ? ".log" : file.getFileName().toString();
          assertThat(torn).as("%s: %s", file, refusal.getMessage()).isFalse();
          assertThat(refusal)
              .as("%s %s", harm, file)
              .hasMessageContainingAll(name, "--force-restart");
          assertThat(contents(copy)).as("%s %s", harm, file).isEqualTo(before);
        }
      }
    }
    assertThat(refused).isGreaterThan(10);
  }

  @Test
  void aManifestThatEndsAtAnEarlierRecordIsNoticed() throws IOException {
    Path original = stopped(Stop.CLEAN);
    Path manifest = only(original, "MANIFEST-.*");
    byte[] whole = Files.readAllBytes(original.resolve(manifest));
    for (int end = 0;
        end < whole.length;
        end += 7 + (whole[end + 4] & 0xff) + 256 * whole[end + 5]) {
      Path copy = copyOf(original);
      Files.write(copy.resolve(manifest), Arrays.copyOf(whole, end));

      Throwable refusal =
          org.assertj.core.api.Assertions.catchThrowable(
              () -> assertThat(readAll(copy)).isEqualTo(LAST));

      assertThat(refusal == null || refusal instanceof StorageException)
          .as("cut at %d: %s", end, refusal)
          .isTrue();
    }
  }

  @Test
  void junkAfterTheLastAcknowledgedRecordIsNoDamage() throws IOException {
    Path folder = stopped(Stop.KILLED_WITH_FSYNC);
    byte[] junk = new byte[100];
    random.nextBytes(junk);
    Files.write(folder.resolve(only(folder, ".*\\.log")), junk, StandardOpenOption.APPEND);

    assertThat(readAll(folder)).isEqualTo(LAST);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "CLEAN, MANIFEST-.*, CUT, 59",
    "CLEAN, CURRENT, REMOVE, 59",
    "CLEAN, chain.properties, CUT, 59",
    "KILLED, .*\\.log, REMOVE, 39"
  })
  void aRepairKeepsWhatCanBeReadAndTheDamagedFiles(Stop stop, String name, Harm harm, long kept)
      throws IOException {
    Path folder = stopped(stop);
    harm(folder.resolve(only(folder, name)), harm);
    Map<Path, Bytes> damaged = contents(folder.resolve("chain.rocksdb"));

    Repair.Outcome outcome;
    try (DataFolder locked = DataFolder.lock(folder)) {
      outcome = Repair.run(locked, VALIDATOR, Dump.Progress.NONE);
    }

    assertThat(outcome.formerVersion()).contains(LAST);
    assertThat(readAll(folder)).isEqualTo(outcome.version()).isEqualTo(kept);
    assertThat(contents(outcome.copy().resolve("chain.rocksdb"))).isEqualTo(damaged);
  }

  @Test
  void aDamagedIndexIsEmptied() throws IOException {
    try (DataFolder folder = DataFolder.lock(stopped(Stop.CLEAN))) {
      try (Ledger derived = new Ledger(folder.openDerived("index", notices::add))) {
        append(derived, 1);
      }
      Files.delete(folder.path().resolve("chain.rocksdb/index/CURRENT"));

      try (Ledger derived = new Ledger(folder.openDerived("index", notices::add))) {
        assertThat(derived.isEmpty()).isTrue();
      }
      assertThat(notices).singleElement().asString().contains("CURRENT", "made again");
    }
  }

  /** Three runs, of which the last ends as told. A copy of an open folder is what a kill leaves. */
  private Path stopped(Stop stop) throws IOException {
    Path path = root.resolve("live");
    try (DataFolder folder = DataFolder.lock(path)) {
      folder
          .create(GENESIS, false, database -> append(new Ledger(database), BLOCKS_PER_RUN))
          .close();
      append(folder.openLedger(false, false, notices::add), BLOCKS_PER_RUN).close();
      try (Ledger ledger = folder.openLedger(stop == Stop.KILLED_WITH_FSYNC, false, notices::add)) {
        append(ledger, BLOCKS_PER_RUN);
        if (stop != Stop.CLEAN) {
          path = copyOf(path);
        }
      }
    }
    if (stop == Stop.UNMARKED) {
      Files.delete(path.resolve(only(path, "WATERMARK")));
      Files.delete(path.resolve(only(path, "SOUND")));
    }
    return path;
  }

  private Ledger append(Ledger ledger, int blocks) {
    for (int i = 0; i < blocks; i++) {
      long version = ledger.isEmpty() ? 0 : ledger.latest().version() + 1;
      byte[] value = new byte[900];
      random.nextBytes(value);
      StateKey key = new StateKey.Resource(Address.of(version), StructTag.framework("m", "R"));
      WriteSet writes =
          new WriteSet(
              List.of(new Write(key, Optional.of(StateValue.of(Bytes.wrap(value))), true)));
      TransactionOutput output =
          new TransactionOutput(new ExecutionStatus.Success(), 0, writes, List.of(), List.of());
      ledger.append(
          Hash.ZERO,
          version,
          List.of(new ExecutedTransaction(new Transaction.Direct(version, "test"), output)),
          VALIDATOR);
    }
    return ledger;
  }

  /** Returns the last version, having seen that all before it is there. */
  private long readAll(Path path) {
    try (DataFolder folder = DataFolder.lock(path)) {
      assertThat(folder.genesis()).contains(GENESIS);
      try (Ledger ledger = folder.openLedger(false, false, notices::add)) {
        LedgerView view = ledger.latest();
        List<StateKey> items = new ArrayList<>();
        view.state().forEach((key, value) -> items.add(key));
        assertThat(view.transactions(0, 1000))
            .hasSize((int) view.version() + 1)
            .hasSameSizeAs(items);
        return view.version();
      }
    }
  }

  private void harm(Path file, Harm harm) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    if (harm == Harm.REMOVE) {
      Files.delete(file);
    } else if (bytes.length > 0) {
      int at = random.nextInt(bytes.length);
      bytes[at] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, harm == Harm.CUT ? Arrays.copyOf(bytes, at) : bytes);
    }
  }

  private Path copyOf(Path folder) throws IOException {
    Path copy = root.resolve("copy " + copies++);
    for (Map.Entry<Path, Bytes> file : contents(folder).entrySet()) {
      Files.createDirectories(copy.resolve(file.getKey()).getParent());
      Files.write(copy.resolve(file.getKey()), file.getValue().unwrap());
    }
    return copy;
  }

  private static Path only(Path folder, String name) throws IOException {
    return contents(folder).keySet().stream()
        .filter(file -> file.getFileName().toString().matches(name))
        .findFirst()
        .orElseThrow();
  }

  /** All but the locks, which hold nothing and are dropped when a reader closes them. */
  private static SortedMap<Path, Bytes> contents(Path folder) throws IOException {
    SortedMap<Path, Bytes> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(each -> !each.toString().matches(".*(\\.lock|LOCK)"))
              .toList()) {
        contents.put(folder.relativize(file), Bytes.wrap(Files.readAllBytes(file)));
      }
    }
    return contents;
  }
}
