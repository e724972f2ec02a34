package dev.treadmill.rpc.http;

import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The names by which a client may address the node. A web page can point a name of its own at
 * 127.0.0.1, and the Host header is what gives that away.
 */
public record AllowedHosts(Set<String> names) {
  public static final String ANY = "*";

  private static final Pattern IP_LITERAL = Pattern.compile("[0-9.]+|\\[[0-9a-f:.]+]");

  public AllowedHosts {
    names =
        names.stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet());
  }

  /** Refuses a Host header that is neither an address, {@code localhost} nor one of the names. */
  public void check(String host) {
    int colon = host.lastIndexOf(':');
    String name =
        (colon > host.lastIndexOf(']') ? host.substring(0, colon) : host).toLowerCase(Locale.ROOT);
    if (!name.equals("127.0.0.1")
        && !name.equals("localhost")
        && !IP_LITERAL.matcher(name).matches()
        && !name.endsWith(".localhost")
        && !names.contains(name)
        && !names.contains(ANY)) {
      throw new ApiException(
          ErrorCode.FORBIDDEN_HOST,
          "The node does not answer to '"
              + name
              + "'. Start it with --allow-host "
              + name
              + " if it should.");
    }
  }
}
