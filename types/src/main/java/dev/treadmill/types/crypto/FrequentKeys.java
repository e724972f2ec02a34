package dev.treadmill.types.crypto;

import dev.treadmill.types.Bytes;
import dev.treadmill.types.Lru;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The multiples of the public keys that sign again and again, as a devnet's few accounts do. With
 * them, a signature is checked in a third of the time. Any thread may use it.
 */
final class FrequentKeys {
  /** A key's multiples take about 160 KiB. */
  private static final int CAPACITY = 64;

  private static final int WIDTH = 6;

  /** Making them costs about as much as they save on this many signatures. */
  private static final int USES_BEFORE_TABLE = 10;

  private static final class Usage {
    final AtomicInteger count = new AtomicInteger();
    volatile @Nullable Multiples table;
  }

  private final Map<Bytes, Usage> recent = Collections.synchronizedMap(new Lru<>(CAPACITY));

  /** The multiples of the key's negation, unless the key is no point. */
  Optional<Multiples> negated(byte[] publicKey) {
    Usage usage = recent.computeIfAbsent(Bytes.copyOf(publicKey), key -> new Usage());
    Multiples table = usage.table;
    if (table != null) {
      return Optional.of(table);
    }
    Optional<EdwardsPoint> point = EdwardsPoint.decode(publicKey).map(EdwardsPoint::negate);
    if (point.isEmpty() || usage.count.incrementAndGet() != USES_BEFORE_TABLE) {
      return point.map(Multiples::few);
    }
    table = Multiples.all(point.get(), WIDTH);
    usage.table = table;
    return Optional.of(table);
  }
}
