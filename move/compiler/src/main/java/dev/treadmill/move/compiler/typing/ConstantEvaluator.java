package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Arithmetic;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Rejection;
import java.math.BigInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Computes the value of a constant's expression, or throws a {@link Rejection}. */
record ConstantEvaluator(Function<Typed.Constant, Value> constants) {

  /** Bytecode gives a constant this many bytes. Constants of constants could double without end. */
  private static final int MAX_ELEMENTS = 65_535;

  Value evaluate(Typed node) {
    Typed expr = node.actual();
    if (expr instanceof Typed.Literal literal) {
      return literal.value();
    }
    if (expr instanceof Typed.Constant constant) {
      return constants.apply(constant);
    }
    if (expr instanceof Typed.Vector vector) {
      Value value = new Value.Vector(vector.children().stream().map(this::evaluate).toList());
      if (countElements(value) > MAX_ELEMENTS) {
        throw new Rejection(
            vector.span(), "a constant holds at most " + MAX_ELEMENTS + " elements");
      }
      return value;
    }
    if (expr instanceof Typed.Tuple) {
      // A tuple can only be a statement of a block, so no one will see what kind of value this is.
      return new Value.Vector(expr.children().stream().map(this::evaluate).toList());
    }
    if (expr instanceof Typed.Block block) {
      block.statements().forEach(this::evaluate);
      return evaluate(block.result());
    }
    if (expr instanceof Typed.Not not) {
      return new Value.Bool(!isTrue(not.operand()));
    }
    if (expr instanceof Typed.Cast || expr instanceof Typed.Negate) {
      BigInteger operand = ((Value.Int) evaluate(expr.children().get(0))).value();
      return orFail(
          expr,
          Arithmetic.checked(
              (Type.Primitive) expr.type().head(),
              expr instanceof Typed.Negate ? operand.negate() : operand));
    }
    if (expr instanceof Typed.Binary binary) {
      return binary(binary);
    }
    throw new Rejection(
        expr.span(), "a constant can only be made of literals, other constants and operators");
  }

  private static long countElements(Value value) {
    return value instanceof Value.Vector vector
        ? vector.elements().stream().mapToLong(element -> 1 + countElements(element)).sum()
        : 0;
  }

  private Value binary(Typed.Binary binary) {
    return switch (binary.operator()) {
      case AND -> new Value.Bool(isTrue(binary.left()) && isTrue(binary.right()));
      case OR -> new Value.Bool(isTrue(binary.left()) || isTrue(binary.right()));
      default ->
          orFail(
              binary,
              Arithmetic.apply(
                  binary.operator(),
                  binary.left().type().head(),
                  evaluate(binary.left()),
                  evaluate(binary.right())));
    };
  }

  private boolean isTrue(Typed expr) {
    return ((Value.Bool) evaluate(expr)).value();
  }

  private static Value orFail(Typed expr, @Nullable Value value) {
    if (value == null) {
      throw new Rejection(
          expr.span(),
          "this has no value of type `"
              + expr.type()
              + "`: it overflows, divides by zero or shifts too far");
    }
    return value;
  }
}
