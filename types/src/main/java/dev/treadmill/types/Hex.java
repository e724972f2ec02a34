package dev.treadmill.types;

import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Hexadecimal as the APIs use it: written in lower case after {@code 0x}, read with or without. */
public final class Hex {
  private static final byte[] DIGITS = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);

  private static final int[] VALUES =
      IntStream.range(0, 128).map(character -> Character.digit(character, 16)).toArray();

  private Hex() {}

  public static String encode(byte[] bytes) {
    return "0x" + digits(bytes);
  }

  /** The digits alone, without a prefix. */
  public static String digits(byte[] bytes) {
    byte[] text = new byte[2 * bytes.length];
    writeDigits(bytes, 0, text, 0);
    return new String(text, StandardCharsets.ISO_8859_1);
  }

  /** Writes the digits but the first {@code skipped} as ASCII, and returns where they end. */
  public static int writeDigits(byte[] bytes, int skipped, byte[] target, int start) {
    byte[] digits = DIGITS;
    int end = start;
    if (skipped % 2 == 1) {
      target[end++] = digits[bytes[skipped / 2] & 0xf];
    }
    for (int i = (skipped + 1) / 2; i < bytes.length; i++) {
      byte next = bytes[i];
      target[end++] = digits[(next >> 4) & 0xf];
      target[end++] = digits[next & 0xf];
    }
    return end;
  }

  public static byte[] decode(String text) {
    String digits = stripPrefix(text);
    byte[] bytes = new byte[(digits.length() + 1) / 2];
    char[] characters = digits.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      char digit = characters[i];
      int value = digit < VALUES.length ? VALUES[digit] : -1;
      if (value < 0) {
        throw new IllegalArgumentException("'" + digit + "' is not a hex digit.");
      }
      bytes[i >> 1] = (byte) (bytes[i >> 1] << 4 | value);
    }
    if (digits.length() % 2 != 0) {
      throw new IllegalArgumentException(
          "Hex needs two digits a byte, but there are " + digits.length() + " digits.");
    }
    return bytes;
  }

  public static String stripPrefix(String text) {
    return text.startsWith("0x") || text.startsWith("0X") ? text.substring(2) : text;
  }
}
