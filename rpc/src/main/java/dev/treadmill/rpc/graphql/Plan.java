package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.Streams;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code where} argument says about where its rows can be. The plan may reach too many rows,
 * since each is tested afterwards, but never too few.
 */
final class Plan {
  private static final BigDecimal LAST_VERSION = BigDecimal.valueOf(Long.MAX_VALUE - 1);

  private final Query query;
  private final Table table;
  private final Map<String, Set<String>> candidates = new HashMap<>();
  private final Map<Table.Relation, Map<String, Object>> joins = new LinkedHashMap<>();
  private final Map<String, Set<String>> excluded = new HashMap<>();
  private final List<List<Plan>> alternatives = new ArrayList<>();
  private Optional<Set<Long>> exactVersions = Optional.empty();
  private Versions versions;

  Plan(Query query, Table table, Map<String, Object> where, boolean descending) {
    this.query = query;
    this.table = table;
    this.versions = new Versions(0, Long.MAX_VALUE, descending);
    require(where);
  }

  /** The rows, if an index narrows them down. A history table's come in the order of versions. */
  Optional<Stream<Row>> narrowed() {
    return exactVersions
        .map(wanted -> atVersions(wanted.stream().sorted(versions.order())))
        .or(this::indexed);
  }

  Stream<Row> scan() {
    return table.scan(query.view(), versions);
  }

  private Optional<Stream<Row>> indexed() {
    for (String column : table.indexedColumns()) {
      Set<String> values = candidates.get(column);
      if (values != null) {
        return Optional.of(table.find(query.view(), column, possible(column, values), versions));
      }
    }
    return throughAlternatives().or(this::throughJoin);
  }

  /** "A coin's activities other than fees" are none, which no scan of the fees has to find out. */
  private Set<String> possible(String column, Set<String> values) {
    Set<String> left = new LinkedHashSet<>(values);
    for (Table.Implication rule : table.implications()) {
      if (rule.column().equals(column)
          && rule.others().entrySet().stream()
              .anyMatch(it -> rulesOut(it.getKey(), Formats.key(it.getValue())))) {
        left.remove(rule.value());
      }
    }
    return left;
  }

  private boolean rulesOut(String column, String value) {
    return excluded.getOrDefault(column, Set.of()).contains(value)
        || !candidates.getOrDefault(column, Set.of(value)).contains(value);
  }

  /** "Sent or received by me" reads two indexes, and then the transactions that either names. */
  private Optional<Stream<Row>> throughAlternatives() {
    if (table.versionColumn().isEmpty()) {
      return Optional.empty();
    }
    for (List<Plan> choices : alternatives) {
      choices.forEach(choice -> choice.narrow(versions.first(), versions.last()));
      List<Stream<Row>> found = choices.stream().flatMap(it -> it.indexed().stream()).toList();
      if (found.size() == choices.size()) {
        List<Stream<Long>> each = found.stream().map(rows -> rows.map(table::versionOf)).toList();
        return Optional.of(atVersions(Streams.merge(each, versions.order())));
      }
    }
    return Optional.empty();
  }

  /** "The owners of this collection's tokens" finds the tokens first. */
  private Optional<Stream<Row>> throughJoin() {
    for (var join : joins.entrySet()) {
      Table.Relation relation = join.getKey();
      String from = relation.from().get(0);
      if (table.indexedColumns().contains(from)) {
        Optional<Stream<Row>> targets =
            new Plan(query, Tables.targetOf(relation), join.getValue(), false).indexed();
        if (targets.isPresent()) {
          Set<String> keys =
              texts(targets.get().map(row -> row.get(relation.to().get(0))).toList());
          return Optional.of(table.find(query.view(), from, keys, versions));
        }
      }
    }
    return Optional.empty();
  }

  private Stream<Row> atVersions(Stream<Long> wanted) {
    return wanted
        .distinct()
        .flatMap(version -> table.scan(query.view(), versions.within(version, version)));
  }

  private void require(Map<String, Object> where) {
    where.forEach(
        (field, value) -> {
          if (value == null || field.equals("_not")) {
            return;
          }
          if (field.equals("_and")) {
            Values.elements(value).forEach(part -> require(Values.members(part)));
          } else if (field.equals("_or")) {
            alternatives.add(
                Values.elements(value).stream()
                    .map(
                        choice ->
                            new Plan(query, table, Values.members(choice), versions.descending()))
                    .toList());
          } else if (table.columns().containsKey(field)) {
            Values.members(value).forEach((name, operand) -> compare(field, name, operand));
          } else {
            table.relation(field).ifPresent(relation -> joins.put(relation, Values.members(value)));
          }
        });
  }

  private void compare(String column, String operator, Object operand) {
    boolean isVersion = table.versionColumn().equals(Optional.of(column));
    if (operator.equals("_eq") || operator.equals("_in")) {
      List<?> values = operator.equals("_eq") ? List.of(operand) : Values.elements(operand);
      candidates.put(column, texts(values));
      if (isVersion) {
        exactVersions = Optional.of(values.stream().map(Plan::version).collect(Collectors.toSet()));
      }
    } else if (operator.equals("_neq") || operator.equals("_nin")) {
      excluded.put(
          column, texts(operator.equals("_neq") ? List.of(operand) : Values.elements(operand)));
    } else if (isVersion && operator.startsWith("_gt")) {
      narrow(version(operand), Long.MAX_VALUE);
    } else if (isVersion && operator.startsWith("_lt")) {
      narrow(0, version(operand));
    }
  }

  private void narrow(long first, long last) {
    versions = versions.within(first, last);
  }

  private static Set<String> texts(List<?> values) {
    return values.stream().map(Formats::key).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static long version(@Nullable Object number) {
    return ((BigDecimal) Objects.requireNonNull(number))
        .max(BigDecimal.ZERO)
        .min(LAST_VERSION)
        .longValue();
  }
}
