package dev.treadmill.move.bytecode;

import java.util.List;

/** The tables that only a module has: what it defines, and the handles into its own types. */
public record Definitions(
    List<StructDefinition> structs,
    List<Instantiation> structInstantiations,
    List<FunctionDefinition> functions,
    List<FieldHandle> fieldHandles,
    List<Instantiation> fieldInstantiations,
    List<ModuleHandle> friends,
    List<VariantFieldHandle> variantFieldHandles,
    List<Instantiation> variantFieldInstantiations,
    List<VariantHandle> variantHandles,
    List<Instantiation> variantInstantiations) {
  static final Definitions NONE =
      new Definitions(
          List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(),
          List.of(), List.of());

  public Definitions {
    structs = List.copyOf(structs);
    structInstantiations = List.copyOf(structInstantiations);
    functions = List.copyOf(functions);
    fieldHandles = List.copyOf(fieldHandles);
    fieldInstantiations = List.copyOf(fieldInstantiations);
    friends = List.copyOf(friends);
    variantFieldHandles = List.copyOf(variantFieldHandles);
    variantFieldInstantiations = List.copyOf(variantFieldInstantiations);
    variantHandles = List.copyOf(variantHandles);
    variantInstantiations = List.copyOf(variantInstantiations);
  }
}
