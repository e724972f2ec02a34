package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompilationMetadata;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Checks a bundle against the modules that are already published. */
final class BundleVerifier {
  private final Bundle bundle;
  private final ModuleLookup published;
  private final PublishRules rules;
  private final Map<ModuleId, CompiledModule> staged = new TreeMap<>();

  BundleVerifier(Bundle bundle, ModuleLookup published, PublishRules rules) {
    this.bundle = bundle;
    this.published = published;
    this.rules = rules;
  }

  void verify() {
    List<CompiledModule> modules = bundle.modules();
    bundle.members().forEach(each -> Complexity.check(each.module(), each.bytes().length()));
    modules.forEach(this::checkStability);
    modules.forEach(this::checkNatives);
    modules.forEach(AttributeRules::checkTargets);
    for (CompiledModule module : modules) {
      AttributeRules.checkGroups(
          module, previous(module), id -> inBundle(id).or(() -> published.find(id)));
    }
    modules.forEach(module -> AttributeRules.checkEvents(module, previous(module)));
    modules.forEach(this::stage);
    staged.values().forEach(this::checkFriends);
    staged.values().forEach(Verifier::verify);
    checkAcyclic();
    staged.values().forEach(module -> Linker.check(module, this::find));
    modules.forEach(this::checkInitializer);
  }

  private void checkStability(CompiledModule module) {
    if (!rules.unstableAllowed()
        && CompilationMetadata.of(module).filter(CompilationMetadata::unstable).isPresent()) {
      throw new VerificationException(
          StatusCode.UNSTABLE_BYTECODE_REJECTED,
          module.id() + " was built with an unstable compiler or language version.");
    }
  }

  private void checkNatives(CompiledModule module) {
    for (FunctionDefinition function : module.definitions().functions()) {
      if (function.isNative()
          && !rules.nativesAllowed()
          && (function.entry() || !module.id().address().isSpecial())) {
        throw new VerificationException(
            StatusCode.USER_DEFINED_NATIVE_NOT_ALLOWED,
            module.id() + "::" + module.name(function) + " is native; only the framework may be.");
      }
    }
  }

  private void stage(CompiledModule module) {
    ModuleId id = module.id();
    if (rules.publisher().isPresent() && !rules.publisher().get().equals(id.address())) {
      throw new VerificationException(
          StatusCode.MODULE_ADDRESS_DOES_NOT_MATCH_SENDER,
          id + " was compiled for another address than " + rules.publisher().get() + ".");
    }
    previous(module).ifPresent(before -> Compatibility.check(before, module));
    if (staged.put(id, module) != null) {
      throw new VerificationException(
          StatusCode.DUPLICATE_MODULE_NAME, id + " is in the bundle twice.");
    }
  }

  /** Friends call each other's changeable functions, so an account publishes them together. */
  private void checkFriends(CompiledModule module) {
    for (ModuleId friend : module.friends()) {
      if (rules.publisher().isPresent() && !staged.containsKey(friend)) {
        throw new VerificationException(
            StatusCode.FRIEND_NOT_FOUND_IN_MODULE_BUNDLE,
            friend + " is a friend of " + module.id() + ", so it must be published with it.");
      }
    }
  }

  /** A depth-first search on a stack of its own, since a chain of dependencies may be long. */
  private void checkAcyclic() {
    record Visit(ModuleId id, CompiledModule module, Iterator<ModuleId> dependencies) {}
    Map<ModuleId, Boolean> finished = new HashMap<>();
    Deque<Visit> path = new ArrayDeque<>();
    for (CompiledModule root : staged.values()) {
      if (finished.putIfAbsent(root.id(), false) == null) {
        path.push(new Visit(root.id(), root, root.dependencies().iterator()));
      }
      while (!path.isEmpty()) {
        Visit visit = path.element();
        if (!visit.dependencies().hasNext()) {
          finished.put(path.pop().id(), true);
          continue;
        }
        ModuleId next = visit.dependencies().next();
        Boolean state = finished.putIfAbsent(next, false);
        if (state == null) {
          CompiledModule module =
              find(next).orElseThrow(() -> Linker.missing(visit.module(), next));
          path.push(new Visit(next, module, module.dependencies().iterator()));
        } else if (!state) {
          throw new VerificationException(
              StatusCode.CYCLIC_MODULE_DEPENDENCY,
              visit.id() + " and " + next + " depend on each other.");
        }
      }
    }
  }

  /** The initializer runs only when a module is first published, so only then is it checked. */
  private void checkInitializer(CompiledModule module) {
    FunctionDefinition function = module.function("init_module").orElse(null);
    if (function == null
        || rules.publisher().isEmpty()
        || published.find(module.id()).isPresent()) {
      return;
    }
    FunctionHandle handle = module.functionHandle(function.handle());
    List<SignatureToken> parameters = module.signature(handle.parameters());
    SignatureToken signer = SignatureToken.Primitive.SIGNER;
    boolean takesSigner =
        parameters.equals(List.of(signer))
            || parameters.equals(List.of(new SignatureToken.Reference(signer, false)));
    if (function.visibility() != Visibility.PRIVATE
        || !takesSigner
        || !handle.typeParameters().isEmpty()
        || !module.signature(handle.results()).isEmpty()) {
      throw new VerificationException(
          StatusCode.INVALID_INIT_MODULE,
          module.id() + "::init_module must be private, take one signer and return nothing.");
    }
  }

  /** The version that a module has to be compatible with. */
  private Optional<CompiledModule> previous(CompiledModule module) {
    return rules.compatibleUpgrades() ? published.find(module.id()) : Optional.empty();
  }

  private Optional<CompiledModule> inBundle(ModuleId id) {
    return bundle.modules().stream().filter(module -> module.id().equals(id)).findFirst();
  }

  private Optional<CompiledModule> find(ModuleId id) {
    CompiledModule module = staged.get(id);
    return module != null ? Optional.of(module) : published.find(id);
  }
}
