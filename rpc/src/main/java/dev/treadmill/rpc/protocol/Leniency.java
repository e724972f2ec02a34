package dev.treadmill.rpc.protocol;

import java.util.function.Consumer;

/**
 * What becomes of input that this node understands and a hosted service would refuse. One serves
 * one request.
 */
public final class Leniency {
  /** For the node's own APIs, which no hosted service has. */
  public static final Leniency SILENT = new Leniency(false, warning -> {});

  private final boolean strict;
  private final Consumer<String> warnings;

  public Leniency(boolean strict, Consumer<String> warnings) {
    this.strict = strict;
    this.warnings = warnings;
  }

  public boolean isStrict() {
    return strict;
  }

  /** Throws a fullnode's refusal if the node is strict, and else warns of it. */
  public void tolerate(ApiException refusal) {
    if (strict) {
      throw refusal;
    }
    warn("A fullnode refuses this: " + refusal.getMessage());
  }

  public void warn(String warning) {
    warnings.accept(warning);
  }
}
