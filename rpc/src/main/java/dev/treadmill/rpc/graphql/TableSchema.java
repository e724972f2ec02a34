package dev.treadmill.rpc.graphql;

import static graphql.schema.GraphQLList.list;
import static graphql.schema.GraphQLNonNull.nonNull;
import static graphql.schema.GraphQLTypeReference.typeRef;

import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import graphql.Scalars;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLOutputType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The schema that Hasura would derive from the tables, and how each of its fields is fetched. */
final class TableSchema {
  private static final String ROOT = "query_root";

  private interface Fetcher {
    @Nullable Object fetch(Query query, DataFetchingEnvironment field);
  }

  /**
   * The source of an aggregate's fields. Its rows are read once, and only if a field needs them.
   */
  private static final class Rows {
    private final Selection selection;
    private @Nullable List<Row> all;

    Rows(Selection selection) {
      this.selection = selection;
    }

    List<Row> all() {
      if (all == null) {
        all = selection.rows();
      }
      return all;
    }
  }

  private final Map<String, GraphQLObjectType.Builder> objects = new LinkedHashMap<>();
  private final GraphQLCodeRegistry.Builder fetchers = GraphQLCodeRegistry.newCodeRegistry();

  private TableSchema() {}

  static GraphQLSchema build() {
    TableSchema schema = new TableSchema();
    Set<GraphQLType> types = new LinkedHashSet<>(InputTypes.shared().toList());
    for (Table table : Tables.ALL) {
      schema.addRoots(table);
      if (Tables.isAggregated(table)) {
        schema.addAggregates(table);
      }
      schema.addRow(table);
      types.addAll(InputTypes.of(table).toList());
    }
    Tables.ALL.stream()
        .flatMap(table -> table.relations().stream())
        .filter(Table.Relation::many)
        .map(Tables::targetOf)
        .distinct()
        .flatMap(InputTypes::aggregating)
        .forEach(types::add);
    GraphQLObjectType root = Objects.requireNonNull(schema.objects.remove(ROOT)).build();
    schema.objects.values().forEach(object -> types.add(object.build()));
    return GraphQLSchema.newSchema()
        .query(root)
        .additionalTypes(types)
        .codeRegistry(schema.fetchers.build())
        .build();
  }

  private void addRoots(Table table) {
    addLists(ROOT, table.name(), table, DataFetchingEnvironment::getArguments);
    if (!table.primaryKey().isEmpty()) {
      add(
          ROOT,
          table.name() + "_by_pk",
          typeRef(table.name()),
          InputTypes.primaryKey(table),
          (query, field) -> {
            Map<String, Object> where = new HashMap<>();
            field.getArguments().forEach((column, key) -> where.put(column, Map.of("_eq", key)));
            return first(query.select(table, Map.of("where", where)));
          });
    }
  }

  private void addRow(Table table) {
    table
        .columns()
        .forEach(
            (column, type) ->
                add(
                    table.name(),
                    column,
                    ColumnScalars.of(type),
                    InputTypes.reading(type),
                    (query, field) -> {
                      Object value = query.value(source(field), column);
                      String path = field.getArgument("path");
                      return query.show(path == null ? value : Jsonb.at(value, path));
                    }));
    for (Table.Relation relation : table.relations()) {
      if (relation.many()) {
        addLists(
            table.name(),
            relation.name(),
            Tables.targetOf(relation),
            field -> Query.joining(source(field), relation, field.getArguments()));
      } else {
        add(
            table.name(),
            relation.name(),
            typeRef(relation.target()),
            (query, field) -> first(query.related(source(field), relation)));
      }
    }
  }

  /** Adds a field that lists rows, and one that aggregates them if they can be. */
  private void addLists(
      String owner,
      String name,
      Table table,
      Function<DataFetchingEnvironment, Map<String, Object>> arguments) {
    add(
        owner,
        name,
        nonNull(list(nonNull(typeRef(table.name())))),
        InputTypes.selecting(table),
        (query, field) -> query.select(table, arguments.apply(field)));
    if (!Tables.isAggregated(table)) {
      return;
    }
    add(
        owner,
        name + "_aggregate",
        nonNull(typeRef(table.name() + "_aggregate")),
        InputTypes.selecting(table),
        (query, field) -> {
          if (!Tables.isAggregatedWhenHosted(table)) {
            query.tolerateField(owner, name + "_aggregate");
          }
          return new Rows(new Selection(query, table, arguments.apply(field), Integer.MAX_VALUE));
        });
  }

  private void addAggregates(Table table) {
    String whole = table.name() + "_aggregate";
    String fields = whole + "_fields";
    add(whole, "aggregate", typeRef(fields), (query, field) -> field.getSource());
    add(
        whole,
        "nodes",
        nonNull(list(nonNull(typeRef(table.name())))),
        (query, field) -> query.listed(table, rows(field).all()));
    add(
        fields,
        "count",
        nonNull(Scalars.GraphQLInt),
        InputTypes.counting(table),
        TableSchema::count);
    for (Aggregate aggregate : Aggregate.values()) {
      String type = table.name() + "_" + aggregate.field() + "_fields";
      table
          .columns()
          .forEach(
              (column, kind) -> {
                if (aggregate.appliesTo(kind)) {
                  add(
                      type,
                      column,
                      ColumnScalars.of(aggregate.result(kind)),
                      (query, field) -> aggregate.of(query, rows(field).all(), column));
                }
              });
      if (objects.containsKey(type)) {
        add(fields, aggregate.field(), typeRef(type), (query, field) -> field.getSource());
      }
    }
  }

  private void add(String owner, String name, GraphQLOutputType type, Fetcher fetcher) {
    add(owner, name, type, List.of(), fetcher);
  }

  private void add(
      String owner,
      String name,
      GraphQLOutputType type,
      List<GraphQLArgument> arguments,
      Fetcher fetcher) {
    objects
        .computeIfAbsent(owner, it -> GraphQLObjectType.newObject().name(it))
        .field(field -> field.name(name).type(type).arguments(arguments));
    DataFetcher<?> guarded =
        field -> {
          Query query = field.getGraphQlContext().get(Query.class);
          return query.field(() -> fetcher.fetch(query, field));
        };
    fetchers.dataFetcher(FieldCoordinates.coordinates(owner, name), guarded);
  }

  private static int count(Query query, DataFetchingEnvironment field) {
    List<?> columns = Values.elements(field.getArgument("columns"));
    boolean distinct = Objects.equals(field.getArgument("distinct"), true);
    Optional<Long> known = columns.isEmpty() ? rows(field).selection.tally() : Optional.empty();
    return known
        .map(Math::toIntExact)
        .orElseGet(() -> Aggregate.count(query, rows(field).all(), columns, distinct));
  }

  private static Rows rows(DataFetchingEnvironment field) {
    return Objects.requireNonNull(field.getSource());
  }

  private static Row source(DataFetchingEnvironment field) {
    return Objects.requireNonNull(field.getSource());
  }

  private static @Nullable Row first(List<Row> rows) {
    return rows.isEmpty() ? null : rows.get(0);
  }
}
