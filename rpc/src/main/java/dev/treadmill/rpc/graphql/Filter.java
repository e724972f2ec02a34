package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import dev.treadmill.indexer.view.QueryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A {@code where} argument as a test of rows. As in SQL, a comparison with null is unknown. */
record Filter(Query query, Table table) {
  /** In this order, "and" is the least of its parts, and "or" the greatest. */
  private enum Truth {
    FALSE,
    UNKNOWN,
    TRUE;

    static Truth of(boolean known) {
      return known ? TRUE : FALSE;
    }

    Truth not() {
      return this == UNKNOWN ? UNKNOWN : of(this == FALSE);
    }
  }

  private interface Subject {
    @Nullable Object in(Row row);
  }

  private interface Condition {
    Truth on(Row row);
  }

  Predicate<Row> of(Map<String, Object> where) {
    Condition condition = all(where);
    return row -> condition.on(row) == Truth.TRUE;
  }

  private Condition all(Map<String, Object> where) {
    List<Condition> parts = new ArrayList<>();
    // Columns are cheaper to test than relations, and so go first.
    where.forEach(
        (field, value) -> {
          if (value != null) {
            parts.add(table.columns().containsKey(field) ? 0 : parts.size(), part(field, value));
          }
        });
    return combine(parts, Truth.FALSE);
  }

  private Condition part(String field, Object value) {
    return switch (field) {
      case "_and" -> combine(each(value), Truth.FALSE);
      case "_or" -> combine(each(value), Truth.TRUE);
      case "_not" -> {
        Condition inner = all(Values.members(value));
        yield row -> inner.on(row).not();
      }
      default -> {
        Map<String, Object> tests = Values.members(value);
        if (table.columns().containsKey(field)) {
          yield comparisons(field, row -> query.value(row, field), tests);
        }
        yield table
            .relation(field)
            .map(relation -> related(relation, tests))
            .orElseGet(() -> aggregated(Aggregate.relation(table, field), tests));
      }
    };
  }

  private List<Condition> each(Object list) {
    return Values.elements(list).stream().map(where -> all(Values.members(where))).toList();
  }

  private Condition comparisons(String column, Subject subject, Map<String, Object> operators) {
    List<Condition> parts = new ArrayList<>();
    operators.forEach((name, operand) -> parts.add(comparison(column, subject, name, operand)));
    return combine(parts, Truth.FALSE);
  }

  private Condition comparison(
      String column, Subject subject, String operator, @Nullable Object operand) {
    if (operand == null) {
      throw new QueryException(
          "%s of %s is null. Leave it out, or use _is_null.".formatted(operator, column));
    }
    if (operator.equals("_is_null")) {
      return row -> Truth.of(operand.equals(subject.in(row) == null));
    }
    if (operator.equals("_cast")) {
      Subject text = row -> Optional.ofNullable(subject.in(row)).map(Jsonb::text).orElse(null);
      return comparisons(column, text, Values.members(Values.members(operand).get("String")));
    }
    Predicate<Object> test = Operator.named(operator).with(operand);
    return row -> {
      Object value = subject.in(row);
      return value == null ? Truth.UNKNOWN : Truth.of(test.test(value));
    };
  }

  private Condition related(Table.Relation relation, Map<String, Object> where) {
    Predicate<Row> test = new Filter(query, Tables.targetOf(relation)).of(where);
    return row -> Truth.of(query.related(row, relation).stream().anyMatch(test));
  }

  private Condition aggregated(Table.Relation relation, Map<String, Object> aggregates) {
    List<Condition> parts = new ArrayList<>();
    aggregates.forEach(
        (name, value) -> {
          Map<String, Object> test = Values.members(value);
          Predicate<Row> counts =
              new Filter(query, Tables.targetOf(relation)).of(Values.members(test.get("filter")));
          Subject result =
              row ->
                  aggregate(
                      name, test, query.related(row, relation).stream().filter(counts).toList());
          parts.add(comparisons(name, result, Values.members(test.get("predicate"))));
        });
    return combine(parts, Truth.FALSE);
  }

  private @Nullable Object aggregate(String name, Map<String, Object> test, List<Row> rows) {
    if (name.equals("count")) {
      return Aggregate.count(
          query,
          rows,
          Values.elements(test.get("arguments")),
          Objects.equals(test.get("distinct"), true));
    }
    List<Object> flags = Aggregate.values(query, rows, String.valueOf(test.get("arguments")));
    if (flags.isEmpty()) {
      return null;
    }
    return name.equals("bool_and") ? !flags.contains(false) : flags.contains(true);
  }

  /** One part that is {@code decisive} settles the whole. */
  private Condition combine(List<Condition> parts, Truth decisive) {
    return row -> {
      Truth whole = decisive.not();
      for (Condition part : parts) {
        query.step();
        Truth truth = part.on(row);
        if (truth == decisive) {
          return truth;
        }
        whole = truth == Truth.UNKNOWN ? truth : whole;
      }
      return whole;
    };
  }
}
