package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.ConstantSymbol;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An expression with its type. Names are resolved, and borrows, freezes and the receivers of
 * methods are explicit. The types are those of inference: {@link Type#substitute} resolves them.
 */
public sealed interface Typed {
  Span span();

  Type type();

  /** The expressions directly inside this one, in the order in which they are evaluated. */
  default List<Typed> children() {
    return List.of();
  }

  /** This expression, or what it turned out to be if it was {@link Deferred}. */
  default Typed actual() {
    return this;
  }

  /** Whether this expression reads, borrows or assigns any of the variables. */
  default boolean mentions(List<Variable> variables) {
    if (this instanceof Assign assign
        && assign.pattern().bindings().stream()
            .anyMatch(bind -> variables.contains(bind.variable()))) {
      return true;
    }
    return this instanceof Local local
        ? variables.contains(local.variable())
        : children().stream().anyMatch(child -> child.mentions(variables));
  }

  static Typed unit(Span span) {
    return new Tuple(span, Type.Tuple.UNIT, List.of());
  }

  private static List<Typed> all(@Nullable Typed first, List<Typed> middle, @Nullable Typed last) {
    List<Typed> all = new ArrayList<>(middle);
    if (first != null) {
      all.add(0, first);
    }
    if (last != null) {
      all.add(last);
    }
    return all;
  }

  /** An expression with one operand. */
  sealed interface Unary extends Typed {
    Typed operand();

    @Override
    default List<Typed> children() {
      return List.of(operand());
    }
  }

  /** An expression that is evaluated for its effect alone. */
  sealed interface Statement extends Typed {
    @Override
    default Type type() {
      return Type.Tuple.UNIT;
    }
  }

  /** How a variable's value is taken. */
  enum Transfer {
    /** Moved if this is its last use, and copied if not. */
    INFERRED,
    COPY,
    MOVE
  }

  /** The operations on global storage. */
  enum Storage {
    MOVE_TO,
    MOVE_FROM,
    BORROW_GLOBAL,
    BORROW_GLOBAL_MUT,
    EXISTS
  }

  record Literal(Span span, Type type, Value value) implements Typed {}

  record Constant(Span span, Type type, ConstantSymbol symbol) implements Typed {}

  record Local(Span span, Type type, Variable variable, Transfer transfer) implements Typed {}

  record Vector(Span span, Type type, List<Typed> children) implements Typed {}

  record Tuple(Span span, Type type, List<Typed> children) implements Typed {}

  record Call(
      Span span, Type type, FunctionSymbol function, List<Type> typeArguments, List<Typed> children)
      implements Typed {}

  record StorageCall(Span span, Type type, Storage operation, Type resource, List<Typed> children)
      implements Typed {}

  /** A call of a function value. */
  record Invoke(Span span, Type type, Typed function, List<Typed> arguments) implements Typed {
    @Override
    public List<Typed> children() {
      return all(null, arguments, function);
    }
  }

  /** The type is that of the function, or of a struct that wraps it. */
  record Lambda(
      Span span, Type type, Type.Function signature, List<TypedPattern> parameters, Typed body)
      implements Typed {
    @Override
    public List<Typed> children() {
      return List.of(body);
    }
  }

  /** The children are in the order written; {@code positions} gives the field of each. */
  record Pack(
      Span span,
      Type.Struct type,
      StructSymbol.Variant variant,
      List<Integer> positions,
      List<Typed> children)
      implements Typed {}

  /** A field of a struct or enum, or of a reference to one. A place. */
  record Select(Span span, Type type, Typed operand, Type.Struct owner, String field)
      implements Unary {
    /** Whether this is {@code (*r).f}, which on Aptos is the field of a copy of {@code *r}. */
    public boolean isOfCopy() {
      return operand.actual() instanceof Deref;
    }
  }

  /** An element of a vector, or of a reference to one. A place. */
  record Element(Span span, Type type, Typed vector, Typed index) implements Typed {
    @Override
    public List<Typed> children() {
      return List.of(vector, index);
    }
  }

  /** An index expression that {@code #[syntax(index)]} functions implement. A place. */
  record Indexed(
      Span span,
      Type type,
      @Nullable FunctionSymbol borrow,
      @Nullable FunctionSymbol borrowMut,
      List<Type> typeArguments,
      Typed base,
      List<Typed> indices)
      implements Typed {
    @Override
    public List<Typed> children() {
      return all(base, indices, null);
    }
  }

  /** The resource of this type at the address that the operand gives. A place. */
  record Resource(Span span, Type type, Typed operand) implements Unary {}

  /** A place. */
  record Deref(Span span, Type type, Typed operand) implements Unary {}

  record Borrow(Span span, Type.Reference type, Typed operand) implements Unary {}

  /** Weakens the mutable references among the operand's values to those of {@code type}. */
  record Freeze(Span span, Type type, Typed operand) implements Unary {}

  record Not(Span span, Type type, Typed operand) implements Unary {}

  record Negate(Span span, Type type, Typed operand) implements Unary {}

  record Cast(Span span, Type type, Typed operand) implements Unary {}

  record Is(
      Span span, Type type, Typed operand, Type.Struct owner, List<StructSymbol.Variant> variants)
      implements Unary {}

  record Binary(Span span, Type type, Operator operator, Typed left, Typed right) implements Typed {
    @Override
    public List<Typed> children() {
      return List.of(left, right);
    }
  }

  record Let(Span span, TypedPattern pattern, @Nullable Typed value) implements Statement {
    @Override
    public List<Typed> children() {
      return all(value, List.of(), null);
    }
  }

  /** Gives new values to the variables of a pattern. */
  record Assign(Span span, TypedPattern pattern, Typed operand) implements Statement, Unary {}

  /** Writes to a place; with an operator, combines the value with what is there. */
  record Update(Span span, Typed place, @Nullable Operator operator, Typed value)
      implements Statement {
    @Override
    public List<Typed> children() {
      return List.of(value, place);
    }
  }

  record Block(Span span, Type type, List<Typed> statements, Typed result) implements Typed {
    @Override
    public List<Typed> children() {
      return all(null, statements, result);
    }
  }

  record If(Span span, Type type, Typed condition, Typed then, Typed otherwise) implements Typed {
    @Override
    public List<Typed> children() {
      return List.of(condition, then, otherwise);
    }
  }

  /** Every kind of loop. The step runs after the body, and after a {@code continue}. */
  record Loop(
      Span span,
      Type type,
      LoopTarget target,
      @Nullable Typed condition,
      Typed body,
      @Nullable Typed step)
      implements Typed {
    @Override
    public List<Typed> children() {
      return all(condition, List.of(body), step);
    }
  }

  record Match(Span span, Type type, Typed subject, List<Arm> arms) implements Typed {
    @Override
    public List<Typed> children() {
      List<Typed> children = new ArrayList<>(List.of(subject));
      arms.forEach(arm -> children.addAll(all(arm.guard(), List.of(), arm.body())));
      return children;
    }
  }

  record Arm(TypedPattern pattern, @Nullable Typed guard, Typed body) {}

  record Break(Span span, Type type, LoopTarget target, Typed operand) implements Unary {}

  record Continue(Span span, Type type, LoopTarget target) implements Typed {}

  record Return(Span span, Type type, Typed operand) implements Unary {}

  record Abort(Span span, Type type, Typed operand) implements Unary {}

  /**
   * An expression whose meaning hung on a type that was inferred only later, such as a field of a
   * lambda's parameter.
   */
  record Deferred(Span span, Type type, Supplier<Typed> outcome) implements Typed {
    @Override
    public Typed actual() {
      return outcome.get().actual();
    }

    @Override
    public List<Typed> children() {
      return List.of(actual());
    }
  }

  /** Stands in for what has been reported as wrong. No later pass sees one. */
  record Invalid(Span span) implements Typed {
    @Override
    public Type type() {
      return Type.Invalid.TYPE;
    }
  }
}
