package dev.treadmill.move.bytecode;

import dev.treadmill.move.bytecode.SignatureToken.Primitive;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The instructions of the Move machine, in the order of their codes. */
public enum Opcode {
  POP(0x01),
  RET(0x02),
  BR_TRUE(0x03, Operand.OFFSET),
  BR_FALSE(0x04, Operand.OFFSET),
  BRANCH(0x05, Operand.OFFSET),
  LD_U64(0x06, Operand.LITERAL, Primitive.U64),
  LD_CONST(0x07, Operand.CONSTANT),
  LD_TRUE(0x08),
  LD_FALSE(0x09),
  COPY_LOC(0x0A, Operand.LOCAL),
  MOVE_LOC(0x0B, Operand.LOCAL),
  ST_LOC(0x0C, Operand.LOCAL),
  MUT_BORROW_LOC(0x0D, Operand.LOCAL),
  IMM_BORROW_LOC(0x0E, Operand.LOCAL),
  MUT_BORROW_FIELD(0x0F, Operand.FIELD),
  IMM_BORROW_FIELD(0x10, Operand.FIELD),
  CALL(0x11, Operand.FUNCTION),
  PACK(0x12, Operand.STRUCT),
  UNPACK(0x13, Operand.STRUCT),
  READ_REF(0x14),
  WRITE_REF(0x15),
  ADD(0x16),
  SUB(0x17),
  MUL(0x18),
  MOD(0x19),
  DIV(0x1A),
  BIT_OR(0x1B),
  BIT_AND(0x1C),
  XOR(0x1D),
  OR(0x1E),
  AND(0x1F),
  NOT(0x20),
  EQ(0x21),
  NEQ(0x22),
  LT(0x23),
  GT(0x24),
  LE(0x25),
  GE(0x26),
  ABORT(0x27),
  NOP(0x28),
  EXISTS(0x29, Operand.STRUCT),
  MUT_BORROW_GLOBAL(0x2A, Operand.STRUCT),
  IMM_BORROW_GLOBAL(0x2B, Operand.STRUCT),
  MOVE_FROM(0x2C, Operand.STRUCT),
  MOVE_TO(0x2D, Operand.STRUCT),
  FREEZE_REF(0x2E),
  SHL(0x2F),
  SHR(0x30),
  LD_U8(0x31, Operand.LITERAL, Primitive.U8),
  LD_U128(0x32, Operand.LITERAL, Primitive.U128),
  CAST_U8(0x33, Operand.NONE, Primitive.U8),
  CAST_U64(0x34, Operand.NONE, Primitive.U64),
  CAST_U128(0x35, Operand.NONE, Primitive.U128),
  MUT_BORROW_FIELD_GENERIC(0x36, MUT_BORROW_FIELD),
  IMM_BORROW_FIELD_GENERIC(0x37, IMM_BORROW_FIELD),
  CALL_GENERIC(0x38, CALL),
  PACK_GENERIC(0x39, PACK),
  UNPACK_GENERIC(0x3A, UNPACK),
  EXISTS_GENERIC(0x3B, EXISTS),
  MUT_BORROW_GLOBAL_GENERIC(0x3C, MUT_BORROW_GLOBAL),
  IMM_BORROW_GLOBAL_GENERIC(0x3D, IMM_BORROW_GLOBAL),
  MOVE_FROM_GENERIC(0x3E, MOVE_FROM),
  MOVE_TO_GENERIC(0x3F, MOVE_TO),
  VEC_PACK(0x40, Operand.SIGNATURE),
  VEC_LEN(0x41, Operand.SIGNATURE),
  VEC_IMM_BORROW(0x42, Operand.SIGNATURE),
  VEC_MUT_BORROW(0x43, Operand.SIGNATURE),
  VEC_PUSH_BACK(0x44, Operand.SIGNATURE),
  VEC_POP_BACK(0x45, Operand.SIGNATURE),
  VEC_UNPACK(0x46, Operand.SIGNATURE),
  VEC_SWAP(0x47, Operand.SIGNATURE),
  LD_U16(0x48, Operand.LITERAL, Primitive.U16),
  LD_U32(0x49, Operand.LITERAL, Primitive.U32),
  LD_U256(0x4A, Operand.LITERAL, Primitive.U256),
  CAST_U16(0x4B, Operand.NONE, Primitive.U16),
  CAST_U32(0x4C, Operand.NONE, Primitive.U32),
  CAST_U256(0x4D, Operand.NONE, Primitive.U256),
  IMM_BORROW_VARIANT_FIELD(0x4E, Operand.VARIANT_FIELD),
  MUT_BORROW_VARIANT_FIELD(0x4F, Operand.VARIANT_FIELD),
  IMM_BORROW_VARIANT_FIELD_GENERIC(0x50, IMM_BORROW_VARIANT_FIELD),
  MUT_BORROW_VARIANT_FIELD_GENERIC(0x51, MUT_BORROW_VARIANT_FIELD),
  PACK_VARIANT(0x52, Operand.VARIANT),
  PACK_VARIANT_GENERIC(0x53, PACK_VARIANT),
  UNPACK_VARIANT(0x54, Operand.VARIANT),
  UNPACK_VARIANT_GENERIC(0x55, UNPACK_VARIANT),
  TEST_VARIANT(0x56, Operand.VARIANT),
  TEST_VARIANT_GENERIC(0x57, TEST_VARIANT),
  PACK_CLOSURE(0x58, Operand.FUNCTION),
  PACK_CLOSURE_GENERIC(0x59, PACK_CLOSURE),
  CALL_CLOSURE(0x5A, Operand.SIGNATURE),
  LD_I8(0x5B, Operand.LITERAL, Primitive.I8),
  LD_I16(0x5C, Operand.LITERAL, Primitive.I16),
  LD_I32(0x5D, Operand.LITERAL, Primitive.I32),
  LD_I64(0x5E, Operand.LITERAL, Primitive.I64),
  LD_I128(0x5F, Operand.LITERAL, Primitive.I128),
  LD_I256(0x60, Operand.LITERAL, Primitive.I256),
  CAST_I8(0x61, Operand.NONE, Primitive.I8),
  CAST_I16(0x62, Operand.NONE, Primitive.I16),
  CAST_I32(0x63, Operand.NONE, Primitive.I32),
  CAST_I64(0x64, Operand.NONE, Primitive.I64),
  CAST_I128(0x65, Operand.NONE, Primitive.I128),
  CAST_I256(0x66, Operand.NONE, Primitive.I256),
  NEGATE(0x67);

