package dev.treadmill.types;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text files that people write, however their editor saved them. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * Decodes UTF-8 or UTF-16, drops a byte-order mark, and makes every line end in {@code \n}.
   *
   * @throws IllegalArgumentException with the line, if the bytes are neither
   */
  public static String decode(byte[] bytes) {
    Charset charset = detect(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
    String decoded = text.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    if (result.isError()) {
      long line = 1 + decoded.chars().filter(c -> c == '\n').count();
      throw new IllegalArgumentException(
          "Line " + line + " is not valid " + charset + ". Save the file as UTF-8.");
    }
    return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }

  /**
   * Names the first character outside double quotes that looks like a space or a quote and is none,
   * as word processors and web pages leave them.
   */
  public static Optional<String> strayCharacter(String text) {
    return firstOutsideStrings(
            text,
            "[\\u00a0\\u2000-\\u200d\\u2018\\u2019\\u201c\\u201d\\u202f\\u2060\\u3000\\ufeff]")
        .map(
            at ->
                "Line %d has U+%04X, a %s. Retype it as a plain space or quote, or delete it."
                    .formatted(
                        lineOf(text, at),
                        (int) text.charAt(at),
                        Character.getName(text.charAt(at)).toLowerCase(Locale.ROOT)));
  }

  /** Names what a person has put into JSON that JSON does not allow, and that is hard to see. */
  public static Optional<String> strayInJson(String text) {
    return firstOutsideStrings(text, "//|/\\*|#")
        .map(
            at ->
                "Line "
                    + lineOf(text, at)
                    + " has a comment, which JSON does not allow. Delete it.")
        .or(() -> strayCharacter(text));
  }

  private static Optional<Integer> firstOutsideStrings(String text, String wanted) {
    Matcher found = Pattern.compile(wanted).matcher(text);
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quoted && c == '\\') {
        i++;
      } else if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && found.region(i, text.length()).lookingAt()) {
        return Optional.of(i);
      }
    }
    return Optional.empty();
  }

  private static long lineOf(String text, int index) {
    return 1 + text.chars().limit(index).filter(c -> c == '\n').count();
  }

  /** Without a mark, UTF-16 shows in the zero byte of its first character, which is ASCII. */
  private static Charset detect(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    int first = bytes[0] & 0xff;
    int second = bytes[1] & 0xff;
    if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return (first == 0xfe && second == 0xff) || first == 0
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }
}
