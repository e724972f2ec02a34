package dev.treadmill.move.vm.loader;

import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.List;

/** A struct or an enum before it is given type arguments. There is one for each in a linkage. */
public final class StructDeclaration {
  public final LoadedUnit module;
  public final String name;
  private final StructDefinition definition;
  private final StructHandle handle;
  private final Linkage linkage;

  StructDeclaration(Linkage linkage, LoadedUnit module, StructDefinition definition) {
    this.linkage = linkage;
    this.module = module;
    this.definition = definition;
    this.handle = module.code.structHandle(definition.handle());
    this.name = module.code.identifier(handle.name());
  }

  boolean isEnum() {
    return definition.kind() == StructDefinition.Kind.ENUM;
  }

  int nameBytes() {
    return Address.LENGTH + module.id.name().length() + name.length();
  }

  public List<AbilitySet> constraints() {
    return handle.constraints();
  }

  AbilitySet abilities(List<MoveType> arguments) {
    if (arguments.size() != handle.typeParameters().size()) {
      throw new StatusException(
          StatusCode.NUMBER_OF_TYPE_ARGUMENTS_MISMATCH,
          "%s::%s takes %d type arguments, not %d."
              .formatted(module.id, name, handle.typeParameters().size(), arguments.size()));
    }
    AbilitySet abilities = handle.abilities();
    for (int i = 0; i < arguments.size(); i++) {
      if (!handle.typeParameters().get(i).phantom()) {
        abilities = abilities.holding(arguments.get(i).abilities());
      }
    }
    return abilities;
  }

  /** Needs no source of modules: the linkage loaded all that the fields mention beforehand. */
  List<MoveType.Variant> instantiate(List<MoveType> arguments) {
    if (definition.kind() == StructDefinition.Kind.NATIVE) {
      throw new StatusException(
          StatusCode.MISSING_DEPENDENCY,
          module.id + "::" + name + " is native, and has no layout.");
    }
    if (!isEnum()) {
      return List.of(new MoveType.Variant(name, fields(definition.fields(), arguments)));
    }
    List<MoveType.Variant> variants = new ArrayList<>();
    for (StructDefinition.Variant variant : definition.variants()) {
      variants.add(
          new MoveType.Variant(
              module.code.identifier(variant.name()), fields(variant.fields(), arguments)));
    }
    return List.copyOf(variants);
  }

  private List<MoveType.Field> fields(
      List<StructDefinition.Field> declared, List<MoveType> arguments) {
    TypeResolver resolver = new TypeResolver(linkage, ModuleSource.NONE, module, arguments);
    List<MoveType.Field> fields = new ArrayList<>();
    for (StructDefinition.Field field : declared) {
      fields.add(
          new MoveType.Field(
              module.code.identifier(field.name()), resolver.resolve(field.type()).checkLimits()));
    }
    return List.copyOf(fields);
  }
}
