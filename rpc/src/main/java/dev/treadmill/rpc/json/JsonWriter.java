package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Hex;
import dev.treadmill.types.Memo;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Writes JSON straight to bytes. A transaction's is mostly names and hex, which need no escaping,
 * and building a tree of it first would take three times as long.
 *
 * <p>It puts in commas and colons, and trusts its caller to close what it opens.
 */
final class JsonWriter {
  /** They are slow to print, and most are one of a few limits. */
  private static final Memo<BigInteger, String> WIDE_INTEGERS = new Memo<>(64);

  /** Thrown where the text would pass its limit. */
  static final class TooLong extends RuntimeException {
    TooLong() {
      super(null, null, false, false);
    }
  }

  private final int maxBytes;
  private byte[] buffer;
  private int size;

  JsonWriter(int expectedBytes) {
    this(expectedBytes, Integer.MAX_VALUE);
  }

  JsonWriter(int expectedBytes, int maxBytes) {
    this.buffer = new byte[expectedBytes];
    this.maxBytes = maxBytes;
  }

  byte[] toArray() {
    return Arrays.copyOf(buffer, size);
  }

  /** What has been written, as a {@link Json#thaw frozen} value. */
  JsonNode toNode() {
    return Json.frozen(toArray());
  }

  int position() {
    return size;
  }

  /** Takes back all since an earlier {@link #position}. */
  void rewind(int position) {
    size = position;
  }

  /** The value that was written from an earlier {@link #position} on. */
  byte[] since(int position) {
    return Arrays.copyOfRange(buffer, buffer[position] == ',' ? position + 1 : position, size);
  }

  JsonWriter beginObject() {
    return separate(1).append('{');
  }

  JsonWriter endObject() {
    return reserve(1).append('}');
  }

  JsonWriter beginArray() {
    return separate(1).append('[');
  }

  JsonWriter endArray() {
    return reserve(1).append(']');
  }

  <T> JsonWriter array(List<T> elements, BiConsumer<T, JsonWriter> element) {
    beginArray();
    for (int i = 0; i < elements.size(); i++) {
      element.accept(elements.get(i), this);
    }
    return endArray();
  }

  <T> JsonWriter nullable(Optional<T> value, BiConsumer<T, JsonWriter> present) {
    if (value.isEmpty()) {
      return nothing();
    }
    present.accept(value.get(), this);
    return this;
  }

  /** Begins a member whose name is {@link #plain}. */
  JsonWriter name(String name) {
    return plain(name).reserve(1).append(':');
  }

  /** A string of ASCII that needs no escaping, such as an identifier or a type. */
  JsonWriter plain(String text) {
    int length = text.length();
    separate(length + 2);
    buffer[size] = '"';
    copyAscii(text, length, size + 1);
    buffer[size + length + 1] = '"';
    size += length + 2;
    return this;
  }

  JsonWriter text(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    separate(1).append('"');
    int copied = 0;
    for (int i = 0; i < bytes.length; i++) {
      byte next = bytes[i];
      if ((next >= 0 && next < ' ') || next == '"' || next == '\\') {
        String escape = escape(next);
        reserve(i - copied + escape.length()).append(bytes, copied, i).ascii(escape);
        copied = i + 1;
      }
    }
    return reserve(bytes.length - copied + 1).append(bytes, copied, bytes.length).append('"');
  }

  /** As {@link Json#u64}. */
  JsonWriter u64(long value) {
    return plain(Long.toUnsignedString(value));
  }

  /** As a string. */
  JsonWriter integer(BigInteger value) {
    return plain(
        value.bitLength() < Long.SIZE
            ? Long.toString(value.longValue())
            : WIDE_INTEGERS.get(value, BigInteger::toString));
  }

  JsonWriter number(long value) {
    return literal(Long.toString(value));
  }

  JsonWriter bool(boolean value) {
    return literal(value ? "true" : "false");
  }

  private JsonWriter nothing() {
    return literal("null");
  }

  JsonWriter hex(Bytes bytes) {
    return hex(bytes.unwrap());
  }

  JsonWriter hex(Hash hash) {
    return hex(hash.toArray());
  }

  JsonWriter hex(byte[] bytes) {
    return hex(bytes, 0);
  }

  /** As {@link Names#of(Address)}. */
  JsonWriter address(Address address) {
    byte[] bytes = address.toArray();
    int zeros = 0;
    while (zeros < bytes.length - 1 && bytes[zeros] == 0) {
      zeros++;
    }
    return hex(bytes, 2 * zeros + ((bytes[zeros] & 0xf0) == 0 ? 1 : 0));
  }

  /** A value that is JSON already. */
  JsonWriter raw(byte[] json) {
    return separate(json.length).append(json, 0, json.length);
  }

  JsonWriter tree(JsonNode value) {
    return switch (value.getNodeType()) {
      case OBJECT -> {
        beginObject();
        for (Map.Entry<String, JsonNode> member : value.properties()) {
          text(member.getKey()).reserve(1).append(':').tree(member.getValue());
        }
        yield endObject();
      }
      case ARRAY -> {
        beginArray();
        value.forEach(this::tree);
        yield endArray();
      }
      case STRING -> text(value.textValue());
      case NUMBER ->
          value.isFloatingPointNumber() && !Double.isFinite(value.doubleValue())
              ? nothing()
              : literal(value.asText());
      case BOOLEAN -> bool(value.booleanValue());
      case POJO -> raw(Json.toBytes(value));
      default -> nothing();
    };
  }

  private JsonWriter hex(byte[] bytes, int skippedDigits) {
    separate(2 * bytes.length + 4).append('"').append('0').append('x');
    size = Hex.writeDigits(bytes, skippedDigits, buffer, size);
    return append('"');
  }

  private JsonWriter literal(String text) {
    return separate(text.length()).ascii(text);
  }

  /** Makes room for a value, and puts a comma before it unless it is the first in its place. */
  private JsonWriter separate(int valueBytes) {
    reserve(valueBytes + 1);
    int last = size == 0 ? ':' : buffer[size - 1];
    return last == ':' || last == '{' || last == '[' ? this : append(',');
  }

  private JsonWriter reserve(int count) {
    return count <= buffer.length - size ? this : grow(count);
  }

  private JsonWriter grow(int count) {
    if (count > maxBytes - size) {
      throw new TooLong();
    }
    buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, size + count));
    return this;
  }

  private JsonWriter append(char symbol) {
    buffer[size++] = (byte) symbol;
    return this;
  }

  private JsonWriter append(byte[] bytes, int from, int to) {
    System.arraycopy(bytes, from, buffer, size, to - from);
    size += to - from;
    return this;
  }

  private JsonWriter ascii(String text) {
    copyAscii(text, text.length(), size);
    size += text.length();
    return this;
  }

  @SuppressWarnings("deprecation") // It drops each character's high byte, and ASCII has none.
  private void copyAscii(String text, int length, int position) {
    text.getBytes(0, length, buffer, position);
  }

  private static String escape(byte special) {
    return switch (special) {
      case '"' -> "\\\"";
      case '\\' -> "\\\\";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> "\\u00" + Hex.digits(new byte[] {special});
    };
  }
}
