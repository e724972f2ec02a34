package dev.treadmill.move.vm.value;

/** The outermost shape of a type. {@code STRUCT} covers enums. */
public enum ValueKind {
  BOOL(8),
  U8(8),
  U16(16),
  U32(32),
  U64(64),
  U128(128),
  U256(256),
  I8(8),
  I16(16),
  I32(32),
  I64(64),
  I128(128),
  I256(256),
  ADDRESS(256),
  SIGNER(0),
  VECTOR(0),
  STRUCT(0),
  FUNCTION(0),
  REFERENCE(0),
  MUTABLE_REFERENCE(0);

  /** The width of a value, if all have one width. */
  public final int bits;

  ValueKind(int bits) {
    this.bits = bits;
  }

  public boolean isInteger() {
    return compareTo(U8) >= 0 && compareTo(I256) <= 0;
  }

  public boolean isSigned() {
    return compareTo(I8) >= 0 && compareTo(I256) <= 0;
  }

  public boolean isWord() {
    return bits > 0 && bits <= Long.SIZE;
  }

  /** Whether Aptos packs a vector's elements of this kind, which then weigh only their bytes. */
  public boolean isPacked() {
    return bits > 0;
  }

  public int packedSize() {
    return isPacked() ? bits / Byte.SIZE : Values.BASE_SIZE;
  }
}
