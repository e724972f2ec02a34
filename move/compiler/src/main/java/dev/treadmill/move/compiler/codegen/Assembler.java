package dev.treadmill.move.compiler.codegen;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.AbortCodes;
import dev.treadmill.move.bytecode.CodeUnit;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Block;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.ir.Routine;
import dev.treadmill.move.compiler.ir.Slots;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.Typed;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays a routine's blocks out as instructions. */
final class Assembler {
  private static final int MAX_LOCALS = 255;
  private static final int MAX_INSTRUCTIONS = 65_535;
  private static final Map<Opcode, Opcode> GENERIC_FORMS = new EnumMap<>(Opcode.class);

  static {
    for (Opcode opcode : Opcode.values()) {
      if (opcode.isGeneric()) {
        GENERIC_FORMS.put(opcode.plain(), opcode);
      }
    }
  }

  private final PoolBuilder pools;
  private final DefinitionBuilder definitions;
  private final Slots slots;
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();
  private final Map<Integer, Block> branches = new HashMap<>();

  /** Where an instruction came from. An exit has no operation. */
  record Origin(Span span, @Nullable Op op) {}

  /** A routine's code, with the origin of each instruction. */
  record Code(Routine routine, CodeUnit unit, List<Origin> origins, BodyInfo info) {}

  private Assembler(Routine routine, PoolBuilder pools, DefinitionBuilder definitions) {
    this.pools = pools;
    this.definitions = definitions;
    this.slots = new Slots(routine);
  }

  static Code assemble(Routine routine, PoolBuilder pools, DefinitionBuilder definitions) {
    return new Assembler(routine, pools, definitions).assemble(routine);
  }

  private Code assemble(Routine routine) {
    List<Block> blocks = routine.blocks();
    Map<Block, Integer> offsets = new HashMap<>();
    for (int i = 0; i < blocks.size(); i++) {
      offsets.put(blocks.get(i), instructions.size());
      blocks.get(i).ops().forEach(this::add);
      exit(blocks.get(i).exit(), i + 1 < blocks.size() ? blocks.get(i + 1) : null);
    }
    branches.forEach(
        (at, target) ->
            instructions.set(
                at,
                Instruction.of(
                    instructions.get(at).opcode(), requireNonNull(offsets.get(target)))));
    List<Type> types = slots.types();
    checkLimit(routine, types.size(), MAX_LOCALS, "locals at once");
    checkLimit(routine, instructions.size(), MAX_INSTRUCTIONS, "instructions");
    return new Code(
        routine,
        new CodeUnit(
            pools.signature(types.subList(routine.parameters().size(), types.size())),
            instructions),
        origins,
        new BodyInfo(routine, slots, offsets, origins));
  }

  private static void checkLimit(Routine routine, int count, int limit, String what) {
    if (count > limit) {
      throw new Rejection(
          Diagnostic.error(
                  routine.span(),
                  "this function needs " + count + " " + what + ", and the limit is " + limit)
              .hint("split it into several functions"));
    }
  }

  private void add(Op op) {
    Instruction instruction = translate(op);
    int last = instructions.size() - 1;
    if (op instanceof Op.Store
        && last >= 0
        && origins.get(last).op() instanceof Op.Use
        && instructions.get(last).opcode() == Opcode.MOVE_LOC
        && instructions.get(last).index() == instruction.index()) {
      // The two locals share a slot, so the value is where it belongs already.
      instructions.remove(last);
      origins.remove(last);
    } else {
      pools.requireVersion(instruction.opcode().since());
      add(instruction, new Origin(op.span(), op));
    }
  }

  private void add(Instruction instruction, Origin origin) {
    instructions.add(instruction);
    origins.add(origin);
  }

  private void exit(Block.Exit exit, @Nullable Block next) {
    Origin origin = new Origin(exit.span(), null);
    if (exit instanceof Block.Branch branch) {
      boolean fallsIntoTrue = branch.ifTrue().equals(next);
      branch(
          fallsIntoTrue ? Opcode.BR_FALSE : Opcode.BR_TRUE,
          fallsIntoTrue ? branch.ifFalse() : branch.ifTrue(),
          origin);
      if (!fallsIntoTrue && !branch.ifFalse().equals(next)) {
        branch(Opcode.BRANCH, branch.ifFalse(), origin);
      }
    } else if (exit instanceof Block.Abort abort && abort.hasMessage()) {
      AbortCodes.WITH_MESSAGE.forEach(instruction -> add(instruction, origin));
    } else if (!(exit instanceof Block.Jump jump)) {
      add(Instruction.of(exit instanceof Block.Return ? Opcode.RET : Opcode.ABORT), origin);
    } else if (!jump.target().equals(next)) {
      branch(Opcode.BRANCH, jump.target(), origin);
    }
  }

  private void branch(Opcode opcode, Block target, Origin origin) {
    branches.put(instructions.size(), target);
    add(Instruction.of(opcode), origin);
  }

  private Instruction translate(Op op) {
    if (op instanceof Op.Use use) {
      return Instruction.of(
          use.transfer() == Typed.Transfer.MOVE ? Opcode.MOVE_LOC : Opcode.COPY_LOC,
          slots.of(use.local()));
    }
    if (op instanceof Op.Store store) {
      return Instruction.of(Opcode.ST_LOC, slots.of(store.local()));
    }
    if (op instanceof Op.Borrow borrow) {
      return Instruction.of(
          borrow.mutable() ? Opcode.MUT_BORROW_LOC : Opcode.IMM_BORROW_LOC,
          slots.of(borrow.local()));
    }
    return op instanceof Op.Constant constant ? load(constant) : machine((Op.Machine) op);
  }

  private Instruction load(Op.Constant constant) {
    if (constant.value() instanceof Value.Int integer) {
      return Instruction.load(((Type.Primitive) constant.type()).token(), integer.value());
    }
    if (constant.value() instanceof Value.Bool bool) {
      return Instruction.of(bool.value() ? Opcode.LD_TRUE : Opcode.LD_FALSE);
    }
    if (constant.type() instanceof Type.Vector vector
        && ((Value.Vector) constant.value()).elements().isEmpty()) {
      return Instruction.of(Opcode.VEC_PACK, pools.signature(List.of(vector.element())), 0);
    }
    return Instruction.of(Opcode.LD_CONST, pools.constant(constant.type(), constant.value()));
  }

  private Instruction machine(Op.Machine op) {
    Opcode opcode = op.opcode();
    Operand operand = op.operand();
    if (operand instanceof Operand.Function function) {
      int handle = pools.function(function.callee());
      List<Type> arguments = function.typeArguments();
      return Instruction.of(
          form(opcode, arguments),
          arguments.isEmpty() ? handle : pools.functionInstantiation(handle, arguments),
          function.mask());
    }
    if (operand instanceof Operand.Signature signature) {
      return Instruction.of(opcode, pools.signature(List.of(signature.type())), signature.count());
    }
    if (operand instanceof Operand.Struct struct) {
      return Instruction.of(form(opcode, struct.type().arguments()), definitions.struct(struct));
    }
    if (operand instanceof Operand.Variant variant) {
      return Instruction.of(form(opcode, variant.type().arguments()), definitions.variant(variant));
    }
    if (operand instanceof Operand.Field field) {
      return Instruction.of(form(opcode, field.type().arguments()), definitions.field(field));
    }
    return Instruction.of(opcode);
  }

  private static Opcode form(Opcode plain, List<Type> typeArguments) {
    return typeArguments.isEmpty() ? plain : requireNonNull(GENERIC_FORMS.get(plain));
  }
}
