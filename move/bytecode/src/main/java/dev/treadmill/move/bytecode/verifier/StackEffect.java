package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.SignatureToken;

/** How many operands an instruction takes, and how many it leaves. */
record StackEffect(int pops, int pushes) {
  static StackEffect of(Body body, Instruction instruction) {
    CompiledUnit unit = body.unit();
    Opcode opcode = instruction.opcode().plain();
    if (opcode.hasIntegerType()) {
      return new StackEffect(opcode.operand() == Opcode.Operand.LITERAL ? 0 : 1, 1);
    }
    return switch (opcode) {
      case NOP, BRANCH -> new StackEffect(0, 0);
      case LD_TRUE, LD_FALSE, LD_CONST, COPY_LOC, MOVE_LOC, MUT_BORROW_LOC, IMM_BORROW_LOC ->
          new StackEffect(0, 1);
      case POP, BR_TRUE, BR_FALSE, ST_LOC, ABORT -> new StackEffect(1, 0);
      case WRITE_REF, MOVE_TO, VEC_PUSH_BACK -> new StackEffect(2, 0);
      case VEC_SWAP -> new StackEffect(3, 0);
      case ADD,
          SUB,
          MUL,
          DIV,
          MOD,
          BIT_OR,
          BIT_AND,
          XOR,
          SHL,
          SHR,
          OR,
          AND,
          EQ,
          NEQ,
          LT,
          GT,
          LE,
          GE,
          VEC_IMM_BORROW,
          VEC_MUT_BORROW ->
          new StackEffect(2, 1);
      case RET -> new StackEffect(body.results().size(), 0);
      case PACK, PACK_VARIANT -> new StackEffect(unit.fields(instruction).size(), 1);
      case UNPACK, UNPACK_VARIANT -> new StackEffect(1, unit.fields(instruction).size());
      case VEC_PACK -> new StackEffect((int) instruction.immediate(), 1);
      case VEC_UNPACK -> new StackEffect(1, (int) instruction.immediate());
      case PACK_CLOSURE -> new StackEffect(Long.bitCount(instruction.immediate()), 1);
      case CALL -> {
        FunctionHandle handle = unit.functionHandle(unit.member(instruction));
        yield new StackEffect(
            unit.signature(handle.parameters()).size(), unit.signature(handle.results()).size());
      }
      case CALL_CLOSURE -> {
        var type = (SignatureToken.FunctionType) body.operandType(instruction);
        yield new StackEffect(type.parameters().size() + 1, type.results().size());
      }
      default -> new StackEffect(1, 1);
    };
  }
}
