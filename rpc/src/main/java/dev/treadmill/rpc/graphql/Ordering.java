package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One key of {@code order_by}.
 *
 * @param ownColumn empty if the key is in a related row, or is an aggregate
 */
record Ordering(Optional<String> ownColumn, Key key, boolean descending, boolean nullsFirst) {
  static final List<String> DIRECTIONS =
      List.of(
          "asc",
          "asc_nulls_first",
          "asc_nulls_last",
          "desc",
          "desc_nulls_first",
          "desc_nulls_last");

  interface Key {
    @Nullable Object of(Query query, Row row);
  }

  static List<Ordering> parse(Table table, @Nullable Object argument) {
    return Values.elements(argument).stream().flatMap(fields -> keys(table, fields)).toList();
  }

  static Ordering ascending(String column) {
    return ofColumn(column, "asc");
  }

  boolean isOn(String column) {
    return ownColumn.equals(Optional.of(column));
  }

  Optional<Object> valueIn(Query query, Row row) {
    return Optional.ofNullable(key.of(query, row));
  }

  int compare(Optional<Object> left, Optional<Object> right) {
    if (left.isEmpty() || right.isEmpty()) {
      return Boolean.compare(left.isEmpty(), right.isEmpty()) * (nullsFirst ? -1 : 1);
    }
    return Integer.signum(Values.compare(left.get(), right.get())) * (descending ? -1 : 1);
  }

  private static Stream<Ordering> keys(Table table, Object fields) {
    return each(
        fields,
        (field, value) -> {
          if (table.columns().containsKey(field)) {
            return Stream.of(ofColumn(field, value));
          }
          return table
              .relation(field)
              .map(
                  relation ->
                      keys(Tables.targetOf(relation), value).map(it -> it.through(relation)))
              .orElseGet(() -> aggregates(Aggregate.relation(table, field), value));
        });
  }

  private static Stream<Ordering> aggregates(Table.Relation relation, Object fields) {
    return each(
        fields,
        (name, value) ->
            name.equals("count")
                ? Stream.of(
                    of(
                        Optional.empty(),
                        (query, row) -> query.related(row, relation).size(),
                        value))
                : each(
                    value,
                    (column, direction) -> {
                      Key key =
                          (query, row) ->
                              Aggregate.named(name).of(query, query.related(row, relation), column);
                      return Stream.of(of(Optional.empty(), key, direction));
                    }));
  }

  private static Stream<Ordering> each(
      Object fields, BiFunction<String, Object, Stream<Ordering>> keys) {
    return Values.members(fields).entrySet().stream()
        .filter(field -> field.getValue() != null)
        .flatMap(field -> keys.apply(field.getKey(), field.getValue()));
  }

  private static Ordering ofColumn(String column, Object direction) {
    return of(Optional.of(column), (query, row) -> query.value(row, column), direction);
  }

  /** Unless it is said otherwise, null is larger than any value, as in Postgres. */
  private static Ordering of(Optional<String> column, Key key, Object direction) {
    String word = direction.toString();
    return new Ordering(
        column, key, word.startsWith("desc"), word.equals("desc") || word.endsWith("first"));
  }

  private Ordering through(Table.Relation relation) {
    Key related =
        (query, row) ->
            query.related(row, relation).stream()
                .findFirst()
                .map(it -> key.of(query, it))
                .orElse(null);
    return new Ordering(Optional.empty(), related, descending, nullsFirst);
  }
}
