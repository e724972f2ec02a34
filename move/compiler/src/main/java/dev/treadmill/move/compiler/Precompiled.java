package dev.treadmill.move.compiler;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.verifier.Verifier;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.source.DebugInfo;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.List;

/** A dependency's module that came as bytecode, which tests run as it is. */
final class Precompiled {
  private final ModuleSymbol symbol;
  private final Bytes bytecode;
  private final CompiledModule module;
  private final Span name;

  Precompiled(ModuleSymbol symbol) {
    this.symbol = symbol;
    this.bytecode = requireNonNull(symbol.bytecode());
    this.module = CompiledModule.read(bytecode.unwrap());
    this.name = symbol.declaration().name().span();
  }

  /** The modules that it uses. One that the build lacks is reported. */
  List<ModuleSymbol> dependencies() {
    List<ModuleSymbol> found = new ArrayList<>();
    for (ModuleId id : module.dependencies()) {
      ModuleSymbol other = symbol.program().module(id);
      if (other != null) {
        found.add(other);
      } else {
        symbol
            .program()
            .diagnostics()
            .report(
                Diagnostic.error(
                        name,
                        "this compiled module uses `" + id + "`, which no package of the build has")
                    .hint("add the package that has it to the dependencies"));
      }
    }
    return found;
  }

  /** The module, once the verifier has passed it. */
  CompiledPackage.Unit unit() {
    try {
      Verifier.verify(module);
    } catch (StatusException e) {
      throw new Rejection(name, "this compiled module does not verify: " + e.getMessage());
    }
    return new CompiledPackage.Unit(
        symbol.id(),
        bytecode,
        new SourceMap(name.file().pathInPackage(), List.of()),
        name.file(),
        DebugInfo.NONE);
  }
}
