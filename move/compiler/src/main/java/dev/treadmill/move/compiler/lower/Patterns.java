package dev.treadmill.move.compiler.lower;

import dev.treadmill.move.bytecode.Accessor;
import dev.treadmill.move.compiler.ir.Block;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.move.compiler.typing.TypedPattern;
import java.util.List;
import java.util.function.BiConsumer;

/** Lowers the testing of patterns, and the binding of their variables to values on the stack. */
record Patterns(Emitter emitter, Structs structs, Places places) {
  void declare(TypedPattern pattern, Frame frame) {
    for (TypedPattern.Bind bind : pattern.bindings()) {
      frame.declare(bind.variable(), emitter);
    }
  }

  void declareAndBind(TypedPattern pattern, Type type, Frame frame) {
    declare(pattern, frame);
    bind(pattern, type, frame);
  }

  /** Pops the values of {@code type} into the pattern's variables. */
  void bind(TypedPattern pattern, Type type, Frame frame) {
    bind(
        pattern,
        type,
        frame,
        (variable, actual) -> {
          Span span = frame.span(variable.span());
          Local local = places.changeable(variable.variable(), span, frame);
          emitter.weaken(span, actual, local.type());
          emitter.store(span, local);
        });
  }

  /**
   * Pops a reference, and lets the pattern's variables stand for the parts of what it points to.
   */
  void view(TypedPattern pattern, Type.Reference type, Frame frame) {
    bind(
        pattern,
        type,
        frame,
        (variable, actual) ->
            frame.bind(
                variable.variable(),
                new Frame.Viewed(
                    new Frame.Held(emitter.keep(frame.span(variable.span()), actual), emitter))));
  }

  private void bind(
      TypedPattern pattern, Type type, Frame frame, BiConsumer<TypedPattern.Bind, Type> take) {
    Span span = frame.span(pattern.span());
    if (pattern instanceof TypedPattern.Bind variable) {
      take.accept(variable, type);
    } else if (pattern instanceof TypedPattern.Tuple tuple) {
      bindAll(tuple.elements(), type.flatten(), frame, take);
    } else if (!(pattern instanceof TypedPattern.Unpack unpack)) {
      emitter.discard(span, type);
    } else if (type instanceof Type.Reference reference) {
      borrowFields(unpack, reference, frame, take);
    } else {
      Type.Struct struct = frame.type(unpack.type());
      structs.unpack(span, struct, unpack.variant());
      bindAll(
          unpack.fields(),
          unpack.variant().fields().stream().map(struct::typeOf).toList(),
          frame,
          take);
    }
  }

  private void bindAll(
      List<TypedPattern> patterns,
      List<Type> types,
      Frame frame,
      BiConsumer<TypedPattern.Bind, Type> take) {
    for (int i = patterns.size() - 1; i >= 0; i--) {
      bind(patterns.get(i), types.get(i), frame, take);
    }
  }

  private void borrowFields(
      TypedPattern.Unpack unpack,
      Type.Reference type,
      Frame frame,
      BiConsumer<TypedPattern.Bind, Type> take) {
    Span span = frame.span(unpack.span());
    Type.Struct struct = frame.type(unpack.type());
    if (structs.lowering().usesAccessors(struct)) {
      borrowAllFields(unpack, type, frame, take);
      return;
    }
    structs.lowering().requireOwn(struct, span, "access the fields of");
    Local whole = emitter.keep(span, type);
    for (StructSymbol.Field field : unpack.variant().fields()) {
      TypedPattern part = unpack.fields().get(field.index());
      if (!(part instanceof TypedPattern.Wildcard)) {
        emitter.use(span, whole);
        structs.borrowField(span, struct, List.of(unpack.variant().index()), field, type.mutable());
        bind(part, new Type.Reference(type.mutable(), struct.typeOf(field)), frame, take);
      }
    }
  }

  /** One call yields all the references, which tells the verifier that they do not overlap. */
  private void borrowAllFields(
      TypedPattern.Unpack unpack,
      Type.Reference type,
      Frame frame,
      BiConsumer<TypedPattern.Bind, Type> take) {
    Span span = frame.span(unpack.span());
    if (unpack.fields().isEmpty()) {
      emitter.discard(span, type);
      return;
    }
    Type references =
        structs.call(
            span,
            type.mutable() ? Accessor.BORROW_MUT : Accessor.BORROW,
            frame.type(unpack.type()),
            unpack.variant().index());
    List<Local> fields = emitter.temporaries(references, span);
    emitter.store(span, fields);
    for (int i = 0; i < fields.size(); i++) {
      emitter.use(span, fields.get(i));
      bind(unpack.fields().get(i), fields.get(i).type(), frame, take);
    }
  }

  /** Whether the pattern names a variant of another module's enum, to which an upgrade may add. */
  boolean isOpenEnded(TypedPattern pattern) {
    if (pattern instanceof TypedPattern.Unpack unpack) {
      return (unpack.type().symbol().isEnum() && structs.lowering().usesAccessors(unpack.type()))
          || unpack.fields().stream().anyMatch(this::isOpenEnded);
    }
    return pattern instanceof TypedPattern.Tuple tuple
        && tuple.elements().stream().anyMatch(this::isOpenEnded);
  }

  /**
   * Goes on to {@code mismatch} unless the value in {@code subject} matches. It stays untouched.
   */
  void test(TypedPattern pattern, Local subject, Block mismatch, Frame frame) {
    Span span = frame.span(pattern.span());
    boolean isReference = subject.type() instanceof Type.Reference;
    Op reach =
        isReference
            ? new Op.Use(span, subject, Typed.Transfer.INFERRED)
            : new Op.Borrow(span, subject, false);
    test(pattern, () -> emitter.add(reach), mismatch, frame);
  }

  private void test(TypedPattern pattern, Runnable pushReference, Block mismatch, Frame frame) {
    if (!(pattern instanceof TypedPattern.Unpack unpack)) {
      return;
    }
    Span span = frame.span(pattern.span());
    Type.Struct struct = frame.type(unpack.type());
    int variant = unpack.variant().index();
    if (struct.symbol().variants().size() > 1
        || (struct.symbol().isEnum() && structs.lowering().usesAccessors(struct))) {
      Block next = new Block();
      pushReference.run();
      structs.test(span, struct, variant);
      emitter.branch(span, next, mismatch, next);
    }
    for (StructSymbol.Field field : unpack.variant().fields()) {
      Runnable pushField =
          () -> {
            pushReference.run();
            structs.borrowField(span, struct, List.of(variant), field, false);
          };
      test(unpack.fields().get(field.index()), pushField, mismatch, frame);
    }
  }
}
