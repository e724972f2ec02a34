package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.Bytes;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as written. */
public sealed interface Expr {
  Span span();

  /** An integer, with its type's name if it has a suffix. */
  record Numeral(Span span, BigInteger value, @Nullable String suffix) implements Expr {}

  record Bool(Span span, boolean value) implements Expr {}

  record ByteString(Span span, Bytes value) implements Expr {}

  record AddressLiteral(Span span, Name address) implements Expr {}

  record Vector(Span span, @Nullable List<TypeExpr> typeArguments, List<Expr> elements)
      implements Expr {}

  /** With no elements, the unit value. */
  record Tuple(Span span, List<Expr> elements) implements Expr {}

  /** A variable, constant, function, or a struct or variant without fields. */
  record Named(Span span, NamePath path) implements Expr {}

  /** {@code move x} or {@code copy x}. */
  record Transfer(Span span, boolean move, Name variable) implements Expr {}

  /** A call of a function or variable, or the construction of a positional struct. */
  record Call(Span span, NamePath path, List<Expr> arguments) implements Expr {}

  record MacroCall(Span span, NamePath path, List<Expr> arguments) implements Expr {}

  record MethodCall(Span span, Expr receiver, NamePath method, List<Expr> arguments)
      implements Expr {}

  /** A call of the function value that an expression yields. */
  record Invoke(Span span, Expr function, List<Expr> arguments) implements Expr {}

  record Pack(Span span, NamePath path, List<Field> fields, boolean hasRest) implements Expr {}

  record Select(Span span, Expr base, Name field) implements Expr {}

  record Index(Span span, Expr base, List<Expr> indices) implements Expr {}

  record Borrow(Span span, boolean mutable, Expr operand) implements Expr {}

  record Deref(Span span, Expr operand) implements Expr {}

  record Not(Span span, Expr operand) implements Expr {}

  record Negate(Span span, Expr operand) implements Expr {}

  record Binary(Span span, Operator operator, Expr left, Expr right) implements Expr {}

  record Cast(Span span, Expr operand, TypeExpr type) implements Expr {}

  record Annotated(Span span, Expr operand, TypeExpr type) implements Expr {}

  record Is(Span span, Expr operand, List<NamePath> variants) implements Expr {}

  /** {@code =}, or with an operator a compound assignment. */
  record Assign(Span span, Expr target, @Nullable Operator operator, Expr value) implements Expr {}

  /** {@code ..} among the targets of an assignment. */
  record Rest(Span span) implements Expr {}

  record Block(Span span, List<Decl.Use> uses, List<Expr> statements, @Nullable Expr result)
      implements Expr {}

  /** Occurs only as a statement of a block. */
  record Let(Span span, Pattern pattern, @Nullable TypeExpr type, @Nullable Expr value)
      implements Expr {}

  record If(Span span, Expr condition, Expr then, @Nullable Expr otherwise) implements Expr {}

  /** {@code while}, or without a condition {@code loop}. */
  record Loop(Span span, @Nullable Name label, @Nullable Expr condition, Expr body)
      implements Expr {}

  record For(Span span, @Nullable Name label, Name variable, Expr from, Expr to, Expr body)
      implements Expr {}

  record Match(Span span, Expr subject, List<Arm> arms) implements Expr {}

  record Break(Span span, @Nullable Name label, @Nullable Expr value) implements Expr {}

  record Continue(Span span, @Nullable Name label) implements Expr {}

  record Return(Span span, @Nullable Expr value) implements Expr {}

  record Abort(Span span, Expr code) implements Expr {}

  record Lambda(Span span, List<LambdaParameter> parameters, Expr body) implements Expr {}

  record Field(Name name, Expr value) {}

  record Arm(Pattern pattern, @Nullable Expr guard, Expr body) {}

  record LambdaParameter(Pattern pattern, @Nullable TypeExpr type) {}
}
