package dev.treadmill.move.compiler.check;

import dev.treadmill.move.compiler.model.ConstantSymbol;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.TypeRules;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Attribute;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.Visibility;
import dev.treadmill.move.compiler.typing.IndexFunctions;
import dev.treadmill.move.compiler.typing.Methods;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Checks what a module or script declares, without looking into any body. */
public final class DeclarationCheck {
  private static final Set<String> RESERVED_FUNCTION_NAMES =
      Set.of(
          "move_to",
          "move_from",
          "borrow_global",
          "borrow_global_mut",
          "exists",
          "freeze",
          "assert");

  private final ModuleSymbol module;
  private final Diagnostics diagnostics;

  private DeclarationCheck(ModuleSymbol module) {
    this.module = module;
    this.diagnostics = module.program().diagnostics();
  }

  public static void run(ModuleSymbol module) {
    DeclarationCheck check = new DeclarationCheck(module);
    Name name = module.declaration().name();
    if (!module.isScript() && (name.text().equals("Self") || name.text().startsWith("_"))) {
      check.diagnostics.error(name.span(), "`" + name + "` cannot be the name of a module");
    }
    check.each(module.declarations(Decl.Use.class), use -> Methods.check(use, module.scope()));
    check.each(module.declarations(Decl.Friend.class), check::friend);
    check.each(
        module.members(ConstantSymbol.class),
        constant -> checkCapitalized(constant.name(), "constant"));
    check.each(module.members(StructSymbol.class), StructCheck::run);
    check.each(module.members(FunctionSymbol.class), check::function);
  }

  private <T> void each(List<T> declarations, Consumer<T> check) {
    for (T declaration : declarations) {
      diagnostics.attempt(() -> check.accept(declaration));
    }
  }

  static void checkCapitalized(Name name, String what) {
    if (!name.isCapitalized() || name.text().equals("Self")) {
      throw new Rejection(
          name.span(),
          "the name of a " + what + " must start with a capital letter, and cannot be `Self`");
    }
  }

  static void checkDistinct(Stream<Name> names, String what) {
    Map<String, Name> seen = new HashMap<>();
    for (Name name : names.toList()) {
      Name earlier = seen.putIfAbsent(name.text(), name);
      if (earlier != null && !name.text().equals("_")) {
        throw new Rejection(
            Diagnostic.error(name.span(), "the " + what + " `" + name + "` is declared twice")
                .see(earlier.span(), "first here"));
      }
    }
  }

  private void friend(Decl.Friend declaration) {
    Span span = declaration.span();
    if (module.is2024()) {
      throw new Rejection(
          Diagnostic.error(span, "the 2024 edition has no `friend` declarations")
              .hint("remove this, and make the functions `public(package)`"));
    }
    ModuleSymbol friend = module.scope().module(declaration.module());
    if (friend.equals(module)) {
      throw new Rejection(span, "a module cannot be its own friend");
    }
    for (Decl.Friend other : module.declarations(Decl.Friend.class)) {
      if (other.span().start() < span.start()
          && module.scope().moduleId(other.module()).equals(friend.id())) {
        throw new Rejection(
            Diagnostic.error(span, "`" + friend + "` is a friend already")
                .see(other.span(), "since here"));
      }
    }
    if (!friend.id().address().equals(module.id().address())) {
      throw new Rejection(span, "a friend must be at the same address as this module");
    }
  }

  private void function(FunctionSymbol function) {
    Decl.Function declaration = function.declaration();
    Name name = function.name();
    if (RESERVED_FUNCTION_NAMES.contains(name.text())
        || name.text().startsWith("__lambda__")
        || name.text().equals("_")) {
      diagnostics.error(
          name.span(), "`" + name + "` is reserved, and cannot be the name of a function");
    }
    modifiers(function);
    checkDistinct(
        declaration.typeParameters().stream().map(Decl.TypeParameter::name), "type parameter");
    checkDistinct(declaration.parameters().stream().map(Decl.Parameter::name), "parameter");
    for (Decl.TypeParameter parameter : declaration.typeParameters()) {
      if (parameter.phantom()) {
        diagnostics.error(parameter.name().span(), "only a type's parameters can be `phantom`");
      }
    }
    Type.Function signature = function.signature();
    for (int i = 0; i < signature.parameters().size(); i++) {
      Decl.Parameter parameter = declaration.parameters().get(i);
      if (parameter.name().isCapitalized()) {
        diagnostics.error(
            parameter.name().span(),
            "the name of a parameter must start with a small letter or `_`");
      }
      if (!function.isInline() && signature.parameters().get(i) instanceof Type.Function) {
        module.require(LanguageVersion.V2_2, "a function value", parameter.type().span());
      }
      TypeRules.checkSingle(signature.parameters().get(i), parameter.type().span(), "a parameter");
    }
    if (declaration.result() != null) {
      TypeRules.check(signature.result(), declaration.result().span());
    }
    Attribute syntax = Attribute.find(declaration.attributes(), "syntax");
    if (syntax != null) {
      IndexFunctions.check(function, syntax);
    }
  }

  private void modifiers(FunctionSymbol function) {
    Span name = function.name().span();
    if (function.isInline() && (function.isEntry() || function.isNative())) {
      diagnostics.error(name, "an inline function cannot be `entry` or `native`");
    }
    if (module.isScript()
        && (function.isInline()
            || function.isNative()
            || !function.signature().result().flatten().isEmpty())) {
      diagnostics.error(name, "a script's function has a body, is not inline, and returns nothing");
    }
    if (module.isScript() && function.visibility() != Visibility.PRIVATE) {
      diagnostics.error(
          function.declaration().modifiers().visibilitySpan(),
          "a script's function has no visibility: nothing can call it");
    }
    if (function.visibility() == Visibility.PACKAGE
        && !module.declarations(Decl.Friend.class).isEmpty()
        && module.owner().isRoot()) {
      diagnostics.report(
          Diagnostic.warning(
              module.declaration().name().span(),
              "this module has both friends and `package` functions, which Aptos's compiler refuses"));
    }
    if (module.is2024() && function.visibility() == Visibility.FRIEND) {
      diagnostics.report(
          Diagnostic.error(
                  function.declaration().modifiers().visibilitySpan(),
                  "the 2024 edition has no friend visibility")
              .hint("write `public(package)`"));
    }
  }
}
