package dev.treadmill.testing.fuzz;

import dev.treadmill.types.move.StatusException;
import java.util.Optional;

/** A way to look for a case that fails a test. */
interface Search {
  /** The domain of whole cases. */
  Domain cases();

  /** Tries cases until one fails, which is returned, or {@code runs} of them have passed. */
  Optional<Input> explore(int runs, Dice dice);

  /** Runs one case, and returns how it fails. */
  Optional<StatusException> failureOf(Input trial);

  /** Runs a case that fails for an audience, with nothing that it does not need. */
  Optional<StatusException> perform(Input failing, Stage shown);

  /** Why a search that found nothing proves nothing, if that is so. */
  Optional<String> vacuity();

  FuzzReport report(long seed, Optional<String> counterexample);
}
