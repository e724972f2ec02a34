package dev.treadmill.consensus;

import dev.treadmill.storage.Ledger;
import java.time.Clock;
import java.time.Instant;

/**
 * The chain's time: the wall clock plus an offset that is stored with the ledger. Expiry goes by
 * the wall clock alone, because that is where SDKs take it from.
 */
public final class ChainClock {
  private static final String OFFSET = "clock_offset_micros";

  private final Clock wall;
  private final Ledger ledger;
  private volatile long offsetMicros;

  ChainClock(Clock wall, Ledger ledger) {
    this.wall = wall;
    this.ledger = ledger;
    this.offsetMicros = ledger.setting(OFFSET).orElse(0L);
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

  /** Lets the chain's time run on from {@code micros}, also after a restart. */
  void set(long micros) {
    long offset = micros - wallMicros();
    ledger.putSetting(OFFSET, offset);
    offsetMicros = offset;
  }

  private long wallMicros() {
    Instant now = wall.instant();
    return now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
  }
}
