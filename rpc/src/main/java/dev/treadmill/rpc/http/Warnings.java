package dev.treadmill.rpc.http;

import dev.treadmill.rpc.protocol.Leniency;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells a client, and the log, of what worked here and will not work on a hosted service. */
public final class Warnings {
  private static final String HEADER = "X-Treadmill-Warning";
  private static final Logger LOG = LoggerFactory.getLogger(Warnings.class);
  private static final int MAX_LENGTH = 400;
  private static final int REMEMBERED = 1000;

  private final boolean strict;
  private final Set<String> logged = ConcurrentHashMap.newKeySet();

  public Warnings(boolean strict) {
    this.strict = strict;
  }

  /** A reply carries its request's first warning, and the log has each once. */
  public Handler around(Handler handler) {
    return request -> {
      AtomicReference<@Nullable String> first = new AtomicReference<>();
      request.judgeWith(new Leniency(strict, warning -> first.compareAndSet(null, warning)));
      return handler
          .answer(request)
          .thenApply(
              response -> {
                String warning = first.get();
                return warning == null
                    ? response
                    : response.withHeader(HEADER, report(request, printable(warning)));
              });
    };
  }

  private String report(Request request, String warning) {
    if (logged.size() >= REMEMBERED) {
      logged.clear();
    }
    if (logged.add(warning)) {
      LOG.warn("{} {}: {}", request.method(), printable(request.rawPath()), warning);
    }
    return warning;
  }

  /** A warning quotes the client, and must fit in a header. */
  private static String printable(String text) {
    return text.substring(0, Math.min(text.length(), MAX_LENGTH)).replaceAll("[^ -~]", "?");
  }
}
