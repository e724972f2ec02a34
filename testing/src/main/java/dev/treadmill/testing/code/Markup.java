package dev.treadmill.testing.code;

/** Puts text into HTML, SVG and XML. */
public final class Markup {
  private Markup() {}

  /** Control characters, which XML cannot hold even when escaped, become a replacement mark. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cntrl}&&[^\t\r\n]]", "\uFFFD");
  }
}
