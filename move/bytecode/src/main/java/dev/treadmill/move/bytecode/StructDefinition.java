package dev.treadmill.move.bytecode;

import java.util.List;

/**
 * The layout of a struct or an enum.
 *
 * @param handle a struct handle
 * @param fields those of a {@link Kind#STRUCT}; else empty
 * @param variants those of an {@link Kind#ENUM}; else empty
 */
public record StructDefinition(int handle, Kind kind, List<Field> fields, List<Variant> variants) {
  public StructDefinition {
    fields = List.copyOf(fields);
    variants = List.copyOf(variants);
    if ((kind != Kind.STRUCT && !fields.isEmpty()) || (kind != Kind.ENUM && !variants.isEmpty())) {
      throw new IllegalArgumentException("Only a struct has fields, and only an enum variants.");
    }
  }

  public static StructDefinition struct(int handle, List<Field> fields) {
    return new StructDefinition(handle, Kind.STRUCT, fields, List.of());
  }

  public static StructDefinition enumeration(int handle, List<Variant> variants) {
    return new StructDefinition(handle, Kind.ENUM, List.of(), variants);
  }

  /** In the order of their codes, which start at 1. */
  public enum Kind {
    NATIVE,
    STRUCT,
    ENUM
  }

  /** {@code name} is an identifier. */
  public record Field(int name, SignatureToken type) {}

  /** {@code name} is an identifier. */
  public record Variant(int name, List<Field> fields) {
    public Variant {
      fields = List.copyOf(fields);
    }
  }

  /** The fields of a struct, or those of every variant of an enum. */
  public List<Field> allFields() {
    return kind == Kind.ENUM
        ? variants.stream().flatMap(variant -> variant.fields().stream()).toList()
        : fields;
  }
}
