package dev.treadmill.move.compiler.model;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A type, with its names resolved. */
public sealed interface Type {
  /**
   * Each line of a program can double a type, so a short one could otherwise take years to check.
   */
  int MAX_PARTS = 4_096;

  /** This type, or what it has been inferred to be. The types inside it may still be variables. */
  default Type head() {
    return this;
  }

  /** The types directly inside this one. */
  default List<Type> parts() {
    return List.of();
  }

  /**
   * This type with inferred variables replaced by their types, and type parameters by {@code
   * arguments} unless there are none.
   */
  default Type substitute(List<Type> arguments) {
    return this;
  }

  AbilitySet abilities();

  /** Whether this type has more parts than any program has use for. It counts no further. */
  default boolean isOversized() {
    Deque<Type> pending = new ArrayDeque<>(List.of(this));
    for (int seen = 0; seen < MAX_PARTS && !pending.isEmpty(); seen++) {
      pending.addAll(pending.pop().head().parts());
    }
    return !pending.isEmpty();
  }

  default Type resolved() {
    return substitute(List.of());
  }

  default boolean has(Ability ability) {
    return abilities().has(ability);
  }

  /** What a reference points to; any other type itself. */
  default Type referent() {
    return head() instanceof Reference reference ? reference.target().head() : head();
  }

  /** The values that an expression of this type yields: a tuple's elements, or just the one. */
  default List<Type> flatten() {
    return head() instanceof Tuple tuple ? tuple.elements() : List.of(this);
  }

  default boolean isMutableReference() {
    return head() instanceof Reference reference && reference.mutable();
  }

  static List<Type> substitute(List<Type> types, List<Type> arguments) {
    List<Type> substituted = new ArrayList<>(types.size());
    for (Type type : types) {
      substituted.add(type.substitute(arguments));
    }
    return List.copyOf(substituted);
  }

  private static String list(List<Type> types) {
    return types.stream().map(Type::toString).collect(joining(", "));
  }

  /** A type without parts. */
  enum Primitive implements Type {
    BOOL,
    U8,
    U16,
    U32,
    U64,
    U128,
    U256,
    I8,
    I16,
    I32,
    I64,
    I128,
    I256,
    ADDRESS,
    SIGNER;

    private final String keyword = name().toLowerCase(Locale.ROOT);
    private final SignatureToken.Primitive token = SignatureToken.Primitive.valueOf(name());

    public static @Nullable Primitive named(String keyword) {
      for (Primitive primitive : Primitive.values()) {
        if (primitive.keyword.equals(keyword)) {
          return primitive;
        }
      }
      return null;
    }

    public SignatureToken.Primitive token() {
      return token;
    }

    public boolean isInteger() {
      return token.isInteger();
    }

    public boolean isSigned() {
      return token.isSigned();
    }

    public int bits() {
      return token.bits();
    }

    public BigInteger min() {
      return isSigned() ? BigInteger.ONE.shiftLeft(bits() - 1).negate() : BigInteger.ZERO;
    }

    public BigInteger max() {
      return BigInteger.ONE.shiftLeft(isSigned() ? bits() - 1 : bits()).subtract(BigInteger.ONE);
    }

    public boolean holds(BigInteger value) {
      return isSigned()
          ? value.bitLength() < bits()
          : value.signum() >= 0 && value.bitLength() <= bits();
    }

    @Override
    public AbilitySet abilities() {
      return this == SIGNER ? AbilitySet.SIGNER : AbilitySet.PRIMITIVE;
    }

    @Override
    public String toString() {
      return keyword;
    }
  }

  record Vector(Type element) implements Type {
    @Override
    public List<Type> parts() {
      return List.of(element);
    }

    @Override
    public Type substitute(List<Type> arguments) {
      return new Vector(element.substitute(arguments));
    }

    @Override
    public AbilitySet abilities() {
      return AbilitySet.PRIMITIVE.intersect(element.abilities());
    }

