package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.schema.ColumnType;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Hasura's comparisons of a column with an operand. {@code _is_null} and {@code _cast} are {@link
 * Filter}'s.
 */
enum Operator {
  EQ(Operand.VALUE, operand -> value -> Values.same(value, operand)),
  NEQ(EQ),
  GT(Operand.VALUE, operand -> value -> Values.compare(value, operand) > 0),
  LTE(GT),
  LT(Operand.VALUE, operand -> value -> Values.compare(value, operand) < 0),
  GTE(LT),
  IN(Operand.VALUES, Operator::among),
  NIN(IN),
  LIKE(Operand.PATTERN, operand -> TextPattern.like(operand.toString(), false)),
  NLIKE(LIKE),
  ILIKE(Operand.PATTERN, operand -> TextPattern.like(operand.toString(), true)),
  NILIKE(ILIKE),
  REGEX(Operand.PATTERN, operand -> TextPattern.regex(operand.toString(), false)),
  NREGEX(REGEX),
  IREGEX(Operand.PATTERN, operand -> TextPattern.regex(operand.toString(), true)),
  NIREGEX(IREGEX),
  SIMILAR(Operand.PATTERN, operand -> TextPattern.similar(operand.toString())),
  NSIMILAR(SIMILAR),
  CONTAINS(Operand.JSON, operand -> value -> Values.contains(value, operand)),
  CONTAINED_IN(Operand.JSON, operand -> value -> Values.contains(operand, value)),
  HAS_KEY(Operand.KEY, operand -> value -> keys(value).contains(operand)),
  HAS_KEYS_ALL(Operand.KEYS, operand -> value -> keys(value).containsAll(Values.elements(operand))),
  HAS_KEYS_ANY(
      Operand.KEYS,
      operand -> value -> !Collections.disjoint(keys(value), Values.elements(operand)));

  /** What an operator takes, which also says to which columns it applies. */
  enum Operand {
    VALUE,
    VALUES,
    PATTERN,
    JSON,
    KEY,
    KEYS
  }

  private final Operand operand;

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final Function<Object, Predicate<Object>> test;

  Operator(Operand operand, Function<Object, Predicate<Object>> test) {
    this.operand = operand;
    this.test = test;
  }

  Operator(Operator opposite) {
    this(opposite.operand, opposite.test.andThen(Predicate::negate));
  }

  static Operator named(String field) {
    return valueOf(field.substring(1).toUpperCase(Locale.ROOT));
  }

  String field() {
    return "_" + name().toLowerCase(Locale.ROOT);
  }

  Operand operand() {
    return operand;
  }

  boolean appliesTo(ColumnType type) {
    return switch (operand) {
      case VALUE, VALUES -> true;
      case PATTERN -> type == ColumnType.TEXT;
      case JSON, KEY, KEYS -> type == ColumnType.JSONB;
    };
  }

  Predicate<Object> with(Object value) {
    return test.apply(value);
  }

  private static Predicate<Object> among(Object operand) {
    Set<Object> values =
        Values.elements(operand).stream().map(Operator::canonical).collect(Collectors.toSet());
    return value -> values.contains(canonical(value));
  }

  private static Object canonical(Object value) {
    return value instanceof Number number ? Values.decimal(number).stripTrailingZeros() : value;
  }

  private static Collection<?> keys(Object json) {
    if (json instanceof Map<?, ?> object) {
      return object.keySet();
    }
    return json instanceof List<?> array ? array : List.of(json);
  }
}
