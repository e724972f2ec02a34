package dev.treadmill.indexer.schema;

import org.jspecify.annotations.Nullable;

/** One row of a {@link Table}. A value is worked out when it is asked for. */
@FunctionalInterface
public interface Row {
  /** The value, of the class that the column's {@link ColumnType} names. */
  @Nullable Object get(String column);
}
