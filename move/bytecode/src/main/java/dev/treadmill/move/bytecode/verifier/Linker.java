package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;

/** Checks that what a unit imports exists, may be used by it, and is as the unit describes it. */
public final class Linker {
  private Linker() {}

  /**
   * Checks every import of a verified unit.
   *
   * @throws VerificationException naming the first one that does not fit
   */
  public static void check(CompiledUnit unit, ModuleLookup modules) {
    int self = unit instanceof CompiledModule module ? module.self() : -1;
    CompiledModule[] owners = new CompiledModule[unit.pools().moduleHandles().size()];
    for (int i = 0; i < owners.length; i++) {
      if (i != self) {
        ModuleId id = unit.moduleId(i);
        owners[i] = modules.find(id).orElseThrow(() -> missing(unit, id));
      }
    }
    for (StructHandle handle : unit.pools().structHandles()) {
      if (handle.module() != self) {
        checkStruct(unit, handle, owners[handle.module()]);
      }
    }
    for (FunctionHandle handle : unit.pools().functionHandles()) {
      if (handle.module() != self) {
        CompiledModule owner = owners[handle.module()];
        String name = unit.identifier(handle.name());
        FunctionDefinition definition =
            owner.function(name).orElseThrow(() -> absent(unit, owner, name));
        checkFunction(unit, handle, owner, definition);
      }
    }
  }

  /** Checks one imported function against its definition in {@code owner}. */
  public static void checkFunction(
      CompiledUnit unit,
      FunctionHandle handle,
      CompiledModule owner,
      FunctionDefinition definition) {
    String name = owner.name(definition);
    if (!isVisible(definition, owner, unit)) {
      throw error(StatusCode.LOOKUP_FAILED, unit, owner, name, "it may not call");
    }
    FunctionHandle actual = owner.functionHandle(definition.handle());
    if (!Promises.keepsConstraints(handle.typeParameters(), actual.typeParameters())
        || !new TypeMatcher(unit, owner).sameSignature(handle, actual)) {
      throw error(StatusCode.TYPE_MISMATCH, unit, owner, name, "has another signature");
    }
    // Modules from before attributes existed say nothing, but a public function always persists.
    boolean persists =
        Promises.isPersistent(actual)
            || (actual.attributes().isEmpty() && definition.visibility() == Visibility.PUBLIC);
    if (Promises.isPersistent(handle) && !persists) {
      throw error(StatusCode.LINKER_ERROR, unit, owner, name, "is not persistent");
    }
  }

  private static void checkStruct(CompiledUnit unit, StructHandle handle, CompiledModule owner) {
    String name = unit.identifier(handle.name());
    StructDefinition definition = owner.struct(name).orElseThrow(() -> absent(unit, owner, name));
    if (!Promises.keepsStruct(handle, owner.structHandle(definition.handle()))) {
      throw error(
          StatusCode.TYPE_MISMATCH, unit, owner, name, "has other abilities or type parameters");
    }
  }

  private static boolean isVisible(
      FunctionDefinition function, CompiledModule owner, CompiledUnit caller) {
    return switch (function.visibility()) {
      case PUBLIC -> true;
      case FRIEND ->
          caller instanceof CompiledModule module && owner.friends().contains(module.id());
      case PRIVATE -> false;
    };
  }

  static VerificationException missing(CompiledUnit unit, ModuleId dependency) {
    return new VerificationException(
        StatusCode.LINKER_ERROR,
        describe(unit) + " needs the module " + dependency + ", which is not published.");
  }

  private static VerificationException absent(
      CompiledUnit unit, CompiledModule owner, String name) {
    return error(StatusCode.LOOKUP_FAILED, unit, owner, name, "does not exist");
  }

  private static VerificationException error(
      StatusCode status, CompiledUnit unit, CompiledModule owner, String name, String fault) {
    return new VerificationException(
        status, describe(unit) + " uses " + owner.id() + "::" + name + ", which " + fault + ".");
  }

  private static String describe(CompiledUnit unit) {
    return unit instanceof CompiledModule module ? module.id().toString() : "The script";
  }
}
