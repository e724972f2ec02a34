package dev.treadmill.move.compiler;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.compiler.check.Acquires;
import dev.treadmill.move.compiler.check.AttributeCheck;
import dev.treadmill.move.compiler.check.ChainRules;
import dev.treadmill.move.compiler.check.DeclarationCheck;
import dev.treadmill.move.compiler.check.FuzzPlanner;
import dev.treadmill.move.compiler.check.Metadata;
import dev.treadmill.move.compiler.check.ModuleOrder;
import dev.treadmill.move.compiler.check.TestPlanner;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.compiler.codegen.Generator;
import dev.treadmill.move.compiler.ir.Routine;
import dev.treadmill.move.compiler.lower.Lowering;
import dev.treadmill.move.compiler.model.ConstantSymbol;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.Program;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.typing.Bodies;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;

/** Takes a workspace's modules through the passes. */
final class Compilation {
  private final Workspace workspace;
  private final BuildOptions options;
  private final Diagnostics diagnostics;
  private final Program program;
  private final Bodies bodies;
  private final List<UnitTest> tests = new ArrayList<>();
  private final Map<ModuleSymbol, ModuleMetadata> metadata = new HashMap<>();

  /** The modules that have been taken up; one that has errors, or no source, has no value. */
  private final Map<ModuleSymbol, Optional<Generated>> modules = new LinkedHashMap<>();

  /** A module that lacks only its friends, which are known once all its callers are. */
  private record Generated(Generator generator, Acquires acquires) {}

  /** Parses the root package. Passes beyond that would only echo its syntax errors. */
  Compilation(Workspace workspace, BuildOptions options, Diagnostics diagnostics) {
    this.workspace = workspace;
    this.options = options;
    this.diagnostics = diagnostics;
    stopOnErrors();
    this.program =
        new Program(
            workspace.packages(),
            workspace.addresses(),
            options.mode == BuildOptions.Mode.TEST,
            options.language,
            diagnostics);
    this.bodies = new Bodies(diagnostics);
    stopOnErrors();
  }

  Program program() {
    return program;
  }

  Bodies bodies() {
    return bodies;
  }

  /** Checks the root package's names and types, and goes no further. */
  void analyze() {
    analyze(program.roots());
    stopOnErrors();
  }

  CompiledPackage run() {
    analyze(program.roots());
    Deque<ModuleSymbol> pending = new ArrayDeque<>(program.roots());
    while (!pending.isEmpty()) {
      ModuleSymbol module = pending.poll();
      if (!modules.containsKey(module)) {
        boolean hasSource = module.bytecode() == null;
        if (hasSource && !module.owner().isRoot()) {
          analyze(List.of(module));
        }
        modules.put(module, hasSource ? generate(module) : Optional.empty());
        if (program.isTesting()) {
          pending.addAll(dependenciesOf(module));
        }
      }
    }
    Map<ModuleSymbol, CompiledPackage.Unit> units = link();
    stopOnErrors();
    return new CompiledPackage(
        workspace.manifest().name(),
        select(units, module -> module.owner().isRoot() && !module.isScript()),
        select(units, ModuleSymbol::isScript),
        select(units, module -> !module.owner().isRoot()),
        packageDependencies(),
        List.copyOf(tests),
        Map.copyOf(workspace.addresses()),
        workspace.manifest().upgradePolicy(),
        workspace.manifest().file().text(),
        diagnostics.toList());
  }

  /**
   * Checks declarations, attributes and the types of bodies. A faulty body only keeps its own
   * function from the later passes, but those rely on every declaration.
   */
  private void analyze(List<ModuleSymbol> batch) {
    int errorsAtStart = diagnostics.errorCount();
    batch.forEach(DeclarationCheck::run);
    boolean declarationsHold = diagnostics.errorCount() == errorsAtStart;
    for (ModuleSymbol module : batch) {
      module.members(ConstantSymbol.class).forEach(bodies::of);
      module.members(FunctionSymbol.class).forEach(bodies::of);
      metadata.put(module, Metadata.of(module, bodies));
      if (module.owner().isRoot()) {
        AttributeCheck.run(module, options.checkAttributes);
        FuzzPlanner.checkPlaces(module);
      }
      if (program.isTesting() && module.owner().isRoot()) {
        tests.addAll(TestPlanner.plan(module, bodies));
        tests.addAll(FuzzPlanner.plan(module));
      }
    }
    if (!declarationsHold || program.hasInvalidTypes()) {
      stopOnErrors();
    }
  }

