package dev.treadmill.types.move;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A set of abilities, held as the bits that bytecode uses. */
public record AbilitySet(int bits) {
  public static final AbilitySet NONE = new AbilitySet(0);
  public static final AbilitySet ALL = new AbilitySet(0xf);
  public static final AbilitySet PRIMITIVE = of(Ability.COPY, Ability.DROP, Ability.STORE);
  public static final AbilitySet REFERENCE = of(Ability.COPY, Ability.DROP);
  public static final AbilitySet SIGNER = of(Ability.DROP);

  public AbilitySet {
    if (!isValid(bits)) {
      throw new IllegalArgumentException(bits + " is not a set of abilities.");
    }
  }

  public static boolean isValid(int bits) {
    return (bits & ~0xf) == 0;
  }

  public static AbilitySet of(Ability... abilities) {
    int bits = 0;
    for (Ability ability : abilities) {
      bits |= ability.bit();
    }
    return new AbilitySet(bits);
  }

  public boolean has(Ability ability) {
    return (bits & ability.bit()) != 0;
  }

  public boolean containsAll(AbilitySet other) {
    return (other.bits & ~bits) == 0;
  }

  public boolean isEmpty() {
    return bits == 0;
  }

  public AbilitySet with(Ability ability) {
    return new AbilitySet(bits | ability.bit());
  }

  public AbilitySet union(AbilitySet other) {
    return new AbilitySet(bits | other.bits);
  }

  public AbilitySet intersect(AbilitySet other) {
    return new AbilitySet(bits & other.bits);
  }

  public AbilitySet minus(AbilitySet other) {
    return new AbilitySet(bits & ~other.bits);
  }

  /** What is left of a generic type's abilities once it holds an argument with the given ones. */
  public AbilitySet holding(AbilitySet argument) {
    int key = argument.has(Ability.STORE) ? Ability.KEY.bit() : 0;
    return new AbilitySet(bits & ((argument.bits & PRIMITIVE.bits) | key));
  }

  public List<Ability> toList() {
    return Arrays.stream(Ability.values()).filter(this::has).toList();
  }

  /** As in a constraint: {@code copy + drop}. */
  @Override
  public String toString() {
    return toList().stream().map(Ability::keyword).collect(Collectors.joining(" + "));
  }
}
