package dev.treadmill.move.compiler.check;

import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.TypeRules;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Visibility;
import dev.treadmill.types.move.Ability;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks the declaration of a struct or an enum, throwing a {@link Rejection} at the first fault.
 */
final class StructCheck {
  private StructCheck() {}

  static void run(StructSymbol struct) {
    Decl.Struct declaration = struct.declaration();
    DeclarationCheck.checkCapitalized(struct.name(), "type");
    DeclarationCheck.checkDistinct(
        struct.typeParameters().stream().map(Decl.TypeParameter::name), "type parameter");
    DeclarationCheck.checkDistinct(
        declaration.variants().stream().map(Decl.Variant::name), "variant");
    if (struct.isEnum() && declaration.variants().isEmpty()) {
      throw new Rejection(struct.name().span(), "an enum needs at least one variant");
    }
    for (StructSymbol.Variant variant : struct.variants()) {
      DeclarationCheck.checkCapitalized(variant.name(), "variant");
      DeclarationCheck.checkDistinct(
          variant.fields().stream().map(StructSymbol.Field::name), "field");
      variant.fields().forEach(field -> field(struct, field));
    }
    modifiers(struct);
  }

  private static void modifiers(StructSymbol struct) {
    Decl.Modifiers modifiers = struct.declaration().modifiers();
    Span keyword = struct.declaration().keyword();
    if (modifiers.isEntry() || modifiers.isInline()) {
      throw new Rejection(keyword, "only a function can be `entry` or `inline`");
    }
    if (struct.module().is2024() && modifiers.visibility() != Visibility.PUBLIC) {
      throw new Rejection(
          Diagnostic.error(keyword, "the 2024 edition wants every type declared `public`")
              .hint("write `public " + keyword.text() + " " + struct.name() + "`"));
    }
    if (!struct.module().is2024() && modifiers.visibilitySpan() != null && !struct.hasAccessors()) {
      String cause =
          modifiers.isNative()
              ? "on a native type"
              : struct.abilities().has(Ability.KEY)
                  ? "on a type with `key`, and Aptos's compiler refuses it"
                  : "before language version 2.4";
      struct
          .module()
          .warn(
              Diagnostic.warning(
                  modifiers.visibilitySpan(), "a visibility has no effect " + cause));
    }
  }

  private static void field(StructSymbol struct, StructSymbol.Field field) {
    Span span = field.name().span();
    TypeRules.checkPlain(field.type(), span, "a field");
    checkPhantoms(struct, field.type(), span);
    if (contains(field.type(), struct, new HashSet<>())) {
      throw new Rejection(
          span, "`" + struct.name() + "` contains itself through this field, which no type may");
    }
    // The abilities of a generic type hold only for arguments that have them too.
    List<Type> able = Collections.nCopies(struct.typeParameters().size(), Type.Invalid.TYPE);
    for (Ability ability : struct.abilities().toList()) {
      if (!field.type().substitute(able).has(ability.requirement())) {
        Diagnostic error =
            Diagnostic.error(
                span,
                "`"
                    + struct.name()
                    + "` has `"
                    + ability.keyword()
                    + "`, so its fields need `"
                    + ability.requirement().keyword()
                    + "`, which `"
                    + field.type()
                    + "` lacks");
        throw new Rejection(
            TypeRules.explain(error, field.type().substitute(able), ability.requirement()));
      }
    }
  }

  private static void checkPhantoms(StructSymbol owner, Type type, Span span) {
    if (type instanceof Type.Parameter parameter && owner.isPhantom(parameter.index())) {
      throw new Rejection(
          span,
          "`"
              + parameter
              + "` is phantom, so it can only be the argument for another phantom parameter");
    }
    for (int i = 0; i < type.parts().size(); i++) {
      if (!(type instanceof Type.Struct struct && struct.symbol().isPhantom(i))) {
        checkPhantoms(owner, type.parts().get(i), span);
      }
    }
  }

  private static boolean contains(Type type, StructSymbol wanted, Set<StructSymbol> seen) {
    List<Type> inside = new ArrayList<>(type.parts());
    if (type instanceof Type.Struct struct && struct.symbol().module().equals(wanted.module())) {
      if (struct.symbol().equals(wanted)) {
        return true;
      }
      if (seen.add(struct.symbol())) {
        struct
            .symbol()
            .variants()
            .forEach(variant -> variant.fields().forEach(field -> inside.add(field.type())));
      }
    }
    return inside.stream().anyMatch(part -> contains(part, wanted, seen));
  }
}
