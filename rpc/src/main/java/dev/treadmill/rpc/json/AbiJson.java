package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.StatusException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Bytecode with the interface that it offers. */
public final class AbiJson {
  private final CompiledUnit unit;

  private AbiJson(CompiledUnit unit) {
    this.unit = unit;
  }

  public static ObjectNode module(Bytes bytecode) {
    CompiledModule module = CompiledModule.readTrusted(bytecode.unwrap());
    return Json.object()
        .put("bytecode", bytecode.toString())
        .set("abi", new AbiJson(module).describe(module));
  }

  /** A script is committed even when it is malformed, and then has no ABI. */
  static ObjectNode script(Bytes bytecode) {
    ObjectNode json = Json.object().put("bytecode", bytecode.toString());
    try {
      CompiledScript script = CompiledScript.read(bytecode.unwrap());
      ObjectNode main =
          Json.object()
              .put("name", "main")
              .put("visibility", "public")
              .put("is_entry", true)
              .put("is_view", false);
      new AbiJson(script)
          .putSignature(
              main, script.typeParameters(), script.signature(script.parameters()), List.of());
      return json.set("abi", main);
    } catch (StatusException malformed) {
      return json;
    }
  }

  private ObjectNode describe(CompiledModule module) {
    ModuleMetadata metadata = ModuleMetadata.of(module);
    ObjectNode abi =
        Json.object()
            .put("address", Names.of(module.id().address()))
            .put("name", module.id().name());
    abi.set("friends", Json.array(module.friends(), friend -> Json.text(Names.of(friend))));
    ArrayNode functions = abi.putArray("exposed_functions");
    for (FunctionDefinition function : module.definitions().functions()) {
      boolean view = metadata.isView(module.name(function));
      if (function.visibility() != Visibility.PRIVATE || function.entry() || view) {
        functions.add(function(function, view));
      }
    }
    return abi.set(
        "structs", Json.array(module.definitions().structs(), struct -> struct(struct, metadata)));
  }

  private ObjectNode function(FunctionDefinition function, boolean view) {
    FunctionHandle handle = unit.functionHandle(function.handle());
    ObjectNode json =
        Json.object()
            .put("name", unit.identifier(handle.name()))
            .put("visibility", function.visibility().name().toLowerCase(Locale.ROOT))
            .put("is_entry", function.entry())
            .put("is_view", view);
    putSignature(
        json,
        handle.typeParameters(),
        unit.signature(handle.parameters()),
        unit.signature(handle.results()));
    return json;
  }

  private void putSignature(
      ObjectNode json,
      List<AbilitySet> generics,
      List<SignatureToken> parameters,
      List<SignatureToken> results) {
    json.set("generic_type_params", Json.array(generics, AbiJson::constraints));
    json.set("params", Json.array(parameters, type -> Json.text(name(type))));
    json.set("return", Json.array(results, type -> Json.text(name(type))));
  }

  private ObjectNode struct(StructDefinition struct, ModuleMetadata metadata) {
    StructHandle handle = unit.structHandle(struct.handle());
    String name = unit.identifier(handle.name());
    ObjectNode json =
        Json.object()
            .put("name", name)
            .put("is_native", struct.kind() == StructDefinition.Kind.NATIVE)
            .put("is_event", metadata.isEvent(name))
            .put("is_enum", struct.kind() == StructDefinition.Kind.ENUM);
    json.set("abilities", abilities(handle.abilities()));
    json.set(
        "generic_type_params",
        Json.array(
            handle.typeParameters(),
            each -> constraints(each.constraints()).put("is_phantom", each.phantom())));
    return json.set(
        "fields",
        Json.array(
            struct.fields(),
            field ->
                Json.object()
                    .put("name", unit.identifier(field.name()))
                    .put("type", name(field.type()))));
  }

  private String name(SignatureToken type) {
    if (type instanceof SignatureToken.Vector vector) {
      return "vector<" + name(vector.element()) + ">";
    }
    if (type instanceof SignatureToken.Reference reference) {
      return (reference.mutable() ? "&mut " : "&") + name(reference.target());
    }
    if (type instanceof SignatureToken.TypeParameter parameter) {
      return "T" + parameter.index();
    }
    if (type instanceof SignatureToken.FunctionType function) {
      return "|" + names(function.parameters(), ",") + "|" + names(function.results(), ",");
    }
    if (type instanceof SignatureToken.Struct struct) {
      StructHandle handle = unit.structHandle(struct.handle());
      String base =
          Names.of(unit.moduleId(handle.module())) + "::" + unit.identifier(handle.name());
      return struct.arguments().isEmpty()
          ? base
          : base + "<" + names(struct.arguments(), ", ") + ">";
    }
    return ((SignatureToken.Primitive) type).name().toLowerCase(Locale.ROOT);
  }

  private String names(List<SignatureToken> types, String separator) {
    return types.stream().map(this::name).collect(Collectors.joining(separator));
  }

  private static ObjectNode constraints(AbilitySet abilities) {
    return Json.object().set("constraints", abilities(abilities));
  }

  private static ArrayNode abilities(AbilitySet abilities) {
    return Json.array(abilities.toList(), ability -> Json.text(ability.keyword()));
  }
}
