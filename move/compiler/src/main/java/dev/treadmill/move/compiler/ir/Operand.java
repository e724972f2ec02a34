package dev.treadmill.move.compiler.ir;

import dev.treadmill.move.compiler.model.Type;
import java.util.List;

/** What an instruction names. Code generation turns it into an index of one of the tables. */
public sealed interface Operand {
  /** For a closure, {@code mask} has a bit for each parameter that is captured. */
  record Function(Callee callee, List<Type> typeArguments, long mask) implements Operand {}

  record Struct(Type.Struct type) implements Operand {}

  record Variant(Type.Struct type, int index) implements Operand {}

  /** The field at {@code position} of a struct, or of the given variants of an enum. */
  record Field(Type.Struct type, List<Integer> variants, int position) implements Operand {}

  /** A function value's type, or a vector's element type and, where it matters, its length. */
  record Signature(Type type, int count) implements Operand {}
}
