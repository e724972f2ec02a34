package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.QueryException;
import dev.treadmill.types.Address;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Applies {@code where}, {@code order_by}, {@code distinct_on}, {@code offset} and {@code limit}.
 */
final class Selection {
  /** How many rows beyond those wanted are gathered before the worst are thrown away. */
  private static final int SLACK = 1000;

  /** A row with the values that it is ordered by. */
  private record Ranked(Row row, List<Optional<Object>> keys) {}

  private final Query query;
  private final Table table;
  private final Map<String, Object> where;
  private final List<Ordering> order;
  private final int distinctKeys;
  private final long offset;
  private final long limit;

  /** No more than {@code most} rows are selected, whatever the arguments say. */
  Selection(Query query, Table table, Map<String, Object> arguments, int most) {
    this.query = query;
    this.table = table;
    this.where = Values.members(arguments.get("where"));
    this.offset = count(arguments, "offset").orElse(0);
    this.limit = Math.min(most, count(arguments, "limit").orElse(most));
    List<String> distinct =
        Values.elements(arguments.get("distinct_on")).stream()
            .map(String::valueOf)
            .distinct()
            .toList();
    this.distinctKeys = distinct.size();
    this.order = startingWith(distinct, Ordering.parse(table, arguments.get("order_by")));
  }

  List<Row> rows() {
    Predicate<Row> filter = new Filter(query, table).of(where);
    Optional<Ordering> byTime =
        order.stream()
            .findFirst()
            .filter(key -> key.ownColumn().filter(table::isChronological).isPresent());
    boolean newestFirst = byTime.filter(Ordering::descending).isPresent();
    Plan plan = new Plan(query, table, where, newestFirst);
    Optional<Stream<Row>> narrowed = plan.narrowed();
    boolean inOrder =
        table.versionColumn().isPresent() ? byTime.isPresent() : newestFirst && narrowed.isEmpty();
    Stream<Row> rows = narrowed.orElseGet(plan::scan).filter(filter);
    return (order.isEmpty() ? rows : best(rows, inOrder)).skip(offset).limit(limit).toList();
  }

  /** How many rows there are, if the index can tell without reading them. */
  Optional<Long> tally() {
    boolean oneForEachVersion =
        distinctKeys == 1 && table.versionColumn().equals(order.get(0).ownColumn());
    return table.tallies().stream()
        .filter(tally -> oneForEachVersion || (distinctKeys == 0 && tally.oneEach()))
        .flatMap(tally -> subjectOf(tally).map(tally.topic()::of).stream())
        .findFirst()
        .map(
            mention ->
                Math.min(limit, Math.max(0, query.view().count(mention, Versions.ALL) - offset)));
  }

  /** The address that {@code where} asks for in the tally's column, if that is all that it asks. */
  private Optional<Address> subjectOf(Table.Tally tally) {
    if (!where.keySet().equals(tally.column().map(Set::of).orElse(Set.of()))) {
      return Optional.empty();
    }
    if (tally.column().isEmpty()) {
      return Optional.of(Address.ZERO);
    }
    Map<String, Object> test = Values.members(where.get(tally.column().get()));
    return test.size() == 1 && test.get("_eq") instanceof String text
        ? Formats.parse(text, Address::parse).filter(address -> address.toLongString().equals(text))
        : Optional.empty();
  }

  /** Rows that come sorted by the first key are read only until no later one can matter. */
  private Stream<Row> best(Stream<Row> rows, boolean sortedByFirstKey) {
    long wanted = offset + limit;
    List<Ranked> best = new ArrayList<>();
    Set<List<Optional<Object>>> groups = new HashSet<>();
    Predicate<Ranked> mayMatter =
        next ->
            !sortedByFirstKey
                || (distinctKeys == 0 ? best.size() : groups.size()) < wanted
                || (!best.isEmpty()
                    && next.keys().get(0).equals(best.get(best.size() - 1).keys().get(0)));
    rows.map(row -> new Ranked(row, order.stream().map(key -> key.valueIn(query, row)).toList()))
        .takeWhile(mayMatter)
        .forEachOrdered(
            next -> {
              best.add(next);
              if (sortedByFirstKey) {
                groups.add(group(next));
              } else if (best.size() > 2 * wanted + SLACK) {
                trim(best, wanted);
              }
            });
    trim(best, wanted);
    return best.stream().map(Ranked::row);
  }

  private void trim(List<Ranked> rows, long wanted) {
    rows.sort(this::compare);
    Set<List<Optional<Object>>> seen = new HashSet<>();
    List<Ranked> kept =
        rows.stream().filter(it -> distinctKeys == 0 || seen.add(group(it))).limit(wanted).toList();
    rows.clear();
    rows.addAll(kept);
  }

  private List<Optional<Object>> group(Ranked row) {
    return row.keys().subList(0, distinctKeys);
  }

  private int compare(Ranked left, Ranked right) {
    int result = 0;
    for (int i = 0; i < order.size() && result == 0; i++) {
      result = order.get(i).compare(left.keys().get(i), right.keys().get(i));
    }
    return result;
  }

  /** Postgres keeps the first row of each group, and wants the groups sorted first. */
  private static List<Ordering> startingWith(List<String> distinct, List<Ordering> given) {
    List<Ordering> order = new ArrayList<>(given);
    List<String> missing = new ArrayList<>(distinct);
    for (Ordering key : given.subList(0, Math.min(given.size(), distinct.size()))) {
      if (!missing.removeIf(key::isOn)) {
        throw new QueryException("order_by must begin with the columns of distinct_on.");
      }
    }
    missing.forEach(column -> order.add(Ordering.ascending(column)));
    return order;
  }

  private static Optional<Integer> count(Map<String, Object> arguments, String name) {
    Optional<Integer> count = Optional.ofNullable((Integer) arguments.get(name));
    if (count.orElse(0) < 0) {
      throw new QueryException("The " + name + " must not be negative.");
    }
    return count;
  }
}
