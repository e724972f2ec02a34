package dev.treadmill.execution.natives.price;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Aptos's prices for natives, in internal gas units, by the keys of its gas schedule. */
public record PriceList(Map<String, Long> amounts) {
  public static final PriceList APTOS = read("prices.txt");

  public PriceList {
    amounts = Map.copyOf(amounts);
  }

  /** A line is a key and an amount. A line in brackets starts all keys below it. */
  private static PriceList read(String resource) {
    Map<String, Long> amounts = new HashMap<>();
    String prefix = "";
    for (String line : text(resource).split("\n", -1)) {
      if (line.startsWith("[")) {
        prefix = line.substring(1, line.indexOf(']'));
      } else if (!line.isBlank() && !line.startsWith("#")) {
        int space = line.indexOf(' ');
        amounts.put(prefix + line.substring(0, space), Long.valueOf(line.substring(space).strip()));
      }
    }
    return new PriceList(amounts);
  }

  private static String text(String resource) {
    try (InputStream in = Objects.requireNonNull(PriceList.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the prices of natives from Treadmill's jar.", e);
    }
  }
}
