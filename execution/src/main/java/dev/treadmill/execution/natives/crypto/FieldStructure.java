package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.crypto.field.FieldElement;
import dev.treadmill.execution.crypto.field.LittleEndian;
import dev.treadmill.execution.natives.price.Price;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A field: {@code Fr}, {@code Fq} or {@code Fq12}. */
final class FieldStructure<E extends FieldElement<E>> extends Structure<E> {
  private final E one;
  private final Map<String, Format<E>> formats;

  FieldStructure(String name, E one, Map<Operation, Price> prices) {
    super(prices, one.byteLength());
    this.one = one;
    Format<E> leastFirst = inOrder(UnaryOperator.identity());
    this.formats =
        one.coordinates().size() > 1
            ? Map.of("Format" + name + "LscLsb", leastFirst)
            : Map.of(
                "Format" + name + "Lsb",
                leastFirst,
                "Format" + name + "Msb",
                inOrder(LittleEndian::reverse));
  }

  @Override
  BigInteger order() {
    return one.coordinates().get(0).modulus().pow(one.coordinates().size());
  }

  @Override
  E zero() {
    return one.valueOf(BigInteger.ZERO);
  }

  @Override
  E one() {
    return one;
  }

  @Override
  E add(E left, E right) {
    return left.add(right);
  }

  @Override
  E negate(E element) {
    return element.negate();
  }

  @Override
  E times(E element, BigInteger factor) {
    return element.multiply(one.valueOf(factor));
  }

  @Override
  E random(Random source) {
    return one.random(source);
  }

  @Override
  Optional<Format<E>> format(String name) {
    return Optional.ofNullable(formats.get(name));
  }

  private Format<E> inOrder(UnaryOperator<byte[]> byteOrder) {
    return new Format<>(
        one.byteLength(),
        (context, element) -> {
          charge(context, Operation.ENCODE);
          return byteOrder.apply(element.encode());
        },
        (context, bytes) -> {
          charge(context, Operation.DECODE);
          return one.decode(byteOrder.apply(bytes));
        });
  }
}
