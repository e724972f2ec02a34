package dev.treadmill.rpc.graphql;

import static graphql.schema.GraphQLList.list;
import static graphql.schema.GraphQLNonNull.nonNull;
import static graphql.schema.GraphQLTypeReference.typeRef;

import dev.treadmill.indexer.schema.ColumnType;
import dev.treadmill.indexer.schema.Table;
import graphql.Scalars;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The types of a table's arguments, under the names that Hasura gives them. */
final class InputTypes {
  private InputTypes() {}

  /** Those that all tables share. */
  static Stream<GraphQLType> shared() {
    return Stream.concat(
        Stream.of(
            enumOf("order_by", Ordering.DIRECTIONS),
            inputOf("jsonb_cast_exp", Map.of("String", typeRef(comparisonName(ColumnType.TEXT))))),
        Stream.of(ColumnType.values()).map(InputTypes::comparison));
  }

  static Stream<GraphQLType> of(Table table) {
    return Stream.of(
        where(table),
        orderBy(table),
        enumOf(table.name() + "_select_column", table.columns().keySet()));
  }

  /** Those that filter and order other tables' rows by an aggregate of this one's. */
  static Stream<GraphQLType> aggregating(Table table) {
    String name = table.name() + "_aggregate";
    Map<String, GraphQLInputType> tests = new TreeMap<>();
    tests.put("count", aggregateTest(table, "count", columnsOf(table), ColumnType.INT));
    List<String> flags = columns(table, type -> type == ColumnType.BOOLEAN);
    if (!flags.isEmpty()) {
      for (String test : List.of("bool_and", "bool_or")) {
        String choices =
            "%s_select_column_%s_bool_exp_%s_arguments_columns".formatted(table.name(), name, test);
        tests.put(
            test, aggregateTest(table, test, nonNull(enumOf(choices, flags)), ColumnType.BOOLEAN));
      }
    }
    Map<String, GraphQLInputType> orders = new TreeMap<>(Map.of("count", typeRef("order_by")));
    for (Aggregate aggregate : Aggregate.values()) {
      Map<String, GraphQLInputType> keys = new TreeMap<>();
      columns(table, aggregate::appliesTo).forEach(column -> keys.put(column, typeRef("order_by")));
      if (!keys.isEmpty()) {
        orders.put(
            aggregate.field(), inputOf(table.name() + "_" + aggregate.field() + "_order_by", keys));
      }
    }
    return Stream.of(inputOf(name + "_bool_exp", tests), inputOf(name + "_order_by", orders));
  }

  static List<GraphQLArgument> reading(ColumnType type) {
    return type == ColumnType.JSONB ? List.of(argument("path", Scalars.GraphQLString)) : List.of();
  }

  static List<GraphQLArgument> selecting(Table table) {
    return List.of(
        argument("where", typeRef(table.name() + "_bool_exp")),
        argument("order_by", list(nonNull(typeRef(table.name() + "_order_by")))),
        argument("distinct_on", columnsOf(table)),
        argument("limit", Scalars.GraphQLInt),
        argument("offset", Scalars.GraphQLInt));
  }

  static List<GraphQLArgument> counting(Table table) {
    return List.of(
        argument("columns", columnsOf(table)), argument("distinct", Scalars.GraphQLBoolean));
  }

  static List<GraphQLArgument> primaryKey(Table table) {
    return table.columns().entrySet().stream()
        .filter(column -> table.primaryKey().contains(column.getKey()))
        .map(column -> argument(column.getKey(), nonNull(ColumnScalars.of(column.getValue()))))
        .toList();
  }

  private static GraphQLInputType aggregateTest(
      Table table, String test, GraphQLInputType arguments, ColumnType result) {
    return inputOf(
        table.name() + "_aggregate_bool_exp_" + test,
        new TreeMap<>(
            Map.of(
                "arguments",
                arguments,
                "distinct",
                Scalars.GraphQLBoolean,
                "filter",
                typeRef(table.name() + "_bool_exp"),
                "predicate",
                nonNull(typeRef(comparisonName(result))))));
  }

  private static List<String> columns(Table table, Predicate<ColumnType> wanted) {
    return table.columns().entrySet().stream()
        .filter(column -> wanted.test(column.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static GraphQLInputType columnsOf(Table table) {
    return list(nonNull(typeRef(table.name() + "_select_column")));
  }

  private static GraphQLType where(Table table) {
    String name = table.name() + "_bool_exp";
    Map<String, GraphQLInputType> fields = new TreeMap<>();
    fields.put("_and", list(nonNull(typeRef(name))));
    fields.put("_or", list(nonNull(typeRef(name))));
    fields.put("_not", typeRef(name));
    table.columns().forEach((column, type) -> fields.put(column, typeRef(comparisonName(type))));
    table.relations().forEach(it -> fields.put(it.name(), typeRef(it.target() + "_bool_exp")));
    table.relations().stream()
        .filter(Table.Relation::many)
        .forEach(
            it ->
                fields.put(
                    it.name() + Aggregate.SUFFIX, typeRef(it.target() + "_aggregate_bool_exp")));
    return inputOf(name, fields);
  }

  private static GraphQLType orderBy(Table table) {
    Map<String, GraphQLInputType> fields = new TreeMap<>();
    table.columns().keySet().forEach(column -> fields.put(column, typeRef("order_by")));
    for (Table.Relation relation : table.relations()) {
      String suffix = relation.many() ? Aggregate.SUFFIX : "";
      fields.put(relation.name() + suffix, typeRef(relation.target() + suffix + "_order_by"));
    }
    return inputOf(table.name() + "_order_by", fields);
  }

  private static GraphQLType comparison(ColumnType type) {
    Map<String, GraphQLInputType> fields = new TreeMap<>();
    fields.put("_is_null", Scalars.GraphQLBoolean);
    if (type == ColumnType.JSONB) {
      fields.put("_cast", typeRef("jsonb_cast_exp"));
    }
    for (Operator operator : Operator.values()) {
      if (operator.appliesTo(type)) {
        fields.put(
            operator.field(),
            switch (operator.operand()) {
              case VALUE, JSON -> ColumnScalars.of(type);
              case VALUES -> list(nonNull(ColumnScalars.of(type)));
              case PATTERN, KEY -> Scalars.GraphQLString;
              case KEYS -> list(nonNull(Scalars.GraphQLString));
            });
      }
    }
    return inputOf(comparisonName(type), fields);
  }

  private static String comparisonName(ColumnType type) {
    return ColumnScalars.of(type).getName() + "_comparison_exp";
  }

  private static GraphQLInputType inputOf(String name, Map<String, GraphQLInputType> fields) {
    GraphQLInputObjectType.Builder input = GraphQLInputObjectType.newInputObject().name(name);
    fields.forEach((field, type) -> input.field(it -> it.name(field).type(type)));
    return input.build();
  }

  private static GraphQLInputType enumOf(String name, Collection<String> values) {
    GraphQLEnumType.Builder type = GraphQLEnumType.newEnum().name(name);
    values.forEach(type::value);
    return type.build();
  }

  private static GraphQLArgument argument(String name, GraphQLInputType type) {
    return GraphQLArgument.newArgument().name(name).type(type).build();
  }
}
