package dev.treadmill.move.compiler.codegen;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.Definitions;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.move.bytecode.verifier.Verifier;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Runs the bytecode verifier, and says what it refuses in terms of the source. The rules of
 * borrowing are checked here and nowhere else, so the compiler and the chain cannot disagree.
 */
record Verification(ModuleSymbol source, List<Assembler.Code> bodies) {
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
    try {
      Verifier.verify(module);
      return Optional.of(Bytes.wrap(module.toBytes()));
    } catch (StatusException e) {
      report(e);
      // The verifier stops at the first fault. Without that function's body, it finds the next.
      if (e instanceof VerificationException fault
          && fault.function().isPresent()
          && fault.offset().isPresent()) {
        withoutBody(module, fault.function().getAsInt()).ifPresent(this::module);
      }
      return Optional.empty();
    }
  }

  private static Optional<CompiledModule> withoutBody(CompiledModule module, int index) {
    Definitions old = module.definitions();
    FunctionDefinition function = old.functions().get(index);
    if (function.isNative()) {
      return Optional.empty();
    }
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
    return Optional.of(
        new CompiledModule(module.version(), module.self(), module.pools(), definitions));
  }

  private void report(StatusException failure) {
    Span span = source.declaration().name().span();
    Diagnostic diagnostic = null;
    if (failure instanceof VerificationException fault
        && fault.function().orElse(Integer.MAX_VALUE) < bodies.size()) {
      Assembler.Code code = bodies.get(fault.function().getAsInt());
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