  /** Generates the functions that are sound, so that the verifier can report on them too. */
  private Optional<Generated> generate(ModuleSymbol module) {
    List<FunctionSymbol> functions = module.members(FunctionSymbol.class);
    functions.removeIf(function -> function.isNative() || function.isInline());
    List<List<Routine>> lowered = functions.stream().map(this::lower).toList();
    if (lowered.stream().noneMatch(List::isEmpty)) {
      Acquires.checkClauses(module, lowered.stream().flatMap(List::stream).toList());
    }
    List<Routine> routines = new ArrayList<>();
    for (List<Routine> ofOneFunction : lowered) {
      int errorsAtStart = diagnostics.errorCount();
      ofOneFunction.forEach(routine -> routine.refine(diagnostics));
      if (diagnostics.errorCount() == errorsAtStart) {
        routines.addAll(ofOneFunction);
      }
    }
    if (module.owner().isRoot()) {
      ChainRules.check(module, routines, bodies);
    }
    if (module.isScript() && routines.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new Generated(
              new Generator(module, routines, options.bytecodeVersion),
              new Acquires(module, routines)));
    } catch (Rejection e) {
      diagnostics.report(e.diagnostic());
      return Optional.empty();
    }
  }

  private List<Routine> lower(FunctionSymbol function) {
    List<Routine> routines = Lowering.lower(function, bodies, diagnostics);
    return options.keepVariables && function.module().owner().isRoot()
        ? routines.stream().map(Routine::keepingVariables).toList()
        : routines;
  }

  private List<ModuleSymbol> dependenciesOf(ModuleSymbol module) {
    if (module.bytecode() != null) {
      return new Precompiled(module).dependencies();
    }
    return modules
        .getOrDefault(module, Optional.empty())
        .map(generated -> generated.generator().dependencies())
        .orElse(List.of());
  }

  /** Completes and verifies the modules, and puts each after those that it uses. */
  private Map<ModuleSymbol, CompiledPackage.Unit> link() {
    Map<ModuleSymbol, Set<ModuleId>> friends = new HashMap<>();
    Function<ModuleSymbol, Set<ModuleId>> friendsOf =
        module -> friends.computeIfAbsent(module, m -> new TreeSet<>(m.declaredFriends()));
    modules.forEach(
        (caller, generated) ->
            generated.ifPresent(
                g ->
                    g.generator()
                        .packageCallees()
                        .forEach(callee -> friendsOf.apply(callee).add(caller.id()))));
    Map<ModuleSymbol, CompiledPackage.Unit> units = new LinkedHashMap<>();
    for (ModuleSymbol module :
        ModuleOrder.of(List.copyOf(modules.keySet()), this::dependenciesOf, diagnostics)) {
      if (module.bytecode() != null) {
        diagnostics.attempt(() -> units.put(module, new Precompiled(module).unit()));
      }
      requireNonNull(modules.get(module))
          .ifPresent(
              generated -> {
                Generator generator = generated.generator();
                Optional<Bytes> bytecode =
                    module.isScript()
                        ? generator.script()
                        : generator.module(
                            generated.acquires(),
                            friendsOf.apply(module),
                            requireNonNull(metadata.get(module)));
                SourceFile source = module.declaration().name().span().file();
                bytecode.ifPresent(
                    bytes ->
                        units.put(
                            module,
                            new CompiledPackage.Unit(
                                module.id(),
                                bytes,
                                generator.sourceMap(),
                                source,
                                generator.debugInfo())));
              });
    }
    return units;
  }

  private static List<CompiledPackage.Unit> select(
      Map<ModuleSymbol, CompiledPackage.Unit> units, Predicate<ModuleSymbol> wanted) {
    return units.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private List<CompiledPackage.Dependency> packageDependencies() {
    return program.roots().stream()
        .filter(module -> !module.isScript())
        .flatMap(module -> dependenciesOf(module).stream())
        .filter(module -> !module.owner().isRoot())
        .map(module -> new CompiledPackage.Dependency(module.id().address(), module.owner().name()))
        .distinct()
        .sorted(
            Comparator.comparing(CompiledPackage.Dependency::address)
                .thenComparing(CompiledPackage.Dependency::packageName))
        .toList();
  }

  private void stopOnErrors() {
    if (diagnostics.hasErrors()) {
      throw new CompileException(diagnostics.toList());
    }
  }
}
