package dev.treadmill.rpc.explorer;

import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.types.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/**
 * Serves the explorer's files, which lie beside this class. None is read before it is asked for.
 */
public final class Explorer {
  /** The page may load its own files and talk to its own node. No string can become markup. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  private Explorer() {}

  public static void addTo(Router router) {
    Handler files = Handler.direct(request -> file(request.path("file").text()));
    router.get("/", Handler.direct(request -> file("index.html"))).get("/explorer/{file}", files);
  }

  private static Response file(String name) {
    String mediaType = MEDIA_TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    if (mediaType == null || !name.matches("[a-z-]+\\.[a-z]+")) {
      return missing(name);
    }
    try (InputStream content = Explorer.class.getResourceAsStream(name)) {
      if (content == null) {
        return missing(name);
      }
      return new Response(200, mediaType, Bytes.wrap(content.readAllBytes()), Map.of())
          .withHeader("Content-Security-Policy", POLICY)
          .withHeader("X-Content-Type-Options", "nosniff")
          .withHeader("Cache-Control", "no-cache");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Response missing(String name) {
    return Response.protocolError(404, "The explorer has no file " + name + ".");
  }
}
