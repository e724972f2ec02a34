package dev.treadmill.move.compiler.lower;

import dev.treadmill.move.bytecode.AbortCodes;
import dev.treadmill.move.compiler.ir.Block;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Operator;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.move.compiler.typing.TypedPattern;
import java.util.Collections;
import java.util.List;

/** Lowers blocks, conditions, matches, loops and jumps. */
record Control(Emitter emitter, Values values, Patterns patterns, Structs structs) {
  void lower(Typed expr, Frame frame) {
    Span span = frame.spanOf(expr);
    if (expr instanceof Typed.Block block) {
      for (Typed statement : block.statements()) {
        values.push(statement, frame);
        emitter.discard(frame.spanOf(statement), frame.typeOf(statement));
      }
      values.push(block.result(), frame);
    } else if (expr instanceof Typed.If conditional) {
      choose(expr, conditional.condition(), conditional.then(), conditional.otherwise(), frame);
    } else if (expr instanceof Typed.Binary logical) {
      Typed shortcut = bool(span, logical.operator() == Operator.OR);
      boolean and = logical.operator() == Operator.AND;
      choose(
          expr,
          logical.left(),
          and ? logical.right() : shortcut,
          and ? shortcut : logical.right(),
          frame);
    } else if (expr instanceof Typed.Is test) {
      is(test, frame);
    } else if (expr instanceof Typed.Match match) {
      match(match, frame);
    } else if (expr instanceof Typed.Loop loop) {
      loop(loop, frame);
    } else {
      jump(expr, span, frame);
    }
  }

  private static Typed bool(Span span, boolean value) {
    return new Typed.Literal(span, Type.Primitive.BOOL, new Value.Bool(value));
  }

  private void jump(Typed expr, Span span, Frame frame) {
    if (expr instanceof Typed.Continue jump) {
      emitter.leave(new Block.Jump(span, frame.loop(jump.target()).next()));
      return;
    }
    values.push(((Typed.Unary) expr).operand(), frame);
    if (expr instanceof Typed.Break jump) {
      Frame.Loop loop = frame.loop(jump.target());
      emitter.store(span, loop.results());
      emitter.leave(new Block.Jump(span, loop.end()));
    } else if (expr instanceof Typed.Abort abort) {
      emitter.leave(new Block.Abort(span, frame.typeOf(abort.operand()) instanceof Type.Vector));
    } else if (frame.role() == Frame.Role.ROUTINE) {
      emitter.leave(new Block.Return(span));
    } else {
      throw new Rejection(
          expr.span(),
          "`return` cannot be used in an inline function, or in a lambda that is passed to one");
    }
  }

  /**
   * Branches on a condition without computing its logical operators, and continues in {@code next}.
   */
  private void condition(Typed node, Block ifTrue, Block ifFalse, Block next, Frame frame) {
    Typed expr = node.actual();
    if (expr instanceof Typed.Not not) {
      condition(not.operand(), /* ifTrue= */ ifFalse, /* ifFalse= */ ifTrue, next, frame);
    } else if (expr instanceof Typed.Binary binary && binary.operator().isLogical()) {
      Block right = new Block();
      boolean and = binary.operator() == Operator.AND;
      condition(binary.left(), and ? right : ifTrue, and ? ifFalse : right, right, frame);
      condition(binary.right(), ifTrue, ifFalse, next, frame);
    } else {
      values.push(expr, frame);
      emitter.branch(frame.spanOf(expr), ifTrue, ifFalse, next);
    }
  }

  private void choose(Typed whole, Typed condition, Typed then, Typed otherwise, Frame frame) {
    Span span = frame.spanOf(whole);
    List<Local> results = emitter.temporaries(frame.typeOf(whole), span);
    Block ifTrue = new Block();
    Block ifFalse = new Block();
    Block end = new Block();
    condition(condition, ifTrue, ifFalse, ifTrue, frame);
    yieldTo(end, results, then, ifFalse, frame);
    yieldTo(end, results, otherwise, end, frame);
    emitter.use(span, results);
  }

  /** Stores a branch's values and jumps to {@code end}; lowering continues in {@code next}. */
  private void yieldTo(Block end, List<Local> results, Typed branch, Block next, Frame frame) {
    values.push(branch, frame);
    emitter.store(frame.spanOf(branch), results);
    emitter.exit(new Block.Jump(frame.spanOf(branch), end), next);
  }

