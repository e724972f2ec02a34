package dev.treadmill.move.bytecode;

import dev.treadmill.types.move.StatusException;
import java.math.BigInteger;
import java.util.Arrays;

/** A position in a range of a unit's bytes. Reads the format's scalars, and never past the end. */
final class Cursor {
  private final byte[] bytes;
  private final int end;
  private int position;

  Cursor(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.position = start;
    this.end = end;
  }

  int remaining() {
    return end - position;
  }

  /** Splits off the next {@code length} bytes. */
  Cursor slice(int length) {
    skip(length);
    return new Cursor(bytes, position - length, position);
  }

  int u8() {
    skip(1);
    return bytes[position - 1] & 0xff;
  }

  long littleEndian(int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (long) u8() << (8 * i);
    }
    return value;
  }

  BigInteger integer(int width, boolean signed) {
    byte[] bigEndian = new byte[width];
    for (int i = width - 1; i >= 0; i--) {
      bigEndian[i] = (byte) u8();
    }
    return signed ? new BigInteger(bigEndian) : new BigInteger(1, bigEndian);
  }

  long uleb64() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = u8();
      long digit = next & 0x7f;
      if ((digit << shift) >>> shift != digit || (next == 0 && shift > 0)) {
        break;
      }
      value |= digit << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw malformed("a number is padded or too large");
  }

  int uleb(int max) {
    long value = uleb64();
    if (value < 0 || value > max) {
      throw malformed(Long.toUnsignedString(value) + " stands where at most " + max + " may");
    }
    return (int) value;
  }

  int index() {
    return uleb(Format.MAX_INDEX);
  }

  /** One of {@code count} alternatives, which the format numbers from 1; counted from 0. */
  int choice(int count) {
    int code = u8();
    if (code < 1 || code > count) {
      throw malformed(code + " stands where 1 to " + count + " may");
    }
    return code - 1;
  }

  boolean flag() {
    return choice(2) == 1;
  }

  byte[] fixed(int length) {
    skip(length);
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  byte[] blob(int maxLength) {
    return fixed(uleb(maxLength));
  }

  StatusException malformed(String cause) {
    return Format.malformed("The bytecode is malformed at byte " + position + ": " + cause + ".");
  }

  private void skip(int count) {
    if (count > remaining()) {
      throw malformed("it ends too early");
    }
    position += count;
  }
}
