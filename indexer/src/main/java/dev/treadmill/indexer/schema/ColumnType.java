package dev.treadmill.indexer.schema;

/** The SQL types of the Aptos indexer's columns. */
public enum ColumnType {
  /** A {@link String}. */
  TEXT,
  /** A {@link Boolean}. */
  BOOLEAN,
  /** A {@link BigDecimal}, as the other numbers are. */
  INT,
  BIGINT,
  NUMERIC,
  /** A {@link LocalDateTime}, in UTC. */
  TIMESTAMP,
  /** A {@link MoveValue}, or plain maps, lists and strings. */
  JSONB;

  public boolean isNumber() {
    return this == INT || this == BIGINT || this == NUMERIC;
  }
}
