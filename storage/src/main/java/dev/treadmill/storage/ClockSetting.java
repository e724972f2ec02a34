package dev.treadmill.storage;

import java.util.Optional;

/**
 * How the chain's time follows from the wall clock's. It is no part of the state.
 *
 * @param offsetMicros how far it is ahead
 * @param frozenMicros where it stands, if it is held
 */
public record ClockSetting(long offsetMicros, Optional<Long> frozenMicros) {
  public static final ClockSetting WALL = running(0);

  public static ClockSetting running(long offsetMicros) {
    return new ClockSetting(offsetMicros, Optional.empty());
  }

  public long timeAt(long wallMicros) {
    return frozenMicros.isPresent() ? frozenMicros.get() : wallMicros + offsetMicros;
  }
}
