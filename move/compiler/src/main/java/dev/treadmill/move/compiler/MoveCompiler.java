package dev.treadmill.move.compiler;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.packages.Framework;
import dev.treadmill.move.compiler.packages.Manifest;
import dev.treadmill.move.compiler.packages.PackageFolder;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.Rejection;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;

/**
 * Compiles Move to verified bytecode. Each method throws a {@link CompileException} if the package
 * has errors.
 */
public final class MoveCompiler {
  /** The passes recurse over trees whose depth the parser bounds; this has room for the deepest. */
  private static final long STACK_BYTES = 256L << 20;

  private MoveCompiler() {}

  /** Builds the package whose {@code Move.toml} is in {@code folder}. It writes nothing there. */
  public static CompiledPackage build(Path folder, BuildOptions options) {
    return run(
        diagnostics -> {
          Workspace workspace = Workspace.ofFolder(folder, options, diagnostics);
          return workspace
              .pin()
              .flatMap(pin -> buildPinned(folder, pin, options, diagnostics))
              .orElseGet(() -> new Compilation(workspace, options, diagnostics).run());
        });
  }

  /** The name of the package in {@code folder}, which takes no more than reading its manifest. */
  public static String nameOf(Path folder) {
    return run(diagnostics -> PackageFolder.open(folder, "", null).manifest().name());
  }

  /** The named addresses to which the manifest in {@code folder} gives no value. */
  public static List<String> openAddressesOf(Path folder) {
    return run(
        diagnostics ->
            PackageFolder.open(folder, "", null).manifest().addresses().stream()
                .filter(address -> address.value() == null)
                .map(Manifest.NamedAddress::name)
                .toList());
  }

  /** Builds on the pinned framework, or else reports why the built-in one must do. */
  private static Optional<CompiledPackage> buildPinned(
      Path folder, Framework.Pin pin, BuildOptions options, Diagnostics diagnostics) {
    if (!options.pinFramework) {
      diagnostics.report(pin.passedOver().hint("to build on that revision, pass --pinned-std"));
      return Optional.empty();
    }
    Diagnostics attempt = new Diagnostics();
    Diagnostic obstacle;
    try {
      BuildOptions pinned =
          options
              .withPinnedPackages(pin.fetch(options.downloads(), attempt))
              .withFetching(BuildOptions.Fetching.NEVER);
      return Optional.of(
          new Compilation(Workspace.ofFolder(folder, pinned, attempt), pinned, attempt).run());
    } catch (Rejection e) {
      obstacle = e.diagnostic();
    } catch (CompileException e) {
      // The package's own errors stand: the built-in framework could only hide them.
      obstacle =
          e.errors().stream()
              .filter(error -> error.span() != null && Framework.holds(error.span()))
              .findFirst()
              .orElseThrow(() -> e);
    }
    String place =
        obstacle.span() == null || obstacle.span().equals(pin.span()) ? "" : obstacle.span() + ": ";
    diagnostics.report(pin.passedOver().hint(place + obstacle.message()));
    return Optional.empty();
  }

  /**
   * Builds a package from texts, by file name. It depends on the framework if the options have
   * built-in packages.
   */
  public static CompiledPackage compile(
      Map<String, String> sources, Edition edition, BuildOptions options) {
    return run(
        diagnostics ->
            new Compilation(
                    Workspace.ofSources(sources, edition, options, diagnostics),
                    options,
                    diagnostics)
                .run());
  }

  /** Builds a package from one text in Aptos Move, which may hold many modules and scripts. */
  public static CompiledPackage compile(String source, BuildOptions options) {
    return compile(Map.of("source.move", source), Edition.LEGACY, options);
  }

  /** Runs a job on a thread with a deep stack, and turns what stops it into a compile error. */
  static <T> T run(Function<Diagnostics, T> job) {
    Diagnostics diagnostics = new Diagnostics();
    FutureTask<T> task = new FutureTask<>(() -> job.apply(diagnostics));
    Thread thread = new Thread(null, task, "move-compiler", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CompileException(List.of(Diagnostic.error(null, "the build was interrupted")));
    } catch (ExecutionException e) {
      throw failure(requireNonNull(e.getCause()), diagnostics);
    }
  }

  private static CompileException failure(Throwable cause, Diagnostics diagnostics) {
    if (cause instanceof CompileException failure) {
      return failure;
    }
    if (cause instanceof Rejection rejection) {
      diagnostics.report(rejection.diagnostic());
    } else if (cause instanceof StackOverflowError || cause instanceof OutOfMemoryError) {
      diagnostics.error(null, "the package is too large or too deeply nested to compile");
    } else if (cause instanceof Error error && !(cause instanceof AssertionError)) {
      throw error; // It is about the process, not the package, and may be the caller's own.
    } else {
      diagnostics.report(
          Diagnostic.error(null, "the compiler failed: " + cause)
              .hint("this is a fault of Treadmill; please report it with the package"));
    }
    CompileException failure = new CompileException(diagnostics.toList());
    failure.initCause(cause);
    return failure;
  }
}
