package dev.treadmill.consensus;

import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Objects;
import java.util.Optional;

/**
 * Block 0 of the default genesis as database entries. The Maven build works them out, so that a
 * start without genesis options runs no Move, derives no key and hashes nothing.
 */
public final class DefaultChain {
  private static final String RESOURCE = "default-chain.bcs";

  private DefaultChain() {}

  /** The build's step. Takes the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    Files.write(Path.of(arguments[0], RESOURCE), compute());
  }

  /** Gives an empty database what {@link Chain#begin} would, in one write. */
  public static void writeTo(Database database) {
    try (InputStream in =
        Objects.requireNonNull(DefaultChain.class.getResourceAsStream(RESOURCE), RESOURCE)) {
      database.write(Batch.read(new BcsReader(in.readAllBytes())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] compute() {
    Database database = Database.inMemory();
    try (Ledger ledger = new Ledger(database)) {
      Chain.begin(
          ledger,
          Genesis.transaction(GenesisConfig.DEFAULT, new Executor(line -> {})),
          Optional.empty(),
          Clock.systemUTC());
      return BcsWriter.encode(database.copy()::write);
    }
  }
}
