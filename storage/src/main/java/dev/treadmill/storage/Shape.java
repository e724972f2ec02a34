package dev.treadmill.storage;

import dev.treadmill.types.HashForm;

/**
 * What is fixed for a chain's life.
 *
 * @param origin its first block and version, which for a fork follow the network's
 */
public record Shape(HashForm hashForm, Horizon origin) {
  public static final Shape PLAIN = new Shape(HashForm.BARE, Horizon.GENESIS);

  public boolean isFork() {
    return origin.version() > 0;
  }
}
