package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.AccessSpecifier;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instantiation;
import dev.treadmill.move.bytecode.Pools;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code reads} and {@code writes} clauses of functions name things that exist. */
final class AccessClauses {
  private static final Set<String> ADDRESS_FUNCTIONS =
      Set.of("0x1::signer::address_of", "0x1::object::owner");

  private AccessClauses() {}

  static void check(CompiledUnit unit) {
    for (FunctionDefinition function : unit.definitions().functions()) {
      FunctionHandle handle = unit.functionHandle(function.handle());
      check(unit, handle.accessSpecifiers());
    }
    if (unit instanceof CompiledScript script) {
      check(unit, script.accessSpecifiers());
    }
  }

  private static void check(CompiledUnit unit, @Nullable List<AccessSpecifier> clauses) {
    if (clauses != null
        && !clauses.stream()
            .allMatch(
                each -> exists(unit.pools(), each.resources()) && exists(unit, each.addresses()))) {
      throw new VerificationException(
          StatusCode.ACCESS_CONTROL_INVARIANT_VIOLATION,
          "An access specifier names something that does not exist.");
    }
  }

  private static boolean exists(Pools pools, AccessSpecifier.Resources resources) {
    if (resources instanceof AccessSpecifier.DeclaredAt at) {
      return at.address() < pools.addresses().size();
    }
    if (resources instanceof AccessSpecifier.DeclaredIn in) {
      return in.moduleHandle() < pools.moduleHandles().size();
    }
    if (resources instanceof AccessSpecifier.ResourceInstance instance) {
      return instance.structHandle() < pools.structHandles().size()
          && instance.signature() < pools.signatures().size();
    }
    return !(resources instanceof AccessSpecifier.Resource resource)
        || resource.structHandle() < pools.structHandles().size();
  }

  private static boolean exists(CompiledUnit unit, AccessSpecifier.Addresses addresses) {
    if (addresses instanceof AccessSpecifier.Parameter parameter
        && parameter.functionInstantiation().isPresent()) {
      List<Instantiation> all = unit.pools().functionInstantiations();
      int index = parameter.functionInstantiation().getAsInt();
      return index < all.size()
          && ADDRESS_FUNCTIONS.contains(name(unit, unit.functionHandle(all.get(index).generic())));
    }
    return !(addresses instanceof AccessSpecifier.Literal literal)
        || literal.address() < unit.pools().addresses().size();
  }

  private static String name(CompiledUnit unit, FunctionHandle handle) {
    return unit.moduleId(handle.module()) + "::" + unit.identifier(handle.name());
  }
}
