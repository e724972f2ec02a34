package dev.treadmill.execution.natives.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Optional;

/**
 * The natives of {@code string}. Those whose price does not cover the whole string read it in place
 * instead of copying it.
 */
final class StringNatives {
  private static final Price.Linear CHECK_UTF8 =
      Price.stdlib("string.check_utf8.base").plus("per_byte");
  private static final Price IS_CHAR_BOUNDARY = Price.stdlib("string.is_char_boundary.base");
  private static final Price.Linear SUB_STRING =
      Price.stdlib("string.sub_string.base").plus("per_byte");
  private static final Price.Linear INDEX_OF =
      Price.stdlib("string.index_of.base").plus("per_byte_pattern");
  private static final Price INDEX_OF_PER_BYTE_SEARCHED =
      Price.stdlib("string.index_of.per_byte_searched");

  private static final long BAD_RANGE = 1;

  private StringNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("string", "internal_check_utf8", StringNatives::checkUtf8)
        .add("string", "internal_is_char_boundary", StringNatives::isCharBoundary)
        .add("string", "internal_sub_string", StringNatives::subString)
        .add("string", "internal_index_of", StringNatives::indexOf);
  }

  /** The text, unless the bytes are malformed, overlong, or encode a surrogate. */
  static Optional<String> decode(byte[] bytes) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static List<Value> checkUtf8(NativeContext context, Arguments arguments) {
    CHECK_UTF8.charge(context, arguments.value(0).length());
    return List.of(Value.bool(decode(arguments.bytes(0)).isPresent()));
  }

  private static List<Value> isCharBoundary(NativeContext context, Arguments arguments) {
    IS_CHAR_BOUNDARY.charge(context);
    Value text = arguments.value(0);
    long at = arguments.u64(1);
    boolean inside = at >= 0 && at < text.length();
    return List.of(
        Value.bool(inside ? !isContinuation(byteAt(text, (int) at)) : at == text.length()));
  }

  private static List<Value> subString(NativeContext context, Arguments arguments) {
    Value text = arguments.value(0);
    long from = arguments.u64(1);
    long to = arguments.u64(2);
    if (from < 0 || to < from || to > text.length()) {
      throw context.abort(BAD_RANGE);
    }
    SUB_STRING.charge(context, to - from);
    byte[] part = new byte[(int) (to - from)];
    for (int i = 0; i < part.length; i++) {
      part[i] = byteAt(text, (int) from + i);
    }
    return List.of(Value.bytes(part));
  }

  private static List<Value> indexOf(NativeContext context, Arguments arguments) {
    INDEX_OF.charge(context, arguments.value(1).length());
    int index = search(arguments.value(0), arguments.bytes(1));
    INDEX_OF_PER_BYTE_SEARCHED.charge(context, index);
    return List.of(Value.u64(index));
  }

  /** Knuth-Morris-Pratt, because the price is linear and a naive search is not. */
  private static int search(Value text, byte[] pattern) {
    int[] fallback = new int[pattern.length];
    for (int i = 1; i < pattern.length; i++) {
      fallback[i] = extend(pattern, fallback, fallback[i - 1], pattern[i]);
    }
    int matched = 0;
    int read = 0;
    while (matched < pattern.length && read < text.length()) {
      matched = extend(pattern, fallback, matched, byteAt(text, read++));
    }
    return matched == pattern.length ? read - matched : text.length();
  }

  /** How much of the pattern is matched once {@code next} follows {@code matched} bytes of it. */
  private static int extend(byte[] pattern, int[] fallback, int matched, byte next) {
    int length = matched;
    while (length > 0 && pattern[length] != next) {
      length = fallback[length - 1];
    }
    return pattern[length] == next ? length + 1 : 0;
  }

  private static byte byteAt(Value text, int index) {
    return (byte) text.element(index).asLong();
  }

  private static boolean isContinuation(byte value) {
    return (value & 0xc0) == 0x80;
  }
}
