package dev.treadmill.move.vm.translator;

import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Cells;

/**
 * One step of a translated function. Unlike bytecode it knows the types of its operands, and names
 * them as cells of the frame: the locals come first, then one cell for each height of the stack.
 */
public final class Op {
  /**
   * What an op does, with {@code T}, {@code L} and {@code R} for its target, left and right cell.
   */
  public enum Kind {
    /** T = immediate. */
    LOAD_WORD,
    /** T = detail, which is immutable. */
    LOAD_OBJECT,
    /** T = a copy of detail. */
    LOAD_VECTOR,
    /** T = L, a word. */
    ASSIGN_WORD,
    /** T = L, a reference or an object. */
    ASSIGN,
    /** T = L, a local that owns memory and is left empty. */
    MOVE,
    /** T = a deep copy of L. */
    COPY,
    /** Releases the memory of L. */
    DROP,

    /** T = &amp;L, for a local that holds a word. */
    BORROW_WORD,
    /** T = &amp;L, for any other local. */
    BORROW_OBJECT,
    /** T = &amp;L.field, with the field's position in immediate. */
    BORROW_FIELD,
    /** As {@link #BORROW_FIELD}, if the variant is in the bit set in detail. */
    BORROW_VARIANT_FIELD,
    /** T = whether *L is of the variant in immediate. */
    TEST_VARIANT,
    /** T = *L. */
    READ_WORD,
    READ_OBJECT,
    /** *R = L. */
    WRITE_WORD,
    WRITE_OBJECT,

    /** T = L op R for unsigned words, with the type's largest value in immediate. */
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    AND,
    OR,
    XOR,
    /** T = !L. */
    NOT,
    /** T = L &lt; R for words, after adding immediate to both, which makes unsigned ones signed. */
    LESS,
    LESS_OR_EQUAL,
    /** T = (L == R) for words; the opposite if immediate is 1. */
    EQUAL_WORDS,
    /** Likewise for objects and references. */
    EQUAL,
    /** T = L op R, with the opcode in detail. */
    SIGNED,
    WIDE,
    /** T = L.compareTo(R) &lt; immediate, for wide integers. */
    COMPARE_WIDE,
    /** T = L as type, from the kind in detail. */
    CAST,

    /** T = a struct of the R cells from L on, with the variant in immediate. */
    PACK,
    /** The cells from L on = the fields of L, which must be of the variant in immediate. */
    UNPACK,
    /** T = a closure over the R cells from L on, with the mask in immediate. */
    PACK_CLOSURE,
    /** T = a vector of the R cells from L on. */
    VECTOR_PACK,
    /** The R cells from L on = the elements of L. */
    VECTOR_UNPACK,
    VECTOR_LENGTH,
    /** T = &amp;L[R]. */
    VECTOR_BORROW,
    VECTOR_PUSH,
    VECTOR_POP,
    /** Swaps L[R] and L[T]. */
    VECTOR_SWAP,

    /** The resource of the op's type, at the address in L. */
    EXISTS,
    BORROW_GLOBAL,
    BORROW_GLOBAL_MUTABLY,
    MOVE_FROM,
    /** Moves R to the account of the signer that L refers to. */
    MOVE_TO,
    /** Stands before an instruction whose type is beyond the limits, and fails. */
    REFUSE_TYPE,
    /** Tells the session's listener the number in immediate. */
    PROBE,

    // Only the kinds from here on pass control on, and only they charge the op's gas.

    /** Goes to the op at index {@code jump}. */
    JUMP,
    /** Goes to {@code jump} if L holds, and else to {@code otherwise}. */
    JUMP_IF,
    /** Likewise, on the condition of {@link #LESS}. */
    JUMP_IF_LESS,
    JUMP_IF_EQUAL,
    /**
     * Calls the site in detail. The arguments start at L, and so do the callee's frame and results.
     */
    CALL,
    /** Likewise for the closure in R. */
    CALL_CLOSURE,
    /** Returns the R cells from L on. */
    RETURN,
    /** Aborts with the code in L. If detail is a type, L also holds a message of that type. */
    ABORT;

    boolean isJump() {
      return chargesGas() && compareTo(CALL) < 0;
    }

    public boolean chargesGas() {
      return compareTo(JUMP) >= 0;
    }
  }

  public final Kind kind;
  public final int left;
  public final int right;

  /** The static cost of all bytecode since the last op that charged, up to and with this one. */
  public final long gas;

  /** The instruction that this op came from. */
  public final int offset;

  // Only the translator sets these, before the routine is published.
  public int target;
  public int jump;
  public int otherwise;
  public long immediate;
  public MoveType type = MoveType.BOOL;
  public Object detail = Cells.NO_OBJECTS;

  Op(Kind kind, int left, int right, long gas, int offset) {
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.gas = gas;
    this.offset = offset;
  }

  Op immediate(long value) {
    immediate = value;
    return this;
  }

  Op type(MoveType value) {
    type = value;
    return this;
  }

  Op detail(Object value) {
    detail = value;
    return this;
  }
}
