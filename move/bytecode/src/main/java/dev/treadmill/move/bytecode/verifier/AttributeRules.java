package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CodeUnit;
import dev.treadmill.move.bytecode.CompilationMetadata;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.KnownAttribute;
import dev.treadmill.move.bytecode.KnownAttribute.GroupScope;
import dev.treadmill.move.bytecode.MetadataEntry;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StructTag;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Checks Aptos's metadata. The chain acts on it and anyone can write it, so each claim is held
 * against the code.
 */
final class AttributeRules {
  private static final ModuleId EVENT_MODULE = ModuleId.framework("event");

  private AttributeRules() {}

  /** The metadata is well formed, and each attribute is on something that can bear it. */
  static void checkTargets(CompiledModule module) {
    checkEntries(module);
    ModuleMetadata metadata = ModuleMetadata.of(module);
    for (var entry : new TreeMap<>(metadata.functionAttributes()).entrySet()) {
      for (KnownAttribute attribute : entry.getValue()) {
        if (module.function(entry.getKey()).filter(f -> fits(module, f, attribute)).isEmpty()) {
          throw invalid(
              module,
              entry.getKey()
                  + " cannot have its attribute: a view returns a value, and a function with"
                  + " randomness is an entry that is not public");
        }
      }
    }
    for (var entry : new TreeMap<>(metadata.structAttributes()).entrySet()) {
      for (KnownAttribute attribute : entry.getValue()) {
        if (attribute.kind() != KnownAttribute.EVENT
            && module.struct(entry.getKey()).filter(s -> fits(module, s, attribute)).isEmpty()) {
          throw invalid(
              module,
              entry.getKey()
                  + " cannot have its attribute: a resource group is an empty struct without"
                  + " abilities, and a member of one has key");
        }
      }
    }
  }

  /** Each member's group admits it, and no upgrade moves where a resource is stored. */
  static void checkGroups(
      CompiledModule module, Optional<CompiledModule> previous, ModuleLookup modules) {
    ModuleMetadata metadata = ModuleMetadata.of(module);
    if (repeats(metadata, KnownAttribute.RESOURCE_GROUP)
        || repeats(metadata, KnownAttribute.RESOURCE_GROUP_MEMBER)) {
      throw invalid(module, "a struct has a resource group attribute twice");
    }
    previous.ifPresent(before -> checkGroupsKept(before, module, metadata));
    Map<ModuleId, ModuleMetadata> owners = new HashMap<>();
    for (String member : new TreeSet<>(metadata.structAttributes().keySet())) {
      StructTag group = metadata.groupOf(member).orElse(null);
      if (group == null) {
        continue;
      }
      ModuleMetadata owner =
          owners.computeIfAbsent(
              group.module(),
              id ->
                  ModuleMetadata.of(
                      modules.find(id).orElseThrow(() -> Linker.missing(module, id))));
      Optional<GroupScope> scope = owner.groupScope(group.name());
      if (scope.filter(each -> each.admits(group.module(), module.id())).isEmpty()) {
        throw invalid(module, group + " is no resource group that " + member + " may join");
      }
    }
  }

  /** A module emits only the events that it declares, and an event stays one. */
  static void checkEvents(CompiledModule module, Optional<CompiledModule> previous) {
    ModuleMetadata metadata = ModuleMetadata.of(module);
    if (repeats(metadata, KnownAttribute.EVENT)) {
      throw badEvent(module, "a struct has #[event] twice");
    }
    for (FunctionDefinition function : module.definitions().functions()) {
      CodeUnit code = function.code();
      for (Instruction each : code == null ? List.<Instruction>of() : code.instructions()) {
        if (each.opcode().isGeneric()
            && each.opcode().operand() == Opcode.Operand.FUNCTION
            && isEmit(module, module.functionHandle(module.member(each)))
            && !isOwnEvent(module, metadata, module.typeArguments(each))) {
          throw badEvent(
              module,
              module.name(function) + " emits what is not an #[event] struct of this module");
        }
      }
    }
    ModuleMetadata before = previous.map(ModuleMetadata::of).orElse(ModuleMetadata.EMPTY);
    for (String struct : new TreeSet<>(before.structAttributes().keySet())) {
      if (before.isEvent(struct) && !metadata.isEvent(struct)) {
        throw badEvent(module, "the upgrade takes #[event] from " + struct);
      }
    }
  }

