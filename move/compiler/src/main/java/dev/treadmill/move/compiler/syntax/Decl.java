package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.move.AbilitySet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declaration as written. */
public sealed interface Decl {
  List<Attribute> attributes();

  default boolean has(String attribute) {
    return Attribute.find(attributes(), attribute) != null;
  }

  /** A module, or without an address a script, which is named after its function. */
  record ModuleDecl(
      List<Attribute> attributes, @Nullable Name address, Name name, List<Decl> members)
      implements Decl {}

  /** A declaration of a member of a module. */
  sealed interface Named extends Decl {
    Name name();
  }

  /** A declaration that brings names into scope. */
  sealed interface Use extends Decl {}

  /** One name of a {@code use}: a module, or a member of it. */
  record Import(
      List<Attribute> attributes, Name address, Name module, @Nullable Name member, Name alias)
      implements Use {}

  /** {@code use fun function as Type.method}. */
  record UseFun(
      List<Attribute> attributes, boolean isPublic, NamePath function, NamePath type, Name method)
      implements Use {}

  record Friend(List<Attribute> attributes, Span span, NamePath module) implements Decl {}

  record Constant(List<Attribute> attributes, String doc, Name name, TypeExpr type, Expr value)
      implements Named {}

  /** A struct or an enum. A struct has one variant, which bears its name; a native one has none. */
  record Struct(
      List<Attribute> attributes,
      Modifiers modifiers,
      Span keyword,
      boolean isEnum,
      Name name,
      List<TypeParameter> typeParameters,
      AbilitySet abilities,
      List<Variant> variants)
      implements Named {}

  /** A function; only a native one has no body. */
  record Function(
      List<Attribute> attributes,
      Modifiers modifiers,
      Name name,
      List<TypeParameter> typeParameters,
      List<Parameter> parameters,
      @Nullable TypeExpr result,
      List<NamePath> acquires,
      @Nullable Expr body)
      implements Named {}

  /** The words before {@code fun} or {@code struct}. */
  record Modifiers(
      Visibility visibility,
      @Nullable Span visibilitySpan,
      boolean isEntry,
      boolean isNative,
      boolean isInline) {}

  record TypeParameter(Name name, boolean phantom, AbilitySet constraints) {}

  record Parameter(Name name, boolean mutable, TypeExpr type) {}

  /** Positional fields are named {@code 0}, {@code 1} and so on. */
  record Variant(Name name, boolean positional, List<Field> fields) {}

  record Field(Name name, TypeExpr type) {}
}
