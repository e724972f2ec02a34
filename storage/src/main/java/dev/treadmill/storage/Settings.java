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

  private static final String FIRST_HEIGHT = "first_height";
  private static final String FIRST_VERSION = "first_version";

  private Settings() {}

  static Horizon origin(Reads database) {
    return new Horizon(
        database.get(LedgerSchema.SETTINGS, FIRST_HEIGHT).orElse(0L),
        database.get(LedgerSchema.SETTINGS, FIRST_VERSION).orElse(0L));
  }

  static void put(Batch batch, Shape shape) {
    put(batch, BARE_HASHES, Optional.of(1L).filter(yes -> shape.hashForm() == HashForm.BARE));
    put(batch, FIRST_HEIGHT, Optional.of(shape.origin().height()).filter(height -> height != 0));
    put(
        batch,
        FIRST_VERSION,
        Optional.of(shape.origin().version()).filter(version -> version != 0));
  }

  static ClockSetting clock(Reads database) {
    return new ClockSetting(
        database.get(LedgerSchema.SETTINGS, CLOCK_OFFSET).orElse(0L),
        database.get(LedgerSchema.SETTINGS, CLOCK_FROZEN));
  }

  static void put(Batch batch, ClockSetting clock) {
    batch.put(LedgerSchema.SETTINGS, CLOCK_OFFSET, clock.offsetMicros());
    put(batch, CLOCK_FROZEN, clock.frozenMicros());
  }

  static Shape shape(Reads database) {
    return new Shape(
        database.get(LedgerSchema.SETTINGS, BARE_HASHES).isPresent()
            ? HashForm.BARE
            : HashForm.PREFIXED,
        origin(database));
  }

  private static void put(Batch batch, String name, Optional<Long> value) {
    value.ifPresentOrElse(
        number -> batch.put(LedgerSchema.SETTINGS, name, number),
        () -> batch.delete(LedgerSchema.SETTINGS, name));
  }
}
