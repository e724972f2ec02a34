package dev.treadmill.execution;

import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.move.bytecode.verifier.PublishRules;
import dev.treadmill.move.vm.GasLimits;
import dev.treadmill.move.vm.GasMeter;
import dev.treadmill.move.vm.MoveFailure;
import dev.treadmill.move.vm.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Changes that the node makes on its own authority, such as genesis. They cost no gas, and may call
 * any function as any account. A step that fails throws a {@link StatusException}.
 */
public final class DirectWrites {
  private final Draft draft;
  private final CodeCache code;

  DirectWrites(Draft draft, CodeCache code) {
    this.draft = draft;
    this.code = code;
  }

  /** Calls a function of the framework. */
  public List<Value> call(String module, String function, Value... arguments) {
    return explained(() -> draft.call(bounded(), module, function, arguments));
  }

  /** Verifies and publishes modules at one address, as a transaction of its owner would. */
  public void publish(Address owner, List<Bytes> modules) {
    explained(
        () -> {
          Publication.install(
              draft, bounded(), Bundle.read(modules), PublishRules.forAccount(owner));
          return draft;
        });
  }

  /** Stores modules that were verified when the node was built, and replace none. */
  public void storeBuiltIn(Map<ModuleId, Bytes> modules) {
    CodeCache.store(draft.state(), modules);
    draft.useCode(code.ofPassing(draft.state()));
  }

  public TransactionOutput finish() {
    code.adopt(draft.state(), draft.move().code());
    return draft.output(new ExecutionStatus.Success(), 0);
  }

  /** Nobody pays, but a user's {@code init_module} must still come to an end. */
  private static GasMeter bounded() {
    return new GasMeter(Executor.MAX_GAS_AMOUNT, GasLimits.APTOS);
  }

  private <T> T explained(Supplier<T> step) {
    try {
      return step.get();
    } catch (MoveFailure failure) {
      throw new StatusException(failure.status(), draft.move().statusOf(failure).describe());
    }
  }
}
