package dev.treadmill.move.compiler.typing;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Attribute;
import dev.treadmill.move.compiler.syntax.Visibility;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The functions behind {@code value[index]} in the 2024 edition. At least one of them exists. */
public record IndexFunctions(@Nullable FunctionSymbol borrow, @Nullable FunctionSymbol borrowMut) {
  /** The type's {@code #[syntax(index)]} functions; null if it has none. */
  static @Nullable IndexFunctions of(Type type) {
    if (!(type instanceof Type.Struct struct)) {
      return null;
    }
    FunctionSymbol[] byMutability = new FunctionSymbol[2];
    for (FunctionSymbol function : struct.symbol().module().members(FunctionSymbol.class)) {
      if (function.declaration().has("syntax") && Methods.takes(function, type)) {
        int slot = function.signature().result().isMutableReference() ? 1 : 0;
        if (byMutability[slot] != null) {
          throw new Rejection(
              Diagnostic.error(
                      function.name().span(),
                      "`" + struct.symbol() + "` already has an index function of this mutability")
                  .see(byMutability[slot].name().span(), "this one"));
        }
        byMutability[slot] = function;
      }
    }
    return byMutability[0] == null && byMutability[1] == null
        ? null
        : new IndexFunctions(byMutability[0], byMutability[1]);
  }

  FunctionSymbol either() {
    return borrow != null ? borrow : requireNonNull(borrowMut);
  }

  /** Checks a function that has the {@code syntax} attribute. */
  public static void check(FunctionSymbol function, Attribute attribute) {
    Span span = function.name().span();
    if (!function.module().is2024()) {
      throw new Rejection(attribute.span(), "`#[syntax(index)]` needs the 2024 edition");
    }
    if (attribute.arguments().size() != 1
        || Attribute.find(attribute.arguments(), "index") == null) {
      throw new Rejection(
          attribute.span(), "the only syntax that a function can implement is `#[syntax(index)]`");
    }
    Type.Function signature = function.signature();
    if (function.visibility() != Visibility.PUBLIC
        || signature.parameters().isEmpty()
        || !(signature.parameters().get(0) instanceof Type.Reference subject)
        || !(subject.target() instanceof Type.Struct struct
            && struct.symbol().module().equals(function.module()))
        || !(signature.result() instanceof Type.Reference result
            && result.mutable() == subject.mutable())) {
      throw new Rejection(
          span,
          "an index function is public, takes a reference to a type of its own module first, and returns a reference of the same mutability");
    }
    IndexFunctions pair = requireNonNull(of(struct));
    if (pair.borrow != null
        && pair.borrowMut != null
        && !outline(pair.borrow).equals(outline(pair.borrowMut))) {
      throw new Rejection(
          pair.borrowMut.name().span(),
          "the two index functions of a type may differ only in mutability");
    }
  }

  /**
   * A signature without the mutability of its subject and result, or its type parameters' names.
   */
  private static List<Type> outline(FunctionSymbol function) {
    List<Type> anonymous =
        IntStream.range(0, function.typeParameters().size())
            .<Type>mapToObj(i -> new Type.Parameter(i, "", AbilitySet.NONE))
            .toList();
    List<Type> types = new ArrayList<>(function.signature().substitute(anonymous).parts());
    types.set(0, types.get(0).referent());
    types.set(types.size() - 1, types.get(types.size() - 1).referent());
    types.addAll(anonymous);
    return types;
  }
}
