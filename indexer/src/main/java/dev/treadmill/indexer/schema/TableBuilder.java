package dev.treadmill.indexer.schema;

import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Defines a table by how each column is read from an {@code R}. */
public final class TableBuilder<R> {
  /** A column's value. A {@code long} is unsigned, and an empty {@link Optional} is null. */
  public interface Getter<R> {
    @Nullable Object get(R source);
  }

  private final String name;
  private final BiFunction<IndexView, Versions, Stream<R>> all;
  private final Optional<String> versionColumn;
  private final Map<String, ColumnType> columns = new TreeMap<>();
  private final Map<String, Getter<R>> getters = new HashMap<>();
  private final Map<String, Table.Finder<String, R>> indexes = new LinkedHashMap<>();
  private final List<Table.Relation> relations = new ArrayList<>();
  private final Set<String> chronological = new HashSet<>();
  private final List<Table.Tally> tallies = new ArrayList<>();
  private final List<Table.Implication> implications = new ArrayList<>();
  private List<String> primaryKey = List.of();

  TableBuilder(
      String name, BiFunction<IndexView, Versions, Stream<R>> all, Optional<String> versionColumn) {
    this.name = name;
    this.all = all;
    this.versionColumn = versionColumn;
    versionColumn.ifPresent(chronological::add);
  }

  public TableBuilder<R> column(String column, ColumnType type, Getter<R> getter) {
    columns.put(column, type);
    getters.put(column, getter);
    return this;
  }

  /** A column that never falls as versions rise, such as a time or a height. */
  public TableBuilder<R> chronological(String column, ColumnType type, Getter<R> getter) {
    chronological.add(column);
    return column(column, type, getter);
  }

  /** Adds columns that several tables share. */
  public TableBuilder<R> with(UnaryOperator<TableBuilder<R>> shared) {
    return shared.apply(this);
  }

  /** Columns that are null in every row here. */
  public TableBuilder<R> empty(ColumnType type, String... names) {
    Stream.of(names).forEach(column -> column(column, type, source -> null));
    return this;
  }

  public TableBuilder<R> key(String... names) {
    primaryKey = List.of(names);
    return this;
  }

  public <K> TableBuilder<R> index(
      String column, Function<String, K> parser, Table.Finder<K, R> finder) {
    indexes.put(
        column,
        (view, text, within) ->
            Formats.parse(text, parser)
                .map(value -> finder.find(view, value, within))
                .orElseGet(Stream::empty));
    return this;
  }

  public TableBuilder<R> index(String column, Table.Finder<Address, R> finder) {
    return index(column, Address::parse, finder);
  }

  public TableBuilder<R> index(String column, BiFunction<IndexView, Address, Stream<R>> finder) {
    return index(column, (view, address, within) -> finder.apply(view, address));
  }

  public TableBuilder<R> implies(String column, String value, Map<String, Object> others) {
    implications.add(new Table.Implication(column, value, others));
    return this;
  }

  public TableBuilder<R> tally(Table.Tally tally) {
    tallies.add(tally);
    return this;
  }

  public TableBuilder<R> one(String relation, String from, String target, String to) {
    return one(relation, List.of(from), target, List.of(to));
  }

  public TableBuilder<R> one(String relation, List<String> from, String target, List<String> to) {
    relations.add(new Table.Relation(relation, from, target, to, false));
    return this;
  }

  public TableBuilder<R> many(String relation, String from, String target, String to) {
    relations.add(new Table.Relation(relation, List.of(from), target, List.of(to), true));
    return this;
  }

  public Table build() {
    Map<String, Table.Finder<String, Row>> finders = new LinkedHashMap<>();
    indexes.forEach(
        (column, finder) ->
            finders.put(
                column, (view, value, within) -> finder.find(view, value, within).map(this::row)));
    Table.Access access =
        new Table.Access(
            (view, within) -> all.apply(view, within).map(this::row),
            versionColumn,
            chronological,
            finders,
            tallies,
            implications);
    return new Table(name, columns, primaryKey, relations, access);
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
