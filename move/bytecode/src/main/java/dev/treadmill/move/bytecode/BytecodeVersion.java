package dev.treadmill.move.bytecode;

/** The versions of the binary format that are read and written, named for what each one added. */
public final class BytecodeVersion {
  public static final int OLDEST = 5;

  /** {@code u16}, {@code u32} and {@code u256}; any reducible control flow. */
  public static final int MORE_INTEGERS = 6;

  /** Enums, and access specifiers on functions. */
  public static final int ENUMS = 7;

  /** Function values and function attributes. */
  public static final int CLOSURES = 8;

  public static final int SIGNED_INTEGERS = 9;
  public static final int NEWEST = SIGNED_INTEGERS;

  /**
   * It is read as version 9 is. The encoding of what it adds, which is aborts with a message
   * (AIP-138) and public structs and enums (AIP-142), has not been published.
   */
  public static final int PARTLY_READ = 10;

  /** Tells Aptos's versions, from 7 on, from those of other dialects of Move. */
  static final int APTOS_MASK = 0x0A00_0000;

  private BytecodeVersion() {}
}