  private void is(Typed.Is test, Frame frame) {
    Span span = frame.spanOf(test);
    Type.Struct type = frame.type(test.owner());
    List<Integer> variants = test.variants().stream().map(StructSymbol.Variant::index).toList();
    Type reference = values.places().base(test.operand(), false, frame);
    if (variants.size() == 1) {
      structs.test(span, type, variants.get(0));
      return;
    }
    List<Local> result = emitter.temporaries(Type.Primitive.BOOL, span);
    Block found = new Block();
    Block end = new Block();
    structs.testAny(span, type, emitter.keep(span, reference), variants, found);
    yieldTo(end, result, bool(span, false), found, frame);
    yieldTo(end, result, bool(span, true), end, frame);
    emitter.use(span, result);
  }

  private void match(Typed.Match match, Frame frame) {
    Span span = frame.spanOf(match);
    Span subjectSpan = frame.spanOf(match.subject());
    Type type = frame.typeOf(match.subject());
    List<Local> subjects = emitter.temporaries(type, subjectSpan);
    List<Local> results = emitter.temporaries(frame.typeOf(match), span);
    values.push(match.subject(), frame);
    emitter.store(subjectSpan, subjects);
    Block end = new Block();
    boolean openEnded = patterns.isOpenEnded(match.arms().get(match.arms().size() - 1).pattern());
    for (int i = 0; i < match.arms().size(); i++) {
      Typed.Arm arm = match.arms().get(i);
      // If the arms cover every value for good, the last takes what is left without looking.
      Block next = i == match.arms().size() - 1 && !openEnded ? end : new Block();
      if (!next.equals(end)) {
        select(arm, subjects, next, frame);
      }
      emitter.use(subjectSpan, subjects);
      patterns.declareAndBind(arm.pattern(), type, frame);
      yieldTo(end, results, arm.body(), next, frame);
    }
    if (openEnded) {
      emitter.constant(
          span,
          Type.Primitive.U64,
          new Value.Int(AbortCodes.asLiteral(AbortCodes.INCOMPLETE_MATCH)));
      emitter.exit(new Block.Abort(span, false), end);
    }
    emitter.use(span, results);
  }

  /** Goes on to {@code mismatch} unless the arm's pattern and guard accept the subjects. */
  private void select(Typed.Arm arm, List<Local> subjects, Block mismatch, Frame frame) {
    List<TypedPattern> parts =
        arm.pattern() instanceof TypedPattern.Tuple tuple
            ? tuple.elements()
            : Collections.nCopies(subjects.size(), arm.pattern());
    for (int i = 0; i < parts.size(); i++) {
      patterns.test(parts.get(i), subjects.get(i), mismatch, frame);
    }
    if (arm.guard() == null) {
      return;
    }
    Span span = frame.span(arm.pattern().span());
    for (int i = 0; i < parts.size(); i++) {
      Local subject = subjects.get(i);
      if (subject.type() instanceof Type.Reference) {
        emitter.use(span, subject);
        patterns.declareAndBind(parts.get(i), subject.type(), frame);
      } else {
        emitter.add(new Op.Borrow(span, subject, false));
        patterns.view(parts.get(i), new Type.Reference(false, subject.type()), frame);
      }
    }
    Block accepted = new Block();
    condition(arm.guard(), accepted, mismatch, accepted, frame);
  }

  private void loop(Typed.Loop loop, Frame frame) {
    Span span = frame.spanOf(loop);
    Block head = new Block();
    Block step = new Block();
    Block end = new Block();
    List<Local> results = emitter.temporaries(frame.typeOf(loop), span);
    frame.bind(loop.target(), new Frame.Loop(step, end, results));
    emitter.enter(span, head);
    if (loop.condition() != null) {
      Block body = new Block();
      condition(loop.condition(), body, end, body, frame);
    }
    values.push(loop.body(), frame);
    emitter.enter(span, step);
    if (loop.step() != null) {
      values.push(loop.step(), frame);
    }
    emitter.exit(new Block.Jump(span, head), end);
    emitter.use(span, results);
  }
}
