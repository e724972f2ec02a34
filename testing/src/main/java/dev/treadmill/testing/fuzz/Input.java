package dev.treadmill.testing.fuzz;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A generated value: a number, a list of parts, or a variant's number with its fields. */
record Input(BigInteger number, List<Input> parts) {
  static Input of(BigInteger number) {
    return new Input(number, List.of());
  }

  static Input of(long number, List<Input> parts) {
    return new Input(BigInteger.valueOf(number), List.copyOf(parts));
  }

  static Input list(List<Input> parts) {
    return of(0, parts);
  }

  int index() {
    return number.intValue();
  }

  Input withPart(int position, Input part) {
    List<Input> changed = new ArrayList<>(parts);
    changed.set(position, part);
    return new Input(number, List.copyOf(changed));
  }

  /** Without the parts from {@code from} up to, but not including, {@code to}. */
  Input without(int from, int to) {
    List<Input> kept = new ArrayList<>(parts);
    kept.subList(from, to).clear();
    return new Input(number, List.copyOf(kept));
  }

  Stream<BigInteger> leaves() {
    return parts.isEmpty() ? Stream.of(number) : parts.stream().flatMap(Input::leaves);
  }

  Input mapLeaves(UnaryOperator<BigInteger> change) {
    return parts.isEmpty()
        ? of(change.apply(number))
        : new Input(number, parts.stream().map(part -> part.mapLeaves(change)).toList());
  }

  /** Reads what {@link #toString} wrote; empty if the text is anything else. */
  static Optional<Input> parse(String text) {
    Deque<List<Input>> open = new ArrayDeque<>(List.of(new ArrayList<>()));
    for (String token : text.strip().split("\\s+", -1)) {
      if (token.matches("-?[0-9]+")) {
        open.element().add(of(new BigInteger(token)));
      } else if (token.equals("(") && !open.element().isEmpty()) {
        open.push(new ArrayList<>());
      } else if (token.equals(")") && open.size() > 1) {
        List<Input> inside = List.copyOf(open.pop());
        List<Input> around = open.element();
        around.add(new Input(around.remove(around.size() - 1).number(), inside));
      } else {
        return Optional.empty();
      }
    }
    return open.size() == 1 && open.element().size() == 1
        ? Optional.of(open.element().get(0))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return parts.isEmpty()
        ? number.toString()
        : parts.stream().map(Input::toString).collect(joining(" ", number + " ( ", " )"));
  }
}
