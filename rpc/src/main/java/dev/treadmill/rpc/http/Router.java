package dev.treadmill.rpc.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;

/** Picks a handler by method and path. In a pattern, {@code {name}} stands for one segment. */
public final class Router implements Handler {
  private record Route(String method, List<String> pattern, Handler handler) {
    boolean matches(List<String> segments) {
      if (segments.size() != pattern.size()) {
        return false;
      }
      for (int i = 0; i < pattern.size(); i++) {
        if (!pattern.get(i).equals(segments.get(i)) && pattern.get(i).charAt(0) != '{') {
          return false;
        }
      }
      return true;
    }

    CompletableFuture<Response> call(Request request, List<String> segments) {
      for (int i = 0; i < pattern.size(); i++) {
        String part = pattern.get(i);
        if (part.startsWith("{")) {
          request.bind(part.substring(1, part.length() - 1), segments.get(i));
        }
      }
      return handler.handle(request);
    }
  }

  private final List<Route> routes = new ArrayList<>();

  /** The handler runs on a worker. */
  public Router get(String pattern, Handler handler) {
    return onLoop("GET", pattern, handler.onWorker());
  }

  /** The handler runs on a worker. */
  public Router post(String pattern, Handler handler) {
    return onLoop("POST", pattern, handler.onWorker());
  }

  /**
   * For a route whose usual work is less than the trip to a worker and back. Its handler holds up
   * other connections, and so must pass anything long {@link Handler#onWorker to a worker}.
   */
  public Router onLoop(String method, String pattern, Handler handler) {
    routes.add(new Route(method, segments(pattern), handler));
    return this;
  }

  /** Each route as its method and its pattern. */
  public List<String> describe() {
    return routes.stream()
        .map(route -> route.method() + " /" + String.join("/", route.pattern()))
        .toList();
  }

  @Override
  public CompletableFuture<Response> handle(Request request) {
    List<String> segments = segments(request.rawPath());
    String method = request.method().equals("HEAD") ? "GET" : request.method();
    Set<String> allowed = new TreeSet<>();
    for (Route route : routes) {
      if (route.matches(segments)) {
        if (route.method().equals(method)) {
          return route.call(request, segments);
        }
        allowed.add(route.method());
      }
    }
    String methods = String.join(", ", allowed);
    return CompletableFuture.completedFuture(
        allowed.isEmpty()
            ? Response.protocolError(404, "not found: there is no route " + request.rawPath() + ".")
            : Response.protocolError(
                    405, "method not allowed: " + request.rawPath() + " takes " + methods + ".")
                .withHeader("Allow", methods));
  }

  /** Doubled and trailing slashes do not count. */
  private static List<String> segments(String path) {
    List<String> segments = new ArrayList<>();
    int start = 0;
    while (start < path.length()) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      if (end > start) {
        segments.add(path.substring(start, end));
      }
      start = end + 1;
    }
    return segments;
  }
}
