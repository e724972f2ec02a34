package dev.treadmill.move.vm.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.move.StatusCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each operator and cast of each integer type, and holds it against {@link BigInteger}. */
class ArithmeticTest {
  private static final List<ValueKind> TYPES =
      Arrays.stream(ValueKind.values()).filter(ValueKind::isInteger).toList();
  private static final int RANDOM_SAMPLES = 6;

  private record Operator(String name, String symbol, BinaryOperator<BigInteger> model) {}

  private static final List<Operator> ARITHMETIC =
      List.of(
          new Operator("add", "+", BigInteger::add),
          new Operator("sub", "-", BigInteger::subtract),
          new Operator("mul", "*", BigInteger::multiply),
          new Operator("div", "/", BigInteger::divide),
          new Operator("mod", "%", BigInteger::remainder));
  private static final List<Operator> BITWISE =
      List.of(
          new Operator("and", "&", BigInteger::and),
          new Operator("or", "|", BigInteger::or),
          new Operator("xor", "^", BigInteger::xor));

  private static final TestChain CHAIN =
      new TestChain(TYPES.stream().map(ArithmeticTest::module).collect(Collectors.joining()));

  static List<ValueKind> types() {
    return TYPES;
  }

  @ParameterizedTest
  @MethodSource("types")
  void operatorGivesTheExactResultOrFails(ValueKind type) {
    for (Operator operator : operators(type)) {
      for (BigInteger a : samples(type)) {
        for (BigInteger b : samples(type)) {
          boolean divides = operator.name().equals("div") || operator.name().equals("mod");
          boolean undefined = divides && (b.signum() == 0 || within(type, a.divide(b)).isEmpty());
          assertThat(
                  run(type, operator.name(), type, Value.integer(type, a), Value.integer(type, b)))
              .as("%s %s %s", a, operator.symbol(), b)
              .isEqualTo(undefined ? Optional.empty() : within(type, operator.model().apply(a, b)));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("types")
  void comparisonAgreesAsAValueAndAsACondition(ValueKind type) {
    for (BigInteger a : samples(type)) {
      for (BigInteger b : samples(type)) {
        int order = a.compareTo(b);
        List<Boolean> expected =
            List.of(order < 0, order <= 0, order > 0, order >= 0, order == 0, order != 0);
        for (String function : List.of("values", "conditions")) {
          List<Value> results =
              CHAIN.call(
                  "of_" + name(type) + "::" + function,
                  Value.integer(type, a),
                  Value.integer(type, b));
          assertThat(results).map(Value::asBool).as("%s and %s", a, b).isEqualTo(expected);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("types")
  void castKeepsTheNumberOrFails(ValueKind from) {
    for (ValueKind to : TYPES) {
      for (BigInteger a : samples(from)) {
        assertThat(run(from, "to_" + name(to), to, Value.integer(from, a)))
            .as("%s as %s", a, to)
            .isEqualTo(within(to, a));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = "U.*", mode = EnumSource.Mode.MATCH_ALL)
  void shiftLosesBitsAndFailsAtTheWidth(ValueKind type) {
    for (BigInteger a : samples(type)) {
      for (int distance : List.of(0, 1, type.bits - 1, Math.min(type.bits, 255))) {
        Value[] arguments = {Value.integer(type, a), Value.u8(distance)};
        Optional<BigInteger> valid = Optional.of(a).filter(unused -> distance < type.bits);
        assertThat(run(type, "shl", type, arguments))
            .isEqualTo(valid.map(x -> x.shiftLeft(distance).and(max(type))));
        assertThat(run(type, "shr", type, arguments))
            .isEqualTo(valid.map(x -> x.shiftRight(distance)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = "I.*", mode = EnumSource.Mode.MATCH_ALL)
  void negationFailsOnlyForTheLeastValue(ValueKind type) {
    for (BigInteger a : samples(type)) {
      assertThat(run(type, "neg", type, Value.integer(type, a)))
          .isEqualTo(within(type, a.negate()));
    }
  }

  private static Optional<BigInteger> run(
      ValueKind type, String function, ValueKind result, Value... arguments) {
    try {
      return Optional.of(
          CHAIN.call("of_" + name(type) + "::" + function, arguments).get(0).asInteger(result));
    } catch (MoveFailure e) {
      assertThat(e.status()).isEqualTo(StatusCode.ARITHMETIC_ERROR);
      return Optional.empty();
    }
  }

  /** The edges of the type and of a machine word, and seeded numbers of all lengths. */
  private static List<BigInteger> samples(ValueKind type) {
    Random random = new Random(type.ordinal());
    List<BigInteger> all =
        new ArrayList<>(
            List.of(
                BigInteger.ZERO,
                BigInteger.ONE,
                max(type),
                max(type).add(BigInteger.ONE),
                BigInteger.ONE.shiftLeft(63),
                BigInteger.ONE.shiftLeft(type.bits / 2)));
    for (int i = 0; i < RANDOM_SAMPLES; i++) {
      all.add(new BigInteger(1 + random.nextInt(type.bits), random));
    }
    return all.stream()
        .flatMap(each -> Stream.of(each, each.negate()))
        .flatMap(each -> within(type, each).stream())
        .distinct()
        .toList();
  }

  private static Optional<BigInteger> within(ValueKind type, BigInteger value) {
    BigInteger min = type.isSigned() ? max(type).not() : BigInteger.ZERO;
    return Optional.of(value)
        .filter(each -> each.compareTo(min) >= 0 && each.compareTo(max(type)) <= 0);
  }

  private static BigInteger max(ValueKind type) {
    return BigInteger.ONE.shiftLeft(type.bits - (type.isSigned() ? 1 : 0)).subtract(BigInteger.ONE);
  }

  private static List<Operator> operators(ValueKind type) {
    return type.isSigned()
        ? ARITHMETIC
        : Stream.concat(ARITHMETIC.stream(), BITWISE.stream()).toList();
  }

  private static String module(ValueKind type) {
    StringBuilder code = new StringBuilder("module 0xab::of_# {");
    operators(type)
        .forEach(
            each ->
                code.append(
                    "fun %s(a: #, b: #): # { a %s b }".formatted(each.name(), each.symbol())));
    TYPES.forEach(to -> code.append("fun to_%1$s(a: #): %1$s { (a as %1$s) }".formatted(name(to))));
    code.append(
        type.isSigned()
            ? "fun neg(a: #): # { -a }"
            : "fun shl(a: #, n: u8): # { a << n } fun shr(a: #, n: u8): # { a >> n }");
    for (var form :
        Map.of("values", "(a ? b)", "conditions", "(if (a ? b) true else false)").entrySet()) {
      String results =
          Stream.of("<", "<=", ">", ">=", "==", "!=")
              .map(each -> form.getValue().replace("?", each))
              .collect(Collectors.joining(", "));
      code.append(
          "fun %s(a: #, b: #): (bool, bool, bool, bool, bool, bool) { (%s) }"
              .formatted(form.getKey(), results));
    }
    return code.append("}").toString().replace("#", name(type));
  }

  private static String name(ValueKind type) {
    return type.name().toLowerCase(Locale.ROOT);
  }
}
