package dev.treadmill.testing.fuzz;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One of several tuples: an enum's variants, a struct's one, or the functions that a step may call.
 */
record Variants(List<List<Domain>> fields) implements Domain {
  @Override
  public Input generate(Dice dice) {
    return generate(dice.below(fields.size()), dice);
  }

  Input generate(int variant, Dice dice) {
    return Input.of(
        variant, fields.get(variant).stream().map(field -> field.generate(dice)).toList());
  }

  @Override
  public Input mutate(Input input, Dice dice) {
    if (input.parts().isEmpty() || dice.oneIn(8)) {
      return generate(dice);
    }
    int position = dice.below(input.parts().size());
    return input.withPart(
        position,
        fields.get(input.index()).get(position).mutate(input.parts().get(position), dice));
  }

  @Override
  public Input shrink(Input input, Predicate<Input> fails) {
    return shrinkParts(input, fields.get(input.index())::get, fails);
  }

  static Input shrinkParts(Input input, IntFunction<Domain> domains, Predicate<Input> fails) {
    Input best = input;
    for (int i = 0; i < input.parts().size(); i++) {
      Input whole = best;
      int position = i;
      best =
          whole.withPart(
              i,
              domains
                  .apply(i)
                  .shrink(
                      whole.parts().get(i), part -> fails.test(whole.withPart(position, part))));
    }
    return best;
  }

  @Override
  public boolean admits(Input input) {
    if (!new Picks(fields.size(), fields.size()).admits(Input.of(input.number()))) {
      return false;
    }
    List<Domain> domains = fields.get(input.index());
    return domains.size() == input.parts().size()
        && IntStream.range(0, domains.size())
            .allMatch(i -> domains.get(i).admits(input.parts().get(i)));
  }
}
