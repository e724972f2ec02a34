package dev.treadmill.execution.natives.crypto;

import cafe.cryptography.curve25519.RistrettoElement;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.value.Value;

/** The Ristretto points of one session. A {@code RistrettoPoint} holds the handle of one. */
final class Points extends Handles {
  private static final int MAX_POINTS = 10_000;
  private static final long TOO_MANY_POINTS = 0x9_0004;

  private Points() {
    super(MAX_POINTS, TOO_MANY_POINTS);
  }

  static Points of(NativeContext context) {
    return context.sessionState(Points.class, Points::new);
  }

  /** Returns the new point's handle. */
  static Value keep(NativeContext context, RistrettoElement point) {
    return of(context).add(context, point, 1);
  }

  static RistrettoElement byHandle(NativeContext context, Value handle) {
    return (RistrettoElement) of(context).get(handle);
  }

  static RistrettoElement byStruct(NativeContext context, Value point) {
    return byHandle(context, point.field(0));
  }
}
