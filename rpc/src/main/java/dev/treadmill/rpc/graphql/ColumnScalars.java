package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.schema.ColumnType;
import dev.treadmill.indexer.view.QueryException;
import graphql.GraphQLContext;
import graphql.Scalars;
import graphql.execution.CoercedVariables;
import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.FloatValue;
import graphql.language.IntValue;
import graphql.language.ObjectValue;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.language.VariableReference;
import graphql.schema.Coercing;
import graphql.schema.CoercingParseLiteralException;
import graphql.schema.CoercingParseValueException;
import graphql.schema.GraphQLScalarType;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The scalar types that Hasura gives to Postgres's. */
final class ColumnScalars {
  private static final GraphQLScalarType BIGINT = scalar("bigint", ColumnScalars::number);
  private static final GraphQLScalarType NUMERIC = scalar("numeric", ColumnScalars::number);
  private static final GraphQLScalarType TIMESTAMP = scalar("timestamp", ColumnScalars::time);
  private static final GraphQLScalarType JSONB = scalar("jsonb", value -> value);

  private ColumnScalars() {}

  static GraphQLScalarType of(ColumnType type) {
    return switch (type) {
      case TEXT -> Scalars.GraphQLString;
      case BOOLEAN -> Scalars.GraphQLBoolean;
      case INT -> Scalars.GraphQLInt;
      case BIGINT -> BIGINT;
      case NUMERIC -> NUMERIC;
      case TIMESTAMP -> TIMESTAMP;
      case JSONB -> JSONB;
    };
  }

  /** Clients send large numbers as strings. */
  private static Object number(Object value) {
    return Values.number(value.toString());
  }

  /** As in Postgres, the time of day may be left out, and a zone is ignored. */
  private static Object time(Object value) {
    String text = value.toString().replace(' ', 'T');
    try {
      return LocalDateTime.parse(
          text.contains("T") ? text : text + "T00:00", DateTimeFormatter.ISO_DATE_TIME);
    } catch (DateTimeParseException malformed) {
      throw new QueryException("'" + value + "' is not a timestamp such as 2025-01-31T12:00:00.");
    }
  }

  private static GraphQLScalarType scalar(String name, UnaryOperator<Object> parser) {
    return GraphQLScalarType.newScalar().name(name).coercing(new Parsed(parser)).build();
  }

  private static @Nullable Object plain(Value<?> literal, CoercedVariables variables) {
    if (literal instanceof ObjectValue object) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      object
          .getObjectFields()
          .forEach(it -> members.put(it.getName(), plain(it.getValue(), variables)));
      return members;
    }
    if (literal instanceof ArrayValue array) {
      List<@Nullable Object> elements = new ArrayList<>();
      array.getValues().forEach(element -> elements.add(plain(element, variables)));
      return elements;
    }
    if (literal instanceof VariableReference variable) {
      return variables.get(variable.getName());
    }
    if (literal instanceof IntValue number) {
      return new BigDecimal(number.getValue());
    }
    if (literal instanceof FloatValue number) {
      return number.getValue();
    }
    if (literal instanceof BooleanValue flag) {
      return flag.isValue();
    }
    return literal instanceof StringValue text ? text.getValue() : null;
  }

  private record Parsed(UnaryOperator<Object> parser) implements Coercing<Object, Object> {
    @Override
    public Object serialize(Object value, GraphQLContext context, Locale locale) {
      return value instanceof LocalDateTime time
          ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
          : value;
    }

    @Override
    public Object parseValue(Object value, GraphQLContext context, Locale locale) {
      try {
        return parser.apply(value);
      } catch (QueryException malformed) {
        throw new CoercingParseValueException(malformed.getMessage(), malformed);
      }
    }

    @Override
    public Object parseLiteral(
        Value<?> literal, CoercedVariables variables, GraphQLContext context, Locale locale) {
      Object value = plain(literal, variables);
      if (value == null) {
        throw new CoercingParseLiteralException("A string or a number is expected.");
      }
      try {
        return parser.apply(value);
      } catch (QueryException malformed) {
        throw new CoercingParseLiteralException(malformed.getMessage(), malformed);
      }
    }
  }
}
