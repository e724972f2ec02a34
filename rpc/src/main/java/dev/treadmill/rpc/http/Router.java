package dev.treadmill.rpc.http;

import java.util.ArrayList;
import java.util.Arrays;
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
        if (!pattern.get(i).startsWith("{") && !pattern.get(i).equals(segments.get(i))) {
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

  public Router get(String pattern, Handler handler) {
    routes.add(new Route("GET", segments(pattern), handler));
    return this;
  }

  public Router post(String pattern, Handler handler) {
    routes.add(new Route("POST", segments(pattern), handler));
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
            ? Response.protocolError(404, "There is no route " + request.rawPath() + ".")
            : Response.protocolError(405, request.rawPath() + " takes " + methods + ".")
                .withHeader("Allow", methods));
  }

  /** Doubled and trailing slashes do not count. */
  private static List<String> segments(String path) {
    List<String> segments = new ArrayList<>(Arrays.asList(path.split("/", -1)));
    segments.removeIf(String::isEmpty);
    return segments;
  }
}
