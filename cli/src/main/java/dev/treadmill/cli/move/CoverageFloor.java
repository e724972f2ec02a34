package dev.treadmill.cli.move;

import static java.util.Objects.requireNonNull;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.testing.coverage.Coverage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that fails a command when too few lines ran. */
final class CoverageFloor {
  @Option(
      names = "--fail-under",
      paramLabel = "PERCENT",
      description = "Fail if less than this share of the lines ran.")
  @Nullable Double percent;

  boolean isSet() {
    if (percent != null && !(percent >= 0 && percent <= 100)) {
      throw new CommandException(CommandException.USAGE, "--fail-under takes 0 to 100.");
    }
    return percent != null;
  }

  /** Says by how much the coverage falls short, if it does. */
  Optional<String> shortfall(Coverage coverage) {
    return isSet() && coverage.lines().percent() < requireNonNull(percent)
        ? Optional.of("Line coverage is " + coverage.lines() + ", which is under " + percent + "%.")
        : Optional.empty();
  }
}
