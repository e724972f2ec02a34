package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Reads;
import dev.treadmill.types.HashForm;
import java.util.Optional;

/** The numbers that belong to a chain and not to its state. */
final class Settings {
  private static final String CLOCK_OFFSET = "clock_offset_micros";
  private static final String CLOCK_FROZEN = "clock_frozen_micros";
  private static final String BARE_HASHES = "bare_hashes";

  private Settings() {}

  static ClockSetting clock(Reads database) {
    return new ClockSetting(
        database.get(LedgerSchema.SETTINGS, CLOCK_OFFSET).orElse(0L),
        database.get(LedgerSchema.SETTINGS, CLOCK_FROZEN));
  }

  static void put(Batch batch, ClockSetting clock) {
    batch.put(LedgerSchema.SETTINGS, CLOCK_OFFSET, clock.offsetMicros());
    put(batch, CLOCK_FROZEN, clock.frozenMicros());
  }

  static HashForm hashForm(Reads database) {
    return database.get(LedgerSchema.SETTINGS, BARE_HASHES).isPresent()
        ? HashForm.BARE
        : HashForm.PREFIXED;
  }

  static void put(Batch batch, HashForm form) {
    put(batch, BARE_HASHES, Optional.of(1L).filter(yes -> form == HashForm.BARE));
  }

  private static void put(Batch batch, String name, Optional<Long> value) {
    value.ifPresentOrElse(
        number -> batch.put(LedgerSchema.SETTINGS, name, number),
        () -> batch.delete(LedgerSchema.SETTINGS, name));
  }
}
