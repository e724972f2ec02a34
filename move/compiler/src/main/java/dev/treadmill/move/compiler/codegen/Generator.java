package dev.treadmill.move.compiler.codegen;

import dev.treadmill.move.bytecode.BytecodeVersion;
import dev.treadmill.move.bytecode.CodeUnit;
import dev.treadmill.move.bytecode.CompilationMetadata;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.MetadataEntry;
import dev.treadmill.move.bytecode.ModuleHandle;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.bytecode.Pools;
import dev.treadmill.move.compiler.check.Acquires;
import dev.treadmill.move.compiler.ir.Callee;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.ir.Routine;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.source.DebugInfo;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.syntax.Visibility;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Generates the bytecode of one module or script, and has the verifier judge it. */
public final class Generator {
  private final ModuleSymbol module;
  private final PoolBuilder pools;
  private final DefinitionBuilder definitions;
  private final List<Assembler.Code> bodies = new ArrayList<>();
  private final List<FunctionSymbol> natives = new ArrayList<>();

  /**
   * A function that has no routine, because of its errors, is declared as if it were native. Throws
   * a {@link Rejection} if a routine is beyond what bytecode can hold.
   */
  public Generator(ModuleSymbol module, List<Routine> routines, int lowestVersion) {
    this.module = module;
    this.pools = new PoolBuilder(lowestVersion);
    if (!module.isScript()) {
      pools.module(module);
    }
    this.definitions = new DefinitionBuilder(pools, module.members(StructSymbol.class));
    Set<String> implemented =
        routines.stream().map(routine -> routine.callee().name()).collect(Collectors.toSet());
    for (FunctionSymbol function : module.members(FunctionSymbol.class)) {
      if (!function.isInline() && !implemented.contains(function.name().text())) {
        natives.add(function);
        pools.function(Callee.of(function));
      }
      if (function.declaration().has("persistent") || function.declaration().has("module_lock")) {
        pools.requireVersion(BytecodeVersion.CLOSURES);
      }
    }
    for (Routine routine : routines) {
      if (module.isScript()) {
        pools.signature(routine.callee().signature().parameters());
      } else {
        pools.function(routine.callee());
      }
      bodies.add(Assembler.assemble(routine, pools, definitions));
    }
  }

  /** The other modules that the code refers to. */
  public List<ModuleSymbol> dependencies() {
    return pools.modules().stream().filter(other -> !other.equals(module)).toList();
  }

  /** The other modules whose {@code package} functions the code calls. */
  public Set<ModuleSymbol> packageCallees() {
    Set<ModuleSymbol> callees = new LinkedHashSet<>();
    for (Assembler.Code code : bodies) {
      for (Op.Machine op : code.routine().machineOps()) {
        FunctionSymbol function =
            op.operand() instanceof Operand.Function call ? call.callee().symbol() : null;
        if (function != null
            && function.visibility() == Visibility.PACKAGE
            && !function.module().equals(module)) {
          callees.add(function.module());
        }
      }
    }
    return callees;
  }

  /** The module's bytes. If the verifier refuses them, that is reported, and there are none. */
  public Optional<Bytes> module(Acquires acquires, Set<ModuleId> friends, ModuleMetadata metadata) {
    List<FunctionDefinition> functions = new ArrayList<>();
    for (Assembler.Code code : bodies) {
      Callee callee = code.routine().callee();
      functions.add(
          define(
              callee,
              acquires.by(callee.name()).stream().map(definitions::indexOf).sorted().toList(),
              code.unit()));
    }
    natives.forEach(function -> functions.add(define(Callee.of(function), List.of(), null)));
    List<ModuleHandle> friendHandles = friends.stream().sorted().map(pools::handle).toList();
    Pools built =
        pools.build(
            metadata.isEmpty() ? List.of(provenance()) : List.of(provenance(), metadata.toEntry()));
    return new Verification(module, bodies)
        .module(
            new CompiledModule(
                pools.version(), 0, built, definitions.build(functions, friendHandles)));
  }

  /** The script's bytes. If the verifier refuses them, that is reported, and there are none. */
  public Optional<Bytes> script() {
    Assembler.Code main = bodies.get(0);
    Callee callee = main.routine().callee();
    int parameters = pools.signature(callee.signature().parameters());
    Pools built = pools.build(List.of(provenance()));
    return new Verification(module, bodies)
        .script(
            new CompiledScript(
                pools.version(), built, callee.constraints(), parameters, null, main.unit()));
  }

  private FunctionDefinition define(
      Callee callee, List<Integer> acquires, @Nullable CodeUnit code) {
    FunctionSymbol symbol = callee.symbol();
    var visibility =
        switch (symbol == null ? Visibility.PRIVATE : symbol.visibility()) {
          case PRIVATE -> dev.treadmill.move.bytecode.Visibility.PRIVATE;
          case FRIEND, PACKAGE -> dev.treadmill.move.bytecode.Visibility.FRIEND;
          case PUBLIC -> dev.treadmill.move.bytecode.Visibility.PUBLIC;
        };
    return new FunctionDefinition(
        pools.function(callee), visibility, symbol != null && symbol.isEntry(), acquires, code);
  }

  /** Names the oldest language version that has what the bytecode uses. */
  private MetadataEntry provenance() {
    String language =
        pools.version() >= BytecodeVersion.SIGNED_INTEGERS
            ? "2.3"
            : pools.version() >= BytecodeVersion.CLOSURES ? "2.2" : "2.1";
    return new CompilationMetadata(/* unstable= */ false, "2.0", language).toEntry();
  }

  public SourceMap sourceMap() {
    List<SourceMap.FunctionMap> functions = new ArrayList<>();
    for (Assembler.Code code : bodies) {
      Routine routine = code.routine();
      List<String> parameters =
          routine.parameters().stream()
              .map(local -> Objects.requireNonNullElse(local.name(), "_"))
              .toList();
      functions.add(
          new SourceMap.FunctionMap(
              routine.callee().name(), routine.span().line(), parameters, runs(code.origins())));
    }
    for (FunctionSymbol function : natives) {
      List<String> parameters =
          function.declaration().parameters().stream()
              .map(parameter -> parameter.name().text())
              .toList();
      functions.add(
          new SourceMap.FunctionMap(
              function.name().text(), function.name().span().line(), parameters, List.of()));
    }
    return new SourceMap(module.declaration().name().span().file().pathInPackage(), functions);
  }

  public DebugInfo debugInfo() {
    List<DebugInfo.Declaration> declarations = new ArrayList<>();
    for (FunctionSymbol function : module.members(FunctionSymbol.class)) {
      Expr body = function.declaration().body();
      if (body != null
          && function
              .name()
              .span()
              .text()
              .equals(function.name().text())) { // Accessors are written nowhere.
        declarations.add(
            new DebugInfo.Declaration(
                function.name().span(), body.span(), function.isOnlyForTests()));
      }
    }
    return new DebugInfo(
        List.copyOf(declarations),
        bodies.stream().<DebugInfo.Body>map(Assembler.Code::info).toList());
  }

  private static List<SourceMap.Run> runs(List<Assembler.Origin> origins) {
    List<SourceMap.Run> runs = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= origins.size(); i++) {
      int line = origins.get(start).span().line();
      if (i == origins.size() || origins.get(i).span().line() != line) {
        runs.add(new SourceMap.Run(line, i - start));
        start = i;
      }
    }
    return runs;
  }
}
