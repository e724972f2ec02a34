package dev.treadmill.move.bytecode;

import java.math.BigInteger;
import java.util.List;

/** The abort codes that compilers choose, and how a message travels with one. */
public final class AbortCodes {
  /** Of an {@code assert!} without a code, and of every abort with a message. */
  public static final long UNSPECIFIED = 0xCA26_CBD9_BE0B_0000L;

  /** Of a {@code match} that meets a variant which was added after it was compiled. */
  public static final long INCOMPLETE_MATCH = UNSPECIFIED + 1;

  /**
   * Aborts with the {@code vector<u8>} on the stack as the message. Before version 10 no
   * instruction does that, so any VM sees a plain abort, and ours also keeps what the first
   * instruction drops.
   */
  public static final List<Instruction> WITH_MESSAGE =
      List.of(
          Instruction.of(Opcode.POP),
          Instruction.load(SignatureToken.Primitive.U64, asLiteral(UNSPECIFIED)),
          Instruction.of(Opcode.ABORT));

  private AbortCodes() {}

  public static BigInteger asLiteral(long code) {
    return new BigInteger(Long.toUnsignedString(code));
  }
}
