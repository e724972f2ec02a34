package dev.treadmill.move.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.Accessor;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.Visibility;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A struct or an enum. */
public final class StructSymbol extends Symbol<Decl.Struct> {
  private @Nullable List<Variant> variants;

  /** A variant of an enum, or the fields of a struct. */
  public record Variant(int index, Name name, boolean positional, List<Field> fields) {
    public @Nullable Field field(String wanted) {
      for (Field field : fields) {
        if (field.name().text().equals(wanted)) {
          return field;
        }
      }
      return null;
    }

    public List<String> fieldNames() {
      return fields.stream().map(field -> field.name().text()).toList();
    }
  }

  /** The type is in terms of the struct's own type parameters. */
  public record Field(int index, Name name, Type type) {}

  StructSymbol(ModuleSymbol module, Decl.Struct declaration) {
    super(module, declaration);
  }

  public boolean isEnum() {
    return declaration().isEnum();
  }

  public AbilitySet abilities() {
    return declaration().abilities();
  }

  public List<Decl.TypeParameter> typeParameters() {
    return declaration().typeParameters();
  }

  public boolean isPhantom(int parameter) {
    return typeParameters().get(parameter).phantom();
  }

  /** A struct has one variant, and a native struct none. */
  public List<Variant> variants() {
    if (variants == null) {
      TypeResolver types = new TypeResolver(module().scope().withTypeParameters(typeParameters()));
      List<Variant> resolved = new ArrayList<>();
      for (Decl.Variant variant : declaration().variants()) {
        List<Field> fields = new ArrayList<>();
        for (Decl.Field field : variant.fields()) {
          fields.add(
              new Field(
                  fields.size(),
                  field.name(),
                  withInheritedAbilities(types.resolve(field.type()))));
        }
        resolved.add(
            new Variant(
                resolved.size(), variant.name(), variant.positional(), List.copyOf(fields)));
      }
      variants = List.copyOf(resolved);
    }
    return variants;
  }

  /** A field of a function type that lists no abilities has those that its owner needs of it. */
  private Type withInheritedAbilities(Type field) {
    if (!(field instanceof Type.Function function) || !function.abilities().isEmpty()) {
      return field;
    }
    return function.withAbilities(abilitiesOfFields());
  }

  AbilitySet abilitiesOfFields() {
    return AbilitySet.of(
        abilities().toList().stream().map(Ability::requirement).toArray(Ability[]::new));
  }

  /**
   * Whether other modules can look inside, as a visibility lets them from Move 2.4 on. In the 2024
   * edition every type is {@code public}, and that shows no more than its name.
   */
  public boolean hasAccessors() {
    return declaration().modifiers().visibility() != Visibility.PRIVATE
        && !declaration().modifiers().isNative()
        && !abilities().has(Ability.KEY)
        && !module().is2024()
        && module().program().language().has(LanguageVersion.V2_4);
  }

  /** The accessor of a variant, of a type that has them. */
  public FunctionSymbol accessor(Accessor kind, int variant) {
    return (FunctionSymbol) requireNonNull(module().member(kind.nameFor(name().text(), variant)));
  }

  /** The variant of an enum called {@code wanted}. */
  public @Nullable Variant variant(String wanted) {
    for (Variant variant : variants()) {
      if (isEnum() && variant.name().text().equals(wanted)) {
        return variant;
      }
    }
    return null;
  }

  /** Whether this is the framework's {@code moduleName::structName}. */
  public boolean is(String moduleName, String structName) {
    return module().isFramework(moduleName) && name().text().equals(structName);
  }
}
