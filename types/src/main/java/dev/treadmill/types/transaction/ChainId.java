package dev.treadmill.types.transaction;

/** Names a network, so that a transaction signed for one is refused by every other. */
public record ChainId(int value) {
  /** The id of Aptos's own localnet. */
  public static final ChainId LOCAL = new ChainId(4);

  public ChainId {
    if (value < 1 || value > 255) {
      throw new IllegalArgumentException("Chain id " + value + " is out of range. Use 1 to 255.");
    }
  }

  @Override
  public String toString() {
    return Integer.toString(value);
  }
}
