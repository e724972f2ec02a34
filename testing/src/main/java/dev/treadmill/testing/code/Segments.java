package dev.treadmill.testing.code;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.types.move.ModuleId;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Divides functions into segments, each of which runs whole or not at all, and numbers them in the
 * order of the code. A probe at the start of each thus tells how often every instruction ran.
 */
public final class Segments implements Probes {
  private static final Set<Opcode> NEVER_FAIL =
      EnumSet.of(
          Opcode.POP,
          Opcode.LD_TRUE,
          Opcode.LD_FALSE,
          Opcode.LD_CONST,
          Opcode.READ_REF,
          Opcode.WRITE_REF,
          Opcode.FREEZE_REF,
          Opcode.EQ,
          Opcode.NEQ,
          Opcode.LT,
          Opcode.LE,
          Opcode.GT,
          Opcode.GE,
          Opcode.NOT,
          Opcode.PACK,
          Opcode.UNPACK,
          Opcode.VEC_LEN);

  /** For each function definition of a module, the segment of each instruction. */
  private final Map<ModuleId, List<int[]>> modules = new HashMap<>();

  private int count;

  public Segments(List<CompiledPackage.Unit> units) {
    for (CompiledPackage.Unit unit : units) {
      modules.put(unit.id(), bodiesOf(unit).stream().map(this::divide).toList());
    }
  }

  /** The instructions of each function definition. A native one has none. */
  public static List<List<Instruction>> bodiesOf(CompiledPackage.Unit unit) {
    return CompiledModule.readTrusted(unit.bytecode().unwrap()).definitions().functions().stream()
        .map(
            function ->
                function.code() == null ? List.<Instruction>of() : function.code().instructions())
        .toList();
  }

  public int count() {
    return count;
  }

  public int of(ModuleId module, int definition, int offset) {
    return requireNonNull(modules.get(module)).get(definition)[offset];
  }

  @Override
  public Map<Integer, Integer> in(MoveFunction function) {
    Map<Integer, Integer> starts = new HashMap<>();
    int[] segments =
        function
            .module()
            .map(modules::get)
            .map(all -> all.get(function.definition))
            .orElse(new int[0]);
    for (int offset = 0; offset < segments.length; offset++) {
      if (offset == 0 || segments[offset] != segments[offset - 1]) {
        starts.put(offset, segments[offset]);
      }
    }
    return starts;
  }

  private int[] divide(List<Instruction> code) {
    BitSet starts = new BitSet();
    starts.set(0);
    for (int offset = 0; offset < code.size(); offset++) {
      Instruction instruction = code.get(offset);
      if (instruction.opcode().operand() == Opcode.Operand.OFFSET) {
        starts.set(instruction.index());
      }
      if (!alwaysGoesOn(instruction.opcode())) {
        starts.set(offset + 1);
      }
    }
    int[] segments = new int[code.size()];
    for (int offset = 0; offset < segments.length; offset++) {
      count += starts.get(offset) ? 1 : 0;
      segments[offset] = count - 1;
    }
    return segments;
  }

  /** Running out of gas or memory is left aside, as it is no property of the instruction. */
  private static boolean alwaysGoesOn(Opcode opcode) {
    return switch (opcode.operand()) {
      case LITERAL, LOCAL, FIELD -> true;
      default -> NEVER_FAIL.contains(opcode.plain());
    };
  }
}
