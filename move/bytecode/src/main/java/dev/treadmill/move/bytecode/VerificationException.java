package dev.treadmill.move.bytecode;

import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.OptionalInt;

/** Bytecode breaks a rule. Says where, as far as the rule concerns one place. */
public final class VerificationException extends StatusException {
  private static final int UNKNOWN = -1;

  private final int function;
  private final int offset;
  private final int local;

  public VerificationException(StatusCode status, String detail) {
    this(status, detail, UNKNOWN, UNKNOWN, UNKNOWN);
  }

  private VerificationException(
      StatusCode status, String detail, int function, int offset, int local) {
    super(status, detail);
    this.function = function;
    this.offset = offset;
    this.local = local;
  }

  /** The same error in a function definition; {@code place} names it at the detail's start. */
  public VerificationException inFunction(int definition, String place) {
    String where = offset == UNKNOWN ? place : place + " at offset " + offset;
    return new VerificationException(
        status(), "In " + where + ": " + detail(), definition, offset, local);
  }

  public VerificationException atOffset(int codeOffset) {
    return new VerificationException(status(), detail(), function, codeOffset, local);
  }

  public VerificationException aboutLocal(int index) {
    return new VerificationException(status(), detail(), function, offset, index);
  }

  /** The index of the function definition; zero in a script. */
  public OptionalInt function() {
    return known(function);
  }

  public OptionalInt offset() {
    return known(offset);
  }

  /** The local concerned, counting parameters first. */
  public OptionalInt local() {
    return known(local);
  }

  private static OptionalInt known(int index) {
    return index == UNKNOWN ? OptionalInt.empty() : OptionalInt.of(index);
  }
}
