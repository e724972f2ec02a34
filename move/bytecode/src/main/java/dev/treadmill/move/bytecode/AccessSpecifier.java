package dev.treadmill.move.bytecode;

import java.util.OptionalInt;

/** A {@code reads} or {@code writes} clause, which bounds the resources a function may touch. */
public record AccessSpecifier(
    boolean writes, boolean negated, Resources resources, Addresses addresses) {
  /** The types that the clause covers. */
  public sealed interface Resources {}

  public record AnyResource() implements Resources {}

  public record DeclaredAt(int address) implements Resources {}

  public record DeclaredIn(int moduleHandle) implements Resources {}

  public record Resource(int structHandle) implements Resources {}

  public record ResourceInstance(int structHandle, int signature) implements Resources {}

  /** The accounts that the clause covers. */
  public sealed interface Addresses {}

  public record AnyAddress() implements Addresses {}

  public record Literal(int address) implements Addresses {}

  /** The address in a parameter, or what a function instantiation derives from it. */
  public record Parameter(int local, OptionalInt functionInstantiation) implements Addresses {}
}
