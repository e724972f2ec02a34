package dev.treadmill.move.bytecode;

import java.util.List;

/** The field that the given variants of the definition {@code owner} all have at one position. */
public record VariantFieldHandle(int owner, List<Integer> variants, int field) {
  public VariantFieldHandle {
    variants = List.copyOf(variants);
  }
}
