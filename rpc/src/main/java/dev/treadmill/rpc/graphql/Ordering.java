package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One key of {@code order_by}.
 *
 * @param path the relations that lead to the column's table
 */
record Ordering(List<Table.Relation> path, String column, boolean descending, boolean nullsFirst) {
  static final List<String> DIRECTIONS =
      List.of(
          "asc",
          "asc_nulls_first",
          "asc_nulls_last",
          "desc",
          "desc_nulls_first",
          "desc_nulls_last");

  static List<Ordering> parse(Table table, @Nullable Object argument) {
    List<Ordering> keys = new ArrayList<>();
    Values.elements(argument).forEach(each -> collect(table, List.of(), each, keys));
    return keys;
  }

  static Ordering ascending(String column) {
    return new Ordering(List.of(), column, false, false);
  }

  boolean isOn(String ownColumn) {
    return path.isEmpty() && column.equals(ownColumn);
  }

  Optional<Object> valueIn(Query query, Row row) {
    Optional<Row> reached = Optional.of(row);
    for (Table.Relation relation : path) {
      reached = reached.flatMap(from -> query.related(from, relation).stream().findFirst());
    }
    return reached.map(it -> query.value(it, column));
  }

  int compare(Optional<Object> left, Optional<Object> right) {
    if (left.isEmpty() || right.isEmpty()) {
      return Boolean.compare(left.isEmpty(), right.isEmpty()) * (nullsFirst ? -1 : 1);
    }
    return Integer.signum(Values.compare(left.get(), right.get())) * (descending ? -1 : 1);
  }

  /** Unless it is said otherwise, null is larger than any value, as in Postgres. */
  private static void collect(
      Table table, List<Table.Relation> path, Object fields, List<Ordering> keys) {
    Values.members(fields)
        .forEach(
            (field, value) -> {
              if (value instanceof String direction) {
                boolean nullsFirst = direction.equals("desc") || direction.endsWith("first");
                keys.add(new Ordering(path, field, direction.startsWith("desc"), nullsFirst));
              } else if (value != null) {
                Table.Relation relation = table.relation(field);
                var longer = Stream.concat(path.stream(), Stream.of(relation)).toList();
                collect(Tables.targetOf(relation), longer, value, keys);
              }
            });
  }
}
