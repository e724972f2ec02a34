package dev.treadmill.move.compiler.ir;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Operations that run in sequence. The stack is empty on entry, and again after the exit. */
public final class Block {
  private final List<Op> ops = new ArrayList<>();
  private @Nullable Exit exit;

  /** How a block ends. */
  public sealed interface Exit {
    Span span();

    default List<Block> targets() {
      return List.of();
    }
  }

  public record Jump(Span span, Block target) implements Exit {
    @Override
    public List<Block> targets() {
      return List.of(target);
    }
  }

  /** Pops the condition. */
  public record Branch(Span span, Block ifTrue, Block ifFalse) implements Exit {
    @Override
    public List<Block> targets() {
      return List.of(ifTrue, ifFalse);
    }
  }

  /** Pops the results. */
  public record Return(Span span) implements Exit {}

  /** Pops the code, or else the message. */
  public record Abort(Span span, boolean hasMessage) implements Exit {}

  public List<Op> ops() {
    return ops;
  }

  public Exit exit() {
    return requireNonNull(exit, "The block is still open.");
  }

  public void exitBy(Exit end) {
    exit = end;
  }

  /** Replaces each target of the exit. */
  void retarget(UnaryOperator<Block> replacement) {
    if (exit instanceof Jump jump) {
      exit = new Jump(jump.span(), replacement.apply(jump.target()));
    } else if (exit instanceof Branch branch) {
      exit =
          new Branch(
              branch.span(),
              replacement.apply(branch.ifTrue()),
              replacement.apply(branch.ifFalse()));
    }
  }
}
