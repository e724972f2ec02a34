package dev.treadmill.move.compiler.ir;

import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function as bytecode refers to it.
 *
 * @param symbol null for a function that was made from a lambda
 */
public record Callee(
    ModuleSymbol module,
    String name,
    List<AbilitySet> constraints,
    Type.Function signature,
    @Nullable FunctionSymbol symbol) {
  public static Callee of(FunctionSymbol function) {
    List<AbilitySet> constraints = new ArrayList<>();
    for (Decl.TypeParameter parameter : function.typeParameters()) {
      constraints.add(parameter.constraints());
    }
    return new Callee(
        function.module(), function.name().text(), constraints, function.signature(), function);
  }

  public boolean isPersistent() {
    return symbol != null && symbol.isPersistent();
  }
}
