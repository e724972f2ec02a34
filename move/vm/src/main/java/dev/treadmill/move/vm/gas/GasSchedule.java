package dev.treadmill.move.vm.gas;

import dev.treadmill.move.bytecode.Opcode;

/** Aptos's prices for instructions, in internal gas units. */
public final class GasSchedule {
  /** For each unit of abstract size that is copied, read or compared. */
  public static final long PER_VALUE_UNIT = 14;

  /** For each field, element or captured value that is packed or unpacked. */
  public static final long PER_FIELD = 147;

  /** For each argument, type argument and local of a call. */
  public static final long PER_CALL_SLOT = 367;

  public static final long PER_CONSTANT_BYTE = 128;

  /** For each node of a type that an instruction or a frame instantiates. */
  public static final long PER_TYPE_NODE = 400;

  static final long DEPENDENCY = 74_460;
  static final long DEPENDENCY_PER_BYTE = 42;

  private GasSchedule() {}

  /** What an instruction costs before anything that depends on its operands. */
  public static long base(Opcode opcode) {
    if (opcode.hasIntegerType()) {
      boolean cast = opcode.operand() == Opcode.Operand.NONE;
      return cast ? 441 : opcode.integerType().bits() > Long.SIZE ? 294 : 220;
    }
    return switch (opcode.plain()) {
      case NOP, FREEZE_REF -> 36;
      case POP -> 147;
      case RET, ABORT, LD_TRUE, LD_FALSE, IMM_BORROW_LOC, MUT_BORROW_LOC -> 220;
      case BRANCH, COPY_LOC -> 294;
      case EQ, NEQ -> 367;
      case BR_TRUE, BR_FALSE, MOVE_LOC, ST_LOC -> 441;
      case TEST_VARIANT -> 535;
      case IMM_BORROW_FIELD, MUT_BORROW_FIELD, READ_REF, WRITE_REF -> 735;
      case PACK, UNPACK, PACK_VARIANT, UNPACK_VARIANT, VEC_LEN -> 808;
      case IMM_BORROW_VARIANT_FIELD, MUT_BORROW_VARIANT_FIELD -> 835;
      case PACK_CLOSURE -> 908;
      case EXISTS -> 919;
      case VEC_POP_BACK -> 955;
      case VEC_SWAP -> 1102;
      case VEC_IMM_BORROW, VEC_MUT_BORROW -> 1213;
      case MOVE_FROM -> 1286;
      case VEC_PUSH_BACK -> 1396;
      case IMM_BORROW_GLOBAL, MUT_BORROW_GLOBAL, MOVE_TO, VEC_UNPACK -> 1838;
      case VEC_PACK -> 2205;
      case LD_CONST -> 2389;
      case CALL, CALL_CLOSURE -> 3676;
      default -> 588; // Arithmetic, logic and ordering.
    };
  }
}
