package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The types of the operands, and the ways in which an instruction asks for one. */
final class TypeStack {
  private static final long COST_PER_NODE = 30;

  private final Body body;
  private final Meter meter;
  private final Deque<SignatureToken> types = new ArrayDeque<>();

  TypeStack(Body body, Meter meter) {
    this.body = body;
    this.meter = meter;
  }

  void push(SignatureToken type) {
    charge(type);
    types.push(type);
  }

  void charge(SignatureToken type) {
    type.forEachNode(node -> meter.add(COST_PER_NODE));
  }

  SignatureToken pop() {
    return types.pop();
  }

  /** Pops an operand of exactly this type. */
  void pop(SignatureToken expected, StatusCode status) {
    SignatureToken actual = pop();
    if (!actual.equals(expected)) {
      throw mismatch(status, TypeNames.of(body.unit(), expected), actual);
    }
  }

  /** Pops an operand that may be stored in a place of this type, and returns its own type. */
  SignatureToken popInto(SignatureToken place, StatusCode status) {
    SignatureToken actual = pop();
    if (!isAssignable(place, actual)) {
      throw mismatch(status, TypeNames.of(body.unit(), place), actual);
    }
    return actual;
  }

  /** Pops operands for the given places, the last of which takes the top one. */
  void popInto(List<SignatureToken> places, StatusCode status) {
    for (int i = places.size() - 1; i >= 0; i--) {
      popInto(places.get(i), status);
    }
  }

  /** Pops any reference, or a mutable one if so asked, and returns what it points to. */
  SignatureToken popReference(boolean mutable, StatusCode status) {
    SignatureToken actual = pop();
    if (actual instanceof SignatureToken.Reference reference && (reference.mutable() || !mutable)) {
      return reference.target();
    }
    throw mismatch(status, mutable ? "a mutable reference" : "a reference", actual);
  }

  void popReferenceTo(SignatureToken target, boolean mutable, StatusCode status) {
    SignatureToken actual = popReference(mutable, status);
    if (!actual.equals(target)) {
      throw mismatch(status, "a reference to " + TypeNames.of(body.unit(), target), actual);
    }
  }

  SignatureToken.Primitive popInteger() {
    SignatureToken actual = pop();
    if (actual instanceof SignatureToken.Primitive primitive && primitive.isInteger()) {
      return primitive;
    }
    throw mismatch(StatusCode.INTEGER_OP_TYPE_MISMATCH_ERROR, "an integer", actual);
  }

  VerificationException mismatch(StatusCode status, String expected, SignatureToken actual) {
    return new VerificationException(
        status, "Expected " + expected + ", but found " + TypeNames.of(body.unit(), actual) + ".");
  }

  /**
   * A function value may lose abilities, also behind an immutable reference. Nothing else bends.
   */
  private static boolean isAssignable(SignatureToken place, SignatureToken value) {
    if (place instanceof SignatureToken.FunctionType to
        && value instanceof SignatureToken.FunctionType from) {
      return to.parameters().equals(from.parameters())
          && to.results().equals(from.results())
          && from.abilities().containsAll(to.abilities());
    }
    if (place instanceof SignatureToken.Reference to
        && value instanceof SignatureToken.Reference from
        && !to.mutable()
        && !from.mutable()) {
      return isAssignable(to.target(), from.target());
    }
    return place.equals(value);
  }
}
