package dev.treadmill.indexer.schema;

import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.Recency;
import dev.treadmill.indexer.view.Streams;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table of the Aptos indexer: its columns, its relations, and the ways to reach its rows. */
public final class Table {
  /** Joins the rows of {@code target} whose columns {@code to} equal this row's {@code from}. */
  public record Relation(
      String name, List<String> from, String target, List<String> to, boolean many) {}

  /** Finds the rows that may have a value in some column. It may find others too. */
  public interface Finder<K, R> {
    Stream<R> find(IndexView view, K value, Versions within);
  }

  /**
   * Says that the versions of the rows with an address in some column are those that mention it.
   *
   * @param column empty if it is said of all rows
   * @param oneEach whether each of those versions has just one such row
   */
  public record Tally(Optional<String> column, Mention.Topic topic, boolean oneEach) {}

  /** Says that all rows with a value in an indexed column have certain values in others. */
  public record Implication(String column, String value, Map<String, Object> others) {}

  /** The ways to reach the rows. */
  record Access(
      BiFunction<IndexView, Versions, Stream<Row>> all,
      Optional<String> versionColumn,
      Set<String> chronological,
      Map<String, Finder<String, Row>> indexes,
      List<Tally> tallies,
      List<Implication> implications) {}

  private final String name;
  private final Map<String, ColumnType> columns;
  private final List<String> primaryKey;
  private final List<Relation> relations;
  private final Access access;

  Table(
      String name,
      Map<String, ColumnType> columns,
      List<String> primaryKey,
      List<Relation> relations,
      Access access) {
    this.name = name;
    this.columns = Collections.unmodifiableMap(columns);
    this.primaryKey = primaryKey;
    this.relations = List.copyOf(relations);
    this.access = access;
  }

  /** A table of how things are now. */
  public static <R> TableBuilder<R> current(String name, Function<IndexView, Stream<R>> all) {
    return new TableBuilder<>(name, (view, within) -> all.apply(view), Optional.empty());
  }

  /** A table of how things are now, which can also be read from its latest change backwards. */
  public static <R> TableBuilder<R> current(
      String name, Function<IndexView, Stream<R>> all, Recency<R> recency) {
    return new TableBuilder<R>(
            name,
            (view, within) ->
                within.descending()
                    ? recency.newestFirst(view, () -> all.apply(view))
                    : all.apply(view),
            Optional.empty())
        .chronological(
            "last_transaction_version", ColumnType.BIGINT, recency.version()::applyAsLong);
  }

  /** A table whose rows come in the order of a column that holds their transaction's version. */
  public static <R> TableBuilder<R> history(
      String name, String versionColumn, BiFunction<IndexView, Versions, Stream<R>> all) {
    return new TableBuilder<>(name, all, Optional.of(versionColumn));
  }

  /** A table of something that this chain lacks. */
  public static TableBuilder<Row> absent(String name) {
    return current(name, view -> Stream.empty());
  }

  public String name() {
    return name;
  }

  public Map<String, ColumnType> columns() {
    return columns;
  }

  /** It is empty for what the Aptos indexer has as a view. */
  public List<String> primaryKey() {
    return primaryKey;
  }

  public List<Relation> relations() {
    return relations;
  }

  public Optional<Relation> relation(String relationName) {
    return relations.stream().filter(it -> it.name().equals(relationName)).findFirst();
  }

  /** Only a table that has one heeds the range of {@link Versions} that it is given. */
  public Optional<String> versionColumn() {
    return access.versionColumn();
  }

  /**
   * Whether a column never falls as versions rise. A history table's rows all come in its order,
   * and a current table's do in a descending {@link #scan}.
   */
  public boolean isChronological(String column) {
    return access.chronological().contains(column);
  }

  /** The columns that {@link #find} takes, the most selective first. */
  public List<String> indexedColumns() {
    return List.copyOf(access.indexes().keySet());
  }

  public List<Tally> tallies() {
    return access.tallies();
  }

  public List<Implication> implications() {
    return access.implications();
  }

  public Stream<Row> scan(IndexView view, Versions within) {
    return access.all().apply(view, within);
  }

  /** The rows that have one of the values in an indexed column. */
  public Stream<Row> find(IndexView view, String column, Set<String> values, Versions within) {
    Finder<String, Row> index = Objects.requireNonNull(access.indexes().get(column), column);
    Function<String, Stream<Row>> having =
        value ->
            index
                .find(view, value, within)
                .filter(row -> value.equals(Formats.key(row.get(column))));
    if (values.size() == 1) {
      return having.apply(values.iterator().next());
    }
    return versionColumn().isEmpty()
        ? values.stream().flatMap(having)
        : Streams.merge(
            values.stream().map(having).toList(),
            Comparator.comparing(this::versionOf, within.order()));
  }

  /** The version of a history table's row. */
  public long versionOf(Row row) {
    return ((BigDecimal) Objects.requireNonNull(row.get(versionColumn().orElseThrow())))
        .longValue();
  }
}
