package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.schema.ColumnType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Hasura's aggregates of one column. Each is null if the column has no values. */
enum Aggregate {
  MIN,
  MAX,
  SUM,
  AVG;

  String field() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean appliesTo(ColumnType type) {
    return type.isNumber()
        || ((this == MIN || this == MAX)
            && (type == ColumnType.TEXT || type == ColumnType.TIMESTAMP));
  }

  ColumnType result(ColumnType type) {
    return this == MIN || this == MAX ? type : ColumnType.NUMERIC;
  }

  @Nullable Object of(List<Object> values) {
    if (values.isEmpty()) {
      return null;
    }
    return switch (this) {
      case MIN -> Collections.min(values, Values::compare);
      case MAX -> Collections.max(values, Values::compare);
      case SUM -> sum(values);
      case AVG -> sum(values).divide(BigDecimal.valueOf(values.size()), MathContext.DECIMAL128);
    };
  }

  private static BigDecimal sum(List<Object> values) {
    return values.stream().map(BigDecimal.class::cast).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
