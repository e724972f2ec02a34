package dev.treadmill.indexer.schema;

import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of the Aptos indexer: its columns, its relations, and the ways to reach its rows. */
public final class Table {
  /** Joins the rows of {@code target} whose column {@code to} equals this row's {@code from}. */
  public record Relation(String name, String from, String target, String to, boolean many) {}

  /** Finds the rows that may have a value in some column. It may find others too. */
  public interface Finder<K, R> {
    Stream<R> find(IndexView view, K value, Versions within);
  }

  private final String name;
  private final Map<String, ColumnType> columns;
  private final List<String> primaryKey;
  private final List<Relation> relations;
  private final Optional<String> versionColumn;
  private final BiFunction<IndexView, Versions, Stream<Row>> all;
  private final Map<String, Finder<String, Row>> indexes = new LinkedHashMap<>();

  private <R> Table(Builder<R> built) {
    name = built.name;
    columns = Collections.unmodifiableMap(built.columns);
    primaryKey = built.primaryKey;
    relations = List.copyOf(built.relations);
    versionColumn = built.versionColumn;
    all = (view, within) -> built.all.apply(view, within).map(built::row);
    built.indexes.forEach(
        (column, finder) ->
            indexes.put(
                column, (view, value, within) -> finder.find(view, value, within).map(built::row)));
  }

  /** A table of how things are now. */
  public static <R> Builder<R> current(String name, Function<IndexView, Stream<R>> all) {
    return new Builder<>(name, (view, within) -> all.apply(view), Optional.empty());
  }

  /** A table whose rows come in the order of a column that holds their transaction's version. */
  public static <R> Builder<R> history(
      String name, String versionColumn, BiFunction<IndexView, Versions, Stream<R>> all) {
    return new Builder<>(name, all, Optional.of(versionColumn));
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

  public Relation relation(String relationName) {
    return relations.stream()
        .filter(it -> it.name().equals(relationName))
        .findFirst()
        .orElseThrow();
  }

  /** Only a table that has one heeds the {@link Versions} that it is given. */
  public Optional<String> versionColumn() {
    return versionColumn;
  }

  /** The text columns that {@link #find} takes, the most selective first. */
  public List<String> indexedColumns() {
    return List.copyOf(indexes.keySet());
  }

  public Stream<Row> scan(IndexView view, Versions within) {
    return all.apply(view, within);
  }

  /** The rows that have one of the values in an indexed column. */
  public Stream<Row> find(IndexView view, String column, Set<String> values, Versions within) {
    Finder<String, Row> index = Objects.requireNonNull(indexes.get(column), column);
    Function<String, Stream<Row>> having =
        value -> index.find(view, value, within).filter(row -> value.equals(row.get(column)));
    if (values.size() == 1) {
      return having.apply(values.iterator().next());
    }
    Stream<Row> rows = values.stream().flatMap(having);
    if (versionColumn.isEmpty()) {
      return rows;
    }
    Comparator<Row> ascending =
        Comparator.comparing(
            row -> (BigDecimal) Objects.requireNonNull(row.get(versionColumn.get())));
    return rows.sorted(within.descending() ? ascending.reversed() : ascending);
  }

  /** Defines a table by how each column is read from an {@code R}. */
  public static final class Builder<R> {
    /** A column's value. A {@code long} is unsigned, and an empty {@link Optional} is null. */
    public interface Getter<R> {
      @Nullable Object get(R source);
    }

    private final String name;
    private final BiFunction<IndexView, Versions, Stream<R>> all;
    private final Optional<String> versionColumn;
    private final Map<String, ColumnType> columns = new TreeMap<>();
    private final Map<String, Getter<R>> getters = new HashMap<>();
    private final Map<String, Finder<String, R>> indexes = new LinkedHashMap<>();
    private final List<Relation> relations = new ArrayList<>();
    private List<String> primaryKey = List.of();

    private Builder(
        String name,
        BiFunction<IndexView, Versions, Stream<R>> all,
        Optional<String> versionColumn) {
      this.name = name;
      this.all = all;
      this.versionColumn = versionColumn;
    }

    public Builder<R> column(String column, ColumnType type, Getter<R> getter) {
      columns.put(column, type);
      getters.put(column, getter);
      return this;
    }

    /** Columns that are null in every row here. */
    public Builder<R> empty(ColumnType type, String... names) {
      Stream.of(names).forEach(column -> column(column, type, source -> null));
      return this;
    }

    public Builder<R> key(String... names) {
      primaryKey = List.of(names);
      return this;
    }

    public <K> Builder<R> index(String column, Function<String, K> parser, Finder<K, R> finder) {
      indexes.put(
          column,
          (view, text, within) ->
              Formats.parse(text, parser)
                  .map(value -> finder.find(view, value, within))
                  .orElseGet(Stream::empty));
      return this;
    }

    public Builder<R> index(String column, Finder<Address, R> finder) {
      return index(column, Address::parse, finder);
    }

    public Builder<R> index(String column, BiFunction<IndexView, Address, Stream<R>> finder) {
      return index(column, (view, address, within) -> finder.apply(view, address));
    }

    public Builder<R> one(String relation, String from, String target, String to) {
      relations.add(new Relation(relation, from, target, to, false));
      return this;
    }

    public Builder<R> many(String relation, String from, String target, String to) {
      relations.add(new Relation(relation, from, target, to, true));
      return this;
    }

    public Table build() {
      return new Table(this);
    }

    private Row row(R source) {
      return column -> normal(Objects.requireNonNull(getters.get(column), column).get(source));
    }

    private static @Nullable Object normal(@Nullable Object value) {
      if (value instanceof Optional<?> optional) {
        return normal(optional.orElse(null));
      }
      if (value instanceof Address address) {
        return address.toLongString();
      }
      if (value instanceof Long number) {
        return new BigDecimal(Long.toUnsignedString(number));
      }
      if (value instanceof Number number) {
        return new BigDecimal(number.toString());
      }
      return value instanceof Bytes || value instanceof Hash ? value.toString() : value;
    }
  }
}
