package dev.treadmill.move.compiler.lower;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.Accessor;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Block;
import dev.treadmill.move.compiler.ir.Callee;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Emits the instructions that work on a struct or an enum. Only its own module may use them, so for
 * another module's type, it calls the accessors.
 */
record Structs(Lowering lowering, Emitter emitter) {
  /** Bytecode has no empty struct, so one that is declared empty holds a {@code false}. */
  private static boolean hasDummyField(Type.Struct type, StructSymbol.Variant variant) {
    return variant.fields().isEmpty() && !type.symbol().isEnum();
  }

  void pack(Span span, Type.Struct type, StructSymbol.Variant variant) {
    if (lowering.usesAccessors(type)) {
      call(span, Accessor.PACK, type, variant.index());
      return;
    }
    lowering.requireOwn(type, span, "create a value of");
    if (type.symbol().isEnum()) {
      emitter.emit(
          span,
          Opcode.PACK_VARIANT,
          new Operand.Variant(type, variant.index()),
          variant.fields().size(),
          type);
      return;
    }
    if (hasDummyField(type, variant)) {
      emitter.constant(span, Type.Primitive.BOOL, new Value.Bool(false));
    }
    emitter.emit(
        span, Opcode.PACK, new Operand.Struct(type), Math.max(1, variant.fields().size()), type);
  }

  void unpack(Span span, Type.Struct type, StructSymbol.Variant variant) {
    if (lowering.usesAccessors(type)) {
      call(span, Accessor.UNPACK, type, variant.index());
      return;
    }
    lowering.requireOwn(type, span, "unpack");
    Type fields = new Type.Tuple(variant.fields().stream().map(type::typeOf).toList());
    if (type.symbol().isEnum()) {
      emitter.emit(
          span, Opcode.UNPACK_VARIANT, new Operand.Variant(type, variant.index()), 1, fields);
    } else if (hasDummyField(type, variant)) {
      emitter.emit(span, Opcode.UNPACK, new Operand.Struct(type), 1, Type.Primitive.BOOL);
      emitter.discard(span, Type.Primitive.BOOL);
    } else {
      emitter.emit(span, Opcode.UNPACK, new Operand.Struct(type), 1, fields);
    }
  }

  /** Turns a reference to an enum into whether it is of {@code variant}. */
  void test(Span span, Type.Struct type, int variant) {
    if (lowering.usesAccessors(type)) {
      call(span, Accessor.IS, type, variant);
      return;
    }
    lowering.requireOwn(type, span, "tell the variants of");
    emitter.emit(
        span, Opcode.TEST_VARIANT, new Operand.Variant(type, variant), 1, Type.Primitive.BOOL);
  }

  /**
   * Goes on to {@code match} if the enum that {@code reference} holds is of one of the variants.
   */
  void testAny(Span span, Type.Struct type, Local reference, List<Integer> variants, Block match) {
    for (int variant : variants) {
      Block next = new Block();
      emitter.use(span, reference);
      test(span, type, variant);
      emitter.branch(span, match, next, next);
    }
  }

  /** Turns a reference to a value into one to the field that the variants have at one position. */
  void borrowField(
      Span span,
      Type.Struct type,
      List<Integer> variants,
      StructSymbol.Field field,
      boolean mutable) {
    if (lowering.usesAccessors(type)) {
      Type references =
          call(span, mutable ? Accessor.BORROW_MUT : Accessor.BORROW, type, variants.get(0));
      List<Local> fields = emitter.temporaries(references, span);
      emitter.store(span, fields);
      emitter.use(span, fields.get(field.index()));
      return;
    }
    lowering.requireOwn(type, span, "access the fields of");
    Opcode opcode =
        type.symbol().isEnum()
            ? (mutable ? Opcode.MUT_BORROW_VARIANT_FIELD : Opcode.IMM_BORROW_VARIANT_FIELD)
            : (mutable ? Opcode.MUT_BORROW_FIELD : Opcode.IMM_BORROW_FIELD);
    emitter.emit(
        span,
        opcode,
        new Operand.Field(type, variants, field.index()),
        1,
        new Type.Reference(mutable, type.typeOf(field)));
  }

  /**
   * Turns a reference of type {@code base} into one to the field of that name. If an enum's
   * variants have it at different positions, the variant decides at run time.
   */
  void borrowNamedField(Span span, Type.Reference base, String name, boolean mutable) {
    Type.Struct type = (Type.Struct) base.target();
    Map<Integer, List<Integer>> variantsByPosition = new TreeMap<>();
    for (StructSymbol.Variant variant : type.symbol().variants()) {
      StructSymbol.Field field = variant.field(name);
      if (field != null) {
        // An accessor serves one variant, where an instruction serves all that agree.
        variantsByPosition
            .computeIfAbsent(
                lowering.usesAccessors(type) ? variant.index() : field.index(),
                position -> new ArrayList<>())
            .add(variant.index());
      }
    }
    List<List<Integer>> groups = List.copyOf(variantsByPosition.values());
    Function<List<Integer>, StructSymbol.Field> fieldOf =
        group -> requireNonNull(type.symbol().variants().get(group.get(0)).field(name));
    if (groups.size() == 1) {
      borrowField(span, type, groups.get(0), fieldOf.apply(groups.get(0)), mutable);
      return;
    }
    Local reference = emitter.keep(span, base);
    Local result =
        emitter.newLocal(
            new Type.Reference(mutable, type.typeOf(fieldOf.apply(groups.get(0)))), null, span);
    Block end = new Block();
    for (int i = 0; i < groups.size(); i++) {
      Block found = new Block();
      Block next = i == groups.size() - 1 ? end : new Block();
      if (!next.equals(end)) {
        testAny(span, type, reference, groups.get(i), found);
        emitter.exit(new Block.Jump(span, next), found);
      }
      emitter.use(span, reference);
      borrowField(span, type, groups.get(i), fieldOf.apply(groups.get(i)), mutable);
      emitter.store(span, result);
      emitter.exit(new Block.Jump(span, end), next);
    }
    emitter.use(span, result);
  }

  /** Calls an accessor with the values on the stack, and returns the type of its results. */
  Type call(Span span, Accessor kind, Type.Struct type, int variant) {
    FunctionSymbol accessor = type.symbol().accessor(kind, variant);
    Type.Function signature = accessor.signature().substitute(type.arguments());
    if (kind == Accessor.IS || kind == Accessor.BORROW) {
      emitter.freezeIfMutable(span);
    }
    emitter.emit(
        span,
        Opcode.CALL,
        new Operand.Function(Callee.of(accessor), type.arguments(), 0),
        signature.parameters().size(),
        signature.result());
    return signature.result();
  }

  /** An operation on the global storage of {@code resource}. */
  void storage(Span span, Opcode opcode, Type resource, int pops, Type result) {
    if (!(resource instanceof Type.Struct struct)) {
      throw new Rejection(
          span,
          "global storage takes a struct of this module, not the type parameter `"
              + resource
              + "`");
    }
    lowering.requireOwn(struct, span, "access the global storage of");
    emitter.emit(span, opcode, new Operand.Struct(struct), pops, result);
  }
}
