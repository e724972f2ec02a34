package dev.treadmill.move.compiler.typing;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Types blocks, conditionals, matches, loops and jumps. */
record ControlTyper(Typer typer, Inference inference, PatternTyper patterns) {
  Typed block(Expr.Block block, @Nullable Type expected, Environment outer) {
    Environment env = outer.inScope(outer.scope().withUses(block.uses()));
    for (Decl.Use use : block.uses()) {
      Methods.check(use, env.scope());
    }
    List<Typed> statements = new ArrayList<>();
    for (Expr statement : block.statements()) {
      if (statement instanceof Expr.Let let) {
        Typed.Let typed = let(let, env);
        statements.add(typed);
        env = env.with(typed.pattern());
      } else {
        statements.add(typer.infer(statement, env));
      }
    }
    Typed result =
        block.result() == null
            ? implicitResult(block, statements, expected)
            : branch(block.result(), expected, env);
    return new Typed.Block(block.span(), result.type(), List.copyOf(statements), result);
  }

  /** The result of a block that ends with a semicolon: nothing, unless its end is never reached. */
  private Typed implicitResult(Expr.Block block, List<Typed> statements, @Nullable Type expected) {
    Span end = new Span(block.span().file(), block.span().end() - 1, block.span().end());
    Typed last = statements.isEmpty() ? null : statements.get(statements.size() - 1);
    if (last != null && diverges(last)) {
      return statements.remove(statements.size() - 1);
    }
    if (expected != null
        && !(expected.head() instanceof Unknown)
        && !Unifier.fits(Type.Tuple.UNIT, expected)) {
      Diagnostic error =
          Diagnostic.error(end, "expected `" + expected + "`, but this block ends without a value");
      if (last != null && !last.type().flatten().isEmpty()) {
        error = error.see(last.span(), "to make this the value, remove the `;` after it");
      }
      inference.report(error);
      return new Typed.Invalid(end);
    }
    return Typed.unit(end);
  }

  private static boolean diverges(Typed expr) {
    if (expr instanceof Typed.Block block) {
      return diverges(block.result());
    }
    if (expr instanceof Typed.If conditional) {
      return diverges(conditional.then()) && diverges(conditional.otherwise());
    }
    if (expr instanceof Typed.Match match) {
      return match.arms().stream().allMatch(arm -> diverges(arm.body()));
    }
    if (expr instanceof Typed.Loop loop) {
      return loop.condition() == null && !loop.target().isLeft();
    }
    return expr instanceof Typed.Return
        || expr instanceof Typed.Abort
        || expr instanceof Typed.Break
        || expr instanceof Typed.Continue;
  }

  private Typed.Let let(Expr.Let let, Environment env) {
    Type declared = let.type() == null ? null : inference.resolve(let.type(), env.scope());
    Typed value = null;
    if (let.value() != null) {
      value =
          declared == null
              ? typer.infer(let.value(), env)
              : typer.check(let.value(), declared, env);
    }
    Type type =
        declared != null
            ? declared
            : value != null ? value.type() : inference.fresh(let.pattern().span());
    return new Typed.Let(let.span(), patterns.declare(let.pattern(), type, env), value);
  }

  /** One of the expressions that may give a construct its value. */
  private Typed branch(Expr expr, @Nullable Type expected, Environment env) {
    return isKnown(expected)
        ? typer.check(expr, requireNonNull(expected), env)
        : typer.infer(expr, expected, env);
  }

  private static boolean isKnown(@Nullable Type expected) {
    return expected != null && !(expected.head() instanceof Unknown);
  }

  /** The type that all the branches fit: the weakest of their references and function types. */
  private Type join(List<Typed> branches, @Nullable Type expected, Span span) {
    if (isKnown(expected)) {
      return requireNonNull(expected);
    }
    Type joined = inference.never(span);
    for (Typed branch : branches) {
      joined = weaker(joined, branch.type());
    }
    return joined;
  }

