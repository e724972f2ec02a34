package dev.treadmill.types;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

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
