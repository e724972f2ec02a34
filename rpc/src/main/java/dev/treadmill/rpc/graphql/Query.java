package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.schema.MoveValue;
import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.QueryException;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.rpc.protocol.Leniency;
import dev.treadmill.rpc.protocol.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request's work on the tables, and the limits on it. */
final class Query {
  private static final int MAX_ROWS = 10_000;
  private static final int MAX_FIELDS = 500_000;
  private static final int MAX_REPLY_BYTES = 32 << 20;
  private static final int MAX_STEPS = 10_000_000;

  private record Join(Table.Relation relation, List<Optional<Object>> key) {}

  private final IndexView view;
  private final ValueJson decoder;
  private final Leniency leniency;
  private final Map<Join, List<Row>> joined = new HashMap<>();
  private int rows;
  private int fields;
  private long replyBytes;
  private int steps;
  private @Nullable RuntimeException failure;

  Query(IndexView view, ValueJson decoder, Leniency leniency) {
    this.leniency = leniency;
    this.view = view;
    this.decoder = decoder;
  }

  IndexView view() {
    return view;
  }

  /**
   * Works out one field of the reply. After the first failure all are null, so that the walk of the
   * document ends at once, and {@link #finish} throws it.
   */
  @Nullable Object field(Supplier<@Nullable Object> value) {
    try {
      if (failure == null) {
        require(++fields <= MAX_FIELDS, MAX_FIELDS + " fields in a reply. Ask for fewer.");
        return value.get();
      }
    } catch (RuntimeException e) {
      failure = e;
    }
    return null;
  }

  void finish() {
    view.requireCurrent();
    if (failure != null) {
      throw failure;
    }
  }

  /** Rows for the reply. */
  List<Row> select(Table table, Map<String, Object> arguments) {
    int most = leniency.isStrict() ? Limits.HOSTED_ROWS : MAX_ROWS - rows + 1;
    return listed(table, new Selection(this, table, arguments, most).rows());
  }

  /** Counts rows towards the reply's limit. The hosted indexer cuts a long list without a word. */
  List<Row> listed(Table table, List<Row> found) {
    if (found.size() > Limits.HOSTED_ROWS) {
      if (leniency.isStrict()) {
        return listed(table, found.subList(0, Limits.HOSTED_ROWS));
      }
      leniency.warn(
          "The hosted indexer gives %d rows of %s at most. Page with limit and offset."
              .formatted(Limits.HOSTED_ROWS, table.name()));
    }
    rows += found.size();
    require(rows <= MAX_ROWS, MAX_ROWS + " rows in a reply. Page with limit and offset.");
    return found;
  }

  /** For a field that the hosted indexer's schema lacks. */
  void tolerateField(String type, String field) {
    if (leniency.isStrict()) {
      throw new QueryException(Errors.noField(type, field));
    }
    leniency.warn("The hosted indexer has no field " + field + ".");
  }

  /** A value for the reply. */
  @Nullable Object show(@Nullable Object value) {
    replyBytes += String.valueOf(value).length();
    require(
        replyBytes <= MAX_REPLY_BYTES, (MAX_REPLY_BYTES >> 20) + " MiB in a reply. Ask for less.");
    return value;
  }

  /** A column's value, with any JSON as plain maps and lists. */
  @Nullable Object value(Row row, String column) {
    step();
    Object value = row.get(column);
    if (value instanceof MoveValue encoded) {
      spend(encoded.data().length() / 8);
      return Values.fromJson(decoder.decodeOrHex(encoded.type(), encoded.data()));
    }
    return value;
  }

  List<Row> related(Row row, Table.Relation relation) {
    List<Optional<Object>> key =
        relation.from().stream().map(column -> Optional.ofNullable(row.get(column))).toList();
    return joined.computeIfAbsent(
        new Join(relation, key),
        join -> {
          Map<String, Object> arguments = joining(row, relation, Map.of());
          return new Selection(this, Tables.targetOf(relation), arguments, Integer.MAX_VALUE)
              .rows();
        });
  }

  /** The arguments, narrowed to the rows that a relation joins to {@code row}. */
  static Map<String, Object> joining(
      Row row, Table.Relation relation, Map<String, Object> arguments) {
    Map<String, Object> join = new HashMap<>();
    for (int i = 0; i < relation.from().size(); i++) {
      join.put(
          relation.to().get(i),
          Map.of("_in", Stream.ofNullable(row.get(relation.from().get(i))).toList()));
    }
    Map<String, Object> narrowed = new HashMap<>(arguments);

    narrowed.put("where", Map.of("_and", List.of(Values.members(arguments.get("where")), join)));
    return narrowed;
  }

  /** Counts one comparison, or one value that is looked at. */
  void step() {
    spend(1);
  }

  private void spend(int more) {
    steps += more;
    if (steps > MAX_STEPS) {
      throw beyond(
          MAX_STEPS + " comparisons. Filter by an owner, an address or a range of versions.");
    }
  }

  private static void require(boolean within, String limit) {
    if (!within) {
      throw beyond(limit);
    }
  }

  private static QueryException beyond(String limit) {
    return new QueryException("The query passed the limit of " + limit);
  }
}
