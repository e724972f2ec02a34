package dev.treadmill.consensus;

import dev.treadmill.storage.Ledger;
import dev.treadmill.types.Times;
import java.time.Clock;

/**
 * The chain's time: the wall clock plus an offset that is stored with the ledger. Expiry goes by
 * the wall clock alone, because that is where SDKs take it from.
 */
public final class ChainClock {
  private final Clock wall;
  private final Ledger ledger;
  private volatile long offsetMicros;

  ChainClock(Clock wall, Ledger ledger) {
    this.wall = wall;
    this.ledger = ledger;
    this.offsetMicros = ledger.clockOffsetMicros();
  }

  /** The present on the chain, which is never before its last block. */
  public long nowMicros() {
    return Math.max(wallMicros() + offsetMicros, ledger.latest().head().timestampMicros());
  }

  public long wallSeconds() {
    return wall.instant().getEpochSecond();
  }

  /** Each block is later than the one before, as on a real network. */
  long nextBlockMicros() {
    return Math.max(nowMicros(), ledger.latest().head().timestampMicros() + 1);
  }

  long offsetMicros() {
    return offsetMicros;
  }

  /** The offset with which the chain's time would be {@code micros} now. */
  long offsetFor(long micros) {
    return micros - wallMicros();
  }

  /** Lets the chain's time run on from {@code micros}, also after a restart. */
  void moveTo(long micros) {
    long lastBlock = ledger.latest().head().timestampMicros();
    // Times are asked for in whole seconds, so the second of the last block is still allowed.
    if (micros < lastBlock - lastBlock % Times.MICROS_PER_SECOND) {
      throw new IllegalArgumentException(
          "Time cannot go back before the last block, at "
              + Times.format(lastBlock)
              + ". Revert to a snapshot instead.");
    }
    if (micros > Times.LATEST_MICROS) {
      throw new IllegalArgumentException("Time cannot go beyond the year 9999.");
    }
    ledger.setClockOffsetMicros(offsetFor(micros));
    reload();
  }

  void reload() {
    offsetMicros = ledger.clockOffsetMicros();
  }

  private long wallMicros() {
    return Times.micros(wall.instant());
  }
}