  private static Type weaker(Type first, Type second) {
    Type a = first.head();
    Type b = second.head();
    if (a instanceof Unknown unknown
        && unknown.diverges
        && !unknown.integer
        && unknown.signature == null) {
      return b;
    }
    if (a instanceof Type.Reference x && b instanceof Type.Reference y) {
      return new Type.Reference(x.mutable() && y.mutable(), weaker(x.target(), y.target()));
    }
    if (a instanceof Type.Function x && b instanceof Type.Function y) {
      return x.withAbilities(x.abilities().intersect(y.abilities()));
    }
    if (a instanceof Type.Tuple x
        && b instanceof Type.Tuple y
        && x.elements().size() == y.elements().size()) {
      return new Type.Tuple(
          IntStream.range(0, x.elements().size())
              .mapToObj(i -> weaker(x.elements().get(i), y.elements().get(i)))
              .toList());
    }
    return a;
  }

  Typed conditional(Expr.If expr, @Nullable Type expected, Environment env) {
    Typed condition = typer.check(expr.condition(), Type.Primitive.BOOL, env);
    if (expr.otherwise() == null) {
      Typed then = typer.infer(expr.then(), env);
      if (!Unifier.fits(then.type(), Type.Tuple.UNIT)) {
        throw new Rejection(
            expr.span(), "this `if` yields `" + then.type() + "`, so it needs an `else`");
      }
      return new Typed.If(expr.span(), Type.Tuple.UNIT, condition, then, Typed.unit(expr.span()));
    }
    Typed then = branch(expr.then(), expected, env);
    Typed otherwise = branch(expr.otherwise(), expected, env);
    Type type = join(List.of(then, otherwise), expected, expr.span());
    return new Typed.If(
        expr.span(),
        type,
        condition,
        inference.coerce(then, type),
        inference.coerce(otherwise, type));
  }

  Typed match(Expr.Match match, @Nullable Type expected, Environment env) {
    Typed subject = typer.infer(match.subject(), env);
    List<Typed.Arm> arms = new ArrayList<>();
    for (Expr.Arm arm : match.arms()) {
      TypedPattern pattern = patterns.declare(arm.pattern(), subject.type(), env);
      Environment inner = env.with(pattern);
      Typed guard =
          arm.guard() == null ? null : typer.check(arm.guard(), Type.Primitive.BOOL, inner);
      arms.add(new Typed.Arm(pattern, guard, branch(arm.body(), expected, inner)));
    }
    Type type = join(arms.stream().map(Typed.Arm::body).toList(), expected, match.span());
    arms.replaceAll(
        arm -> new Typed.Arm(arm.pattern(), arm.guard(), inference.coerce(arm.body(), type)));
    inference.atEnd(() -> Coverage.check(subject.span(), arms));
    return new Typed.Match(match.span(), type, subject, List.copyOf(arms));
  }

  Typed loop(Expr.Loop loop, Environment env) {
    boolean yields = loop.condition() == null && env.is2024();
    LoopTarget target =
        target(loop.label(), yields ? inference.never(loop.span()) : Type.Tuple.UNIT, env);
    Environment inner = env.inLoop(target);
    Typed condition =
        loop.condition() == null ? null : typer.check(loop.condition(), Type.Primitive.BOOL, inner);
    Typed body = typer.check(loop.body(), Type.Tuple.UNIT, inner);
    Type type =
        condition != null || target.isLeft() ? target.result() : inference.never(loop.span());
    return new Typed.Loop(loop.span(), type, target, condition, body, null);
  }

  /** {@code let i = from; let end = to; while (i < end) body}, with the step {@code i += 1}. */
  Typed forLoop(Expr.For loop, Environment env) {
    Span span = loop.variable().span();
    Typed from = typer.infer(loop.from(), env);
    Type type = from.type();
    if (!Unifier.makeInteger(type)) {
      throw new Rejection(from.span(), "a `for` loop counts in integers, not in `" + type + "`");
    }
    Variable counter = patterns.newVariable(loop.variable(), type, true);
    Typed to = upperBound(loop, counter, env);
    Variable end = new Variable(new Name(to.span(), "_end"), type, false);
    LoopTarget target = target(loop.label(), Type.Tuple.UNIT, env);
    Typed body = typer.check(loop.body(), Type.Tuple.UNIT, env.with(counter).inLoop(target));

    List<Typed> setup =
        new ArrayList<>(List.of(new Typed.Let(span, new TypedPattern.Bind(span, counter), from)));
    Typed limit = to;
    if (!(to instanceof Typed.Literal)) {
      setup.add(new Typed.Let(span, new TypedPattern.Bind(span, end), to));
      limit = new Typed.Local(span, type, end, Typed.Transfer.INFERRED);
    }
    Typed count = new Typed.Local(span, type, counter, Typed.Transfer.INFERRED);
    Typed condition = new Typed.Binary(span, Type.Primitive.BOOL, Operator.LT, count, limit);
    Typed step =
        new Typed.Update(span, count, Operator.ADD, new Typed.Literal(span, type, Value.Int.of(1)));
    return new Typed.Block(
        loop.span(),
        Type.Tuple.UNIT,
        List.copyOf(setup),
        new Typed.Loop(loop.span(), Type.Tuple.UNIT, target, condition, body, step));
  }

