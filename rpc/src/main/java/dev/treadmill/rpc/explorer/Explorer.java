package dev.treadmill.rpc.explorer;

import dev.treadmill.explorer.BrowserFile;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.types.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Serves the files of the explorer and the dev wallet. */
public final class Explorer {
  /** The page may load its own files and talk to its own node. No string can become markup. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private Explorer() {}

  public static void addTo(Router router) {
    router
        .get("/", Handler.direct(request -> file("index.html")))
        .get("/wallet.js", Handler.direct(request -> file("wallet/loader.js")))
        .get("/explorer/{file}", Handler.direct(request -> file(request.path("file").text())))
        .get(
            "/explorer/{folder}/{file}",
            Handler.direct(
                request ->
                    file(request.path("folder").text() + "/" + request.path("file").text())));
  }

  private static Response file(String name) {
    return BrowserFile.named(name)
        .map(Explorer::serve)
        .orElseGet(() -> Response.protocolError(404, "The explorer has no file " + name + "."));
  }

  private static Response serve(BrowserFile file) {
    Bytes content = Bytes.wrap(file.text().getBytes(StandardCharsets.UTF_8));
    return new Response(200, file.mediaType(), content, Map.of())
        .withHeader("Content-Security-Policy", POLICY)
        .withHeader("X-Content-Type-Options", "nosniff")
        .withHeader("Cache-Control", "no-cache");
  }
}
