package dev.treadmill.fork;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which network to fork, and how.
 *
 * @param url of a fullnode, without {@code /v1}
 * @param version the latest if empty
 * @param framework if empty, the network's where it runs, and else ours
 */
public record ForkSpec(String url, Optional<Long> version, Optional<Framework> framework) {
  /** Whose modules run at the framework's addresses. */
  public enum Framework {
    NETWORK,
    BUILTIN;

    public static Framework parse(String text) {
      return Stream.of(values())
          .filter(each -> each.name().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "A fork's framework is `network` or `builtin`, not '" + text + "'."));
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final Map<String, String> PRESETS =
      Map.of(
          "mainnet", "https://fullnode.mainnet.aptoslabs.com",
          "testnet", "https://fullnode.testnet.aptoslabs.com",
          "movement", "https://full.mainnet.movementinfra.xyz",
          "movement-testnet", "https://full.testnet.movementinfra.xyz");

  /** Takes a preset's name, or a fullnode's URL. */
  public static ForkSpec of(String network) {
    String url = PRESETS.getOrDefault(network.toLowerCase(Locale.ROOT), network);
    if (!url.matches("https?://[^\\s@?#\\\\/]+(/[^\\s@?#\\\\]*)?") || hostOf(url) == null) {
      // The text is not repeated, since what is wrong with it may be a key.
      throw new IllegalArgumentException(
          "A network to fork is mainnet, testnet, movement, movement-testnet, or the http(s) URL of a fullnode, without a user or a query. A key goes in --fork-api-key.");
    }
    return new ForkSpec(url.replaceFirst("(/v1)?/?$", ""), Optional.empty(), Optional.empty());
  }

  public ForkSpec at(long chosen) {
    if (chosen < 0 || chosen == Long.MAX_VALUE) {
      throw new IllegalArgumentException(
          "No network has version " + Long.toUnsignedString(chosen) + ".");
    }
    return new ForkSpec(url, Optional.of(chosen), framework);
  }

  public ForkSpec with(Framework chosen) {
    return new ForkSpec(url, version, Optional.of(chosen));
  }

  /** The URL as it may be shown. Some hosts put a key into the path, so that is left out. */
  public String label() {
    return url.replaceFirst("(://[^/]+)/.+", "$1/...");
  }

  private static @Nullable String hostOf(String url) {
    try {
      return new URI(url).getHost();
    } catch (URISyntaxException e) {
      return null;
    }
  }
}
