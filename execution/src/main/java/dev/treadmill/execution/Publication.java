package dev.treadmill.execution;

import dev.treadmill.execution.natives.PublishRequest;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.move.bytecode.verifier.PublishRules;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.CodeSpace;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Checks a package, stores its modules, and initializes those that are new. */
final class Publication {
  private static final String INITIALIZER = "init_module";

  private Publication() {}

  static void run(Draft draft, GasMeter gas, PublishRequest request) {
    Bundle bundle = Bundle.read(request.modules());
    chargeLoading(draft.move(), gas, bundle);
    checkAgainstMetadata(bundle, request);
    install(draft, gas, bundle, PublishRules.forAccount(request.owner()));
  }

  static void install(Draft draft, GasMeter gas, Bundle bundle, PublishRules rules) {
    MoveState before = draft.move();
    CodeSpace staged = stage(before, bundle, rules);
    List<ModuleId> toInitialize =
        bundle.modules().stream()
            .filter(
                module ->
                    module.function(INITIALIZER).isPresent()
                        && before.modules().module(module.id()).isEmpty())
            .map(CompiledModule::id)
            .toList();
    Map<ModuleId, Bytes> modules = new LinkedHashMap<>();
    bundle.members().forEach(member -> modules.put(member.module().id(), member.bytes()));
    CodeCache.store(draft.state(), modules);
    draft.useCode(staged);
    draft.run(
        gas, session -> toInitialize.stream().map(module -> initialize(session, module)).toList());
  }

  private static CodeSpace stage(MoveState state, Bundle bundle, PublishRules rules) {
    try {
      return state.code().stage(bundle, state.modules(), rules);
    } catch (StatusException e) {
      boolean unlinked =
          e.status() == StatusCode.LINKER_ERROR || e.status() == StatusCode.LOOKUP_FAILED;
      if (unlinked && bundle.modules().stream().anyMatch(module -> missesBuiltIn(state, module))) {
        throw new StatusException(
            e.status(),
            e.detail()
                + " If the chain was made by an earlier release, run `treadmill dev upgrade-framework`.");
      }
      throw e;
    }
  }

  /**
   * Whether it uses a function or a type that the chain lacks, at one of the framework's addresses.
   */
  private static boolean missesBuiltIn(MoveState state, CompiledModule user) {
    BiPredicate<Integer, Function<CompiledModule, Optional<?>>> lacks =
        (handle, member) -> {
          ModuleId owner = user.moduleId(handle);
          return owner.address().isSpecial()
              && !owner.equals(user.id())
              && state.code().module(owner, state.modules()).flatMap(member).isEmpty();
        };
    return user.pools().functionHandles().stream()
            .anyMatch(
                it -> lacks.test(it.module(), owner -> owner.function(user.identifier(it.name()))))
        || user.pools().structHandles().stream()
            .anyMatch(
                it -> lacks.test(it.module(), owner -> owner.struct(user.identifier(it.name()))));
  }

  private static List<Value> initialize(Session session, ModuleId module) {
    MoveFunction function = session.function(module, INITIALIZER, List.of());
    List<Address> signers = Collections.nCopies(function.parameters().size(), module.address());
    return session.call(
        function, CallArguments.ofTransaction(session, function, signers, List.of()));
  }

  /** Linking reads the new modules and what they use directly. The framework's modules are free. */
  private static void chargeLoading(MoveState state, GasMeter gas, Bundle bundle) {
    Set<ModuleId> own = new HashSet<>();
    for (Bundle.Member member : bundle.members()) {
      own.add(member.module().id());
      gas.chargeDependency(member.module().id(), member.bytes().length(), state.code().prices());
    }
    for (CompiledModule module : bundle.modules()) {
      for (ModuleId dependency : module.dependencies()) {
        if (!dependency.address().isSpecial() && !own.contains(dependency)) {
          Bytes code =
              state.modules().module(dependency).orElseThrow(() -> absent(module.id(), dependency));
          gas.chargeDependency(dependency, code.length(), state.code().prices());
        }
      }
    }
  }

  private static StatusException absent(ModuleId user, ModuleId dependency) {
    return new StatusException(
        StatusCode.LINKER_ERROR,
        "The module %s uses %s, which is not published. Publish its package first."
            .formatted(user.name(), dependency));
  }

  /** The registry's rules for upgrades were checked against the metadata, so the two must agree. */
  private static void checkAgainstMetadata(Bundle bundle, PublishRequest request) {
    Set<String> missing = new TreeSet<>(request.expectedModules());
    for (CompiledModule module : bundle.modules()) {
      if (!missing.remove(module.id().name())) {
        throw mismatch("does not list the module " + module.id().name() + ", or it comes twice");
      }
      for (ModuleId dependency : module.dependencies()) {
        if (!allows(request, dependency)) {
          throw unlisted(module.id(), dependency, request.owner());
        }
      }
    }
    if (!missing.isEmpty()) {
      throw mismatch("lists modules that were not sent: " + missing);
    }
  }

  private static boolean allows(PublishRequest request, ModuleId dependency) {
    ModuleId wholeAccount = new ModuleId(dependency.address(), "");
    return request
        .allowedDependencies()
        .map(allowed -> allowed.contains(dependency) || allowed.contains(wholeAccount))
        .orElse(true);
  }

  /** Aptos gives this status too when modules that use each other go to the wrong address. */
  private static StatusException unlisted(ModuleId user, ModuleId dependency, Address publisher) {
    return user.address().equals(publisher)
        ? mismatch(
            "lists no published package that has %s, which %s uses"
                .formatted(dependency, user.name()))
        : new StatusException(
            StatusCode.CONSTRAINT_NOT_SATISFIED,
            "The module %s was compiled for %s, and is being published at %s."
                .formatted(user.name(), user.address(), publisher));
  }

  private static StatusException mismatch(String fault) {
    return new StatusException(
        StatusCode.CONSTRAINT_NOT_SATISFIED, "The package's metadata " + fault + ".");
  }
}
