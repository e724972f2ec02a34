package dev.treadmill.execution;

import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Executable;
import java.util.List;

/** Runs a transaction's entry function or script, and then the publication that it asked for. */
final class Invocation {
  private Invocation() {}

  static void run(Draft draft, GasMeter gas, Executable target, List<Address> signers) {
    draft.run(
        gas,
        session -> {
          MoveFunction function = MoveState.load(session, target);
          if (target instanceof EntryFunction) {
            checkEntry(function);
          }
          // Nothing can call a private entry function, and so nothing can undo an unlucky draw.
          if (function.visibility() != Visibility.PUBLIC && function.usesRandomness()) {
            draft.origin().allowRandomness();
          }
          return session.call(
              function,
              CallArguments.ofTransaction(session, function, signers, target.arguments()));
        });
    draft.publishRequest().ifPresent(request -> Publication.run(draft, gas, request));
  }

  private static void checkEntry(MoveFunction function) {
    if (!function.isEntry()) {
      throw new StatusException(
          StatusCode.EXECUTE_ENTRY_FUNCTION_CALLED_ON_NON_ENTRY_FUNCTION,
          function + " is not an entry function.");
    }
    if (function.isNative()) {
      throw new StatusException(
          StatusCode.USER_DEFINED_NATIVE_NOT_ALLOWED,
          "A transaction cannot call a native function.");
    }
    if (!function.results().isEmpty()) {
      throw new StatusException(
          StatusCode.INVALID_MAIN_FUNCTION_SIGNATURE,
          function + " returns a value, which an entry function must not.");
    }
  }
}
