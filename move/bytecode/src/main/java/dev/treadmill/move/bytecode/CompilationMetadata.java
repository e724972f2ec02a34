package dev.treadmill.move.bytecode;

import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.util.Optional;

/** What a compiler says about itself. Versions read like {@code 2.0} and {@code 2.2}. */
public record CompilationMetadata(
    boolean unstable, String compilerVersion, String languageVersion) {
  public static final Bytes KEY = Bytes.utf8("compilation_metadata");

  /**
   * Reads the value of an entry under {@link #KEY}.
   *
   * @throws BcsException if it is malformed
   */
  public static CompilationMetadata read(MetadataEntry entry) {
    return BcsReader.decode(
        entry.value().unwrap(), in -> new CompilationMetadata(in.bool(), in.string(), in.string()));
  }

  /** The unit's entry, if it has one that can be read. */
  public static Optional<CompilationMetadata> of(CompiledUnit unit) {
    try {
      return unit.pools().metadata().stream()
          .filter(entry -> entry.key().equals(KEY))
          .findFirst()
          .map(CompilationMetadata::read);
    } catch (BcsException e) {
      return Optional.empty();
    }
  }

  public MetadataEntry toEntry() {
    BcsWriter out = new BcsWriter().bool(unstable).string(compilerVersion).string(languageVersion);
    return new MetadataEntry(KEY, Bytes.wrap(out.toArray()));
  }
}