  /**
   * Before Move 2.4 the counter is in scope in the upper bound, and hides a variable of its name.
   */
  private Typed upperBound(Expr.For loop, Variable counter, Environment env) {
    Variable outer = env.find(counter.name().text());
    boolean seesCounter =
        outer == null
            || (!env.is2024() && !env.scope().program().language().has(LanguageVersion.V2_4));
    Typed bound = typer.check(loop.to(), counter.type(), seesCounter ? env.with(counter) : env);
    Variable meant = seesCounter ? counter : requireNonNull(outer);
    inference.atEnd(
        () -> {
          if (!env.is2024() && bound.mentions(List.of(meant))) {
            env.scope()
                .module()
                .warn(
                    Diagnostic.warning(
                            bound.span(),
                            "Aptos's compilers disagree on whether `"
                                + counter.name()
                                + "` in this bound is the loop's own counter")
                        .hint(
                            seesCounter
                                ? "here it is, as in the compiler of 2025"
                                : "here it is the earlier variable; the compiler of 2025 takes the counter")
                        .hint("give the counter another name"));
          }
        });
    return bound;
  }

  private LoopTarget target(@Nullable Name label, Type result, Environment env) {
    if (label != null && env.loops().stream().anyMatch(outer -> outer.isLabelled(label))) {
      inference.report(
          Diagnostic.error(label.span(), "an outer loop already has the label `" + label + "`"));
    }
    return new LoopTarget(label, result);
  }

  private static LoopTarget enclosing(Span jump, @Nullable Name label, Environment env) {
    for (int i = env.loops().size() - 1; i >= 0; i--) {
      if (label == null || env.loops().get(i).isLabelled(label)) {
        return env.loops().get(i);
      }
    }
    String limit = env.lambda() == null ? "" : " within this lambda";
    throw label == null
        ? new Rejection(jump, "there is no loop around this" + limit)
        : new Rejection(
            label.span(), "there is no loop labelled `" + label + "` around this" + limit);
  }

  Typed breakOut(Expr.Break expr, Environment env) {
    LoopTarget target = enclosing(expr.span(), expr.label(), env);
    target.markLeft();
    return new Typed.Break(
        expr.span(),
        inference.never(expr.span()),
        target,
        carried(expr.span(), expr.value(), target.result(), env));
  }

  Typed continueLoop(Expr.Continue expr, Environment env) {
    return new Typed.Continue(
        expr.span(), inference.never(expr.span()), enclosing(expr.span(), expr.label(), env));
  }

  Typed returnValue(Expr.Return expr, Environment env) {
    return new Typed.Return(
        expr.span(),
        inference.never(expr.span()),
        carried(expr.span(), expr.value(), env.result(), env));
  }

  /** The value that a jump carries, which is the unit value if none is written. */
  private Typed carried(Span jump, @Nullable Expr value, Type expected, Environment env) {
    return value == null
        ? inference.coerce(Typed.unit(jump), expected)
        : typer.check(value, expected, env);
  }

  /** An operand that is not known to be bytes is a code. */
  Typed abort(Expr.Abort expr, Environment env) {
    Typed reason = typer.infer(expr.code(), env);
    Type type = Type.Primitive.U64;
    if (reason.type().head() instanceof Type.Vector) {
      env.require(LanguageVersion.V2_4, "an abort message", expr.span());
      type = new Type.Vector(Type.Primitive.U8);
    }
    return new Typed.Abort(
        expr.span(), inference.never(expr.span()), inference.coerce(reason, type));
  }
}
