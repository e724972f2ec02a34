package dev.treadmill.types;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads Binary Canonical Serialization. A value has exactly one encoding, and every other is
 * refused with a {@link BcsException}. No length is believed beyond the bytes that remain.
 */
public final class BcsReader {
  private final byte[] bytes;
  private int position;

  public BcsReader(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Reads one value that takes up all of {@code bytes}. */
  public static <T> T decode(byte[] bytes, Function<BcsReader, T> reader) {
    BcsReader in = new BcsReader(bytes);
    T value = reader.apply(in);
    in.expectEnd();
    return value;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return bytes.length - position;
  }

  public void expectEnd() {
    if (remaining() != 0) {
      throw error(remaining() + " bytes are left over");
    }
  }

  public int u8() {
    require(1);
    return bytes[position++] & 0xff;
  }

  public int u16() {
    return (int) littleEndian(2);
  }

  public long u32() {
    return littleEndian(4);
  }

  /** The value's 64 bits; those from 2^63 on are negative as a {@code long}. */
  public long u64() {
    return littleEndian(8);
  }

  public BigInteger u128() {
    return unsigned(16);
  }

  public BigInteger u256() {
    return unsigned(32);
  }

  public BigInteger unsigned(int width) {
    return new BigInteger(1, bigEndian(width));
  }

  /** A two's-complement integer of {@code width} bytes. */
  public BigInteger signed(int width) {
    return new BigInteger(bigEndian(width));
  }

  public boolean bool() {
    int value = u8();
    if (value > 1) {
      throw error(value + " is not a boolean");
    }
    return value == 1;
  }

  /** A length or a variant's index: ULEB128, at most 2^31 - 1. */
  public int uleb128() {
    long value = 0;
    for (int shift = 0; shift < 35; shift += 7) {
      int next = u8();
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        if (next == 0 && shift > 0) {
          throw error("a ULEB128 number is padded");
        }
        if (value > Integer.MAX_VALUE) {
          break;
        }
        return (int) value;
      }
    }
    throw error("a ULEB128 number is too large");
  }

  /** The length of a sequence whose elements take at least a byte each. */
  public int length() {
    int length = uleb128();
    require(length);
    return length;
  }

  public BcsReader skip(int length) {
    require(length);
    position += length;
    return this;
  }

  public byte[] fixed(int length) {
    require(length);
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  public byte[] byteArray() {
    return fixed(length());
  }

  public Bytes bytes() {
    return Bytes.wrap(byteArray());
  }

  /** A byte string that must have the given length; {@code what} names it in the error. */
  public Bytes bytes(int length, String what) {
    Bytes read = bytes();
    if (read.length() != length) {
      throw error(what + " has " + length + " bytes, not " + read.length());
    }
    return read;
  }

  /** The one of {@code variants} whose index comes next. */
  public <T> T variant(T[] variants, String what) {
    int index = uleb128();
    if (index >= variants.length) {
      throw error(index + " is no " + what);
    }
    return variants[index];
  }

  /** Reads the index of an enum that has a single variant. */
  public void onlyVariant(String what) {
    int index = uleb128();
    if (index != 0) {
      throw error(index + " is no " + what);
    }
  }

  public String string() {
    byte[] encoded = byteArray();
    String text = new String(encoded, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') < 0) {
      return text; // Nothing was replaced, so it was valid.
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(encoded)).toString();
    } catch (CharacterCodingException e) {
      throw error("a string is not UTF-8");
    }
  }

  public <T> List<T> list(Function<BcsReader, T> element) {
    int length = length();
    if (length == 0) {
      return List.of();
    }
    List<T> list = new ArrayList<>(Math.min(length, 1024));
    for (int i = 0; i < length; i++) {
      list.add(element.apply(this));
    }
    return Collections.unmodifiableList(list);
  }

  public <T> Optional<T> optional(Function<BcsReader, T> element) {
    return bool() ? Optional.of(element.apply(this)) : Optional.empty();
  }

  /** The bytes read since {@code start}, an earlier {@link #position()}. */
  public byte[] since(int start) {
    return Arrays.copyOfRange(bytes, start, position);
  }

  /**
   * An exception that says where reading stopped; {@code cause} is a clause without a full stop.
   */
  public BcsException error(String cause) {
    return new BcsException(at(cause));
  }

  private String at(String cause) {
    return "Invalid BCS at byte " + position + ": " + cause + ".";
  }

  private long littleEndian(int width) {
    require(width);
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (bytes[position++] & 0xffL) << (8 * i);
    }
    return value;
  }

  private byte[] bigEndian(int width) {
    require(width);
    byte[] reversed = new byte[width];
    for (int i = width - 1; i >= 0; i--) {
      reversed[i] = bytes[position++];
    }
    return reversed;
  }

  private void require(int count) {
    if (count > remaining()) {
      throw new BcsException(
          at(count + " more bytes are needed, but " + remaining() + " remain"), true);
    }
  }
}
