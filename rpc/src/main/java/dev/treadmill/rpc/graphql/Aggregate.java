package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.schema.ColumnType;
import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hasura's aggregates of one column. Each is null if the column has too few values. */
enum Aggregate {
  MIN,
  MAX,
  SUM,
  AVG,
  STDDEV,
  STDDEV_POP,
  STDDEV_SAMP,
  VARIANCE,
  VAR_POP,
  VAR_SAMP;

  static final String SUFFIX = "_aggregate";

  static Aggregate named(String field) {
    return valueOf(field.toUpperCase(Locale.ROOT));
  }

  /** The relation whose rows a field such as {@code owners_aggregate} is about. */
  static Table.Relation relation(Table table, String field) {
    return table.relation(field.substring(0, field.length() - SUFFIX.length())).orElseThrow();
  }

  /** With columns, it counts the rows that have a value in each, or their distinct values. */
  static int count(Query query, List<Row> rows, List<?> columns, boolean distinct) {
    if (columns.isEmpty()) {
      return rows.size();
    }
    Stream<List<Object>> values =
        rows.stream()
            .map(
                row ->
                    columns.stream()
                        .flatMap(it -> Stream.ofNullable(query.value(row, it.toString())))
                        .toList())
            .filter(present -> present.size() == columns.size());
    return (int) (distinct ? values.distinct() : values).count();
  }

  static List<Object> values(Query query, List<Row> rows, String column) {
    return rows.stream().flatMap(row -> Stream.ofNullable(query.value(row, column))).toList();
  }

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

  @Nullable Object of(Query query, List<Row> rows, String column) {
    List<Object> values = values(query, rows, column);
    if (values.isEmpty()) {
      return null;
    }
    return switch (this) {
      case MIN -> Collections.min(values, Values::compare);
      case MAX -> Collections.max(values, Values::compare);
      case SUM -> sum(values);
      case AVG -> sum(values).divide(BigDecimal.valueOf(values.size()), MathContext.DECIMAL128);
      case VAR_POP -> variance(values, values.size()).orElse(null);
      case VARIANCE, VAR_SAMP -> variance(values, values.size() - 1).orElse(null);
      case STDDEV_POP -> variance(values, values.size()).map(Aggregate::root).orElse(null);
      case STDDEV, STDDEV_SAMP ->
          variance(values, values.size() - 1).map(Aggregate::root).orElse(null);
    };
  }

  private static Optional<BigDecimal> variance(List<Object> values, long freedom) {
    if (freedom == 0) {
      return Optional.empty();
    }
    BigDecimal squares = sum(values.stream().<Object>map(it -> ((BigDecimal) it).pow(2)).toList());
    BigDecimal spread =
        squares.multiply(BigDecimal.valueOf(values.size())).subtract(sum(values).pow(2));
    return Optional.of(
        spread.divide(BigDecimal.valueOf(freedom * values.size()), MathContext.DECIMAL128));
  }

  private static BigDecimal root(BigDecimal variance) {
    return variance.sqrt(MathContext.DECIMAL128);
  }

  private static BigDecimal sum(List<Object> values) {
    return values.stream().map(BigDecimal.class::cast).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