    @Override
    public String toString() {
      return "vector<" + element + ">";
    }
  }

  /** A struct or an enum. */
  record Struct(StructSymbol symbol, List<Type> arguments) implements Type {
    @Override
    public List<Type> parts() {
      return arguments;
    }

    @Override
    public Struct substitute(List<Type> outer) {
      return arguments.isEmpty() ? this : new Struct(symbol, Type.substitute(arguments, outer));
    }

    @Override
    public AbilitySet abilities() {
      AbilitySet abilities = symbol.abilities();
      for (int i = 0; i < arguments.size(); i++) {
        if (!symbol.isPhantom(i)) {
          abilities = abilities.holding(arguments.get(i).abilities());
        }
      }
      return abilities;
    }

    public Type typeOf(StructSymbol.Field field) {
      return field.type().substitute(arguments);
    }

    /** The function type that this struct merely wraps, and in place of which it may stand. */
    public @Nullable Function wrappedFunction() {
      if (symbol.isEnum() || symbol.variants().isEmpty()) {
        return null;
      }
      StructSymbol.Variant layout = symbol.variants().get(0);
      boolean single = layout.positional() && layout.fields().size() == 1;
      return single && layout.fields().get(0).type() instanceof Function function
          ? function.substitute(arguments)
          : null;
    }

    @Override
    public String toString() {
      return symbol + (arguments.isEmpty() ? "" : "<" + list(arguments) + ">");
    }
  }

  record Reference(boolean mutable, Type target) implements Type {
    @Override
    public List<Type> parts() {
      return List.of(target);
    }

    @Override
    public Type substitute(List<Type> arguments) {
      return new Reference(mutable, target.substitute(arguments));
    }

    @Override
    public AbilitySet abilities() {
      return AbilitySet.REFERENCE;
    }

    @Override
    public String toString() {
      return (mutable ? "&mut " : "&") + target;
    }
  }

  /** A type parameter of the enclosing declaration; its abilities are its constraints. */
  record Parameter(int index, String name, AbilitySet abilities) implements Type {
    @Override
    public Type substitute(List<Type> arguments) {
      return arguments.isEmpty() ? this : arguments.get(index);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  record Function(List<Type> parameters, Type result, AbilitySet abilities) implements Type {
    @Override
    public List<Type> parts() {
      List<Type> parts = new ArrayList<>(parameters);
      parts.add(result);
      return parts;
    }

    @Override
    public Function substitute(List<Type> arguments) {
      return new Function(
          Type.substitute(parameters, arguments), result.substitute(arguments), abilities);
    }

    public Function withAbilities(AbilitySet others) {
      return new Function(parameters, result, others);
    }

    @Override
    public String toString() {
      return "|"
          + list(parameters)
          + "|"
          + (result.flatten().isEmpty() ? "" : result)
          + (abilities.isEmpty() ? "" : " has " + abilities);
    }
  }

  /** No value, or several. Only an expression has such a type; no variable or field does. */
  record Tuple(List<Type> elements) implements Type {
    public static final Tuple UNIT = new Tuple(List.of());

    @Override
    public List<Type> parts() {
      return elements;
    }

    @Override
    public Type substitute(List<Type> arguments) {
      return elements.isEmpty() ? this : new Tuple(Type.substitute(elements, arguments));
    }

    @Override
    public AbilitySet abilities() {
      return AbilitySet.NONE;
    }

    @Override
    public String toString() {
      return "(" + list(elements) + ")";
    }
  }

  /** A type that inference finds. */
  non-sealed interface Variable extends Type {}

  /** The type of what has been reported as wrong. It fits anywhere, so one fault is one error. */
  enum Invalid implements Type {
    TYPE;

    @Override
    public AbilitySet abilities() {
      return AbilitySet.ALL;
    }

    @Override
    public String toString() {
      return "_";
    }
  }
}
