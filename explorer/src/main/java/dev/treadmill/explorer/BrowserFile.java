package dev.treadmill.explorer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;

/** One of the files that lie beside or below this class. None is read before it is asked for. */
public record BrowserFile(String mediaType, String text) {
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  /** The name comes from a request, so it can reach neither an outer folder nor a class. */
  public static Optional<BrowserFile> named(String name) {
    String mediaType = MEDIA_TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    if (mediaType == null || !name.matches("([a-z]+/)?[a-z-]+\\.[a-z]+")) {
      return Optional.empty();
    }
    try (InputStream content = BrowserFile.class.getResourceAsStream(name)) {
      if (content == null) {
        return Optional.empty();
      }
      String text = new String(content.readAllBytes(), StandardCharsets.UTF_8);
      return Optional.of(new BrowserFile(mediaType, text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
