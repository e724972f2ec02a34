package dev.treadmill.types;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Writes Binary Canonical Serialization. */
public final class BcsWriter {
  /** Room beyond what is known to be needed, since a large field is seldom the last. */
  private static final int SPARE_BYTES = 128;

  private byte[] buffer;
  private int size;

  public BcsWriter() {
    this(SPARE_BYTES);
  }

  public BcsWriter(int expectedBytes) {
    buffer = new byte[expectedBytes];
  }

  /** The bytes that {@code value} writes, as in {@code BcsWriter.encode(transaction::write)}. */
  public static byte[] encode(Consumer<BcsWriter> value) {
    BcsWriter out = new BcsWriter();
    value.accept(out);
    return out.toArray();
  }

  public int size() {
    return size;
  }

  public byte[] toArray() {
    return Arrays.copyOf(buffer, size);
  }

  /**
   * The backing array, of which the first {@link #size} bytes count, for callers that only read.
   */
  public byte[] buffer() {
    return buffer;
  }

  public BcsWriter u8(int value) {
    reserve(1);
    buffer[size++] = (byte) value;
    return this;
  }

  public BcsWriter u16(int value) {
    return littleEndian(value, 2);
  }

  public BcsWriter u32(long value) {
    return littleEndian(value, 4);
  }

  public BcsWriter u64(long value) {
    return littleEndian(value, 8);
  }

  public BcsWriter u128(BigInteger value) {
    return integer(value, 16);
  }

  public BcsWriter u256(BigInteger value) {
    return integer(value, 32);
  }

  /** The low {@code width} bytes of the value in two's complement. */
  public BcsWriter integer(BigInteger value, int width) {
    byte[] bigEndian = value.toByteArray();
    int padding = value.signum() < 0 ? 0xff : 0;
    for (int i = 1; i <= width; i++) {
      u8(i <= bigEndian.length ? bigEndian[bigEndian.length - i] : padding);
    }
    return this;
  }

  public BcsWriter bool(boolean value) {
    return u8(value ? 1 : 0);
  }

  public BcsWriter uleb128(int value) {
    int rest = value;
    while ((rest & ~0x7f) != 0) {
      u8((rest & 0x7f) | 0x80);
      rest >>>= 7;
    }
    return u8(rest);
  }

  /** Writes the bytes without a length. */
  public BcsWriter fixed(byte[] bytes) {
    return fixed(bytes, 0, bytes.length);
  }

  public BcsWriter fixed(byte[] bytes, int offset, int length) {
    reserve(length);
    System.arraycopy(bytes, offset, buffer, size, length);
    size += length;
    return this;
  }

  public BcsWriter bytes(byte[] bytes) {
    return uleb128(bytes.length).fixed(bytes);
  }

  public BcsWriter bytes(Bytes bytes) {
    return bytes(bytes.unwrap());
  }

  /** Begins a byte string of all that is written until {@link #endBytes} is given the result. */
  public int beginBytes() {
    return u8(0).size;
  }

  public BcsWriter endBytes(int start) {
    int length = size - start;
    // The one byte that was left for the length holds seven bits of it.
    int more = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(length | 1)) / 7;
    if (more > 0) {
      reserve(more);
      System.arraycopy(buffer, start, buffer, start + more, length);
    }
    size = start - 1;
    uleb128(length);
    size += length;
    return this;
  }

  public BcsWriter byteStrings(Collection<Bytes> strings) {
    return list(strings, (bytes, out) -> out.bytes(bytes));
  }

  public BcsWriter string(String text) {
    return bytes(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Lets a value write itself within a chain of calls. */
  public BcsWriter put(Consumer<BcsWriter> value) {
    value.accept(this);
    return this;
  }

  public <T> BcsWriter list(Collection<T> elements, BiConsumer<T, BcsWriter> element) {
    int count = elements.size();
    uleb128(count);
    if (count > 0) {
      for (T each : elements) {
        element.accept(each, this);
      }
    }
    return this;
  }

  public <T> BcsWriter optional(Optional<T> value, BiConsumer<T, BcsWriter> element) {
    bool(value.isPresent());
    if (value.isPresent()) {
      element.accept(value.get(), this);
    }
    return this;
  }

  private BcsWriter littleEndian(long value, int width) {
    reserve(width);
    byte[] bytes = buffer;
    int start = size;
    for (int i = 0; i < width; i++) {
      bytes[start + i] = (byte) (value >>> (8 * i));
    }
    size = start + width;
    return this;
  }

  private void reserve(int count) {
    if (count > buffer.length - size) {
      grow(count);
    }
  }

  /** Apart from {@link #reserve}, which is then small enough for the compiler to inline. */
  private void grow(int count) {
    buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, size + count + SPARE_BYTES));
  }
}
