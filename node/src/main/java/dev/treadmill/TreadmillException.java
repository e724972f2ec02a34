package dev.treadmill;

import org.jspecify.annotations.Nullable;

/** The node refused a request, a transaction failed, or a package did not build. */
public final class TreadmillException extends RuntimeException {
  TreadmillException(@Nullable String message) {
    super(message);
  }
}
