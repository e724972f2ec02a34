package dev.treadmill.indexer.layouts;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 of a text, by which the Aptos indexer names what is too long to be a key. */
public final class TextHash {
  private TextHash() {}

  public static byte[] of(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }

  /** As a column has it, without {@code 0x}. */
  public static String digits(String text) {
    return HexFormat.of().formatHex(of(text));
  }
}
