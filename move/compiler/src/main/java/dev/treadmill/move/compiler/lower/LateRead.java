package dev.treadmill.move.compiler.lower;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.move.compiler.typing.Variable;
import java.util.List;

/**
 * Aptos's one exception to the order of evaluation. A bare variable that is assigned to a place is
 * read only once the place has been found, so {@code v[next(&mut i)] = i} stores the new {@code i}.
 * The same goes for the last argument of a function value, which is computed after its arguments.
 */
final class LateRead {
  private LateRead() {}

  /** Whether {@code value} is a bare variable that evaluating {@code later} may change. */
  static boolean applies(Typed value, Typed later) {
    return value.actual() instanceof Typed.Local local
        && local.transfer() == Typed.Transfer.INFERRED
        && changes(later, local.variable(), true);
  }

  /** With {@code isResult}, a borrow here may still be alive at the read, which it would forbid. */
  private static boolean changes(Typed node, Variable variable, boolean isResult) {
    Typed expr = node.actual();
    if (expr instanceof Typed.Assign assign
        && assign.pattern().bindings().stream()
            .anyMatch(bind -> bind.variable().equals(variable))) {
      return true;
    }
    Typed target =
        expr instanceof Typed.Update update
            ? update.place()
            : expr instanceof Typed.Borrow borrow && borrow.type().mutable() && !isResult
                ? borrow.operand()
                : null;
    if (target != null && target.mentions(List.of(variable))) {
      return true;
    }
    return expr.children().stream()
        .anyMatch(
            child ->
                changes(
                    child,
                    variable,
                    isResult
                        && (Places.isPlace(child.actual())
                            || child.type().head() instanceof Type.Reference)));
  }
}
