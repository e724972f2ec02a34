package dev.treadmill.node;

import dev.treadmill.storage.Dump;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Tells how far long work on a chain has got. Work that ends soon says nothing. */
public final class BlockProgress {
  private static final Duration PAUSE = Duration.ofSeconds(2);

  private BlockProgress() {}

  /** Takes the verb for what has been done, as in "Loaded". */
  public static Dump.Progress of(String verb, Consumer<String> notices) {
    AtomicLong last = new AtomicLong(System.nanoTime());
    return (done, blocks) -> {
      if (System.nanoTime() - last.get() >= PAUSE.toNanos()) {
        last.set(System.nanoTime());
        notices.accept("%s %,d of %,d blocks.".formatted(verb, done, blocks));
      }
    };
  }
}
