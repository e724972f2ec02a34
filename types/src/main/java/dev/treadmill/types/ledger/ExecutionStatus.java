package dev.treadmill.types.ledger;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import java.util.Optional;

/** How a committed transaction ended. A module that is absent means the transaction's script. */
public sealed interface ExecutionStatus {
  /** The {@code vm_status} of the APIs, which begins as a fullnode words it. */
  String describe();

  /** Writes Aptos's encoding, which is hashed. It leaves out our own explanations. */
  void writeCanonical(BcsWriter out);

  /** Writes the whole status, for {@link #read}. */
  default void write(BcsWriter out) {
    writeCanonical(out);
  }

  default boolean isSuccess() {
    return this instanceof Success;
  }

  default StatusCode statusCode() {
    if (this instanceof Failure failure) {
      return failure.status();
    }
    if (this instanceof Invalid invalid) {
      return invalid.status();
    }
    if (this instanceof Abort) {
      return StatusCode.ABORTED;
    }
    return isSuccess() ? StatusCode.EXECUTED : StatusCode.OUT_OF_GAS;
  }

  static ExecutionStatus read(BcsReader in) {
    int variant = in.uleb128();
    return switch (variant) {
      case 0 -> new Success();
      case 1 -> new OutOfGas();
      case 2 ->
          new Abort(
              readLocation(in), in.u64(), in.optional(r -> new Reason(r.string(), r.string())));
      case 3 ->
          new Failure(
              readLocation(in),
              in.u16(),
              in.u16(),
              in.string(),
              StatusCode.of(in.u64()),
              in.string());
      case 4 -> new Invalid(StatusCode.of(in.optional(BcsReader::u64).orElseThrow()), in.string());
      default -> throw in.error(variant + " is no kind of status");
    };
  }

  private static Optional<ModuleId> readLocation(BcsReader in) {
    return in.bool() ? Optional.empty() : Optional.of(ModuleId.read(in));
  }

  private static void writeLocation(Optional<ModuleId> module, BcsWriter out) {
    out.bool(module.isEmpty());
    module.ifPresent(id -> id.write(out));
  }

  private static String name(ModuleId module) {
    return module.address().toShortString() + "::" + module.name();
  }

  record Success() implements ExecutionStatus {
    @Override
    public String describe() {
      return "Executed successfully";
    }

    @Override
    public void writeCanonical(BcsWriter out) {
      out.uleb128(0);
    }
  }

  record OutOfGas() implements ExecutionStatus {
    @Override
    public String describe() {
      return "Out of gas";
    }

    @Override
    public void writeCanonical(BcsWriter out) {
      out.uleb128(1);
    }
  }

  /** The name and the doc comment of the constant behind an abort code. */
  record Reason(String name, String description) {}

  record Abort(Optional<ModuleId> module, long code, Optional<Reason> reason)
      implements ExecutionStatus {
    @Override
    public String describe() {
      String hex = "0x" + Long.toHexString(code);
      if (module.isEmpty()) {
        return "Move abort: code " + hex;
      }
      return "Move abort in "
          + name(module.get())
          + ": "
          + reason.map(known -> known.name() + "(" + hex + "): " + known.description()).orElse(hex);
    }

    @Override
    public void writeCanonical(BcsWriter out) {
      writeLocation(module, out.uleb128(2));
      out.u64(code)
          .optional(reason, (known, to) -> to.string(known.name()).string(known.description()));
    }
  }

  /** An instruction could not go on: an overflow, a missing resource and the like. */
  record Failure(
      Optional<ModuleId> module,
      int functionIndex,
      int codeOffset,
      String functionName,
      StatusCode status,
      String detail)
      implements ExecutionStatus {
    @Override
    public String describe() {
      String place = module.map(id -> name(id) + "::" + functionName).orElse("script");
      return "Execution failed in %s at code offset %d - %s: %s"
          .formatted(place, codeOffset, status, detail);
    }

    @Override
    public void writeCanonical(BcsWriter out) {
      writeLocation(module, out.uleb128(3));
      out.u16(functionIndex).u16(codeOffset);
    }

    @Override
    public void write(BcsWriter out) {
      out.put(this::writeCanonical).string(functionName).u64(status.number()).string(detail);
    }
  }

  /** The payload was not fit to run, or ran into a limit. */
  record Invalid(StatusCode status, String detail) implements ExecutionStatus {
    @Override
    public String describe() {
      return status + " - " + detail;
    }

    @Override
    public void writeCanonical(BcsWriter out) {
      out.uleb128(4).bool(true).u64(status.number());
    }

    @Override
    public void write(BcsWriter out) {
      out.put(this::writeCanonical).string(detail);
    }
  }
}
