package dev.treadmill.move.compiler.check;

import dev.treadmill.move.bytecode.KnownAttribute;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.compiler.model.ConstantSymbol;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.Member;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.syntax.Attribute;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.typing.Bodies;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.StructTag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Reads, from a module's attributes and constants, the metadata that Aptos keeps beside its code.
 */
public final class Metadata {
  private Metadata() {}

  public static ModuleMetadata of(ModuleSymbol module, Bodies bodies) {
    Diagnostics diagnostics = module.program().diagnostics();
    Map<String, List<KnownAttribute>> structs = new HashMap<>();
    Map<String, List<KnownAttribute>> functions = new HashMap<>();
    for (Member member : module.members(Member.class)) {
      for (Attribute attribute : member.declaration().attributes()) {
        diagnostics.attempt(
            () -> {
              KnownAttribute known =
                  AttributeCheck.isPassedOver(attribute)
                      ? null
                      : member instanceof StructSymbol struct
                          ? ofStruct(struct, attribute)
                          : member instanceof FunctionSymbol ? ofFunction(attribute) : null;
              if (known != null) {
                (member instanceof StructSymbol ? structs : functions)
                    .computeIfAbsent(member.name().text(), name -> new ArrayList<>())
                    .add(known);
              }
            });
      }
    }
    return new ModuleMetadata(errors(module, bodies), structs, functions);
  }

  /** The constants whose names start with {@code E}, by value. */
  private static Map<Long, ModuleMetadata.ErrorDescription> errors(
      ModuleSymbol module, Bodies bodies) {
    Map<Long, ModuleMetadata.ErrorDescription> errors = new HashMap<>();
    List<ConstantSymbol> constants = module.members(ConstantSymbol.class);
    constants.sort(Comparator.comparing(ConstantSymbol::toString));
    for (ConstantSymbol constant : constants) {
      if (constant.name().text().startsWith("E")
          && !module.isFramework("error")
          && bodies.of(constant).orElse(null) instanceof Value.Int code
          && Type.Primitive.U64.holds(code.value())) {
        errors.putIfAbsent(
            code.value().longValue(),
            new ModuleMetadata.ErrorDescription(
                constant.toString(), constant.declaration().doc().strip()));
      }
    }
    return errors;
  }

  private static @Nullable KnownAttribute ofFunction(Attribute attribute) {
    if (attribute.name().equals("view")) {
      return KnownAttribute.view();
    }
    if (!attribute.name().equals("randomness")) {
      return null;
    }
    if (attribute.arguments().isEmpty()) {
      return KnownAttribute.randomness(OptionalLong.empty());
    }
    if (only(attribute, "max_gas") instanceof Expr.Numeral gas
        && Type.Primitive.U64.holds(gas.value())) {
      return KnownAttribute.randomness(OptionalLong.of(gas.value().longValue()));
    }
    throw new Rejection(
        attribute.span(), "expected `#[randomness]` or `#[randomness(max_gas = 1000)]`");
  }

  private static @Nullable KnownAttribute ofStruct(StructSymbol struct, Attribute attribute) {
    return switch (attribute.name()) {
      case "event" -> KnownAttribute.event();
      case "resource_group" -> KnownAttribute.resourceGroup(scope(struct, attribute));
      case "resource_group_member" -> KnownAttribute.resourceGroupMember(group(struct, attribute));
      default -> null;
    };
  }

  private static KnownAttribute.GroupScope scope(StructSymbol group, Attribute attribute) {
    boolean empty =
        !group.isEnum()
            && group.variants().stream().allMatch(variant -> variant.fields().isEmpty());
    if (!empty || !group.abilities().isEmpty() || !group.typeParameters().isEmpty()) {
      throw new Rejection(
          group.name().span(),
          "a resource group is a struct without fields, abilities or type parameters");
    }
    String word =
        only(attribute, "scope") instanceof Expr.Named named ? named.path().toString() : "";
    return KnownAttribute.GroupScope.parse(word)
        .orElseThrow(
            () ->
                new Rejection(
                    attribute.span(),
                    "expected `#[resource_group(scope = ...)]` with `global`, `address` or `module_`"));
  }

  private static StructTag group(StructSymbol member, Attribute attribute) {
    if (!(only(attribute, "group") instanceof Expr.Named named)) {
      throw new Rejection(
          attribute.span(), "expected `#[resource_group_member(group = address::module::Group)]`");
    }
    if (!member.abilities().has(Ability.KEY)) {
      throw new Rejection(
          member.name().span(), "a member of a resource group needs the `key` ability");
    }
    StructSymbol group = member.module().scope().struct(named.path());
    Attribute declaration = Attribute.find(group.declaration().attributes(), "resource_group");
    if (declaration == null || AttributeCheck.isPassedOver(declaration)) {
      throw new Rejection(named.span(), "`" + group + "` is not a `#[resource_group]`");
    }
    if (!scope(group, declaration).admits(group.module().id(), member.module().id())) {
      throw new Rejection(
          Diagnostic.error(named.span(), "this module is outside the scope of `" + group + "`")
              .see(declaration.span(), "declared here"));
    }
    return new StructTag(group.module().id(), group.name().text(), List.of());
  }

  /** The value of an attribute's only argument, if that is called {@code name}. */
  private static @Nullable Expr only(Attribute attribute, String name) {
    Attribute argument = Attribute.find(attribute.arguments(), name);
    return argument == null || attribute.arguments().size() > 1 ? null : argument.value();
  }
}
