package dev.treadmill.execution;

import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The node's part in running the next approved call of an on-chain multisig account. */
final class Multisig {
  private static final String MODULE = "multisig_account";

  /** The statuses that the module's aborts become, by their reason. */
  private static final Map<Long, StatusCode> REFUSALS =
      Map.of(
          2002L, StatusCode.ACCOUNT_NOT_MULTISIG,
          2003L, StatusCode.NOT_MULTISIG_OWNER,
          2006L, StatusCode.MULTISIG_TRANSACTION_NOT_FOUND,
          2008L, StatusCode.MULTISIG_TRANSACTION_PAYLOAD_DOES_NOT_MATCH_HASH,
          2009L, StatusCode.MULTISIG_TRANSACTION_INSUFFICIENT_APPROVALS,
          2010L, StatusCode.MULTISIG_TRANSACTION_PAYLOAD_DOES_NOT_MATCH);

  private final Address owner;
  private final Address account;
  private final Bytes given;

  Multisig(RawTransaction raw) {
    this.owner = raw.sender();
    this.account = raw.payload().multisigAccount().orElseThrow();
    this.given =
        raw.payload()
            .executable()
            .map(call -> Bytes.wrap(BcsWriter.encode(out -> Payload.writeMultisigCall(call, out))))
            .orElse(Bytes.EMPTY);
  }

  void validate(Draft draft) {
    try {
      draft.call(
          GasMeter.unmetered(),
          MODULE,
          "validate_multisig_transaction",
          Value.referenceTo(Value.signer(owner)),
          Value.address(account),
          Value.bytes(given.toArray()));
    } catch (MoveFailure failure) {
      long reason = failure.isAbort() ? failure.abortCode() & 0xffff : 0;
      throw new StatusException(
          REFUSALS.getOrDefault(reason, StatusCode.UNEXPECTED_ERROR_FROM_KNOWN_MOVE_FUNCTION),
          draft.move().statusOf(failure).describe());
    }
  }

  /**
   * Runs the call. If that fails, the transaction still succeeds: the call leaves the queue, and an
   * event tells why.
   *
   * @param attempt runs work on a fork of the draft and merges it, or returns how it failed
   */
  void run(Draft draft, GasMeter gas, Function<Consumer<Draft>, ExecutionStatus> attempt) {
    byte[] payload =
        draft
            .call(
                gas,
                MODULE,
                "get_next_transaction_payload",
                Value.address(account),
                Value.bytes(given.toArray()))
            .get(0)
            .asBytes();
    Executable call = decode(payload);
    ExecutionStatus status =
        attempt.apply(fork -> Invocation.run(fork, gas, call, List.of(account)));
    Value[] arguments = {
      Value.address(owner), Value.address(account), Value.bytes(payload), errorOf(status)
    };
    if (status.isSuccess()) {
      draft.call(
          GasMeter.unmetered(),
          MODULE,
          "successful_transaction_execution_cleanup",
          Arrays.copyOf(arguments, 3));
    } else {
      draft.call(GasMeter.unmetered(), MODULE, "failed_transaction_execution_cleanup", arguments);
    }
  }

  private static Executable decode(byte[] payload) {
    try {
      return BcsReader.decode(payload, Payload::readMultisigCall);
    } catch (BcsException e) {
      throw new StatusException(
          StatusCode.FAILED_TO_DESERIALIZE_ARGUMENT,
          "The proposed payload is not a call. " + e.getMessage());
    }
  }

  /** Builds a {@code multisig_account::ExecutionError}. */
  private static Value errorOf(ExecutionStatus status) {
    if (status instanceof ExecutionStatus.Abort abort) {
      return error(abort.module(), "MoveAbort", abort.code());
    }
    if (status instanceof ExecutionStatus.Failure failure) {
      return error(failure.module(), "MoveExecutionFailure", failure.status().number());
    }
    return error(Optional.empty(), "VMError", status.statusCode().number());
  }

  private static Value error(Optional<ModuleId> module, String type, long code) {
    return Value.struct(
        Value.string(module.map(ModuleId::toString).orElse("")),
        Value.string(type),
        Value.u64(code));
  }
}
