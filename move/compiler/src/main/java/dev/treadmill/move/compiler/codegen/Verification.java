package dev.treadmill.move.compiler.codegen;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.Definitions;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.move.bytecode.verifier.Verifier;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Runs the bytecode verifier, and says what it refuses in terms of the source. The rules of
 * borrowing are checked here and nowhere else, so the compiler and the chain cannot disagree.
 */
record Verification(ModuleSymbol source, List<Assembler.Code> bodies) {
  /**
   * These keep published code cheap to verify. A test is never published, so it may exceed them.
   */
  private static final Set<StatusCode> SIZE_LIMITS =
      EnumSet.of(StatusCode.TOO_MANY_BASIC_BLOCKS, StatusCode.LOOP_MAX_DEPTH_REACHED);

  Optional<Bytes> script(CompiledScript script) {
    try {
      Verifier.verify(script);
      return Optional.of(Bytes.wrap(script.toBytes()));
    } catch (StatusException e) {
      report(e);
      return Optional.empty();
    }
  }

  Optional<Bytes> module(CompiledModule module) {
    if (!verifies(module)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Bytes.wrap(module.toBytes()));
    } catch (StatusException e) {
      report(e);
      return Optional.empty();
    }
  }

  /** The verifier stops at the first fault. Without that function's body, it finds the next. */
  private boolean verifies(CompiledModule whole) {
    boolean sound = true;
    CompiledModule rest = whole;
    while (true) {
      try {
        Verifier.verify(rest);
        return sound;
      } catch (StatusException e) {
        int function = functionOf(e);
        if (function < 0 || !SIZE_LIMITS.contains(e.status()) || !isOnlyForTests(function)) {
          report(e);
          sound = false;
        }
        if (function < 0 || rest.definitions().functions().get(function).isNative()) {
          return false;
        }
        rest = withoutBody(rest, function);
      }
    }
  }

  /** The index of the body that a failure is about; -1 if it is about none. */
  private int functionOf(StatusException failure) {
    int index = failure instanceof VerificationException fault ? fault.function().orElse(-1) : -1;
    return index < bodies.size() ? index : -1;
  }

  private boolean isOnlyForTests(int function) {
    FunctionSymbol symbol = bodies.get(function).routine().callee().symbol();
    return source.declaration().has("test_only") || (symbol != null && symbol.isOnlyForTests());
  }

  private static CompiledModule withoutBody(CompiledModule module, int index) {
    Definitions old = module.definitions();
    FunctionDefinition function = old.functions().get(index);
    List<FunctionDefinition> functions = new ArrayList<>(old.functions());
    functions.set(
        index,
        new FunctionDefinition(
            function.handle(),
            function.visibility(),
            /* entry= */ false,
            function.acquires(),
            null));
    Definitions definitions =
        new Definitions(
            old.structs(),
            old.structInstantiations(),
            functions,
            old.fieldHandles(),
            old.fieldInstantiations(),
            old.friends(),
            old.variantFieldHandles(),
            old.variantFieldInstantiations(),
            old.variantHandles(),
            old.variantInstantiations());
    return new CompiledModule(module.version(), module.self(), module.pools(), definitions);
  }

  private void report(StatusException failure) {
    Span span = source.declaration().name().span();
    Diagnostic diagnostic = null;
    if (failure instanceof VerificationException fault && functionOf(fault) >= 0) {
      Assembler.Code code = bodies.get(functionOf(fault));
      span = code.routine().span();
      if (fault.offset().isPresent()) {
        span = code.origins().get(fault.offset().getAsInt()).span();
        diagnostic = BorrowErrors.explain(fault.status(), code, fault.offset().getAsInt());
      }
    }
    if (diagnostic == null && failure.status() == StatusCode.LOOP_IN_INSTANTIATION_GRAPH) {
      diagnostic =
          Diagnostic.error(
              span, "a generic function here calls itself with ever larger type arguments");
    }
    if (diagnostic == null) {
      diagnostic =
          Diagnostic.error(span, "the chain would refuse this with " + failure.status().name())
              .hint(failure.detail());
    }
    source.program().diagnostics().report(diagnostic);
  }
}
