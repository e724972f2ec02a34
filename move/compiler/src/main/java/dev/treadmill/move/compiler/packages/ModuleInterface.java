package dev.treadmill.move.compiler.packages;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.bytecode.Accessor;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.ModuleId;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Writes, as Move source, what other modules can use of a compiled one. */
record ModuleInterface(CompiledModule module) {
  String source() {
    StringBuilder out = new StringBuilder("module " + nameOf(module.id()) + " {\n");
    module.friends().forEach(friend -> out.append("    friend " + nameOf(friend) + ";\n"));
    for (StructDefinition struct : module.definitions().structs()) {
      out.append("    " + struct(struct) + "\n");
    }
    for (FunctionDefinition function : module.definitions().functions()) {
      String name = module.name(function);
      if (function.visibility() != Visibility.PRIVATE
          && !name.contains("$")
          && Accessor.named(name).isEmpty()) {
        out.append("    " + function(function) + "\n");
      }
    }
    return out.append("}\n").toString();
  }

  private String struct(StructDefinition struct) {
    StructHandle handle = module.structHandle(struct.handle());
    String name = module.name(struct);
    String head =
        name
            + angled(
                numbered(
                    handle.typeParameters(),
                    (i, parameter) ->
                        (parameter.phantom() ? "phantom " : "")
                            + typeParameter(i, parameter.constraints())));
    String has = abilities(" has ", handle.abilities(), ", ");
    FunctionDefinition constructor = module.function(Accessor.PACK.nameFor(name, 0)).orElse(null);
    if (constructor == null || constructor.visibility() == Visibility.PRIVATE) {
      String group =
          ModuleMetadata.of(module)
              .groupScope(name)
              .map(scope -> "#[resource_group(scope = " + scope.word() + ")] ")
              .orElse("");
      return group + "native struct " + head + has + ";";
    }
    if (struct.kind() == StructDefinition.Kind.ENUM) {
      return visibility(constructor)
          + " enum "
          + head
          + has
          + " { "
          + numbered(
              struct.variants(),
              (i, variant) -> module.identifier(variant.name()) + fields(variant.fields()))
          + " }";
    }
    boolean empty =
        module.signature(module.functionHandle(constructor.handle()).parameters()).isEmpty();
    String fields = fields(empty ? List.of() : struct.fields());
    return visibility(constructor)
        + " struct "
        + head
        + (fields.startsWith("(") ? fields + has + ";" : has + fields);
  }

  private String fields(List<StructDefinition.Field> fields) {
    boolean positional = !fields.isEmpty() && module.identifier(fields.get(0).name()).equals("_0");
    return positional
        ? "(" + numbered(fields, (i, field) -> type(field.type())) + ")"
        : " { "
            + numbered(
                fields, (i, field) -> module.identifier(field.name()) + ": " + type(field.type()))
            + " }";
  }

  /**
   * Bytecode has no names for parameters. The first is {@code self}, so that methods still work.
   */
  private String function(FunctionDefinition function) {
    FunctionHandle handle = module.functionHandle(function.handle());
    return "%s native fun %s%s(%s): (%s);"
        .formatted(
            visibility(function),
            module.name(function),
            angled(numbered(handle.typeParameters(), ModuleInterface::typeParameter)),
            numbered(
                module.signature(handle.parameters()),
                (i, type) -> (i == 0 ? "self" : "arg" + i) + ": " + type(type)),
            types(module.signature(handle.results())));
  }

  private String type(SignatureToken token) {
    if (token instanceof SignatureToken.Primitive primitive) {
      return primitive.name().toLowerCase(Locale.ROOT);
    }
    if (token instanceof SignatureToken.Vector vector) {
      return "vector<" + type(vector.element()) + ">";
    }
    if (token instanceof SignatureToken.Reference reference) {
      return (reference.mutable() ? "&mut " : "&") + type(reference.target());
    }
    if (token instanceof SignatureToken.Struct struct) {
      StructHandle handle = module.structHandle(struct.handle());
      return nameOf(module.moduleId(handle.module()))
          + "::"
          + module.identifier(handle.name())
          + angled(types(struct.arguments()));
    }
    if (token instanceof SignatureToken.FunctionType function) {
      return "(|%s|(%s)%s)"
          .formatted(
              types(function.parameters()),
              types(function.results()),
              abilities(" has ", function.abilities(), " + "));
    }
    return "T" + ((SignatureToken.TypeParameter) token).index();
  }

  private String types(List<SignatureToken> tokens) {
    return numbered(tokens, (i, token) -> type(token));
  }

  private static String typeParameter(int index, AbilitySet constraints) {
    return "T" + index + abilities(": ", constraints, " + ");
  }

  private static String abilities(String prefix, AbilitySet abilities, String separator) {
    return abilities.isEmpty()
        ? ""
        : abilities.toList().stream().map(Ability::keyword).collect(joining(separator, prefix, ""));
  }

  private static String visibility(FunctionDefinition function) {
    return function.visibility() == Visibility.PUBLIC ? "public" : "public(friend)";
  }

  private static String nameOf(ModuleId id) {
    return id.address().toShortString() + "::" + id.name();
  }

  private static String angled(String list) {
    return list.isEmpty() ? "" : "<" + list + ">";
  }

  private static <T> String numbered(List<T> items, BiFunction<Integer, T, String> text) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> text.apply(i, items.get(i)))
        .collect(joining(", "));
  }
}
