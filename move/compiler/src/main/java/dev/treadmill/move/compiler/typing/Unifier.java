package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Rejection;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes types equal by binding the unknowns in them. */
final class Unifier {
  private Unifier() {}

  static boolean unify(Type first, Type second) {
    Type a = first.head();
    Type b = second.head();
    if (a instanceof Unknown unknown) {
      return unknown.equals(b) || bind(unknown, b);
    }
    if (b instanceof Unknown unknown) {
      return bind(unknown, a);
    }
    if (a instanceof Type.Invalid || b instanceof Type.Invalid) {
      return true;
    }
    return alike(a, b) && unify(a.parts(), b.parts());
  }

  /**
   * Whether a value of {@code actual} may stand where {@code expected} is wanted. That allows a
   * mutable reference for an immutable one, and a function with abilities to spare.
   */
  static boolean fits(Type actual, Type expected) {
    Type from = actual.head();
    Type to = expected.head();
    if (from instanceof Type.Reference a && to instanceof Type.Reference b) {
      return b.mutable()
          ? a.mutable() && unify(a.target(), b.target())
          : fitsBehindReference(a.target(), b.target());
    }
    if (from instanceof Type.Tuple a
        && to instanceof Type.Tuple b
        && a.elements().size() == b.elements().size()) {
      return IntStream.range(0, a.elements().size())
          .allMatch(i -> fits(a.elements().get(i), b.elements().get(i)));
    }
    if (to instanceof Type.Function wanted) {
      if (from instanceof Type.Function given) {
        return given.abilities().containsAll(wanted.abilities())
            && unify(given.parts(), wanted.parts());
      }
      if (from instanceof Unknown unknown && unknown.signature != null) {
        unknown.required = unknown.required.union(wanted.abilities());
        return unify(unknown.signature.parts(), wanted.parts());
      }
    }
    return unify(from, to);
  }

  private static boolean fitsBehindReference(Type actual, Type expected) {
    return expected.head() instanceof Type.Function
        ? fits(actual, expected)
        : unify(actual, expected);
  }

  /** Requires an integer type, and says whether {@code type} can be one. */
  static boolean makeInteger(Type type) {
    if (type.head() instanceof Unknown unknown) {
      unknown.integer = unknown.signature == null;
      return unknown.integer;
    }
    return type.head() instanceof Type.Invalid
        || (type.head() instanceof Type.Primitive primitive && primitive.isInteger());
  }

  /** The signature with which a value of {@code type} can be called, if that is known. */
  static Type.@Nullable Function signatureOf(Type type) {
    Type head = type.head();
    if (head instanceof Unknown unknown) {
      return unknown.signature;
    }
    if (head instanceof Type.Struct struct) {
      return struct.wrappedFunction();
    }
    return head instanceof Type.Function function ? function : null;
  }

  private static boolean unify(List<Type> first, List<Type> second) {
    if (first.size() != second.size()) {
      return false;
    }
    for (int i = 0; i < first.size(); i++) {
      if (!unify(first.get(i), second.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** Whether two types are equal but for their parts. */
  private static boolean alike(Type a, Type b) {
    if (a instanceof Type.Struct x) {
      return b instanceof Type.Struct y && x.symbol().equals(y.symbol());
    }
    if (a instanceof Type.Reference x) {
      return b instanceof Type.Reference y && x.mutable() == y.mutable();
    }
    if (a instanceof Type.Function x) {
      return b instanceof Type.Function y && x.abilities().equals(y.abilities());
    }
    if (a instanceof Type.Parameter x) {
      return b instanceof Type.Parameter y && x.index() == y.index();
    }
    return a instanceof Type.Primitive ? a.equals(b) : a.getClass() == b.getClass();
  }

  private static boolean bind(Unknown unknown, Type type) {
    if (occurs(unknown, type) || (unknown.integer && !makeInteger(type))) {
      return false;
    }
    Type.Function signature = unknown.signature;
    if (signature != null && !(type instanceof Type.Invalid)) {
      if (type instanceof Unknown other && other.signature == null) {
        if (other.integer || occurs(other, signature)) {
          return false;
        }
        other.signature = signature;
      } else {
        Type.Function target = signatureOf(type);
        if (target == null || !unify(signature.parts(), target.parts())) {
          return false;
        }
        if (!(type instanceof Unknown) && !target.abilities().containsAll(unknown.required)) {
          return false;
        }
      }
    }
    if (type instanceof Unknown other) {
      other.required = other.required.union(unknown.required);
      other.captured.addAll(unknown.captured);
      other.diverges |= unknown.diverges;
      if (other.extreme.signum() >= 0
          && (unknown.extreme.signum() < 0 || unknown.extreme.compareTo(other.extreme) > 0)) {
        other.extreme = unknown.extreme;
      }
    }
    unknown.binding = type;
    return true;
  }

  /** Rejects a type that later bindings of the unknowns inside it have made too large. */
  static void checkSize(Unknown unknown) {
    occurs(unknown, unknown.head());
  }

  /** Whether {@code unknown} is part of {@code type}, so that it would contain itself. */
  private static boolean occurs(Unknown unknown, Type type) {
    Deque<Type> pending = new ArrayDeque<>();
    pending.push(type);
    for (int seen = 0; !pending.isEmpty(); seen++) {
      if (seen > Type.MAX_PARTS) {
        throw new Rejection(
            unknown.origin, "the type of this has more than " + Type.MAX_PARTS + " parts");
      }
      Type next = pending.pop().head();
      if (next instanceof Unknown other) {
        if (other.equals(unknown)) {
          return true;
        }
        if (other.signature != null) {
          pending.push(other.signature);
        }
      }
      pending.addAll(next.parts());
    }
    return false;
  }
}
