package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.TypeRules;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.syntax.Operator;
import dev.treadmill.move.compiler.syntax.Pattern;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;

/** Types unary and binary operators, casts and assignments. */
record OperatorTyper(Typer typer, Inference inference, PatternTyper patterns) {
  private static final Type BOOL = Type.Primitive.BOOL;

  Typed binary(Expr.Binary binary, Environment env) {
    Operator operator = binary.operator();
    if (operator.isLogical()) {
      return new Typed.Binary(
          binary.span(),
          BOOL,
          operator,
          typer.check(binary.left(), BOOL, env),
          typer.check(binary.right(), BOOL, env));
    }
    Typed left = typer.infer(binary.left(), env);
    if (operator.isEquality() || operator.isOrdering()) {
      return comparison(binary, left, typer.infer(binary.right(), env), env);
    }
    return new Typed.Binary(
        binary.span(),
        left.type(),
        operator,
        left,
        rightOperand(operator, left, binary.right(), env));
  }

  /** Checks both sides of an arithmetic or bitwise operator, and returns the right one. */
  private Typed rightOperand(Operator operator, Typed left, Expr right, Environment env) {
    requireInteger(left, "`" + operator + "`");
    if (operator.isBitwise()) {
      inference.atEnd(
          () -> {
            if (left.type().head() instanceof Type.Primitive integer && integer.isSigned()) {
              throw new Rejection(
                  left.span(),
                  "`" + operator + "` needs an unsigned integer, not `" + integer + "`");
            }
          });
    }
    return typer.check(right, operator.isShift() ? Type.Primitive.U8 : left.type(), env);
  }

  private void requireInteger(Typed operand, String operation) {
    if (!Unifier.makeInteger(operand.type())) {
      Diagnostic error =
          Diagnostic.error(
              operand.span(), operation + " needs an integer, not `" + operand.type() + "`");
      throw new Rejection(
          operand.type().head() instanceof Type.Reference ? error.hint("read it with `*`") : error);
    }
  }

  private Typed comparison(Expr.Binary binary, Typed first, Typed second, Environment env) {
    boolean autoBorrow = env.is2024() && binary.operator().isEquality();
    Typed left = autoBorrow ? borrowedLike(first, second) : first;
    Typed right = autoBorrow ? borrowedLike(second, first) : second;
    Type common =
        left.type().head() instanceof Type.Reference reference
            ? new Type.Reference(false, reference.target())
            : left.type();
    inference.atEnd(
        () ->
            TypeRules.checkSingle(
                common, left.span(), "an operand of `" + binary.operator() + "`"));
    inference.require(
        common,
        AbilitySet.of(Ability.DROP),
        binary.span(),
        "can only be compared through references");
    return new Typed.Binary(
        binary.span(),
        BOOL,
        binary.operator(),
        inference.coerce(left, common),
        inference.coerce(right, common));
  }

  private static Typed borrowedLike(Typed operand, Typed other) {
    Type type = operand.type().head();
    boolean isValue =
        type instanceof Unknown unknown ? unknown.integer : !(type instanceof Type.Reference);
    return isValue && other.type().head() instanceof Type.Reference
        ? new Typed.Borrow(operand.span(), new Type.Reference(false, type), operand)
        : operand;
  }

  Typed not(Expr.Not not, Environment env) {
    return new Typed.Not(not.span(), BOOL, typer.check(not.operand(), BOOL, env));
  }

  Typed negate(Expr.Negate negate, Environment env) {
    Typed operand = typer.infer(negate.operand(), env);
    requireInteger(operand, "`-`");
    if (operand.type().head() instanceof Unknown unknown) {
      unknown.extreme = unknown.extreme.abs().negate().min(BigInteger.ONE.negate());
    }
    inference.atEnd(
        () -> {
          if (operand.type().head() instanceof Type.Primitive integer && !integer.isSigned()) {
            throw new Rejection(
                negate.span(), "`" + integer + "` is unsigned, so it cannot be negated");
          }
        });
    return new Typed.Negate(negate.span(), operand.type(), operand);
  }

  Typed cast(Expr.Cast cast, Environment env) {
    Typed operand = typer.infer(cast.operand(), env);
    Type type = inference.resolve(cast.type(), env.scope());
    requireInteger(operand, "`as`");
    if (!Unifier.makeInteger(type)) {
      throw new Rejection(
          cast.type().span(), "`as` converts to integer types, not to `" + type + "`");
    }
    return new Typed.Cast(cast.span(), type, operand);
  }

  Typed annotated(Expr.Annotated annotated, Environment env) {
    Type type = inference.resolve(annotated.type(), env.scope());
    Typed operand = typer.check(annotated.operand(), type, env);
    return type instanceof Type.Function
        ? new Typed.Block(annotated.span(), type, List.of(), operand)
        : operand;
  }

  Typed borrow(Expr.Borrow borrow, Environment env) {
    Typed operand = typer.infer(borrow.operand(), env);
    Type.Reference type = new Type.Reference(borrow.mutable(), operand.type());
    if (operand.type().head() instanceof Type.Reference) {
      throw new Rejection(
          borrow.span(),
          "this is a reference already, of type `"
              + operand.type()
              + "`, and cannot be borrowed again");
    }
    inference.atEnd(() -> TypeRules.check(type, borrow.span()));
    return new Typed.Borrow(borrow.span(), type, operand);
  }

  Typed deref(Expr.Deref deref, Environment env) {
    Typed operand = typer.infer(deref.operand(), env);
    Supplier<Typed> read =
        () -> {
          if (!(operand.type().head() instanceof Type.Reference reference)) {
            throw new Rejection(
                deref.span(), "`*` needs a reference, not `" + operand.type() + "`");
          }
          return new Typed.Deref(deref.span(), reference.target(), operand);
        };
    return operand.type().head() instanceof Type.Reference
        ? read.get()
        : inference.whenKnown(operand.type(), deref.span(), read);
  }

  Typed assign(Expr.Assign assign, Environment env) {
    Expr target = assign.target();
    Operator operator = assign.operator();
    boolean toPlace =
        target instanceof Expr.Deref
            || target instanceof Expr.Select
            || target instanceof Expr.Index;
    if (operator == null && !toPlace) {
      Pattern pattern = PatternTyper.fromExpression(target);
      Variable single = pattern instanceof Pattern.Bind bind ? env.find(bind.name().text()) : null;
      Typed value =
          single == null
              ? typer.infer(assign.value(), env)
              : typer.check(assign.value(), single.type(), env);
      return new Typed.Assign(assign.span(), patterns.assign(pattern, value.type(), env), value);
    }
    Typed place = typer.infer(target, env);
    if (!toPlace && !(place instanceof Typed.Local) && !(place instanceof Typed.Invalid)) {
      throw new Rejection(
          target.span(), "only a variable, a field, an element or `*reference` can be updated");
    }
    Typed value =
        operator == null
            ? typer.check(assign.value(), place.type(), env)
            : rightOperand(operator, place, assign.value(), env);
    inference.require(
        place.type(), AbilitySet.of(Ability.DROP), assign.span(), "cannot be overwritten");
    return new Typed.Update(assign.span(), place, operator, value);
  }
}
