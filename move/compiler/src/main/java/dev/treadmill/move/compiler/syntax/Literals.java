package dev.treadmill.move.compiler.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.Bytes;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;

/** Decodes the text of number and string tokens. */
final class Literals {
  private static final List<String> SUFFIXES =
      List.of("u8", "u16", "u32", "u64", "u128", "u256", "i8", "i16", "i32", "i64", "i128", "i256");

  /** Above the 78 digits of the largest integer, with room for leading zeros. */
  private static final int MAX_DIGITS = 256;

  private Literals() {}

  static Expr.Numeral number(Span span, String text) {
    String suffix = null;
    for (String candidate : SUFFIXES) {
      if (text.endsWith(candidate)) {
        suffix = candidate;
      }
    }
    boolean hex = text.startsWith("0x");
    int end = text.length() - (suffix == null ? 0 : suffix.length());
    String digits = text.substring(hex ? 2 : 0, end).replace("_", "");
    if (digits.length() > MAX_DIGITS) {
      throw new Rejection(span, "this number is too large for any integer type");
    }
    try {
      return new Expr.Numeral(span, new BigInteger(digits, hex ? 16 : 10), suffix);
    } catch (NumberFormatException e) {
      throw new Rejection(span, "`" + text + "` is not a number");
    }
  }

  static Expr.ByteString bytes(Span span, String text) {
    if (text.startsWith("\"")) {
      throw new Rejection(
          Diagnostic.error(span, "Move has no plain string literals")
              .hint("write b\"...\" for bytes, or string::utf8(b\"...\") for a String"));
    }
    String content = text.substring(2, text.length() - 1);
    byte[] bytes = text.startsWith("x") ? hex(span, content) : unescape(span, content);
    return new Expr.ByteString(span, Bytes.wrap(bytes));
  }

  private static byte[] hex(Span span, String digits) {
    try {
      return HexFormat.of().parseHex(digits);
    } catch (IllegalArgumentException e) {
      throw new Rejection(span, "hexadecimal bytes are written as pairs of the digits 0-9 and a-f");
    }
  }

  private static byte[] unescape(Span span, String content) {
    // A checkout with CRLF line endings must compile to the same bytes as one without.
    byte[] raw = content.replace("\r\n", "\n").getBytes(UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int i = 0;
    while (i < raw.length) {
      if (raw[i] != '\\') {
        out.write(raw[i++]);
      } else if (raw[i + 1] == 'x' && i + 4 <= raw.length) {
        out.writeBytes(hex(span, new String(raw, i + 2, 2, UTF_8)));
        i += 4;
      } else {
        out.write(escape(span, (char) raw[i + 1]));
        i += 2;
      }
    }
    return out.toByteArray();
  }

  private static char escape(Span span, char letter) {
    return switch (letter) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case '0' -> '\0';
      case '\\', '"' -> letter;
      default ->
          throw new Rejection(
              Diagnostic.error(span, "`\\" + letter + "` is not a complete escape sequence")
                  .hint("the escapes are \\n, \\r, \\t, \\0, \\\\, \\\" and \\xHH"));
    };
  }
}
