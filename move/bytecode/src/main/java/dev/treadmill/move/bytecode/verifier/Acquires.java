package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.StatusCode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A function's {@code acquires} list names exactly the resources that it borrows or moves out,
 * itself or through calls in its module. Reference safety relies on the lists of callees.
 */
final class Acquires {
  private Acquires() {}

  static void check(Body body) {
    Set<Integer> declared = new HashSet<>(body.acquiredBy(body.handle()));
    Set<Integer> unused = new TreeSet<>(declared);
    body.walk(
        instruction -> {
          for (int resource : acquiredBy(body, instruction)) {
            if (!declared.contains(resource)) {
              throw error(
                  body, StatusCode.MISSING_ACQUIRES_ANNOTATION, resource, "is missing from");
            }
            unused.remove(resource);
          }
        });
    for (int resource : new TreeSet<>(declared)) {
      if (unused.contains(resource)) {
        throw error(body, StatusCode.EXTRANEOUS_ACQUIRES_ANNOTATION, resource, "is not needed in");
      }
      if (!handle(body, resource).abilities().has(Ability.KEY)) {
        throw error(body, StatusCode.INVALID_ACQUIRES_ANNOTATION, resource, "lacks key, but is in");
      }
    }
  }

  private static List<Integer> acquiredBy(Body body, Instruction instruction) {
    return switch (instruction.opcode().plain()) {
      case CALL -> body.acquiredBy(body.unit().member(instruction));
      case MOVE_FROM, MUT_BORROW_GLOBAL, IMM_BORROW_GLOBAL ->
          List.of(body.unit().member(instruction));
      default -> List.of();
    };
  }

  private static StructHandle handle(Body body, int resource) {
    return body.unit().structHandle(body.unit().definitions().structs().get(resource).handle());
  }

  private static VerificationException error(
      Body body, StatusCode status, int resource, String fault) {
    return new VerificationException(
        status,
        body.unit().identifier(handle(body, resource).name())
            + " "
            + fault
            + " the acquires list.");
  }
}
