package dev.treadmill.types;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Hexadecimal as the APIs use it: written in lower case after {@code 0x}, read with or without. */
public final class Hex {
  private static final HexFormat FORMAT = HexFormat.of();

  private static final byte[] DIGITS = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);

  private Hex() {}

  public static String encode(byte[] bytes) {
    return "0x" + digits(bytes);
  }

  /** The digits alone, without a prefix. */
  public static String digits(byte[] bytes) {
    byte[] text = new byte[2 * bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      text[2 * i] = DIGITS[(bytes[i] >> 4) & 0xf];
      text[2 * i + 1] = DIGITS[bytes[i] & 0xf];
    }
    return new String(text, StandardCharsets.ISO_8859_1);
  }

  public static byte[] decode(String text) {
    String digits = stripPrefix(text);
    requireDigits(digits);
    if (digits.length() % 2 != 0) {
      throw new IllegalArgumentException(
          "Hex needs two digits a byte, but there are " + digits.length() + " digits.");
    }
    return FORMAT.parseHex(digits);
  }

  static String stripPrefix(String text) {
    return text.startsWith("0x") || text.startsWith("0X") ? text.substring(2) : text;
  }

  private static void requireDigits(String digits) {
    for (int i = 0; i < digits.length(); i++) {
      if (!HexFormat.isHexDigit(digits.charAt(i))) {
        throw new IllegalArgumentException("'" + digits.charAt(i) + "' is not a hex digit.");
      }
    }
  }
}
