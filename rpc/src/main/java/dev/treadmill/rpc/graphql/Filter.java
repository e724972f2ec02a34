package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import dev.treadmill.indexer.view.QueryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
      default ->
          table.columns().containsKey(field)
              ? comparisons(field, Values.members(value))
              : related(table.relation(field), Values.members(value));
    };
  }

  private List<Condition> each(Object list) {
    return Values.elements(list).stream().map(where -> all(Values.members(where))).toList();
  }

  private Condition comparisons(String column, Map<String, Object> operators) {
    List<Condition> parts = new ArrayList<>();
    operators.forEach((name, operand) -> parts.add(comparison(column, name, operand)));
    return combine(parts, Truth.FALSE);
  }

  private Condition comparison(String column, String operator, @Nullable Object operand) {
    if (operand == null) {
      throw new QueryException(
          "%s of %s is null. Leave it out, or use _is_null.".formatted(operator, column));
    }
    if (operator.equals("_is_null")) {
      return row -> Truth.of(operand.equals(row.get(column) == null));
    }
    Predicate<Object> test = Operator.named(operator).with(operand);
    return row -> {
      Object value = query.value(row, column);
      return value == null ? Truth.UNKNOWN : Truth.of(test.test(value));
    };
  }

  private Condition related(Table.Relation relation, Map<String, Object> where) {
    Predicate<Row> test = new Filter(query, Tables.targetOf(relation)).of(where);
    return row -> Truth.of(query.related(row, relation).stream().anyMatch(test));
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
