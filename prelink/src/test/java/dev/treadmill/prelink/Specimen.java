package dev.treadmill.prelink;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** Has every kind of call site, and lists what each gives. */
public final class Specimen implements Supplier<List<Object>> {
  private record Empty() {}

  private record Mixed(
      boolean a, char b, byte c, short d, int e, long f, float g, double h, String i) {}

  private interface Greeter {
    default Supplier<String> greeting(String name) {
      return () -> mark() + name;
    }

    private String mark() {
      return "hello ";
    }
  }

  private static final class Nested {
    private final long weight;

    private Nested(long weight) {
      this.weight = weight;
    }

    private long weigh(int count) {
      LongFunction<Supplier<Long>> curried = extra -> () -> weight * count + extra;
      return curried.apply(1).get();
    }
  }

  @Override
  public List<Object> get() {
    List<Object> results = new ArrayList<>();
    addLambdas(results);
    addReferences(results);
    addRecords(results);
    return results;
  }

  private static void addLambdas(List<Object> results) {
    long wide = results.size() + (1L << 40);
    double fraction = results.size() + 0.5;
    IntFunction<String> capturing = number -> wide + " " + fraction + " " + number;
    Supplier<String> serializable = (Supplier<String> & Serializable) () -> "kept";
    results.add(capturing.apply(7));
    results.add(serializable instanceof Serializable ? serializable.get() : "lost");
    results.add(new Greeter() {}.greeting("you").get());
    Set<Runnable> constants = new HashSet<>();
    for (int i = 0; i < 2; i++) {
      constants.add(() -> {});
    }
    results.add(constants.size());
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // To give a function what its type rules out.
  private static void addReferences(List<Object> results) {
    Function<Integer, Nested> unboxedAndWidened = Nested::new;
    BiFunction<Nested, Integer, Object> boxed = Nested::weigh;
    IntToLongFunction bound = unboxedAndWidened.apply(3)::weigh;
    ToDoubleFunction<String> widened = String::length;
    ToIntFunction<List<Short>> unboxedResult = Specimen::first;
    IntFunction<long[]> array = long[]::new;
    Consumer<Object> discarding = results::add;
    discarding.accept(boxed.apply(unboxedAndWidened.apply(2), 5));
    results.add(bound.applyAsLong(4));
    results.add(widened.applyAsDouble("four"));
    results.add(unboxedResult.applyAsInt(List.of((short) -3)));
    results.add(Arrays.toString(array.apply(2)));
    try {
      results.add(((ToDoubleFunction) widened).applyAsDouble(4));
    } catch (ClassCastException refused) {
      results.add("refused");
    }
  }

  private static void addRecords(List<Object> results) {
    List<Object> records = new ArrayList<>(List.of(new Empty(), new Empty()));
    for (int odd = 0; odd < 11; odd++) {
      records.add(
          new Mixed(
              odd == 0,
              odd == 1 ? 'x' : 'y',
              (byte) (odd == 2 ? -1 : 1),
              (short) (odd == 3 ? -1 : 1),
              odd == 4 ? -1 : 1,
              odd == 5 ? 1L << 40 : 1,
              odd == 6 ? -0f : 0f,
              odd == 7 ? 1 : Double.NaN,
              odd == 8 ? null : "text"));
    }
    for (Object each : records) {
      results.add(each + " " + each.hashCode() + " " + records.stream().map(each::equals).toList());
    }
  }

  private static <T> T first(List<T> list) {
    return list.get(0);
  }
}
