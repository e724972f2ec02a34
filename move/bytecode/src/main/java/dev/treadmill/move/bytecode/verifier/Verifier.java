package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;

/**
 * Decides whether bytecode is safe to run, looking at one unit alone. Each method throws a {@link
 * VerificationException} with the status that Aptos gives.
 */
public final class Verifier {
  private Verifier() {}

  public static void verify(CompiledModule module) {
    module.checkBounds();
  }

  /** Verifies a script that a transaction carries, under the chain's further rules. */
  public static void verifySubmitted(CompiledScript script, int byteCount) {
    verify(script);
    AttributeRules.checkEmitsNothing(script);
  }

  public static void verify(CompiledScript script) {
    script.checkBounds();
  }
}
