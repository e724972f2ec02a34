package dev.treadmill.cli.console;

/** Keeps text from the chain, which anyone can write, from acting on the terminal. */
public final class Terminal {
  private Terminal() {}

  /** Spells out control characters, line breaks among them, and those that reorder text. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202e)
          || (c >= 0x2066 && c <= 0x2069)) {
        safe.append("\\u%04x".formatted((int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }
}
