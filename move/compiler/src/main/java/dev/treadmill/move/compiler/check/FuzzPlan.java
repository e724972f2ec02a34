package dev.treadmill.move.compiler.check;

import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What to call for a {@code #[fuzz]} or a {@code #[fuzz_invariant]} function.
 *
 * @param actions the steps of an invariant's sequences; none for a fuzz test
 * @param runs how many inputs or sequences to try, if the attribute says
 * @param depth how long a sequence is, if the attribute says
 */
public record FuzzPlan(
    Target test,
    Optional<Target> setup,
    List<Target> actions,
    OptionalInt runs,
    OptionalInt depth) {
  /**
   * A function to call.
   *
   * @param given for each parameter, its address if that is not to be generated
   */
  public record Target(MemberId function, List<Optional<Address>> given) {}

  public boolean isInvariant() {
    return !actions.isEmpty();
  }
}
