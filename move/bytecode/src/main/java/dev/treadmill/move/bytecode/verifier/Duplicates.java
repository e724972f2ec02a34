package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.Definitions;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Opcode.Operand;
import dev.treadmill.move.bytecode.Pools;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;

/**
 * No table has an entry twice, so that equal indices are the same as equal entries; and a module
 * defines exactly the members that its handles say are its own.
 */
final class Duplicates {
  private Duplicates() {}

  static void check(CompiledUnit unit) {
    Pools pools = unit.pools();
    Definitions definitions = unit.definitions();
    unique(pools.identifiers(), "identifier");
    unique(pools.addresses(), "address");
    unique(pools.constants(), "constant");
    unique(pools.signatures(), "signature");
    unique(pools.moduleHandles(), "module handle");
    unique(definitions.friends(), "friend");
    unique(
        map(pools.structHandles(), each -> List.of(each.module(), each.name())), "struct handle");
    unique(
        map(pools.functionHandles(), each -> List.of(each.module(), each.name())),
        "function handle");
    unique(definitions.fieldHandles(), "field handle");
    unique(definitions.variantFieldHandles(), "variant field handle");
    unique(definitions.variantHandles(), "variant handle");
    for (Operand kind : Operand.values()) {
      unique(unit.instantiations(kind), "instantiation");
    }
    if (unit instanceof CompiledModule module) {
      checkFunctions(module);
      checkStructs(module);
    }
  }

  private static void checkFunctions(CompiledModule module) {
    List<Integer> defined = map(module.definitions().functions(), FunctionDefinition::handle);
    unique(defined, "function definition");
    for (FunctionDefinition function : module.definitions().functions()) {
      if (repeats(function.acquires())) {
        throw new VerificationException(
            StatusCode.DUPLICATE_ACQUIRES_ANNOTATION,
            module.name(function) + " acquires a resource twice.");
      }
    }
    checkOwnership(
        module, defined, map(module.pools().functionHandles(), FunctionHandle::module), "function");
  }

  private static void checkStructs(CompiledModule module) {
    List<Integer> defined = map(module.definitions().structs(), StructDefinition::handle);
    unique(defined, "struct definition");
    for (StructDefinition struct : module.definitions().structs()) {
      if (struct.kind() == StructDefinition.Kind.STRUCT && struct.fields().isEmpty()) {
        throw new VerificationException(
            StatusCode.ZERO_SIZED_STRUCT, module.name(struct) + " has no fields.");
      }

      unique(map(struct.fields(), StructDefinition.Field::name), "field");
      unique(map(struct.variants(), StructDefinition.Variant::name), "variant");
      struct
          .variants()
          .forEach(each -> unique(map(each.fields(), StructDefinition.Field::name), "field"));
    }
    checkOwnership(
        module, defined, map(module.pools().structHandles(), StructHandle::module), "struct");
  }

  /** {@code owners} has the module handle of each handle, and {@code defined} indexes into it. */
  private static void checkOwnership(
      CompiledModule module, List<Integer> defined, List<Integer> owners, String what) {
    if (defined.stream().anyMatch(handle -> owners.get(handle) != module.self())) {
      throw new VerificationException(
          StatusCode.INVALID_MODULE_HANDLE,
          module.id() + " defines a " + what + " of another module.");
    }
    if (Collections.frequency(owners, module.self()) != defined.size()) {
      throw new VerificationException(
          StatusCode.UNIMPLEMENTED_HANDLE,
          module.id() + " declares a " + what + " and does not define it.");
    }
  }

  private static void unique(List<?> entries, String what) {
    if (repeats(entries)) {
      throw new VerificationException(
          StatusCode.DUPLICATE_ELEMENT, "The same " + what + " occurs twice.");
    }
  }

  private static boolean repeats(List<?> entries) {
    return new HashSet<>(entries).size() != entries.size();
  }

  private static <T, R> List<R> map(List<T> entries, Function<T, R> part) {
    return entries.stream().map(part).toList();
  }
}
