package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.CompiledUnit;
import java.util.List;

/**
 * Decides whether bytecode is safe to run, looking at one unit alone. Each method throws a {@link
 * VerificationException} with the status that Aptos gives.
 *
 * <p>A pass relies on those before it. Their order is Aptos's, so that code with several faults is
 * refused for the same one.
 */
public final class Verifier {
  private Verifier() {}

  public static void verify(CompiledModule module) {
    List<Body> bodies = checkTables(module);
    Friends.check(module);
    Recursion.checkStructs(module);
    Recursion.checkInstantiations(module, bodies);
    checkCode(bodies);
  }

  public static void verify(CompiledScript script) {
    checkCode(checkTables(script));
  }

  /** Verifies a script that a transaction carries, under the chain's further rules. */
  public static void verifySubmitted(CompiledScript script, int byteCount) {
    Complexity.check(script, byteCount);
    verify(script);
    AttributeRules.checkEmitsNothing(script);
  }

  private static List<Body> checkTables(CompiledUnit unit) {
    unit.checkBounds();
    SizeLimits.check(unit);
    Duplicates.check(unit);
    List<Body> bodies = Body.allOf(unit);
    Signatures.check(unit, bodies);
    bodies.forEach(body -> body.check(() -> Operands.check(body)));
    Constants.check(unit);
    AccessClauses.check(unit);
    return bodies;
  }

  private static void checkCode(List<Body> bodies) {
    Meter meter = new Meter();
    for (Body body : bodies) {
      body.check(
          () -> {
            FlowGraph graph = ControlFlow.check(body);
            StackBalance.check(body, graph);
            TypeSafety.check(body, meter);
            LocalsSafety.check(body, graph, meter);
            ReferenceSafety.check(body, graph, meter);
            Acquires.check(body);
          });
    }
  }
}
