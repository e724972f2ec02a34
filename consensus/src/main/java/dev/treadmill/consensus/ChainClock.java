package dev.treadmill.consensus;

import dev.treadmill.storage.ClockSetting;
import dev.treadmill.storage.Ledger;
import dev.treadmill.types.Times;
import java.time.Clock;
import java.util.Optional;

/** The chain's time: the wall clock's, moved or held as the ledger records. */
public final class ChainClock {
  private final Clock wall;
  private final Ledger ledger;
  private volatile ClockSetting setting;

  ChainClock(Clock wall, Ledger ledger) {
    this.wall = wall;
    this.ledger = ledger;
    this.setting = ledger.clock();
  }

  /** The present on the chain, which is never before its last block. */
  public long nowMicros() {
    return Math.max(setting.timeAt(wallMicros()), ledger.latest().head().timestampMicros());
  }

  public long wallSeconds() {
    return wall.instant().getEpochSecond();
  }

  public boolean isFrozen() {
    return setting.frozenMicros().isPresent();
  }

  /**
   * Clients take a transaction's expiry from either clock, so it has passed only once both say so.
   */
  long earlierSeconds() {
    return Math.min(wallSeconds(), nowMicros() / Times.MICROS_PER_SECOND);
  }

  long laterSeconds() {
    return Math.max(wallSeconds(), nowMicros() / Times.MICROS_PER_SECOND);
  }

  /** Each block is later than the one before, as on a real network, unless the clock is held. */
  long nextBlockMicros() {
    return isFrozen()
        ? nowMicros()
        : Math.max(nowMicros(), ledger.latest().head().timestampMicros() + 1);
  }

  Clock wall() {
    return wall;
  }

  ClockSetting setting() {
    return setting;
  }

  /** The setting with which the chain's time would be {@code micros} now. */
  ClockSetting settingFor(long micros, boolean frozen) {
    return new ClockSetting(micros - wallMicros(), frozen ? Optional.of(micros) : Optional.empty());
  }

  /** Lets the chain's time run on from {@code micros} or stand there, also after a restart. */
  void moveTo(long micros, boolean frozen) {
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
    ledger.setClock(settingFor(micros, frozen));
    reload();
  }

  void reload() {
    setting = ledger.clock();
  }

  private long wallMicros() {
    return Times.micros(wall.instant());
  }
}
