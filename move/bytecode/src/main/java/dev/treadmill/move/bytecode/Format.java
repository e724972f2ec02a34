package dev.treadmill.move.bytecode;

import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;

/** The codes and the limits of the binary format, which the reader and the writer share. */
final class Format {
  /** {@code a1 1c eb 0b}, read as a little-endian number. */
  static final long MAGIC = 0x0BEB_1CA1L;

  static final int MAX_INDEX = 65_535;
  static final int MAX_COUNT = 255;
  static final int MAX_VARIANTS = 127;
  static final int MAX_METADATA_KEY_BYTES = 1023;
  static final int MAX_BLOB_BYTES = 65_535;
  static final int MAX_ACCESS_SPECIFIERS = 64;
  static final int MAX_ATTRIBUTES = 16;
  static final int MAX_TOKEN_DEPTH = 256;

  static final int TOKEN_REFERENCE = 0x06;
  static final int TOKEN_MUTABLE_REFERENCE = 0x07;
  static final int TOKEN_STRUCT = 0x08;
  static final int TOKEN_TYPE_PARAMETER = 0x09;
  static final int TOKEN_VECTOR = 0x0A;
  static final int TOKEN_GENERIC_STRUCT = 0x0B;
  static final int TOKEN_FUNCTION = 0x10;

  static final int FLAG_NATIVE = 0x2;
  static final int FLAG_ENTRY = 0x4;

  private Format() {}

  /** The tables, in the order in which the official compiler writes them. */
  enum Table {
    MODULE_HANDLES(0x01),
    STRUCT_HANDLES(0x02),
    FUNCTION_HANDLES(0x03),
    FUNCTION_INSTANTIATIONS(0x04),
    SIGNATURES(0x05),
    IDENTIFIERS(0x07),
    ADDRESSES(0x08),
    CONSTANTS(0x06),
    METADATA(0x10),
    STRUCTS(0x0A),
    STRUCT_INSTANTIATIONS(0x0B),
    FUNCTIONS(0x0C),
    FIELD_HANDLES(0x0D),
    FIELD_INSTANTIATIONS(0x0E),
    FRIENDS(0x0F),
    VARIANT_FIELD_HANDLES(0x11),
    VARIANT_FIELD_INSTANTIATIONS(0x12),
    VARIANT_HANDLES(0x13),
    VARIANT_INSTANTIATIONS(0x14);

    final int code;

    Table(int code) {
      this.code = code;
    }

    boolean isModuleOnly() {
      return compareTo(STRUCTS) >= 0;
    }

    int since() {
      return compareTo(VARIANT_FIELD_HANDLES) >= 0 ? BytecodeVersion.ENUMS : BytecodeVersion.OLDEST;
    }
  }

  static StatusException malformed(String detail) {
    return new StatusException(StatusCode.MALFORMED, detail);
  }

  static void requireVersion(int version, int since, Object feature) {
    if (version < since) {
      throw malformed(feature + " needs bytecode version " + since + ", not " + version + ".");
    }
  }
}
