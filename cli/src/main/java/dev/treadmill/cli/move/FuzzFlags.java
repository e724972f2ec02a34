package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.testing.fuzz.FuzzOptions;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for fuzz tests and invariants. */
final class FuzzFlags {
  @Option(
      names = "--fuzz-runs",
      paramLabel = "N",
      description =
          "The inputs of a fuzz test, and the sequences of an invariant. Default: "
              + FuzzOptions.INPUTS
              + " and "
              + FuzzOptions.SEQUENCES
              + ".")
  @Nullable Integer runs;

  @Option(
      names = "--fuzz-depth",
      paramLabel = "N",
      description = "The steps of each sequence. Default: " + FuzzOptions.DEPTH + ".")
  @Nullable Integer depth;

  @Option(
      names = "--fuzz-seed",
      paramLabel = "N",
      description = "Generate what an earlier run did. Default: a new seed.")
  @Nullable Long seed;

  FuzzOptions options(long gasLimit, Path failures) {
    return new FuzzOptions(
        seed != null ? seed : new Random().nextInt(Integer.MAX_VALUE),
        count("--fuzz-runs", runs),
        count("--fuzz-depth", depth),
        gasLimit,
        Optional.of(failures));
  }

  private static OptionalInt count(String option, @Nullable Integer given) {
    if (given != null && given < 1) {
      throw new CommandException(CommandException.USAGE, option + " must be at least 1.");
    }
    return given == null ? OptionalInt.empty() : OptionalInt.of(given);
  }
}
