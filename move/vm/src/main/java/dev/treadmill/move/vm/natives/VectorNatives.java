package dev.treadmill.move.vm.natives;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.vm.value.Cells;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.VectorValue;
import java.util.List;
import java.util.Map;

/**
 * The natives of {@code std::vector}. Compilers turn calls of most into instructions, but they are
 * still reached as function values and from the host.
 */
final class VectorNatives {
  private static final long MOVE_RANGE_BASE = 4000;
  private static final long MOVE_RANGE_PER_ELEMENT = 10;
  private static final long EINDEX_OUT_OF_BOUNDS = 1;

  private VectorNatives() {}

  static void register(NativeRegistry.Builder natives) {
    for (var entry :
        Map.of(
                "empty", Opcode.VEC_PACK,
                "length", Opcode.VEC_LEN,
                "borrow", Opcode.VEC_IMM_BORROW,
                "borrow_mut", Opcode.VEC_MUT_BORROW,
                "push_back", Opcode.VEC_PUSH_BACK,
                "pop_back", Opcode.VEC_POP_BACK,
                "destroy_empty", Opcode.VEC_UNPACK,
                "swap", Opcode.VEC_SWAP)
            .entrySet()) {
      natives.add(
          "vector",
          entry.getKey(),
          (context, arguments) -> run(entry.getValue(), context, arguments));
    }
    natives.add("vector", "move_range", VectorNatives::moveRange);
  }

  private static List<Value> run(Opcode instruction, NativeContext context, Arguments arguments) {
    context.charge(context.prices().base(instruction));
    if (instruction == Opcode.VEC_PACK) {
      return List.of(Value.vector(context.typeArgument(0).kind(), List.of()));
    }
    VectorValue vector = arguments.value(0).as(VectorValue.class);
    switch (instruction) {
      case VEC_LEN -> {
        return List.of(Value.u64(vector.size));
      }
      case VEC_POP_BACK -> {
        Cells popped = new Cells(1);
        vector.pop(popped, 0);
        context.gas().releaseMemory(vector.element.packedSize() + popped.get(0).heapSize());
        return List.of(popped.get(0));
      }
      case VEC_PUSH_BACK -> {
        context.gas().useMemory(vector.element.packedSize() + arguments.get(1).heapSize());
        vector.push(arguments.get(1));
      }
      case VEC_UNPACK -> vector.checkSize(0);
      case VEC_SWAP -> vector.swap(arguments.u64(1), arguments.u64(2));
      default -> {
        return List.of(Value.reference(arguments.reference(0).element(arguments.u64(1))));
      }
    }
    return List.of();
  }

  /** Implements {@code move_range(from, removal_position, length, to, insert_position)}. */
  private static List<Value> moveRange(NativeContext context, Arguments arguments) {
    context.charge(MOVE_RANGE_BASE);
    VectorValue from = arguments.reference(0).vector();
    VectorValue to = arguments.reference(3).vector();
    long start = arguments.u64(1);
    long count = arguments.u64(2);
    long position = arguments.u64(4);
    if ((start | count | position) < 0 || count > from.size - start || position > to.size) {
      throw context.abort(EINDEX_OUT_OF_BOUNDS);
    }
    context.charge(MOVE_RANGE_PER_ELEMENT * (from.size - start + to.size - position + count));
    from.moveRange((int) start, (int) count, to, (int) position);
    return List.of();
  }
}
