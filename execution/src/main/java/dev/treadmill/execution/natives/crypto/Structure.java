package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.value.Value;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;

/**
 * A group or a field that {@code crypto_algebra} works in, written additively. An operation that it
 * lacks aborts when it is charged for.
 */
abstract class Structure<E> {
  static final long NOT_IMPLEMENTED = 0xc_0001;

  /** A way to write elements. Decoding is given bytes of the right length, and charges itself. */
  record Format<E>(
      int length,
      BiFunction<NativeContext, E, byte[]> encode,
      BiFunction<NativeContext, byte[], Optional<E>> decode) {}

  /** The elements of one session, counted in the bytes that they take on Aptos. */
  private static final class Elements extends Handles {
    private static final long MAX_BYTES = 1 << 20;
    private static final long TOO_MUCH_MEMORY = 0x9_0003;

    Elements() {
      super(MAX_BYTES, TOO_MUCH_MEMORY);
    }
  }

  private final Map<Operation, Price> prices;
  private final int elementBytes;

  Structure(Map<Operation, Price> prices, int elementBytes) {
    this.prices = prices;
    this.elementBytes = elementBytes;
  }

  abstract BigInteger order();

  abstract E zero();

  /** A field's one, or a group's generator. */
  abstract E one();

  abstract E add(E left, E right);

  abstract E negate(E element);

  abstract E times(E element, BigInteger factor);

  abstract E random(Random source);

  /** By the name of the Move struct that stands for it. */
  abstract Optional<Format<E>> format(String name);

  boolean same(E left, E right) {
    return left.equals(right);
  }

  final void charge(NativeContext context, Operation operation) {
    price(context, operation).charge(context);
  }

  final Price price(NativeContext context, Operation operation) {
    Price price = prices.get(operation);
    if (price == null) {
      throw context.abort(NOT_IMPLEMENTED);
    }
    return price;
  }

  /** Returns the element's handle. */
  final Value keep(NativeContext context, E element) {
    return elements(context).add(context, element, elementBytes);
  }

  @SuppressWarnings("unchecked") // Element<S> is made only from handles that S gave out.
  final E get(NativeContext context, Value handle) {
    return (E) elements(context).get(handle);
  }

  final List<E> getAll(NativeContext context, Value handles) {
    return handles.elements().stream().map(handle -> get(context, handle)).toList();
  }

  private static Elements elements(NativeContext context) {
    return context.sessionState(Elements.class, Elements::new);
  }
}