  static void checkEmitsNothing(CompiledScript script) {
    if (script.pools().functionHandles().stream().anyMatch(handle -> isEmit(script, handle))) {
      throw new VerificationException(
          StatusCode.INVALID_OPERATION_IN_SCRIPT, "A script cannot call 0x1::event::emit.");
    }
  }

  private static void checkEntries(CompiledModule module) {
    Set<Bytes> seen = new HashSet<>();
    for (MetadataEntry entry : module.pools().metadata()) {
      Bytes key = entry.key().equals(ModuleMetadata.KEY_V0) ? ModuleMetadata.KEY : entry.key();
      if (!seen.add(key)) {
        throw invalid(module, "a key occurs twice");
      }
      try {
        if (key.equals(ModuleMetadata.KEY)) {
          ModuleMetadata.read(entry);
        } else if (key.equals(CompilationMetadata.KEY)) {
          CompilationMetadata.read(entry);
        } else {
          throw invalid(module, "the key " + key + " is unknown");
        }
      } catch (BcsException e) {
        throw invalid(module, "an entry cannot be read (" + e.getMessage() + ")");
      }
    }
  }

  private static boolean fits(
      CompiledModule module, FunctionDefinition function, KnownAttribute attribute) {
    if (attribute.isView()) {
      return !module.signature(module.functionHandle(function.handle()).results()).isEmpty();
    }
    return attribute.kind() == KnownAttribute.RANDOMNESS
        && function.entry()
        && function.visibility() != Visibility.PUBLIC;
  }

  private static boolean fits(
      CompiledModule module, StructDefinition struct, KnownAttribute attribute) {
    StructHandle handle = module.structHandle(struct.handle());
    if (attribute.groupScope().isPresent()) {
      // The one field is the dummy that compilers give an empty struct.
      return handle.abilities().isEmpty()
          && handle.typeParameters().isEmpty()
          && struct.fields().size() == 1;
    }
    return attribute.group().isPresent() && handle.abilities().has(Ability.KEY);
  }

  private static void checkGroupsKept(
      CompiledModule previous, CompiledModule module, ModuleMetadata now) {
    ModuleMetadata before = ModuleMetadata.of(previous);
    for (StructDefinition struct : previous.definitions().structs()) {
      String name = previous.name(struct);
      int oldScope = before.groupScope(name).map(GroupScope::ordinal).orElse(-1);
      int newScope = now.groupScope(name).map(GroupScope::ordinal).orElse(-1);
      boolean scopeKept = oldScope < 0 ? newScope < 0 : newScope >= 0 && newScope <= oldScope;
      if (!scopeKept || !before.groupOf(name).equals(now.groupOf(name))) {
        throw invalid(module, "the upgrade changes the resource group attribute of " + name);
      }
    }
  }

  private static boolean repeats(ModuleMetadata metadata, int kind) {
    return metadata.structAttributes().values().stream()
        .anyMatch(all -> all.stream().filter(each -> each.kind() == kind).count() > 1);
  }

  private static boolean isEmit(CompiledUnit unit, FunctionHandle handle) {
    return unit.identifier(handle.name()).equals("emit")
        && unit.moduleId(handle.module()).equals(EVENT_MODULE);
  }

  private static boolean isOwnEvent(
      CompiledModule module, ModuleMetadata metadata, List<SignatureToken> arguments) {
    if (arguments.isEmpty() || !(arguments.get(0) instanceof SignatureToken.Struct struct)) {
      return false;
    }
    StructHandle handle = module.structHandle(struct.handle());
    return handle.module() == module.self() && metadata.isEvent(module.identifier(handle.name()));
  }

  private static VerificationException invalid(CompiledModule module, String cause) {
    return new VerificationException(
        StatusCode.CONSTRAINT_NOT_SATISFIED,
        "The metadata of " + module.id() + " is invalid: " + cause + ".");
  }

  private static VerificationException badEvent(CompiledModule module, String cause) {
    return new VerificationException(
        StatusCode.EVENT_METADATA_VALIDATION_ERROR, "In " + module.id() + ", " + cause + ".");
  }
}