  /** What follows an opcode. A generic instruction reaches its member through an instantiation. */
  public enum Operand {
    NONE,
    /** An integer of the opcode's type. */
    LITERAL,
    LOCAL,
    /** A branch target. */
    OFFSET,
    CONSTANT,
    /** A signature of one type: a vector's element, or a function value's type. */
    SIGNATURE,
    /** A function handle. */
    FUNCTION,
    /** A struct definition. */
    STRUCT,
    /** A field handle. */
    FIELD,
    /** A variant handle. */
    VARIANT,
    /** A variant field handle. */
    VARIANT_FIELD
  }

  private static final Opcode[] ALL = values();

  private final int code;
  private final Operand operand;
  private final @Nullable Primitive integerType;
  private final @Nullable Opcode plain;

  Opcode(int code) {
    this(code, Operand.NONE);
  }

  Opcode(int code, Operand operand) {
    this(code, operand, null, null);
  }

  Opcode(int code, Operand operand, Primitive integerType) {
    this(code, operand, integerType, null);
  }

  Opcode(int code, Opcode plain) {
    this(code, plain.operand, null, plain);
  }

  Opcode(int code, Operand operand, @Nullable Primitive integerType, @Nullable Opcode plain) {
    this.code = code;
    this.operand = operand;
    this.integerType = integerType;
    this.plain = plain;
  }

  static Opcode of(int code) {
    if (code < 1 || code > ALL.length) {
      throw new StatusException(StatusCode.UNKNOWN_OPCODE, code + " is not an opcode.");
    }
    return ALL[code - 1];
  }

  int code() {
    return code;
  }

  public Operand operand() {
    return operand;
  }

  public boolean isGeneric() {
    return plain != null;
  }

  /** This opcode without {@code _GENERIC}. */
  public Opcode plain() {
    return plain == null ? this : plain;
  }

  /** Whether this loads an integer literal or casts to an integer type. */
  public boolean hasIntegerType() {
    return integerType != null;
  }

  /** The type that a load or a cast leaves on the stack. */
  public Primitive integerType() {
    return Objects.requireNonNull(integerType, "Only loads and casts have an integer type.");
  }

  /** Whether a closure's mask or an element count follows the index. */
  public boolean hasImmediate() {
    return plain() == PACK_CLOSURE || this == VEC_PACK || this == VEC_UNPACK;
  }

  /** Whether control never passes on to the next instruction. */
  public boolean endsFlow() {
    return this == RET || this == ABORT || this == BRANCH;
  }

  /** The first bytecode version that has this opcode. */
  public int since() {
    if (code >= LD_I8.code) {
      return BytecodeVersion.SIGNED_INTEGERS;
    }
    if (code >= PACK_CLOSURE.code) {
      return BytecodeVersion.CLOSURES;
    }
    if (code >= IMM_BORROW_VARIANT_FIELD.code) {
      return BytecodeVersion.ENUMS;
    }
    return code >= LD_U16.code ? BytecodeVersion.MORE_INTEGERS : BytecodeVersion.OLDEST;
  }
}
