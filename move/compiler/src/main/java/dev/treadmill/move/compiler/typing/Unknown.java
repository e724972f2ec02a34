package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.move.AbilitySet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type that is being inferred, with what is known of it so far. */
final class Unknown implements Type.Variable {
  final Span origin;
  @Nullable Type binding;

  /** Whether this is an integer type. */
  boolean integer;

  /** The literal of this type that is hardest to hold; it decides the default. */
  BigInteger extreme = BigInteger.ZERO;

  /** If this is a function type, its signature. Its abilities are settled last. */
  Type.@Nullable Function signature;

  /** The abilities that the uses of a function value need. */
  AbilitySet required = AbilitySet.NONE;

  /** The types of the variables that the lambdas of this type capture. */
  final List<Type> captured = new ArrayList<>();

  /** Whether only expressions that never finish have this type, so that any will do. */
  boolean diverges;

  Unknown(Span origin) {
    this.origin = origin;
  }

  /** The abilities that the values of this function type must have, as far as is known. */
  AbilitySet abilitiesNeeded() {
    Type.Function function = Unifier.signatureOf(this);
    return head() instanceof Unknown open
        ? open.required
        : function == null ? AbilitySet.NONE : function.abilities();
  }

  @Override
  public Type head() {
    if (binding == null) {
      return this;
    }
    binding = binding.head();
    return binding;
  }

  @Override
  public Type substitute(List<Type> arguments) {
    return binding == null ? this : head().substitute(arguments);
  }

  @Override
  public AbilitySet abilities() {
    return binding == null ? AbilitySet.ALL : head().abilities();
  }

  @Override
  public String toString() {
    if (binding != null) {
      return binding.toString();
    }
    return signature != null ? signature.toString() : integer ? "integer" : "_";
  }
}
