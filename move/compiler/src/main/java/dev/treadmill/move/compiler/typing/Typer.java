package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.syntax.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Types the expressions of one body, left to right, handing each kind to the class that knows its
 * rules.
 */
final class Typer {
  private final Inference inference;
  private final ValueTyper values;
  private final OperatorTyper operators;
  private final CallTyper calls;
  private final DataTyper data;
  private final ControlTyper control;

  Typer(Inference inference) {
    this.inference = inference;
    PatternTyper patterns = new PatternTyper(inference);
    this.data = new DataTyper(this, inference);
    this.calls = new CallTyper(this, inference, patterns, data);
    this.values = new ValueTyper(this, inference, calls, data);
    this.operators = new OperatorTyper(this, inference, patterns);
    this.control = new ControlTyper(this, inference, patterns);
  }

  /** Types an expression that must fit {@code expected}. */
  Typed check(Expr expr, Type expected, Environment env) {
    return inference.coerce(infer(expr, expected, env), expected);
  }

  Typed infer(Expr expr, Environment env) {
    return infer(expr, null, env);
  }

  /**
   * Types an expression. The type that it will have to fit, if known, lets a lambda learn its
   * parameters and lets a mismatch be reported in the branch that causes it.
   */
  Typed infer(Expr expr, @Nullable Type expected, Environment env) {
    try {
      return dispatch(expr, expected, env);
    } catch (Rejection e) {
      inference.report(e.diagnostic());
      return new Typed.Invalid(expr.span());
    }
  }

  private Typed dispatch(Expr expr, @Nullable Type expected, Environment env) {
    if (expr instanceof Expr.Named e) return values.named(e.path(), env);
    if (expr instanceof Expr.Numeral e) return values.number(e, env);
    if (expr instanceof Expr.Bool e) return ValueTyper.bool(e.span(), e.value());
    if (expr instanceof Expr.ByteString e) return ValueTyper.bytes(e);
    if (expr instanceof Expr.AddressLiteral e) return ValueTyper.address(e, env);
    if (expr instanceof Expr.Vector e) return values.vector(e, expected, env);
    if (expr instanceof Expr.Tuple e) return values.tuple(e, expected, env);
    if (expr instanceof Expr.Transfer e) return ValueTyper.transfer(e, env);

    if (expr instanceof Expr.Call e) return calls.call(e, expected, env);
    if (expr instanceof Expr.MethodCall e) return calls.method(e, expected, env);
    if (expr instanceof Expr.Invoke e)
      return calls.invoke(e.span(), infer(e.function(), env), e.arguments(), env);
    if (expr instanceof Expr.MacroCall e) return new Macros(this, e.span(), env).expand(e);
    if (expr instanceof Expr.Lambda e) return calls.lambda(e, expected, env);

    if (expr instanceof Expr.Pack e) return data.pack(e, expected, env);
    if (expr instanceof Expr.Select e) return data.select(e, env);
    if (expr instanceof Expr.Index e) return data.index(e, env);
    if (expr instanceof Expr.Is e) return data.is(e, env);

    if (expr instanceof Expr.Binary e) return operators.binary(e, env);
    if (expr instanceof Expr.Borrow e) return operators.borrow(e, env);
    if (expr instanceof Expr.Deref e) return operators.deref(e, env);
    if (expr instanceof Expr.Not e) return operators.not(e, env);
    if (expr instanceof Expr.Negate e) return operators.negate(e, env);
    if (expr instanceof Expr.Cast e) return operators.cast(e, env);
    if (expr instanceof Expr.Annotated e) return operators.annotated(e, env);
    if (expr instanceof Expr.Assign e) return operators.assign(e, env);

    if (expr instanceof Expr.Block e) return control.block(e, expected, env);
    if (expr instanceof Expr.If e) return control.conditional(e, expected, env);
    if (expr instanceof Expr.Match e) return control.match(e, expected, env);
    if (expr instanceof Expr.Loop e) return control.loop(e, env);
    if (expr instanceof Expr.For e) return control.forLoop(e, env);
    if (expr instanceof Expr.Break e) return control.breakOut(e, env);
    if (expr instanceof Expr.Continue e) return control.continueLoop(e, env);
    if (expr instanceof Expr.Return e) return control.returnValue(e, env);
    if (expr instanceof Expr.Abort e) return control.abort(e, env);
    throw new Rejection(expr.span(), "`..` belongs in a pattern or in a `for` loop's range");
  }
}
