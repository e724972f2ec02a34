package dev.treadmill.testing.code;

import dev.treadmill.move.bytecode.AbortCodes;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Says why a test failed, in terms of the source. */
public final class Explainer {
  private static final int MAX_FRAMES = 32;

  private final Map<ModuleId, CompiledPackage.Unit> units;

  public Explainer(Map<ModuleId, CompiledPackage.Unit> units) {
    this.units = units;
  }

  public static String nameOf(ModuleId module) {
    return module.address().toShortString() + "::" + module.name();
  }

  /** Explains a test that failed in the wrong way; or, with no failure, one that should have. */
  public String explain(UnitTest test, @Nullable StatusException failure) {
    Optional<String> expectation = test.expectedFailure().map(this::describe);
    if (!(failure instanceof MoveFailure actual)) {

      String message =
          failure == null
              ? "the test was expected to " + expectation.orElseThrow() + ", but it ran to its end"
              : "the test could not run: " + failure.getMessage();
      return atDeclaration(test, message);
    }
    String outcome = describe(actual);
    String message =
        expectation
            .map(wanted -> "the test was expected to " + wanted + ", but it " + outcome)
            .orElse("the test " + outcome);
    Diagnostic error =
        Diagnostic.error(lineOf(actual.location(), /* declaration= */ false), message);
    if (actual.status() == StatusCode.OUT_OF_GAS) {
      error = error.hint("if it is not an endless loop, raise --gas-limit");
    } else if (actual.abortMessage().isPresent()) {
      for (String line : actual.abortMessage().get().lines().toList()) {
        error = error.hint(line);
      }
    } else if (!actual.isAbort()) {
      error = error.hint(actual.detail());
    } else if (actual.abortCode() != AbortCodes.UNSPECIFIED) {
      String description =
          errorOf(actual.location().module(), actual.abortCode())
              .map(ModuleMetadata.ErrorDescription::description)
              .orElse("");
      error = description.isEmpty() ? error : error.hint(description.replaceAll("\\s*\n\\s*", " "));
    }
    return error.render() + stackTrace(actual.callStack());
  }

  /** An error that points at the test as a whole. */
  public String atDeclaration(UnitTest test, String message) {
    MoveFailure.Location start =
        new MoveFailure.Location(
            Optional.of(test.function().module()), test.function().name(), 0, 0);
    return Diagnostic.error(lineOf(start, /* declaration= */ true), message).render();
  }

  private String describe(UnitTest.ExpectedFailure expected) {
    if (expected.majorStatus().isEmpty()) {
      return "fail";
    }
    long major = expected.majorStatus().getAsLong();
    String how = major == StatusCode.ABORTED.number() ? "abort" : "fail";
    return how + status(major, expected.minorStatus(), expected.location());
  }

  private String describe(MoveFailure failure) {
    if (failure.status() == StatusCode.OUT_OF_GAS) {
      return "ran out of gas";
    }
    if (failure.isAbort() && failure.abortCode() == AbortCodes.UNSPECIFIED) {
      return "failed an assertion"
          + failure.location().module().map(module -> " in " + nameOf(module)).orElse("");
    }
    return (failure.isAbort() ? "aborted" : "failed")
        + status(failure.status().number(), failure.subStatus(), failure.location().module());
  }

  private String status(long major, OptionalLong minor, Optional<ModuleId> location) {
    String where = location.map(module -> " in " + nameOf(module)).orElse("");
    if (major == StatusCode.ABORTED.number() && minor.isPresent()) {
      long code = minor.getAsLong();
      String hex =
          code >>> Short.SIZE == 0 ? "" : " = 0x" + Long.toHexString(code); // Shows the category.
      return " with code "
          + Long.toUnsignedString(code)
          + hex
          + errorOf(location, code).map(error -> " (" + error.name() + ")").orElse("")
          + where;
    }
    String name =
        Arrays.stream(StatusCode.values())
            .filter(status -> status.number() == major)
            .map(StatusCode::name)
            .findFirst()
            .orElse("status " + Long.toUnsignedString(major));
    return " with "
        + name
        + (minor.isPresent()
            ? ", minor status " + Long.toUnsignedString(minor.getAsLong()) + ","
            : "")
        + where;
  }

  private Optional<ModuleMetadata.ErrorDescription> errorOf(Optional<ModuleId> module, long code) {
    return module
        .map(units::get)
        .flatMap(
            unit ->
                ModuleMetadata.of(CompiledModule.readTrusted(unit.bytecode().unwrap()))
                    .describeAbort(code));
  }

  private String stackTrace(List<MoveFailure.Location> frames) {
    StringBuilder out = new StringBuilder("\nstack trace\n");
    for (MoveFailure.Location frame : frames.subList(0, Math.min(frames.size(), MAX_FRAMES))) {
      Span line = lineOf(frame, /* declaration= */ false);
      out.append("    ")
          .append(frame.module().map(module -> module.name() + "::").orElse(""))
          .append(frame.function());
      out.append(line == null ? "" : " (" + line.file().name() + ":" + line.line() + ")")
          .append('\n');
    }
    if (frames.size() > MAX_FRAMES) {
      out.append("    and ").append(frames.size() - MAX_FRAMES).append(" more\n");
    }
    return out.toString();
  }

  /**
   * The line of the frame's instruction or of its function's declaration, without its indentation.
   */
  private @Nullable Span lineOf(MoveFailure.Location frame, boolean declaration) {
    CompiledPackage.Unit unit = frame.module().map(units::get).orElse(null);
    SourceMap.FunctionMap function =
        unit == null ? null : unit.sourceMap().function(frame.function()).orElse(null);
    if (unit == null || function == null) {
      return null;
    }
    int line = declaration ? function.line() : function.lineAt(frame.offset());
    String text = unit.source().line(line);
    return unit.source().restOfLine(line, text.length() - text.stripLeading().length() + 1);
  }
}
