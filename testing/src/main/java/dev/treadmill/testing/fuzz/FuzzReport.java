package dev.treadmill.testing.fuzz;

import dev.treadmill.testing.code.Columns;
import java.util.List;
import java.util.Optional;

/**
 * What fuzzing one test did.
 *
 * @param runs the inputs or sequences that were tried, not counting those that were discarded
 * @param actions none, unless it is an invariant
 * @param counterexample the smallest failing case that was found, as a Move test
 */
public record FuzzReport(
    long seed, long runs, long discards, List<Action> actions, Optional<String> counterexample) {
  /** How often an action was called, and how many of those calls aborted. */
  public record Action(String name, long calls, long aborts) {}

  /** As in {@code 1000 runs, 12 discarded}. */
  public String summary() {
    long calls = actions.stream().mapToLong(Action::calls).sum();
    return actions.isEmpty()
        ? count(runs, "run") + (discards == 0 ? "" : ", " + discards + " discarded")
        : count(runs, "sequence") + ", " + count(calls, "call");
  }

  public List<String> actionTable() {
    Columns table = new Columns().add("action", "calls", "aborted", "");
    actions.forEach(
        action ->
            table.add(
                action.name(),
                action.calls(),
                action.aborts(),
                action.calls() == action.aborts() ? "never succeeded" : ""));
    return actions.isEmpty() ? List.of() : table.lines();
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
