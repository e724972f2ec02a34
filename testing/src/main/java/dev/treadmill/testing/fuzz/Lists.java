package dev.treadmill.testing.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Lists, mostly short ones.
 *
 * @param usualLength the longest that is made at random
 * @param samples whole lists worth trying, such as the strings in the code
 * @param lengths lengths worth trying, such as the small constants in the code
 */
record Lists(
    Domain element, int usualLength, int maxLength, List<Input> samples, List<Integer> lengths)
    implements Domain {
  private static final int MAX_ABSORBING = 8;

  static Lists upTo(int maxLength, Domain element) {
    return new Lists(element, maxLength, maxLength, List.of(), List.of());
  }

  @Override
  public Input generate(Dice dice) {
    if (!samples.isEmpty() && dice.oneIn(4)) {
      return dice.pick(samples);
    }
    int length =
        !lengths.isEmpty() && dice.oneIn(8)
            ? Math.min(maxLength, dice.pick(lengths) + dice.below(2))
            : dice.below(1 + (dice.oneIn(2) ? Math.min(usualLength, 4) : usualLength));
    return Input.list(Stream.generate(() -> element.generate(dice)).limit(length).toList());
  }

  @Override
  public Input mutate(Input input, Dice dice) {
    List<Input> parts = new ArrayList<>(input.parts());
    int change = dice.below(4);
    if (parts.size() < maxLength && (parts.isEmpty() || change == 0)) {
      parts.add(
          dice.below(parts.size() + 1),
          !parts.isEmpty() && dice.oneIn(3) ? dice.pick(parts) : element.generate(dice));
    } else if (change == 1) {
      parts.remove(dice.below(parts.size()));
    } else {
      int position = dice.below(parts.size());
      parts.set(position, element.mutate(parts.get(position), dice));
    }
    return Input.list(parts);
  }

  @Override
  public Input shrink(Input input, Predicate<Input> fails) {
    Input best = input;
    for (int run = best.parts().size(); run > 0; run /= 2) {
      for (int from = best.parts().size() - run; from >= 0; from -= run) {
        Input shorter = best.without(from, from + run);
        best = fails.test(shorter) ? shorter : best;
      }
    }
    return Variants.shrinkParts(
        absorbingOne(withoutAPair(best, fails), fails), position -> element, fails);
  }

  /** Two elements may undo each other, as a deposit and a withdrawal do, and go only together. */
  private Input withoutAPair(Input input, Predicate<Input> fails) {
    for (int second = Math.min(input.parts().size(), usualLength) - 1; second > 0; second--) {
      for (int first = 0; first < second; first++) {
        Input shorter = input.without(second, second + 1).without(first, first + 1);
        if (fails.test(shorter)) {
          return shorter;
        }
      }
    }
    return input;
  }

  /** One element may do the work of two, given the other's account or the sum of their amounts. */
  private static Input absorbingOne(Input input, Predicate<Input> fails) {
    int size = input.parts().size() > MAX_ABSORBING ? 0 : input.parts().size();
    for (int gone = 0; gone < size; gone++) {
      Input rest = input.without(gone, gone + 1);
      for (int heir = 0; heir < size - 1; heir++) {
        for (Input changed : inheriting(rest.parts().get(heir), input.parts().get(gone))) {
          if (fails.test(rest.withPart(heir, changed))) {
            return rest.withPart(heir, changed);
          }
        }
      }
    }
    return input;
  }

  private static List<Input> inheriting(Input heir, Input gone) {
    List<Input> variations = new ArrayList<>();
    for (int i = 0; i < Math.min(heir.parts().size(), MAX_ABSORBING); i++) {
      for (Input bequest : gone.parts().subList(0, Math.min(gone.parts().size(), MAX_ABSORBING))) {
        variations.add(heir.withPart(i, bequest));
        variations.add(
            heir.withPart(i, Input.of(bequest.number().add(heir.parts().get(i).number()))));
      }
    }
    return variations;
  }

  @Override
  public boolean admits(Input input) {
    return input.number().signum() == 0
        && input.parts().size() <= maxLength
        && input.parts().stream().allMatch(element::admits);
  }
}
